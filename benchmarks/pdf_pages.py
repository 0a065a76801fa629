"""Reading a report, and one of ten times the pages."""

import json
import random
import tempfile
import time
import tracemalloc
from pathlib import Path

import criteria
from benchmarks import Row
from intake.pdf import figures, pages, ranking

_WORDS = "the flow of each basin reaches a curb inlet and storm sewer then detention pond outlet spillway"
_TEMPLATE = b"#for words in json(bytes(sys.inputs.pages)) { page(words) }"


def measure(quick):
    checklist = criteria.load_pack("fort-smith").checklist
    topics = {item.id: ranking.Topic(tuple(item.look_for)) for item in checklist}
    small, large = (5, 50) if quick else (30, 300)
    with tempfile.TemporaryDirectory() as folder:
        costs = []
        for count in (small, large):
            path = Path(folder) / f"{count}.pdf"
            path.write_bytes(_report(count))
            costs.append(_cost(str(path), topics))
    (seconds, memory), (large_seconds, large_memory) = costs
    time_ratio, memory_ratio = large_seconds / seconds, large_memory / memory
    yield Row(
        f"Text, figures and suggested pages of a PDF: {large:,} pages against {small}",
        f"{time_ratio:.1f} times the time ({large_seconds:.2f} s), {memory_ratio:.1f} times Python's memory",
        "at most 12 times",
        max(time_ratio, memory_ratio) <= 12,
    )


def _report(page_count):
    import typst

    chance = random.Random(1)
    texts = [
        " ".join(chance.choice([*_WORDS.split(), f"{chance.uniform(0, 500):.2f}"]) for _ in range(450))
        for _ in range(page_count)
    ]
    return typst.compile(_TEMPLATE, sys_inputs={"pages": json.dumps(texts)}, ignore_system_fonts=True)


def _cost(path, topics):
    """The least processor time of three readings, and the peak memory of a fourth."""

    def read():
        started = time.process_time()
        texts = [page.text for page in pages.read(path).pages]
        figures.printed_in(texts)
        ranking.best_pages(texts, topics)
        return time.process_time() - started

    seconds = min(read() for _ in range(3))
    tracemalloc.start()
    read()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak
