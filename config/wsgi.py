"""The WSGI application, for gunicorn or any other server."""

import os

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
_django = get_wsgi_application()

from operations.guards import refuse_demo_data  # noqa: E402 (its models need Django set up)

application = refuse_demo_data(_django)
