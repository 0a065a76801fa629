from celery import shared_task

from documents import indexing


@shared_task
def index(index_id: int) -> None:
    indexing.execute(index_id)


@shared_task
def sweep_indexes() -> None:
    indexing.sweep()
