"""The link with which the server's operator lets someone set up a city."""

from datetime import timedelta

from django.core import signing
from django.urls import reverse

from accounts.models import City

_LINK_LIFE = timedelta(days=2)
_SALT = "outfall.setup"


def setup_path() -> str | None:
    """Where the first administrator goes, or None once there is a city."""
    return None if City.objects.exists() else new_city_path()


def new_city_path() -> str:
    return reverse("accounts:setup", args=[signing.dumps(City.objects.count(), salt=_SALT)])


def key_is_valid(key: str) -> bool:
    """A key holds the number of cities when it was made, so setting one up spends it."""
    try:
        return signing.loads(key, salt=_SALT, max_age=_LINK_LIFE) == City.objects.count()
    except signing.BadSignature:
        return False
