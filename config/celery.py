"""The Celery app. Each Django app keeps its tasks in `tasks.py`."""

import os
from typing import Any

from celery import Celery, signals

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

app = Celery("outfall")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
app.set_default()  # For every thread, not only this one.


@signals.setup_logging.connect
def _leave_logging_to_django(**_: Any) -> None:
    """Celery sets up no logging of its own while this signal has a receiver."""
