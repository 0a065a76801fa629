"""Refusals that come before any view."""

from collections.abc import Callable, Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.conf import settings
from django.db import DatabaseError

from operations.models import DemoMark

DEMO_REFUSAL = (
    "This database holds the demo, whose passwords are public, so only `outfall demo` serves it. "
    "Choose another OUTFALL_DATA_DIR or DATABASE_URL."
)


def refuse_demo_data(application: WSGIApplication) -> Callable[..., Iterable[bytes]]:
    """Keep the demo's accounts off a real site, whichever server runs it."""
    cleared = settings.DEMO or settings.DEBUG

    def guarded(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        nonlocal cleared
        if not cleared:
            try:
                cleared = not DemoMark.objects.exists()
            except DatabaseError:
                return application(environ, start_response)  # Which reports the outage in its own way.
        if cleared:
            return application(environ, start_response)
        start_response("503 Service Unavailable", [("Content-Type", "text/plain")])
        return [DEMO_REFUSAL.encode()]

    return guarded
