"""The review page of a 10,000-pipe design against Cedar Ridge's, on `outfall serve`."""

import time
from collections.abc import Iterator

from benchmarks import Row
from benchmarks.networks import subdivision
from benchmarks.server._site import CEDAR_RIDGE, embedded, median_page_ms, session_cookie


def measure(quick: bool) -> Iterator[Row]:
    pipes = 500 if quick else 10_000
    with embedded() as site:
        applicant = site.found_city()
        small = applicant.push("Cedar Ridge", CEDAR_RIDGE)
        site.wait_for_checks()
        design, started = subdivision(pipes), time.perf_counter()
        large = applicant.push("Large", design)
        site.wait_for_checks()
        seconds = time.perf_counter() - started
        run = applicant.get(f"runs/{large['run']['id']}/").json()
        assert run["state"] == "done", run["error"]
        cookies = session_cookie(site, "reviewer")
        small_ms, large_ms = (
            median_page_ms(f"{site.url}/submittals/{submittal['id']}/findings/", cookies, 30)
            for submittal in (small, large)
        )
    yield Row(
        f"{pipes:,} pipes, from upload to {sum(run['counts'].values()):,} stored findings", f"{seconds:.1f} s"
    )
    yield Row(
        f"The review page of {pipes:,} pipes",
        f"{large_ms:.0f} ms, {large_ms / small_ms:.1f} times Cedar Ridge's {small_ms:.0f} ms",
        "at most 3 times",
        large_ms <= 3 * small_ms,
    )
