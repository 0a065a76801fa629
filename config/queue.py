"""Telling the workers that there is work. The database row is the truth; the broker is only a nudge."""

import logging
from typing import Any

from django.db import transaction

from config.celery import app

logger = logging.getLogger(__name__)


def nudge(task_name: str, *arguments: Any) -> None:
    """Send a task once the current transaction commits. A lost nudge is left for the task's sweep."""
    transaction.on_commit(lambda: _send(task_name, arguments))


def _send(task_name: str, arguments: tuple[Any, ...]) -> None:
    try:
        app.send_task(task_name, arguments, retry=False, ignore_result=True)
    except Exception as error:
        logger.warning("The broker did not take %s (%s); a sweep will send it again.", task_name, error)
