"""Speed, against stated targets. Run `python -m benchmarks --help`.

Any module in this package or below that has `measure(quick: bool)`, yielding `Row`s, is a benchmark.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    work: str
    figure: str
    target: str = ""
    met: bool | None = None  # None: the figure only informs.
