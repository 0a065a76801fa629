from typing import Any

from allauth.mfa.models import Authenticator
from django.core.management.base import BaseCommand, CommandError, CommandParser

from accounts.models import User


class Command(BaseCommand):
    help = "Turns off two-factor sign-in for someone who has lost both their phone and their recovery codes."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("email")

    def handle(self, *args: Any, email: str, **options: Any) -> None:
        user = User.objects.filter(email=email.lower()).first()
        if user is None:
            raise CommandError(f"Nobody has the address {email}.")
        Authenticator.objects.filter(user=user).delete()
        for city in user.cities():
            city.note_change(None, f"turned off two-factor sign-in for {user.email}")
        self.stdout.write(f"{user.email} now signs in with a password alone.")
