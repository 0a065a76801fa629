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
    elevation: bool  # a level above the datum, or a margin between two, so compared in feet and not percent


# What the name of an elevation holds.
_ELEVATION_WORDS = (
    "hgl",
    "egl",
    "stage",
    "water_surface",
    "headwater_ft",
    "tailwater_ft",
    "control_ft",
    "opening_ft",
    "floor_ft",
    "start_ft",
    "level",
    "elevation",
    "freeboard",
)

QUANTITIES: dict[str, dict[str, Quantity]] = {}


class Low(str):
    """The label of a quantity of which less is worse, such as cover or capacity."""


def declare(group: str, topic: str, *, per_storm: bool, **labels: str) -> tuple[str, ...]:
    """Add results for one list of the design (or `project`), and return their names for `Sheet.attempt`."""
    known = QUANTITIES.setdefault(group, {})
    for name, label in labels.items():
        elevation = name.endswith("_ft") and any(word in name for word in _ELEVATION_WORDS)
        unsafe: Literal["high", "low"] = "low" if isinstance(label, Low) else "high"
        quantity = Quantity(str(label), unit_of(name), per_storm, topic, unsafe, elevation)
        if known.setdefault(name, quantity) != quantity:
            raise ValueError(f"{group}.{name} is declared twice, in different ways")
    return tuple(labels)
