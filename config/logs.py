"""Log records as one JSON object a line, for a log collector."""

import json
import logging
from datetime import UTC, datetime

# Django attaches the whole request, and Celery a task's arguments.
_LEFT_OUT = {*vars(logging.makeLogRecord({})), "message", "asctime", "request", "data"}


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        entry = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "message": record.getMessage(),
            **{name: value for name, value in vars(record).items() if name not in _LEFT_OUT},
        }
        if record.exc_info:
            entry["exception"] = self.formatException(record.exc_info)
        return json.dumps(entry, default=str)
