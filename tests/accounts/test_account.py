import re

import pytest
from django.core.exceptions import ValidationError

from accounts import invitations, services
from accounts.models import Token
from reviews import access
from reviews.services import projects


def test_a_token_is_shown_once_stored_hashed_and_revocable(client, client_for, applicant):
    browser = client_for(applicant)
    page = browser.post("/accounts/tokens/", {"name": "Permits", "scopes": ["read"], "days": 30})
    secret = re.search(r"outfall_[\w-]{43}", page.text).group()
    assert "no-store" in page["Cache-Control"]
    assert secret not in browser.get("/accounts/tokens/").text
    assert secret not in str(Token.objects.values().get())

    bearer = {"Authorization": f"Bearer {secret}"}
    assert client.get("/api/v1/me/", headers=bearer).json()["token"]["scopes"] == ["read"]
    browser.post(f"/accounts/tokens/{Token.objects.get().pk}/revoke/")
    assert client.get("/api/v1/me/", headers=bearer).status_code == 401


def test_a_person_changes_their_name_and_licence(client_for, applicant):
    client_for(applicant).post(
        "/accounts/profile/", {"name": " Renamed\nEngineer ", "licence_number": "PE 1"}
    )
    applicant.refresh_from_db()
    assert (applicant.name, applicant.licence_number) == ("Renamed Engineer", "PE 1")


def test_a_removed_colleague_loses_the_projects_and_their_invitations(applicant, colleague, city):
    project = projects.create_project(colleague, city, "Cedar Ridge")
    invitations.invite_to_firm(colleague, "private-address@example.com")
    removed = services.remove_colleague(applicant, colleague.pk)
    assert not access.projects(removed).exists()
    assert access.projects(applicant).get() == project
    assert not invitations.sent_invitations(applicant).exists()


def test_a_firm_keeps_a_manager(applicant, colleague):
    with pytest.raises(ValidationError, match="needs a manager"):
        services.set_firm_manager(applicant, applicant.pk, False)
    services.set_firm_manager(applicant, colleague.pk, True)
    assert not services.set_firm_manager(applicant, applicant.pk, False).manages_firm
