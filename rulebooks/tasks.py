from celery import shared_task

from rulebooks import previews


@shared_task
def preview(preview_id: int) -> None:
    previews.execute(preview_id)


@shared_task
def sweep_previews() -> None:
    previews.sweep()
