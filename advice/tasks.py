from celery import shared_task

from advice import worker


@shared_task
def work(job_id: int) -> None:
    worker.execute(job_id)


@shared_task
def sweep_jobs() -> None:
    worker.sweep()
