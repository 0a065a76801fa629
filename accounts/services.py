"""Changes to people, firms and cities. The pages and the API both call these."""

from allauth.account.models import EmailAddress
from django.db import transaction

from accounts.models import City, Firm, Membership, User


@transaction.atomic
def create_person(
    email: str,
    name: str,
    password: str | None = None,
    *,
    firm: Firm | None = None,
    city: City | None = None,
    role: str = "",
) -> User:
    """A person whose address needs no confirming. The first one in a firm manages it."""
    manages_firm = firm is not None and not firm.people.exists()
    user = User.objects.create_user(email, password, name=name, firm=firm, manages_firm=manages_firm)
    EmailAddress.objects.create(user=user, email=user.email, verified=True, primary=True)
    if city is not None:
        Membership.objects.create(user=user, city=city, role=role)
    return user
