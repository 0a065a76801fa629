"""Cedar Ridge in Chromium on `outfall serve`, from pressing Submit to findings on the screen."""

import statistics
import time
from collections.abc import Iterator

from benchmarks import Row
from benchmarks.server._site import CEDAR_RIDGE, embedded, session_cookie
from tests.browser import find_chromium

# The page notes the moment itself, because Playwright looks less and less often as it waits.
_NOTE_WHEN_SHOWN = """
(function look() {
  const findings = document.querySelector(".verdict, details.section");
  if (findings) document.documentElement.dataset.shownAt = Date.now();
  else requestAnimationFrame(look);
})();
"""


def measure(quick: bool) -> Iterator[Row]:
    from playwright.sync_api import sync_playwright

    with embedded() as site, sync_playwright() as playwright:
        applicant = site.found_city()
        context = playwright.chromium.launch(executable_path=find_chromium()).new_context(base_url=site.url)
        cookies = session_cookie(site, "applicant")
        context.add_cookies(
            [{"name": name, "value": value, "url": site.url} for name, value in cookies.items()]
        )
        context.add_init_script(_NOTE_WHEN_SHOWN)
        page = context.new_page()
        seconds = []
        for number in range(2 if quick else 11):
            draft = applicant.try_push(f"Cedar Ridge {number}", CEDAR_RIDGE, submit="false").json()
            site.wait_for_checks()  # The draft's pre-check; submitting computes it all again.
            page.goto(f"/submittals/{draft['id']}/submit/")
            started = time.time()
            page.get_by_role("button", name="Submit to").click()
            page.locator("html[data-shown-at]").wait_for()
            seconds.append(float(page.locator("html").get_attribute("data-shown-at")) / 1000 - started)
            assert applicant.get(f"submittals/{draft['id']}/").json()["run"]["state"] == "done"
    median = statistics.median(seconds)
    figure = f"{median:.2f} s (median of {len(seconds)}; slowest {max(seconds):.2f} s)"
    yield Row("Cedar Ridge, from Submit to findings on the screen", figure, "under 1 s", median < 1)
