"""Rows as design programs export them, brought to the values that an engineer's own table would give."""

import re
from collections import Counter

from intake.tables.covers import BasinRow
from intake.tables.layout import Table
from intake.tables.rows import Bound
from intake.values import Unclear, is_blank

_SIDES = ("rise_in", "span_in")
_RISE_BY_SPAN = re.compile(r"([\d.]+) ?x ?([\d.]+) ?([be]?)", re.IGNORECASE)
_SHAPES = {"b": "box", "e": "elliptical", "": ""}


def as_typed(table: Table, rows: list[BasinRow]) -> None:
    for row in rows:
        _choose_measure(table, row)
        if table.name in ("pipes", "culverts"):
            _size_section(table, row)
    _join_lines(table, [row for row in rows if row.get("line") or row.get("line_below")])


def _drop(row: BasinRow, *keys: str) -> None:
    row.values = [
        (bound, value)
        for bound, value in row.values
        if bound.column.key not in keys or isinstance(value, Unclear)
    ]


def _put(table: Table, row: BasinRow, key: str, value: object) -> None:
    if (column := table.column(key)) and value is not None:
        _drop(row, key)
        row.values.append((Bound(row.values[0][0].index if row.values else 0, column), value))


def _choose_measure(table: Table, row: BasinRow) -> None:
    """StormCAD lists a typed length or area beside the drawn one, even where it does not use it."""
    key = "area_ac" if table.name == "basins" else "length_ft"
    scaled = row.number("scaled")
    is_scaled = row.get("is_typed") is False or row.get("is_scaled") is True
    is_typed = row.get("is_typed") is True or row.get("is_scaled") is False
    if is_scaled or (scaled and not is_typed and not row.get(key)):
        _drop(row, key)
        _put(table, row, key, scaled)
    _drop(row, "scaled", "is_typed", "is_scaled")


def _size_section(table: Table, row: BasinRow) -> None:
    """With one set of columns for every shape, a round pipe has a height or width, and zeros for the rest."""
    sizes = {key: row.number(key) for key in ("diameter_in", *_SIDES)}
    if any(sizes.values()):
        _drop(row, *(key for key, size in sizes.items() if size == 0))
    sides = {sizes[key] for key in _SIDES if sizes[key]}
    if row.get("shape") == "circular" and not row.get("diameter_in") and len(sides) == 1:
        _put(table, row, "diameter_in", sides.pop())
        _drop(row, *_SIDES)


def _join_lines(table: Table, rows: list[BasinRow]) -> None:
    """Hydraflow numbers its lines, and joins each to the top of the one below."""
    inlets = Counter(row.get("from") for row in rows)
    numbers = Counter(row.get("line") for row in rows)
    names = [row.get("id") or f"line {row.get('line')}" for row in rows]
    tops = [
        inlet if (inlet := row.get("from")) and inlets[inlet] == 1 else f"Top of {name}"
        for row, name in zip(rows, names, strict=True)
    ]
    top_of = {row.get("line"): top for row, top in zip(rows, tops, strict=True)}
    for row, name, top in zip(rows, names, tops, strict=True):
        below = row.get("line_below")
        if isinstance(below, str) and below.casefold() in ("end", "outfall", "0"):
            _put(table, row, "to", f"Outfall of {name}")
        elif isinstance(below, str) and not is_blank(below):
            reason = f"is line {below[:20]}, which must be on one row of this table"
            _put(table, row, "to", top_of[below] if numbers[below] == 1 else Unclear(reason))
        _put(table, row, "from", top)
        _put(table, row, "id", row.get("id") or row.get("line"))
        _drop(row, "line", "line_below", *(k for k in ("from.rim_ft", "to.rim_ft") if row.number(k) == 0))
        row.values = [(bound, _span_first(v) if bound.column.key == "size" else v) for bound, v in row.values]


def _span_first(size: object) -> object:
    found = _RISE_BY_SPAN.fullmatch(size) if isinstance(size, str) else None
    return f"{found[2]}x{found[1]} {_SHAPES[found[3].lower()]}" if found else size
