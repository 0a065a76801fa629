"""The people whom all tests share. Each signs in with PASSWORD.

Django is imported inside the fixtures, because pytest loads this file before Django is set up.
"""

import pytest

PASSWORD = "a long test password"


def _person(email, name, **belonging):
    from accounts.services import create_person

    return create_person(email, name, PASSWORD, **belonging)


@pytest.fixture
def city(db):
    from accounts.models import City

    return City.objects.create(
        slug="fort-smith",
        name="City of Fort Smith",
        pack_id="fort-smith",
        letterhead="Engineering Department\nFort Smith, Arkansas",
    )


@pytest.fixture
def other_city(db):
    from accounts.models import City

    return City.objects.create(slug="other-city", name="Other City", pack_id="fort-smith")


@pytest.fixture
def firm(db):
    from accounts.models import Firm

    return Firm.objects.create(name="Applicant Engineering")


@pytest.fixture
def other_firm(db):
    from accounts.models import Firm

    return Firm.objects.create(name="Other Engineering")


@pytest.fixture
def applicant(firm):
    return _person("applicant@example.com", "Test Applicant", firm=firm)


@pytest.fixture
def colleague(firm, applicant):
    return _person("colleague@example.com", "Test Colleague", firm=firm)


@pytest.fixture
def other_engineer(other_firm):
    return _person("other-engineer@example.com", "Other Engineer", firm=other_firm)


@pytest.fixture
def reviewer(city):
    return _person("reviewer@example.com", "Test Reviewer", city=city, role="reviewer")


@pytest.fixture
def approver(city):
    return _person("approver@example.com", "Test Approver", city=city, role="approver")


@pytest.fixture
def administrator(city):
    return _person("administrator@example.com", "Test Administrator", city=city, role="administrator")


@pytest.fixture
def other_reviewer(other_city):
    return _person("other-reviewer@example.com", "Other Reviewer", city=other_city, role="reviewer")


@pytest.fixture
def client_for(db):
    """`client_for(reviewer)` is a test client signed in as that person."""
    from django.test import Client

    def signed_in(user):
        client = Client()
        client.force_login(user)
        return client

    return signed_in


@pytest.fixture
def api_for(db):
    """`api_for(applicant)` is an API client holding that person's token, with every scope unless told."""
    from rest_framework.test import APIClient

    from accounts.models import Token

    def with_token(user, scopes=None):
        _, secret = Token.objects.issue(user, "Test token", scopes)
        client = APIClient()
        client.credentials(HTTP_AUTHORIZATION=f"Bearer {secret}")
        return client

    return with_token
