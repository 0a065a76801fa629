"""What a run computes. This runs in a child process, so it imports no Django."""

from collections.abc import Callable
from typing import Any


def load_engine() -> None:
    import criteria  # noqa: F401


def check(design: dict[str, Any], pack_source: Any, progress: Callable[[float, str], None]) -> str:
    """The report, as JSON."""
    import calcs
    import criteria

    progress(0, "Reading the design")
    report = criteria.check(calcs.parse_design(design), criteria.load_pack(pack_source), progress=progress)
    return report.to_json()
