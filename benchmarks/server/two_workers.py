"""How fast one worker and two empty a queue of Cedar Ridges, on PostgreSQL and Redis."""

from collections.abc import Iterator

from benchmarks import Row
from benchmarks.server._site import CEDAR_RIDGE, production
from tests.stack import Applicant, Installation

_WARM_UP_RUNS = 6


def measure(quick: bool) -> Iterator[Row]:
    runs = 8 if quick else 100
    with production() as site:
        applicant = site.found_city()
        one, two = (_runs_per_second(site, applicant, workers, runs) for workers in (1, 2))
    figure = f"{two / one:.2f} times ({two:.1f} checks a second against {one:.1f})"
    yield Row("Two workers against one", figure, "1.7 times", two >= 1.7 * one)


def _runs_per_second(site: Installation, applicant: Applicant, workers: int, runs: int) -> float:
    names = [f"{workers} workers, project {number}" for number in range(_WARM_UP_RUNS + runs)]
    first, *_ = [applicant.push(name, CEDAR_RIDGE)["run"]["id"] for name in names]
    started = [site.start("worker", "--queues=checks", "--concurrency=1") for _ in range(workers)]
    site.wait_for_checks(pause=1)  # Asking more often would take a core from the workers.
    for worker in started:
        worker.stop()
    done = site.query(
        f"SELECT finished_at FROM reviews_run WHERE id >= {first} AND state = 'done' ORDER BY 1"
    )
    assert len(done) == len(names)
    return runs / (done[-1][0] - done[_WARM_UP_RUNS - 1][0]).total_seconds()
