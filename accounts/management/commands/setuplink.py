from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand

from accounts.setup import new_city_path


class Command(BaseCommand):
    help = "Prints a link that sets up one city and its first administrator. It works once, for two days."

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write(settings.SITE_URL + new_city_path())
