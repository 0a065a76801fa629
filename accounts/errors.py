from django.core.exceptions import ValidationError


class StaleSettings(ValidationError):
    """Someone else saved a city's settings after this person read them."""
