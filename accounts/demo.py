"""The demo's city, firm and sign-ins."""

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured

from accounts.models import City, Firm, Role, User
from accounts.services import create_person

PASSWORD = "outfall-demo"
SIGN_INS = [
    ("Applicant", "applicant@example.com"),
    ("Reviewer", "reviewer@example.com"),
    ("Approver", "approver@example.com"),
    ("Administrator", "administrator@example.com"),
]


def load() -> tuple[City, dict[str, User]]:
    """The city, and its people by role: applicant, reviewer, approver and administrator."""
    if not settings.DEMO:
        raise ImproperlyConfigured("Demo accounts have a known password, so only `outfall demo` makes them.")
    city = City.objects.create(
        slug="fort-smith",
        name="Fort Smith (demo)",
        pack_id="fort-smith",
        allows_pdf_only=True,
        letterhead="Engineering Department\nA demonstration, not issued by the City of Fort Smith",
    )
    firm = Firm.objects.create(name="Demo Engineering")
    people = {}
    for label, email in SIGN_INS:
        role, name = label.lower(), f"Demo {label}"
        if role in Role.values:
            people[role] = create_person(email, name, PASSWORD, city=city, role=role)
        else:
            people[role] = create_person(email, name, PASSWORD, firm=firm)
    return city, people
