"""What an app's `tests/<app>/routes.py` is written in. tests/test_routes.py tries each row as everyone."""

from collections.abc import Callable
from dataclasses import dataclass
from types import SimpleNamespace

from reviews.services import decisions, designs, letters, library, submittals, threads, variances
from tests.reviews import steps

FIRM = frozenset({"applicant", "colleague"})
ADMINISTRATOR = frozenset({"administrator"})
APPROVERS = ADMINISTRATOR | {"approver"}
CITY = APPROVERS | {"reviewer"}
BOTH = FIRM | CITY
SIGNED_IN = BOTH | {"other_engineer", "other_reviewer"}
EVERYONE = SIGNED_IN | {"stranger"}
NOBODY = frozenset()

# Whatever carries one of these words must never reach the other side.
CITY_SECRET = "cityeyesonly"
FIRM_SECRET = "firmeyesonly"
MARKUP = "<i>{{ 7 }}</i>"


@dataclass(frozen=True)
class Route:
    """Those `allowed` get an answer, those `forbidden` 403, a stranger the sign-in page, and the rest 404."""

    name: str
    args: Callable[[SimpleNamespace], list] = lambda world: []
    allowed: frozenset = NOBODY
    forbidden: frozenset = NOBODY
    post: dict | Callable[[SimpleNamespace], dict] | None = None  # None is a GET
    query: Callable[[SimpleNamespace], dict] = lambda world: {}


def build_world(people, city):
    """Three projects under the small pack, holding something of every kind and audience.

    `closed` has its `letter`; `review` is the next round, with the city. `draft` is a resubmittal that
    the city cannot see yet. `private` is the first draft of a project that was never submitted.
    """
    applicant, reviewer = people["applicant"], people["reviewer"]
    world = SimpleNamespace(city=city, **people)
    faulty = steps.pipes(P1={"diameter_in": 12}, P2={"diameter_in": 12}, P3={"length_ft": 450})

    def comment(user, submittal, body, item, **options):
        attachments = [steps.upload(f"{body.split()[0]}.pdf")]
        return threads.start_thread(
            user, submittal, body, checklist_item=item, attachments=attachments, **options
        )

    world.closed = steps.in_review(applicant, reviewer, city, faulty, f"Cedar {MARKUP}")
    world.project = world.closed.project
    world.sent = comment(reviewer, world.closed, f"Sent {MARKUP}", "C1")
    world.note = comment(reviewer, world.closed, CITY_SECRET, "C1", internal=True)
    world.letter = letters.issue_letter(reviewer, world.closed, "return", remarks=MARKUP)

    world.review = steps.resubmitted(applicant, reviewer, world.project, response=MARKUP)
    world.finding = steps.finding(world.review, "T-length/P3")
    world.overruled = steps.finding(world.review, "T-size/P1")
    steps.overrule(reviewer, world.review, "T-size/P1", CITY_SECRET)
    decisions.decide_prompts(reviewer, world.review, {"T-trees": {"answer": "not_met", "note": CITY_SECRET}})
    world.own_finding = decisions.add_finding(reviewer, world.review, title=CITY_SECRET, message=CITY_SECRET)
    world.unsent = comment(reviewer, world.review, CITY_SECRET, "C2")
    threads.start_thread(reviewer, world.review, CITY_SECRET, finding=world.finding, internal=True)
    world.variance = variances.request_variance(applicant, [world.finding], MARKUP)
    world.standard = library.save_standard_comment(reviewer, city, title=CITY_SECRET, text=MARKUP)

    returned = steps.in_review(applicant, reviewer, city, faulty, "Mill Creek")
    letters.issue_letter(reviewer, returned, "return")
    world.draft = submittals.start_submittal(applicant, returned.project, precheck=False)
    designs.upload_design(applicant, world.draft, [steps.upload(f"{FIRM_SECRET}.json", faulty)])
    steps.finish_checks()
    world.draft_finding = steps.finding(world.draft, "T-length/P3")
    world.held = comment(applicant, world.draft, FIRM_SECRET, "C1")
    world.draft_variance = variances.request_variance(applicant, [world.draft_finding], FIRM_SECRET)
    threads.respond(
        applicant, world.draft, {thread.pk: FIRM_SECRET for thread, _ in threads.responses(world.draft)}
    )

    world.private = steps.complete_draft(applicant, city, faulty, FIRM_SECRET)
    return world
