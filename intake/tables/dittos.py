"""Ditto marks, which stand for the cell in the row above."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from intake.naming import named
from intake.tables.grid import Cell, Unreadable, Worksheet, letters

# Excel keeps one apostrophe of the two that were typed.
_MARKS = frozenset(
    {'"', '""', "''", "'", "“", "”", "″", "’’", "〃", "do.", "-do-", "ditto", "same", "same as above"}
)


def is_ditto(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.casefold() in _MARKS


def without_dittos(
    sheet: Worksheet,
    rows: range,
    columns: Iterable[int],
    keys: Mapping[int, str],
    is_aside: Callable[[int], bool],
) -> tuple[Worksheet, list[str]]:
    """The sheet with each mark's value or fault in its place, and a note. `keys` are the columns' fields."""
    indexes, read = set(columns), []
    result = replace(sheet, rows=list(sheet.rows))
    above = None
    for row in rows:
        cells = sheet.rows[row]
        for index in [n for n, cell in enumerate(cells) if is_ditto(cell) and n in indexes]:
            value = result.cell(above, index) if above is not None and not is_aside(above) else None
            if keys.get(index) == "id":
                value = Unreadable("holds a ditto mark, which cannot name a row; type the ID")
            elif above in sheet.hidden_rows:
                value = Unreadable("holds a ditto mark under a hidden or struck row; type the value")
            elif value is None:
                value = Unreadable("holds a ditto mark, but the row above gives no value; type the value")
            if isinstance(value, Unreadable) and keys.get(index) == "description":
                continue
            if index in keys:
                read.append(f"{letters(index)}{row + 1}")
            result.rows[row] = [*result.rows[row][:index], value, *result.rows[row][index + 1 :]]
        if row in sheet.hidden_rows or any(sheet.cell(row, index) is not None for index in indexes):
            above = row
    where = f" of sheet {sheet.name}" if sheet.name else ""
    return result, [f"These ditto marks{where} were read as the cell above: {named(read)}."] if read else []
