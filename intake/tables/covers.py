"""A basin that is given on several rows: its covers, and the totals among them."""

import re
from dataclasses import dataclass
from math import isclose
from typing import Any

from intake.tables.rows import Bound

Values = list[tuple[Bound, Any]]

_SUMMARY = re.compile(
    r"(grand |sub-? ?|basin )?totals?( area| site)?\W*|(area[- ])?(weighted|composite)( c|cn| cn| avg\.?)?\W*"
    r"|sum\W*|total ?/ ?(weighted|composite).*",
    re.IGNORECASE,
)
_WHOLE_SITE = re.compile(
    r"((entire|whole|overall) )?(site|project)|overall|combined|composite|all", re.IGNORECASE
)


@dataclass
class BasinRow:
    row: int
    values: Values
    texts: list[str]  # every cell of text, whether its column is read or not
    section: int  # rises at each title

    def get(self, key: str) -> Any:
        return next((value for bound, value in self.values if bound.column.key == key), None)

    def number(self, key: str) -> float | None:
        value = self.get(key)
        return value if isinstance(value, int | float) else None

    @property
    def is_cover(self) -> bool:
        return any(bound.column.key.startswith("covers.") for bound, _ in self.values)

    @property
    def is_called_total(self) -> bool:
        return any(_SUMMARY.fullmatch(text[:60]) for text in self.texts)


def without_totals(rows: list[BasinRow]) -> tuple[list[BasinRow], list[int]]:
    """Each row with its basin's ID, and the numbers of the rows that only add up others."""
    runs: list[list[BasinRow]] = []
    totals: list[int] = []
    for number, row in enumerate(rows):
        run = runs[-1] if runs and runs[-1][0].section == row.section else []
        name = row.get("id")
        if _WHOLE_SITE.fullmatch(str(name)) and _is_grand_total(row, rows[:number], totals):
            totals.append(row.row)
        elif run and name in (None, run[0].get("id")):
            if name is None and len(runs) > 1 and _is_grand_total(row, rows[:number], totals):
                totals.append(row.row)
            else:
                run.append(row)
        else:
            runs.append([row])
    kept = []
    for run in runs:
        named = [each for each in run[0].values if each[0].column.key == "id"]
        parts = [row for row in run if not _is_total(row, run)] or run
        for total in (row for row in run if row not in parts):
            totals.append(total.row)
            # The basin's own Tc or outlet is often written on that row alone.
            parts[0].values += [
                (bound, value)
                for bound, value in total.values
                if not bound.column.key.startswith(("covers.", "area_ac", "description"))
                and all(part.get(bound.column.key) is None for part in parts)
            ]
        for row in parts:
            if row.get("id") is None and row.is_cover:
                row.values = [*named, *row.values]
        kept += parts
    return kept, totals


def _is_grand_total(row: BasinRow, above: list[BasinRow], totals: list[int]) -> bool:
    if row.get("covers.cover") and not row.is_called_total:
        return False
    parts = [each for each in above if each.section == row.section and each.row not in totals]
    return _adds_up(row, [each for each in parts if not each.is_called_total])


def _is_total(row: BasinRow, run: list[BasinRow]) -> bool:
    if len(run) == 1:
        return False
    if row.is_called_total:
        return True
    is_outermost = row is run[0] or row is run[-1]
    others = [each for each in run if each is not row] if is_outermost else []
    return not row.get("covers.cover") and _adds_up(row, others)


def _adds_up(row: BasinRow, parts: list[BasinRow]) -> bool:
    """Its area is the sum of theirs, and any C or CN is their weighted mean."""
    areas = [each.number("area_ac") or 0 for each in parts]
    if len(parts) < 2 or not sum(areas) or not isclose(row.number("area_ac") or 0, sum(areas), rel_tol=0.005):
        return False
    for key, rounding in (("covers.c", 0.0051), ("covers.cn", 0.51)):
        mean = sum(area * (each.number(key) or 0) for area, each in zip(areas, parts, strict=True)) / sum(
            areas
        )
        if (given := row.number(key)) is not None and abs(given - mean) > rounding:
            return False
    return True
