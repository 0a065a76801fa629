from celery import shared_task

from reviews import runner


@shared_task
def check(run_id: int) -> None:
    runner.execute(run_id)


@shared_task
def sweep_runs() -> None:
    runner.sweep()
