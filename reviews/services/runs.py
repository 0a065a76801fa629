"""Starting a check, and storing what it found. `reviews.runner` does the work in between."""

import zlib
from collections.abc import Iterable
from contextlib import suppress
from datetime import timedelta
from typing import Any

from django.db import IntegrityError, transaction
from django.db.models import Count, F, Q
from django.utils import timezone

from accounts.models import User
from reviews import access, digest, packs, signals
from reviews.errors import Conflict, Invalid
from reviews.models import (
    Finding,
    FindingGroup,
    Outcome,
    Project,
    PromptDecision,
    Run,
    Side,
    StoredDesign,
    StoredReport,
    Submittal,
)
from reviews.services import carry_over
from reviews.services.common import lock, lock_draft, printable, record, review_changed, review_run

_PRECHECKS_KEPT = 10
_PRECHECK_GRACE = timedelta(hours=1)  # for a page or an API client that is still reading one


def start(user: User, submittal: Submittal, kind: str, design: StoredDesign | None) -> Run:
    """Queue a run, with the project already locked. The row is the truth; the broker is only a nudge."""
    from reviews import runner  # which calls back into this module

    if kind == Run.Kind.REVIEWER:
        # A reviewer's edits come cell by cell, and those made before a worker is free share one run.
        waiting = submittal.runs.filter(pk=submittal.reviewer_run_id or 0, state=Run.State.QUEUED, attempts=0)
        if waiting.update(design=design, pack_ref=submittal.project.pack_ref, requested_by=user):
            submittal.reviewer_run = shared = submittal.runs.get(pk=submittal.reviewer_run_id or 0)
            return shared
    run = submittal.runs.create(
        kind=kind, design=design, pack_ref=submittal.project.pack_ref, requested_by=user
    )
    field = "reviewer_run" if kind == Run.Kind.REVIEWER else "run"
    setattr(submittal, field, run)
    submittal.save(update_fields=[field])
    update_queue(submittal)
    runner.dispatch(run.pk)
    return run


@transaction.atomic
def precheck(user: User, submittal: Submittal) -> Run:
    """Check a draft again. Only the firm sees a pre-check."""
    lock_draft(user, submittal)
    if submittal.design is None:
        raise Invalid({"design": "Add a design to check."})
    if submittal.run and not submittal.run.is_finished:
        return submittal.run
    return start(user, submittal, Run.Kind.PRECHECK, submittal.design)


@transaction.atomic
def retry(user: User, run: Run) -> Run:
    """Check the same design again after a crash. The crashed run stays on the record."""
    submittal = run.submittal
    project = lock(submittal)
    run = access.get(access.runs(user), run.pk)
    if run.state != Run.State.CRASHED:
        raise Conflict("Only a run that crashed can be retried.")
    if not _is_current(run, submittal):
        raise Conflict("This run has been superseded, or its round is over.")
    record(project, user, "run.retried", "Retried the check.", **_audience(run))
    return start(user, submittal, run.kind, run.design)


def store_report(run_id: int, report_json: str) -> bool:
    """Store a run's findings and finish it. False, changing nothing, if it was already done."""
    run = Run.objects.select_related("submittal__project").get(pk=run_id)
    if run.state == Run.State.DONE:
        return False
    # The slow part comes before the lock.
    report, design = digest.Report(report_json), run.design_data()
    lines = digest.lines_of(run, report, design)
    prompts = packs.prompts(run.pack_ref, design if run.design_id else None)
    compressed = _compressed(report_json)

    with transaction.atomic():
        submittal = run.submittal
        project = lock(submittal)
        stored_now = (
            Run.objects.filter(pk=run_id)
            .exclude(state=Run.State.DONE)
            .update(
                state=Run.State.DONE,
                progress=100,
                step="",
                error="",
                finished_at=timezone.now(),
                verdict=report.verdict if run.design_id else "incomplete",
                engine_version=report.engine_version,
                pack_version=report.pack_version,
                provisional=report.provisional and bool(run.design_id),
                counts=digest.count_outcomes(lines),
                prompts=_with_unmet(prompts, run),
            )
        )
        if not stored_now:
            return False
        run.refresh_from_db()
        run.submittal = submittal
        StoredReport.objects.create(run=run, compressed=compressed)
        _save(carry_over.apply(run, lines))
        if run.kind != Run.Kind.PRECHECK:
            review_changed(submittal)
            text = f"{run.get_kind_display()} finished with the verdict “{run.verdict}”."
            record(project, None, "run.finished", text, **_audience(run))
        submittal = _reloaded(submittal)
        update_queue(submittal)
        signals.run_finished.send(Run, run=run)
    if run.kind == Run.Kind.PRECHECK:
        _forget_old_prechecks(submittal)
    return True


def _forget_old_prechecks(submittal: Submittal) -> None:
    """The editor checks at each pause, so a draft would gather hundreds. They are no part of the record."""
    prechecks = submittal.runs.filter(kind=Run.Kind.PRECHECK)
    latest = list(prechecks.order_by("-pk").values_list("pk", flat=True)[:_PRECHECKS_KEPT])
    old = prechecks.exclude(pk__in=latest).filter(finished_at__lt=timezone.now() - _PRECHECK_GRACE)
    for run_id, design_id in list(old.order_by("pk").values_list("pk", "design_id")[:_PRECHECKS_KEPT]):
        with suppress(IntegrityError):  # someone has just asked for its workings; the next run tries again
            Run.objects.filter(pk=run_id).delete()
        with suppress(IntegrityError):  # another run or round still has this design
            StoredDesign.objects.filter(pk=design_id).only("pk").delete()


