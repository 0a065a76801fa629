import pytest
from django.core.exceptions import ValidationError
from django.core.management import CommandError, call_command
from django.utils import timezone

from accounts import cities, invitations, services
from accounts.models import Invitation, Membership, User
from reviews.services import projects
from tests.cast import PASSWORD

JOINING = {"name": "New Person", "password": PASSWORD}
NEW = "new@example.com"


def test_a_colleague_joins_the_firm_from_the_mailed_link(client, client_for, applicant, firm, mailed_link):
    client_for(applicant).post("/accounts/firm/", {"email": "New@Example.com"})
    assert client.post(mailed_link(), JOINING).url == "/"
    assert firm.name in client.get("/accounts/firm/").text
    user = User.objects.get(email=NEW)
    assert (user.firm, user.manages_firm) == (firm, False)
    assert client.get(mailed_link()).status_code == 404


@pytest.mark.parametrize(
    ("role", "powers"),
    [("reviewer", (True, False, False)), ("approver", (True, True, False)), ("administrator", (True,) * 3)],
)
def test_a_city_invites_each_role(
    client, client_for, administrator, city, other_city, mailed_link, role, powers
):
    client_for(administrator).post(f"/cities/{city.slug}/people/", {"email": NEW, "role": role})
    client.post(mailed_link(), JOINING)
    user = User.objects.get(email=NEW)
    assert (user.can_review(city), user.can_approve(city), user.can_administer(city)) == powers
    assert not user.can_review(other_city)


def test_a_consultant_adds_a_city_to_their_one_account(
    client, client_for, administrator, city, other_reviewer, other_city, mailed_link
):
    invitation, _ = invitations.invite_to_city(administrator, city.slug, other_reviewer.email, "approver")
    assert "Sign in to accept" in client.post(mailed_link(), JOINING).text
    client_for(other_reviewer).post(f"/accounts/invitations/{invitation.pk}/accept/")
    other_reviewer.refresh_from_db()
    assert other_reviewer.roles == {city.pk: "approver", other_city.pk: "reviewer"}
    assert other_reviewer.name == "Other Reviewer"


def test_a_link_is_of_no_use_to_another_account(client_for, administrator, city, applicant, mailed_link):
    invitation, _ = invitations.invite_to_city(administrator, city.slug, NEW, "approver")
    browser = client_for(applicant)
    assert "another address" in browser.post(mailed_link(), JOINING).text
    assert browser.post(f"/accounts/invitations/{invitation.pk}/accept/").status_code == 404
    assert city.staff().get() == administrator


def test_an_unconfirmed_registration_does_not_capture_an_invitation(client, administrator, city, mailed_link):
    earlier = {"name": "Earlier", "firm_name": "Earlier", "email": NEW, "password1": "an earlier password"}
    client.post("/accounts/signup/", earlier)
    invitations.invite_to_city(administrator, city.slug, NEW, "reviewer")
    client.post(mailed_link(), JOINING)
    user = User.objects.get(email=NEW)
    assert user.check_password(PASSWORD)
    assert user.firm is None


@pytest.mark.parametrize("ending", ["expired", "cancelled", "replaced", "inviter demoted"])
def test_an_invitation_ends(client, administrator, approver, city, mailed_link, ending):
    invitation, _ = invitations.invite_to_city(administrator, city.slug, NEW, "administrator")
    link = mailed_link()
    if ending == "expired":
        Invitation.objects.update(expires_at=timezone.now())
    elif ending == "cancelled":
        invitations.cancel(administrator, invitation.pk)
    elif ending == "replaced":
        invitations.invite_to_city(administrator, city.slug, NEW, "reviewer")
    else:
        cities.set_role(administrator, city.slug, approver.pk, "administrator")
        cities.set_role(administrator, city.slug, administrator.pk, "reviewer")
    assert client.post(link, JOINING).status_code == 404
    assert not User.objects.filter(email=NEW).exists()


@pytest.mark.parametrize("sends_mail", [True, False])
def test_the_link_is_shown_only_to_an_administrator_without_a_mail_server(
    client_for, administrator, applicant, city, settings, mailed_link, sends_mail
):
    settings.SENDS_MAIL = sends_mail
    people = f"/cities/{city.slug}/people/"
    page = client_for(administrator).post(people, {"email": NEW, "role": "reviewer"}, follow=True).text
    assert (mailed_link() in page) is not sends_mail
    page = client_for(applicant).post("/accounts/firm/", {"email": NEW}, follow=True).text
    assert mailed_link() not in page


def test_the_last_person_of_a_firm_cannot_strand_its_projects(applicant, other_engineer, city, firm):
    projects.create_project(applicant, city, "Cedar Ridge")
    invitation = invitations.invite_to_firm(other_engineer, applicant.email)
    with pytest.raises(ValidationError, match="Invite a colleague first"):
        invitations.accept(applicant, invitation)

    heir = services.create_person(NEW, "New Person", firm=firm)
    invitations.accept(applicant, invitation)
    heir.refresh_from_db()
    assert (applicant.firm, applicant.manages_firm, heir.manages_firm) == (other_engineer.firm, False, True)


def test_one_person_cannot_send_mail_in_bulk(applicant):
    for number in range(50):
        invitations.invite_to_firm(applicant, f"person{number}@example.com")
    with pytest.raises(ValidationError, match="50 invitations a day"):
        invitations.invite_to_firm(applicant, NEW)


def test_a_firms_name_stays_text_in_the_mail_and_the_page(client, applicant, mailoutbox, mailed_link):
    services.name_firm(applicant, "<b>A & B</b>\r\nBcc: x@example.com {{ 7|add:7 }}")
    applicant.refresh_from_db()
    invitations.invite_to_firm(applicant, NEW)
    assert mailoutbox[0].subject == "[Outfall] Join <b>A & B</b> Bcc: x@example.com {{ 7|add:7 }}"
    assert "<b>A & B</b>" in mailoutbox[0].body
    assert "&lt;b&gt;A &amp; B" in client.get(mailed_link()).text


def test_the_operator_can_bring_back_an_administrator(client, city, mailed_link, capsys):
    with pytest.raises(CommandError, match="The cities are: fort-smith"):
        call_command("invite", "fort", NEW)
    call_command("invite", city.slug, NEW)
    assert mailed_link() in capsys.readouterr().out
    client.post(mailed_link(), JOINING)
    assert Membership.objects.get().role == "administrator"
