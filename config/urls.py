"""The site's addresses: each app brings its own."""

from django.urls import include, path

_INCLUDES = [
    ("", "operations.urls"),
    ("api/v1/", "api.urls"),
    ("", "accounts.urls"),
    ("", "api.webhooks.urls"),
    ("", "documents.urls"),
    ("", "workings.urls"),
    ("", "editor.urls"),
    ("", "advice.urls"),
    ("", "rulebooks.urls"),
    ("", "reviews.urls"),
]
urlpatterns = [path(prefix, include(module)) for prefix, module in _INCLUDES]
