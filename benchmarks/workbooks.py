"""Reading a workbook, at two sizes. The time is the processor's, so other work does not count."""

import time
from collections.abc import Iterator

import intake
from benchmarks import Row
from calcs import parse_design


def _reading_seconds(count: int) -> float:
    structures = [{"id": f"S{n}", "kind": "junction", "rim_ft": 110 + n / 10} for n in range(count + 1)]
    pipes = [
        {"id": f"P{n}", "from": f"S{n + 1}", "to": f"S{n}", "diameter_in": 18, "n": 0.013, "length_ft": 100}
        | {"invert_up_ft": 100.1 + n / 10, "invert_down_ft": 100 + n / 10}
        for n in range(count)
    ]
    content, _ = intake.write_design(parse_design({"structures": structures, "pipes": pipes}), ".xlsx")
    timings = []
    for _ in range(3):
        start = time.process_time()
        intake.read_files([("site.xlsx", content)])
        timings.append(time.process_time() - start)
    return min(timings)


def measure(quick: bool) -> Iterator[Row]:
    count = 200 if quick else 1000
    small, large = _reading_seconds(count), _reading_seconds(10 * count)
    yield Row(
        f"Read a workbook of {count:,} pipes, and of ten times as many",
        f"{small:.2f} s and {large:.2f} s: {large / small:.1f} times",
        "at most 12 times",
        large <= 12 * small,
    )
