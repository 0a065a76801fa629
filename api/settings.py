"""API settings, which config.settings takes in whole."""

API_APPS = ["api", "rest_framework", "django_filters", "drf_spectacular", "drf_spectacular_sidecar"]

REST_FRAMEWORK = {"DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema"}
