from celery import shared_task
from django.core.management import call_command

from operations import mail


@shared_task
def send_mail(mail_id: int) -> None:
    mail.deliver(mail_id)


@shared_task
def sweep_mail() -> None:
    mail.sweep()


@shared_task
def clear_sessions() -> None:
    call_command("clearsessions")
