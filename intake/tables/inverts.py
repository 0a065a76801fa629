"""Which end of a pipe "Invert in" is. Some offices mean the pipe's, and some its upstream structure's."""

from contextlib import suppress
from math import isclose
from typing import Any

from intake.tables.block import TableMapping, Use
from intake.tables.grid import Worksheet
from intake.tables.headings import words_of
from intake.values import Unclear, read_number

INTO_STRUCTURE = "from.invert_in_ft"
_INVERTS = ("invert_up_ft", "invert_down_ft")
_SCALES = {"ft/ft": 1, "%": 0.01, "‰": 0.001}
_MOST_ROWS = 500


def confirm_ends(sheet: Worksheet, mapping: TableMapping, headings: dict[int, str]) -> None:
    """Keep the reading that the slopes bear out; with no slopes, the one in which most pipes fall."""
    ends = {use.key: index for index, use in mapping.uses.items() if use.key in _INVERTS}
    if not any({"in", "out"} & set(words_of(headings[index])) for index in ends.values()):
        return
    if slope_unit(sheet, mapping):
        return
    given = dict(mapping.uses)
    if len(ends) == 2 and mapping.table == "pipes":
        for old, new in zip(_INVERTS, (INTO_STRUCTURE, "invert_up_ft"), strict=True):
            mapping.uses[ends[old]] = Use(new, given[ends[old]].unit)
        if slope_unit(sheet, mapping):
            return
        mapping.uses = given
    inverts = [each for _, each in _numbers(sheet, mapping, *_INVERTS)]
    has_slopes = bool(_numbers(sheet, mapping, *_INVERTS, "length_ft", "slope_ftft"))
    # One rim to a row shows that the row describes a structure too.
    has_rim = any(set(words_of(text)) - {"ft", "elevation"} == {"rim"} for text in headings.values())
    if has_slopes or has_rim or 2 * sum(up > down for up, down in inverts) <= len(inverts):
        heading = headings[min(ends.values())]
        mapping.doubts.append(f'"{heading}" could be either end; write Upstream or Downstream')
        for index in ends.values():
            del mapping.uses[index]


def slope_unit(sheet: Worksheet, mapping: TableMapping) -> str:
    """The unit in which most slopes agree with their pipes' inverts, if there is one."""
    rows = [each for _, each in _numbers(sheet, mapping, *_INVERTS, "length_ft", "slope_ftft")]
    columns = {use.key: index for index, use in mapping.uses.items()}
    if {INTO_STRUCTURE, "from", "to"} <= set(columns):
        into = {
            sheet.text(row, columns["from"]): level
            for row, (level,) in _numbers(sheet, mapping, INTO_STRUCTURE)
        }
        rows = [
            [up, into[below], *rest]
            for row, (up, *rest) in _numbers(sheet, mapping, "invert_up_ft", "length_ft", "slope_ftft")
            if (below := sheet.text(row, columns["to"])) in into
        ]
    for unit, scale in _SCALES.items():
        agreeing = sum(
            _agrees(up - down, length * slope * scale) for up, down, length, slope in rows if slope
        )
        if 2 * agreeing > len(rows):
            return unit
    return ""


def hand_down(pipes: list[dict[str, Any]]) -> None:
    """Make each invert into a structure the lower end of the pipe that arrives there."""
    arriving: dict[Any, list[dict[str, Any]]] = {}
    for pipe in pipes:
        arriving.setdefault(pipe.get("to"), []).append(pipe)
    for pipe in pipes:
        level_ft = pipe.pop(INTO_STRUCTURE, None)
        above = arriving.get(pipe["from"], []) if level_ft is not None and "from" in pipe else []
        for each in above:
            fall_ft = each.get("length_ft", 0) * each.get("slope_ftft", 0)
            if len(above) == 1 or _agrees(each.get("invert_up_ft", 0) - level_ft, fall_ft, share=0.03):
                each.setdefault("invert_down_ft", level_ft)


def _agrees(fall_ft: float, by_slope_ft: float, share: float = 0.2) -> bool:
    return isclose(fall_ft, by_slope_ft, rel_tol=share)


def _numbers(sheet: Worksheet, mapping: TableMapping, *keys: str) -> list[tuple[int, list[float]]]:
    """The first rows in which each of these fields is a plain number."""
    indexes = {use.key: index for index, use in mapping.uses.items()}
    found = []
    for row in mapping.block.rows[:_MOST_ROWS] if set(keys) <= set(indexes) else ():
        with suppress(Unclear):
            found.append((row, [_number(sheet.text(row, indexes[key]), key) for key in keys]))
    return found


def _number(text: str, key: str) -> float:
    return read_number(text, "ft" if key.endswith("_ft") else "")
