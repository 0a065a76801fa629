from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from config.celery import app


class Command(BaseCommand):
    help = "Send the periodic sweeps to the workers. One is enough, and two do no harm."

    def handle(self, *args: Any, **options: Any) -> None:
        if not settings.REDIS_URL:
            raise CommandError("Set REDIS_URL. Without Redis, `outfall serve` runs its own scheduler.")
        app.Beat(quiet=True, redirect_stdouts=False).run()
