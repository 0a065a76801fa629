"""The glossary of results: each one's name, label and unit, declared beside the code that computes it."""

from dataclasses import dataclass
from typing import Literal

# Longest first, so that `_in_per_hr` is not taken for `_hr`.
_UNITS = {
    "_ft_per_day": "ft/day", "_in_per_hr": "in/h", "_h_per_v": "H:1V", "_csm_per_in": "csm/in",
    "_ftft": "ft/ft", "_sqft": "sq ft", "_cuft": "cu ft", "_acft": "ac-ft", "_sqmi": "sq mi", "_cfs": "cfs",
    "_fps": "ft/s", "_psf": "lb/sq ft", "_pct": "%", "_deg": "°", "_min": "min", "_hr": "h", "_ac": "ac",
    "_ft": "ft", "_in": "in", "_mi": "mi", "_yr": "yr",
}  # fmt: skip


def unit_of(name: str) -> str:
    """The unit that a field, result or argument carries in its name; empty for a pure number."""
    return next((unit for suffix, unit in _UNITS.items() if name.endswith(suffix)), "")


@dataclass(frozen=True)
class Quantity:
    label: str
    unit: str
    per_storm: bool
    topic: str  # the method whose section of the manual it follows
    unsafe: Literal["high", "low"]  # the direction in which the true value would be worse


QUANTITIES: dict[str, dict[str, Quantity]] = {}


class Low(str):
    """The label of a quantity of which less is worse, such as cover or capacity."""


def declare(group: str, topic: str, *, per_storm: bool, **labels: str) -> tuple[str, ...]:
    """Add results for one list of the design (or `project`), and return their names for `Sheet.attempt`."""
    known = QUANTITIES.setdefault(group, {})
    for name, label in labels.items():
        quantity = Quantity(
            str(label), unit_of(name), per_storm, topic, "low" if isinstance(label, Low) else "high"
        )
        if known.setdefault(name, quantity).per_storm != per_storm:
            raise ValueError(f"{group}.{name} is declared both with and without a storm")
    return tuple(labels)
