import hashlib
import io
import json
import zipfile
from datetime import UTC, date, datetime

import pytest

from accounts.models import City
from reviews import clock
from reviews.models import Event
from reviews.services import archive, letters, projects, queue, statistics, threads
from tests.reviews import steps


def record_of(user, project, **options):
    with zipfile.ZipFile(io.BytesIO(b"".join(archive.stream_record(user, project, **options)))) as record:
        return {name: record.read(name) for name in record.namelist()}


def test_the_record_holds_every_round_and_notes_only_on_request(failing, applicant, reviewer):
    threads.start_thread(reviewer, failing, "An internal aside", checklist_item="C1", internal=True)
    threads.start_thread(
        reviewer, failing, "=See the markup", checklist_item="C2", attachments=[steps.upload("markup.pdf")]
    )
    letter = letters.issue_letter(reviewer, failing, "return")
    steps.resubmitted(applicant, reviewer, failing.project, steps.pipes())

    record = record_of(reviewer, failing.project)
    assert record == record_of(applicant, failing.project)
    assert {f"submittal-1/{letter.number}.pdf", "submittal-2/design.json", "submittal-2/report.json"} <= set(
        record
    )
    assert any(name.endswith("markup.pdf") for name in record)
    (listed,) = json.loads(record["project.json"])["submittals"][0]["documents"]
    assert hashlib.sha256(record["submittal-1/documents/1-report.pdf"]).hexdigest() == listed["sha256"]
    assert b"'=See the markup" in record["comments.csv"]
    assert b"An internal aside" not in record["comments.csv"]
    assert b"An internal aside" in record_of(reviewer, failing.project, internal=True)["comments.csv"]


def test_history_can_only_be_added_to(sound):
    event = sound.project.events.first()
    for change in (
        event.save,
        event.delete,
        Event.objects.all().delete,
        lambda: Event.objects.update(text=""),
    ):
        with pytest.raises(TypeError):
            change()


def test_the_due_date_counts_business_days_in_the_citys_zone():
    city = City(review_days=3, time_zone="America/Chicago", holidays=["2026-07-03"])
    wednesday_evening = datetime(2026, 7, 2, 2, tzinfo=UTC)  # already Thursday in UTC
    assert clock.due_date(city, wednesday_evening) == date(2026, 7, 7)
    assert clock.business_days(city, date(2026, 7, 1), date(2026, 7, 7)) == 3
    assert clock.business_days(city, date(2026, 7, 7), date(2026, 7, 2)) == -2


def test_the_queue_filters_and_the_statistics_count(
    failing, applicant, reviewer, approver, other_reviewer, city
):
    def names(user=reviewer, **filters):
        return [project.name for project in queue.queue(user, **filters)]

    steps.submitted(applicant, city, steps.pipes(), "Mill Creek")
    assert names() == ["Cedar Ridge", "Mill Creek"]
    assert (
        names(search="CREEK applicant")
        == names(assignee="nobody")
        == names(stage="completeness")
        == ["Mill Creek"]
    )
    assert names(failing=True) == names(assignee="me") == ["Cedar Ridge"]
    assert names(other_reviewer, stage="all") == []
    applicant.firm.name = "Renamed Partners"
    applicant.firm.save()
    assert len(names(search="renamed")) == 2
    projects.assign(reviewer, failing.project, approver)
    assert names(assignee=str(approver.pk)) == ["Cedar Ridge"]

    letters.issue_letter(reviewer, failing, "return")
    assert (names(), names(stage="returned")) == (["Mill Creek"], ["Cedar Ridge"])
    steps.approve(approver, steps.resubmitted(applicant, reviewer, failing.project, steps.pipes()))
    figures = statistics.city_statistics(reviewer, city)
    assert (figures.open_count, figures.rounds) == (1, [(2, 1)])
    assert [(row.count, row.on_time_pct) for row in figures.times] == [(1, 100), (1, 100)]
    assert [(row["rule"], row["projects"]) for row in figures.most_failed] == [("T-length", 1), ("T-size", 1)]
