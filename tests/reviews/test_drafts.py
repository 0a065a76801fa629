import pytest
from django.core import mail
from django.core.files.storage import default_storage
from django.urls import reverse

from reviews import access, files
from reviews.errors import Conflict, Forbidden, Invalid, NotFound, Unavailable
from reviews.services import checklists, designs, documents, projects, runs, submittals
from tests.reviews import steps


def test_an_empty_draft_lists_all_that_it_needs(small_pack, applicant, city):
    draft = projects.create_project(applicant, city, "Empty").submittals.get()
    with pytest.raises(Invalid) as refusal:
        submittals.submit(applicant, draft)
    assert set(refusal.value.problems) == {"design", "documents", "checklist", "certification"}


def test_submitting_locks_the_draft_and_gives_a_receipt(draft, applicant, reviewer):
    submittals.submit(applicant, draft)

    assert draft.receipt_number.endswith("-0001-S1")
    assert draft.project.turn == "city"
    assert {message.to[0] for message in mail.outbox} == {applicant.email, reviewer.email}
    for change in (
        lambda: submittals.submit(applicant, draft),
        lambda: designs.set_design(applicant, draft, steps.pipes(4)),
        lambda: documents.add_document(applicant, draft, steps.upload("late.pdf")),
        lambda: documents.remove_document(applicant, draft.documents.get()),
        lambda: checklists.answer_checklist(applicant, draft, {"C1": {"status": ""}}),
    ):
        with pytest.raises(Conflict):
            change()


def test_a_change_after_certifying_needs_certifying_again(draft, applicant):
    designs.set_design(applicant, draft, steps.pipes(4))
    with pytest.raises(Invalid, match="must certify"):
        submittals.submit(applicant, draft)


def test_a_stale_form_cannot_overwrite_a_colleague(draft, applicant, colleague):
    seen = draft.revision
    checklists.answer_checklist(colleague, draft, {"C1": {"status": "done", "page": "7"}}, revision=seen)
    with pytest.raises(Conflict):
        checklists.answer_checklist(applicant, draft, {"C1": {"status": "done", "page": "9"}}, revision=seen)
    assert draft.answers.get(item="C1").page == "7"


def test_answers_need_a_page_or_a_reason(draft, applicant):
    with pytest.raises(Invalid) as refusal:
        checklists.answer_checklist(
            applicant, draft, {"C1": {"status": "done"}, "C2": {"status": "not_applicable"}, "C9": {}}
        )
    assert set(refusal.value.problems) == {"C1.page", "C2.reason", "C9"}


def test_not_applicable_is_flagged_where_the_design_contradicts_it(draft, applicant):
    skipped = {"status": "not_applicable", "reason": "None here"}
    checklists.answer_checklist(applicant, draft, {"C1": skipped, "C2": skipped})
    assert [line.contradiction for line in checklists.lines(draft)] == ["", "the design has 3 pipes"]


def test_the_checklist_form_keeps_what_was_entered(draft, applicant, client_for):
    entered = {"C1.status": "done", "C1.where": "Sheet 14", "C2.status": "not_applicable"}
    page = client_for(applicant).post(reverse("reviews:checklist", args=[draft.pk]), entered).text
    assert "Say why C2 does not apply." in page
    assert 'value="Sheet 14"' in page


def test_a_malformed_design_is_refused_with_element_field_and_reason(draft, applicant, client_for):
    before = draft.design_id
    malformed = steps.upload("design.json", steps.pipes(P2={"diameter_in": -4}, P3={"diamter_in": 15}))
    page = client_for(applicant).post(reverse("reviews:design", args=[draft.pk]), {"design": malformed}).text

    for expected in ("P2", "diameter_in", "-4", "P3", "diamter_in"):
        assert expected in page.partition("There is a problem")[2]
    assert steps.fresh(draft).design_id == before


def test_prechecks_are_private_even_after_submitting(draft, applicant, reviewer):
    precheck = runs.precheck(applicant, draft)
    assert not access.projects(reviewer).exists()
    with pytest.raises(NotFound):
        projects.assign(reviewer, draft.project, reviewer)
    of_record = submittals.submit(applicant, draft)
    steps.finish_checks()

    assert set(access.runs(applicant)) == {precheck, of_record}
    assert set(access.runs(reviewer)) == {of_record}
    assert not access.history(reviewer).filter(action="design.changed").exists()


def test_someone_who_reviews_for_the_city_is_only_an_applicant_on_their_firms_project(sound, applicant, city):
    applicant.memberships.create(city=city, role="approver")
    applicant.refresh_from_db()
    assert not access.projects_to_review(applicant).exists()
    with pytest.raises(Forbidden):
        steps.approve(applicant, sound)


@pytest.mark.parametrize(
    ("content", "why"), [(b"", "is empty"), (b"<html>", "not a PDF"), (steps.PDF * 99, "the limit is")]
)
def test_a_bad_report_is_refused(draft, applicant, settings, content, why):
    settings.MAX_DOCUMENT_BYTES = 1000
    with pytest.raises(Invalid, match=why):
        documents.add_document(applicant, draft, steps.upload(content=content))


def test_a_full_file_store_changes_nothing(draft, applicant, monkeypatch):
    def refuse(*_):
        raise OSError("No space left on device")

    monkeypatch.setattr(default_storage, "save", refuse)
    with pytest.raises(Unavailable):
        documents.add_document(applicant, draft, steps.upload("plans.pdf"))
    assert draft.documents.count() == 1
    assert steps.fresh(draft).certified_at


def test_a_file_is_served_only_as_an_attachment(draft, applicant, client_for):
    document = documents.add_document(applicant, draft, steps.upload("page.html", b"<p>hello</p>"), "other")
    response = client_for(applicant).get(document.get_absolute_url())
    assert response["Content-Type"] == "application/octet-stream"
    assert response["Content-Disposition"].startswith("attachment")
    assert response.getvalue() == b"<p>hello</p>"


def test_a_file_name_loses_its_folders_and_control_characters():
    assert files.safe_name('C:\\plans\\..\\a"b\r\n.pdf') == "a_b__.pdf"
