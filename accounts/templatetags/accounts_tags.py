from django import template
from django.conf import settings

from accounts import demo

register = template.Library()


@register.simple_tag
def sends_mail() -> bool:
    return settings.SENDS_MAIL


@register.inclusion_tag("accounts/_demo_sign_ins.html")
def demo_sign_ins() -> dict[str, object]:
    return {"sign_ins": demo.SIGN_INS, "password": demo.PASSWORD} if settings.DEMO else {}
