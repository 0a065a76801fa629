"""Two people at once, each on a connection of their own. CI runs these on PostgreSQL as well as SQLite."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from reviews.errors import Conflict
from reviews.models import Letter, Project
from reviews.services import agenda, decisions, letters, submittals
from tests.reviews import steps

pytestmark = pytest.mark.django_db(transaction=True)


def at_once(*actions):
    """Whether each action went through or met a conflict."""
    start = threading.Barrier(len(actions))

    def attempt(action):
        try:
            connection.ensure_connection()
            start.wait()
            action()
        except Conflict:
            return False
        finally:
            connection.close()
        return True

    with ThreadPoolExecutor(len(actions)) as pool:
        return list(pool.map(attempt, actions))


def test_two_people_cannot_issue_two_letters(failing, reviewer, approver):
    mine, theirs = steps.fresh(failing), steps.fresh(failing)
    done = at_once(
        lambda: letters.issue_letter(reviewer, mine, "return"),
        lambda: letters.issue_letter(approver, theirs, "deny", remarks="No."),
    )
    assert sorted(done) == [False, True]
    assert (Letter.objects.get().kind, Project.objects.get().stage) == (
        ("return", "returned") if done[0] else ("deny", "denied")
    )


def test_two_decisions_on_one_finding_do_not_overwrite_each_other(failing, reviewer, approver):
    found = steps.finding(failing, "T-size/P2")
    mine, theirs = steps.fresh(failing), steps.fresh(failing)
    done = at_once(
        lambda: decisions.decide_findings(reviewer, mine, {found.pk: 0}, "accepted"),
        lambda: decisions.decide_groups(approver, theirs, {found.group_id: 0}, "overruled", "Fine."),
    )
    assert sorted(done) == [False, True]
    assert steps.fresh(found).decision == ("accepted" if done[0] else "overruled")


def test_a_finding_cannot_slip_in_beside_an_approval(sound, reviewer, approver):
    steps.meet_prompts(reviewer, sound)
    mine, theirs = steps.fresh(sound), steps.fresh(sound)
    added, approved = at_once(
        lambda: decisions.add_finding(reviewer, mine, title="Seal", message="Seal the plans."),
        lambda: letters.issue_letter(approver, theirs, "approve"),
    )
    assert added != approved
    assert bool(agenda.blockers(steps.fresh(sound))) == added


def test_projects_submitted_together_get_numbers_of_their_own(small_pack, applicant, city):
    drafts = [steps.fresh(steps.complete_draft(applicant, city, steps.pipes())) for _ in range(3)]
    assert all(at_once(*[lambda draft=draft: submittals.submit(applicant, draft) for draft in drafts]))
    assert sorted(project.reference[-4:] for project in Project.objects.all()) == ["0001", "0002", "0003"]
