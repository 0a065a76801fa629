from argparse import ArgumentParser
from typing import Any

from celery import signals
from django.conf import settings
from django.core.management import BaseCommand, CommandError

from config.celery import app
from reviews import runner


class Command(BaseCommand):
    help = "Run a Celery worker on Redis. Start as many as you need, on any machine."

    def add_arguments(self, parser: ArgumentParser) -> None:
        queues = list(settings.CELERY_TASK_QUEUES)
        parser.add_argument("--queues", nargs="+", choices=queues, default=queues, help="default: all")
        parser.add_argument(
            "--concurrency", type=int, default=settings.WORKER_CONCURRENCY, help="jobs at once"
        )

    def handle(self, *args: Any, queues: list[str], concurrency: int, **options: Any) -> None:
        if not settings.REDIS_URL:
            raise CommandError("Set REDIS_URL. Without Redis, `outfall serve` runs its own worker.")
        if "checks" in queues:
            signals.worker_process_init.connect(lambda **_: runner.warm_up(), weak=False)
        signals.worker_ready.connect(lambda **_: print("The worker is ready.", flush=True), weak=False)
        app.Worker(queues=queues, concurrency=concurrency, quiet=True, redirect_stdouts=False).start()
