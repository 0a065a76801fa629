from django.apps import AppConfig


class RulebooksConfig(AppConfig):
    name = "rulebooks"
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        from reviews import packs
        from rulebooks.versions import Published

        packs.shelves.append(Published())
