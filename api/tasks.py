from celery import shared_task

from api import idempotency
from api.webhooks import delivery


@shared_task
def deliver(delivery_id: int) -> None:
    delivery.attempt(delivery_id)


@shared_task
def sweep_deliveries() -> None:
    delivery.sweep()


@shared_task
def forget_old_requests() -> None:
    idempotency.forget_old_requests()
    delivery.forget_old_deliveries()
