"""The Celery app. Each Django app keeps its tasks in `tasks.py`."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

app = Celery("outfall")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