@transaction.atomic
def record_crash(run_id: int, error: str) -> None:
    """End a run that could not finish. It has no verdict, so it can never read as a pass."""
    run = Run.objects.select_related("submittal__project").get(pk=run_id)
    project = lock(run.submittal)
    unfinished = Run.objects.filter(pk=run_id, state__in=[Run.State.QUEUED, Run.State.RUNNING])
    if unfinished.update(
        state=Run.State.CRASHED, error=printable(error), step="", finished_at=timezone.now()
    ):
        update_queue(_reloaded(run.submittal))
        run.refresh_from_db()
        record(project, None, "run.crashed", f"{run.get_kind_display()} crashed: {error}", **_audience(run))
        signals.run_finished.send(Run, run=run)


def recount(group_ids: Iterable[int]) -> None:
    """Bring groups' counts into line with their findings, after a decision."""
    counted = (
        Finding.objects.filter(group_id__in=list(group_ids))
        .order_by()
        .values("group_id")
        .annotate(
            accepted_count=Count("pk", filter=Q(decision=Finding.Decision.ACCEPTED)),
            cleared_count=Count("pk", filter=Q(decision__in=Finding.CLEARED)),
            known_cleared_count=Count(
                "pk",
                filter=Q(decision=Finding.Decision.VARIANCE)
                | Q(decision=Finding.Decision.OVERRULED, carried_over=True),
            ),
        )
    )
    for counts in counted:
        FindingGroup.objects.filter(pk=counts["group_id"]).update(
            accepted_count=counts["accepted_count"],
            cleared_count=counts["cleared_count"],
            known_cleared_count=counts["known_cleared_count"],
            revision=F("revision") + 1,
        )


def update_queue(submittal: Submittal) -> None:
    """Copy the state of the latest round's run onto its project, for the dashboard."""
    run = review_run(submittal)
    if run is None or submittal.number != submittal.project.round:
        return
    groups = run.groups.exclude(outcome=Outcome.PASS).only(
        "run", "outcome", "mandatory", "count", "cleared_count"
    )
    still_open = [group for group in groups if group.open_count]
    shown = {
        "run_state": run.state,
        "verdict": run.verdict,
        "standing": run.verdict and digest.standing(still_open, run.verdict),
        "failing_count": sum(group.open_count for group in still_open if group.outcome == Outcome.FAIL),
    }
    Project.objects.filter(pk=submittal.project_id).update(**shown)
    vars(submittal.project).update(shown)


def _with_unmet(prompts: list[dict[str, Any]], run: Run) -> list[dict[str, Any]]:
    """A reviewer's design may hold only part of the works, so it cannot drop a prompt found not met."""
    if run.kind != Run.Kind.REVIEWER:
        return prompts
    not_met = run.submittal.prompt_decisions.filter(answer=PromptDecision.Answer.NOT_MET)
    dropped = set(not_met.values_list("prompt", flat=True)) - {prompt["id"] for prompt in prompts}
    earlier = run.submittal.runs.filter(pack_ref=run.pack_ref).values_list("prompts", flat=True)
    return [*prompts, *{p["id"]: p for each in earlier for p in each if p["id"] in dropped}.values()]


def _compressed(text: str) -> bytes:
    """A piece at a time, since a large report is over 100 MB."""
    packer, piece = zlib.compressobj(1), 2**20
    pieces = [packer.compress(text[start : start + piece].encode()) for start in range(0, len(text), piece)]
    return b"".join([*pieces, packer.flush()])


def _reloaded(submittal: Submittal) -> Submittal:
    return Submittal.objects.select_related("project", "run", "reviewer_run").get(pk=submittal.pk)


def _is_current(run: Run, submittal: Submittal) -> bool:
    is_open = submittal.is_draft or submittal.is_with_city
    return is_open and run.pk in (submittal.run_id, submittal.reviewer_run_id)


def _audience(run: Run) -> dict[str, Any]:
    if run.kind == Run.Kind.REVIEWER:
        return {"until_letter_of": run.submittal}
    return {"private_to": Side.FIRM} if run.kind == Run.Kind.PRECHECK else {}


def _save(lines: list[digest.Line]) -> None:
    for line in lines:
        decisions = [finding.decision for finding in line.findings]
        line.group.accepted_count = decisions.count(Finding.Decision.ACCEPTED)
        line.group.cleared_count = sum(decision in Finding.CLEARED for decision in decisions)
        line.group.known_cleared_count = sum(f.is_cleared and f.decision_is_known for f in line.findings)
        line.group.new_count = sum(finding.is_new for finding in line.findings)
    FindingGroup.objects.bulk_create([line.group for line in lines])
    with_findings = [line for line in lines if line.findings]
    for line in with_findings:
        for finding in line.findings:
            finding.group = line.group
    Finding.objects.bulk_create([f for line in with_findings for f in line.findings], batch_size=1000)
    for line in with_findings:
        line.group.first = digest.worst(line.findings)
        line.group.cause = line.cause.group if line.cause else None
    FindingGroup.objects.bulk_update(
        [line.group for line in with_findings], ["first", "cause"], batch_size=200
    )
