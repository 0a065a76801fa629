"""Changes to people and firms. The pages and the API both call these."""

from allauth.account.models import EmailAddress
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.shortcuts import get_object_or_404

from accounts.fields import one_line
from accounts.models import City, Firm, Invitation, Membership, User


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
    release_address(email)
    manages_firm = firm is not None and not firm.people.exists()
    user = User.objects.create_user(email, password, name=name, firm=firm, manages_firm=manages_firm)
    EmailAddress.objects.create(user=user, email=user.email, verified=True, primary=True)
    if city is not None:
        Membership.objects.create(user=user, city=city, role=role)
    return user


def has_account(email: str) -> bool:
    return EmailAddress.objects.filter(email=email.lower(), verified=True).exists()


def release_address(email: str) -> None:
    """Drops a registration that was never confirmed, so that it cannot block the address's real owner."""
    unconfirmed = User.objects.filter(email=email.lower(), last_login=None)
    unconfirmed.exclude(pk__in=EmailAddress.objects.filter(verified=True).values("user")).delete()


def firm_of(user: User) -> Firm:
    if user.firm is None:
        raise PermissionDenied("You do not belong to a firm.")
    return user.firm


@transaction.atomic
def name_firm(user: User, name: str) -> Firm:
    """Renames the person's firm, or starts one for a person who has none."""
    if user.firm is None:
        user.firm, user.manages_firm = Firm.objects.create(name=one_line(name)), True
        user.save(update_fields=["firm", "manages_firm"])
        return user.firm
    firm = _lock_managed_firm(user)
    firm.name = one_line(name)
    firm.save(update_fields=["name"])
    return firm


@transaction.atomic
def set_firm_manager(user: User, colleague_id: int, manages_firm: bool) -> User:
    firm = _lock_managed_firm(user)
    colleague = get_object_or_404(firm.people, pk=colleague_id)
    if not manages_firm and not firm.people.filter(manages_firm=True).exclude(pk=colleague.pk).exists():
        raise ValidationError({"manages_firm": "A firm needs a manager. Make someone else one first."})
    colleague.manages_firm = manages_firm
    colleague.save(update_fields=["manages_firm"])
    return colleague


@transaction.atomic
def remove_colleague(user: User, colleague_id: int) -> User:
    firm = _lock_managed_firm(user)
    colleague = get_object_or_404(firm.people, pk=colleague_id)
    leave_firm(colleague)
    return colleague


@transaction.atomic
def leave_firm(user: User) -> None:
    """The firm keeps its projects, and always someone who manages them."""
    firm = Firm.objects.select_for_update().get(pk=firm_of(user).pk)
    others = firm.people.exclude(pk=user.pk)
    longest_serving = others.order_by("created_at").first()
    if longest_serving is None and firm.projects.exists():
        raise ValidationError(f"Nobody else could open the projects of {firm}. Invite a colleague first.")
    if longest_serving and not others.filter(manages_firm=True).exists():
        others.filter(pk=longest_serving.pk).update(manages_firm=True)
    Invitation.objects.filter(firm=firm, invited_by=user).cancel()
    user.firm, user.manages_firm = None, False
    user.save(update_fields=["firm", "manages_firm"])


def _lock_managed_firm(user: User) -> Firm:
    firm = Firm.objects.select_for_update().get(pk=firm_of(user).pk)
    if not firm.people.filter(pk=user.pk, manages_firm=True).exists():
        raise PermissionDenied("Only a manager of the firm can do this.")
    return firm
