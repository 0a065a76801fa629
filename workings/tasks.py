from celery import shared_task

from workings import services


@shared_task
def make_page(explanation_id: int) -> None:
    services.make(explanation_id)


@shared_task
def make_package(explanation_id: int) -> None:
    """Apart from pages, so that it can have a queue of its own."""
    services.make(explanation_id)
