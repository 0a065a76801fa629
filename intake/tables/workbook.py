"""Reads sheets laid out as our template is: a row of headings, and under it a row of field names."""

from dataclasses import dataclass, replace
from itertools import pairwise

from calcs.design.errors import suggestion
from intake.reader import Reading
from intake.tables.dittos import without_dittos
from intake.tables.grid import Cell, Worksheet, letters
from intake.tables.headings import split_unit
from intake.tables.labels import plain_label
from intake.tables.layout import Column, Table, tables
from intake.tables.rows import TOTAL, Bound, Gatherer
from intake.units import units_like
from intake.values import folded

GUIDE_SHEET = "Read me"
LISTS_SHEET = "Lists"
_ROWS_SEARCHED = 40
_MOST_FIELDS_OF_A_RECORD = 1000


@dataclass(frozen=True)
class LaidOut:
    sheet: Worksheet  # turned, for a single record, so that each field is a column
    table: Table
    heading_row: int
    key_row: int


def _column(table: Table, key: str) -> Column | None:
    return next(
        (owner.column for owner in table.owners if owner.key == key.casefold()), None
    ) or table.column(key)


def laid_out(sheet: Worksheet) -> LaidOut | None:
    """The table that a sheet is, if at least two of its headings stand over their own field names."""
    is_short = len(sheet.rows) < _MOST_FIELDS_OF_A_RECORD
    for view in [sheet, sheet.transposed(_ROWS_SEARCHED)] if is_short else [sheet]:
        candidates = [table for table in tables().values() if table.is_single == view.is_transposed]
        namesakes = [table for table in candidates if folded(table.title) == folded(sheet.name)]
        filled = [row for row, cells in enumerate(view.rows[:_ROWS_SEARCHED]) if any(cells)]
        for above, row in pairwise(filled):
            labels = {
                key: folded(split_unit(view.text(above, index))[0])
                for index, key in enumerate(view.rows[row])
                if isinstance(key, str) and key[0].isalpha() and " " not in key
            }
            for group in (namesakes, candidates) if len(labels) > 1 else ():
                counts = {table: _matches(table, labels) for table in group}
                if max(counts.values(), default=0) > 1:
                    return LaidOut(view, max(counts, key=lambda table: counts[table]), above, row)
    return None


def _matches(table: Table, labels: dict[str, str]) -> int:
    columns = ((_column(table, key), label) for key, label in labels.items())
    return sum(
        column is not None and label in (folded(column.label), folded(plain_label(column.key)))
        for column, label in columns
    )


def read_laid_out(file_name: str, found: list[LaidOut]) -> Reading:
    gatherer = Gatherer(file_name)
    order = list(tables().values())
    present = {each.table.name for each in found}
    for each in sorted(found, key=lambda each: order.index(each.table)):
        gatherer.reading.notes += each.sheet.hidden_notes(each.key_row + 1)
        sheet, table = each.sheet.without_hidden_rows(each.key_row + 1), each.table
        bounds = _bounds(replace(each, sheet=sheet), gatherer)
        rows = range(each.key_row + 1, each.key_row + 2 if table.is_single else len(sheet.rows))
        mark = sheet.decimal_mark(rows, [b.index for b in bounds if b.column.scalar.kind == "number"])
        rows = rows[: len(sheet.rows) - rows.start]
        if not table.is_single:
            sheet, notes = _without_dittos(sheet, table, rows, bounds)
            gatherer.reading.notes += notes
        for row in rows:
            if _is_total(sheet.rows[row], table, is_last=row == len(sheet.rows) - 1):
                gatherer.reading.notes.append(f"{sheet.place(row)} was taken for a total and left out.")
            elif values := gatherer.values(sheet, row, bounds, mark):
                gatherer.add(table, values, (sheet, row, bounds), adds_owner=table.steps[0] not in present)
    return gatherer.reading


def _without_dittos(
    sheet: Worksheet, table: Table, rows: range, bounds: list[Bound]
) -> tuple[Worksheet, list[str]]:
    # Free text must come back from our own workbook as it was written.
    keys = {
        bound.index: bound.column.key
        for bound in bounds
        if bound.column.key != "description" and bound.column.scalar.kind != "answer"
    }
    return without_dittos(
        sheet, rows, keys, keys, lambda row: _is_total(sheet.rows[row], table, is_last=False)
    )


def _is_total(cells: list[Cell], table: Table, *, is_last: bool) -> bool:
    first, *rest = [cell for cell in cells if cell is not None] or [""]
    if table.name == "basins.covers" and rest and str(rest[0]).casefold() in ("total", "subtotal"):
        return True
    if not is_last or not table.holds_elements:
        return False
    is_named = isinstance(first, str) and bool(TOTAL.fullmatch(first[:100]))
    return is_named and bool(rest) and all(isinstance(cell, float) for cell in rest)


def _bounds(found: LaidOut, gatherer: Gatherer) -> list[Bound]:
    sheet, table = found.sheet, found.table
    rows = range(found.key_row + 1, found.key_row + 2 if table.is_single else len(sheet.rows))
    bounds: dict[str, Bound] = {}
    for index in range(sheet.width):
        if all(sheet.cell(row, index) is None for row in rows):
            continue
        key, place = sheet.text(found.key_row, index), sheet.place(found.key_row, index)
        column = _column(table, key)
        if not key:
            what = f"row {index + 1}" if sheet.is_transposed else f"column {letters(index)}"
            gatherer.reading.notes.append(f"{place} names no field, so {what} was not read.")
        elif column is None:
            hint = suggestion(key, [each.key for each in table.inputs()])
            gatherer.refuse(place, f'"{key[:100]}" is not a field of {table.title.lower()}{hint}')
        elif column.key in bounds:
            gatherer.refuse(place, f'"{column.key}" is given twice')
        else:
            # Whoever changes the unit in a heading means it.
            unit = split_unit(sheet.text(found.heading_row, index))[1]
            is_changed = column.scalar.kind == "number" and unit in units_like(column.scalar.unit)[1:]
            bounds[column.key] = Bound(index, column, unit if is_changed else "")
            if is_changed:
                gatherer.reading.notes.append(
                    f"{place}: {key} was converted from {unit}, as its heading says."
                )
    return list(bounds.values())
