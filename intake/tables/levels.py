"""A structure's levels in one cell, as Civil 3D lists them: RIM = 108.00, Pipe - (1) INV IN = 100.50."""

import re
from dataclasses import dataclass, field
from typing import Any

from intake.values import Unclear, folded, read_number, shown

_ENTRY = re.compile(r"([^=]*)= *(-?[\d.,]*\d(?: ?(?:'|ft\b|m\b))?)(?=[,;]?(?:\s|$))[,;]?")
_FIELDS = {"rim": "rim_ft", "rimelev": "rim_ft", "sump": "invert_ft", "sumpelev": "invert_ft"}
# Offices also put a size, a direction or the far structure before INV, and those name no pipe.
_OF_A_PIPE = re.compile(r"(p(?:ipe)?[ -]*\(?\d[\w.-]*\)?) inv\.? (in|out)", re.IGNORECASE)
_ENDS = {"in": ("to", "invert_down_ft"), "out": ("from", "invert_up_ft")}
_LONGEST = 2000


@dataclass
class Levels:
    own: dict[str, float] = field(default_factory=dict)
    pipes: list[tuple[str, str, str, float]] = field(default_factory=list)  # ID, end, its invert's key, level
    unread: list[str] = field(default_factory=list)

    def add_pipes(self, structure: str, pipes: dict[str, dict[str, Any]]) -> None:
        for name, end, key, level_ft in self.pipes:
            pipe = pipes.setdefault(name, {"id": name})
            if end in pipe:
                raise Unclear(f"gives {name} an end that it already has at {pipe[end]}")
            pipe |= {end: structure, key: level_ft}


def entries_in(text: str) -> list[tuple[str, str]]:
    """Each label with its number. What has none is a label alone."""
    entries = []
    # AutoCAD writes a line break as \\P.
    for line in text[:_LONGEST].replace("\\P", "\n").splitlines():
        start = 0
        while found := _ENTRY.match(line, start):
            entries.append((" ".join(found[1].split()), found[2]))
            start = found.end()
        entries += [(rest, "")] if (rest := line[start:].strip()) else []
    return entries


def read_levels(text: str, unit: str, mark: str) -> Levels:
    levels = Levels()
    for label, number in entries_in(text):
        key, pipe = _FIELDS.get(folded(label)), _OF_A_PIPE.fullmatch(label)
        if number and key:
            if key in levels.own:
                raise Unclear(f"gives {shown(label)} twice")
            levels.own[key] = read_number(number, "ft", given_in=unit, mark=mark)
        elif number and pipe:
            level_ft = read_number(number, "ft", given_in=unit, mark=mark)
            levels.pipes.append((pipe[1], *_ENDS[pipe[2].lower()], level_ft))
        else:
            levels.unread.append(label)
    return levels
