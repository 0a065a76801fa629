from django.apps import AppConfig
from django.db.models.signals import post_save


class ReviewsConfig(AppConfig):
    name = "reviews"
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        from reviews.services.projects import follow_firm_name

        post_save.connect(follow_firm_name, sender="accounts.Firm")
