"""Gathers the rows of sheets into a design mapping, remembering the cell that each value came from."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from calcs.design.errors import Problem, suggestion
from calcs.design.location import Location
from intake.limits import MOST_PROBLEMS
from intake.reader import Path, Reading
from intake.tables.grid import Unreadable, Worksheet
from intake.tables.layout import Column, Owner, Table, blank_row, put
from intake.values import Unclear, read_storm, without_marks

TOTAL = re.compile(
    r"(grand |sub-? ?)?totals?\b.*|.* (sub-?)?totals? ?[:=]?|(sum|average|Σ)\W*", re.IGNORECASE
)

_TRAILING_ZERO = re.compile(r"-?\d{1,12}\.(\d{1,11}0)")


@dataclass(frozen=True)
class Bound:
    """A sheet's column, and the design's column that it fills."""

    index: int
    column: Column
    unit: str = ""  # the sheet's, where it is not the design's


class Gatherer:
    def __init__(self, file_name: str, *, is_loose: bool = False) -> None:
        self.file_name = file_name
        self.reading = Reading({}, locate=self._locate, is_loose=is_loose)
        self._rows: dict[Path, tuple[Worksheet, int, Sequence[Bound]]] = {}
        self._positions: dict[tuple[str, str], int] = {}
        self._indexed: dict[str, int] = {}

    def refuse(self, place: str, reason: str) -> None:
        if len(self.reading.problems) < MOST_PROBLEMS:
            self.reading.problems.append(Problem(f"{self.file_name}, {place}", reason))

    def values(
        self, sheet: Worksheet, row: int, bounds: Sequence[Bound], mark: str
    ) -> list[tuple[Bound, Any]]:
        """A row's cells that are not blank. One that cannot be read is an `Unclear`."""
        cells = sheet.rows[row]
        found = []
        for bound in bounds:
            cell = cells[bound.index] if bound.index < len(cells) else None
            if cell is None:
                continue
            try:
                if isinstance(cell, Unreadable):
                    raise Unclear(cell.reason)
                if isinstance(cell, str):
                    cell = without_marks(cell, bound.column.key)
                value = bound.column.scalar.read(cell, given_in=bound.unit, mark=mark)
            except Unclear as unclear:
                value = Unclear(str(unclear))
            if value is not None:
                found.append((bound, value))
                if isinstance(cell, str) and bound.column.path[:1] == ("stated",):
                    self._keep_decimals(bound, cell)
        return found

    def _keep_decimals(self, bound: Bound, text: str) -> None:
        """A stated 0.20 is more exact than a stated 0.2, and the number alone does not show it."""
        if bound.unit in ("", bound.column.scalar.unit) and (written := _TRAILING_ZERO.fullmatch(text)):
            decimals = self.reading.data.setdefault("project", {}).setdefault("stated_decimals", {})
            name = bound.column.path[1]
            decimals[name] = min(len(written[1]), decimals.get(name, len(written[1])))

    def add(
        self,
        table: Table,
        values: Sequence[tuple[Bound, Any]],
        at: tuple[Worksheet, int, Sequence[Bound]],
        *,
        owners: dict[str, Any] | None = None,
        adds_owner: bool = False,
    ) -> Path | None:
        """Add one row, and give its path. With `adds_owner`, its element may be listed in another file."""
        keys = {owner.key for owner in table.owners}
        named = (owners or {}) | {
            bound.column.key: value for bound, value in values if bound.column.key in keys
        }
        found = self._list_for(table, named, at, adds_owner)
        if found is None:
            return None
        rows, path = found
        if not table.is_single:
            rows.append(blank_row(table))
            path = (*path, len(rows) - 1)
        self.fill(
            rows,
            path,
            [(bound.column.path, value) for bound, value in values if bound.column.key not in keys],
        )
        self._rows[path] = at
        return path

    def fill(self, rows: list[Any], path: Path, values: Sequence[tuple[Path, Any]]) -> None:
        for inner, value in values:
            if isinstance(value, Unclear):
                self.reading.faults[(*path, *inner)] = str(value)
            elif not put(rows, len(rows) - 1, inner, value):
                self.reading.faults[(*path, *inner)] = "is given both as one value and by storm; keep one"

    def _list_for(
        self,
        table: Table,
        named: dict[str, Any],
        at: tuple[Worksheet, int, Sequence[Bound]],
        adds_owner: bool,
    ) -> tuple[list[Any], Path] | None:
        holder: Any = self.reading.data
        path: Path = ()
        for number, step in enumerate(table.steps):
            after = table.steps[number + 1] if number + 1 < len(table.steps) else None
            is_list = (after is None and not table.is_single) or (
                isinstance(after, Owner) and after.by != "storm"
            )
            try:
                key = step if isinstance(step, str) else self._owner(step, named, holder, path, adds_owner)
            except Unclear as unclear:
                sheet, row, bounds = at
                index = next(
                    (b.index for b in bounds if isinstance(step, Owner) and b.column.key == step.key), None
                )
                self.refuse(sheet.place(row, index), str(unclear))
                return None
            holder = holder[key] if isinstance(key, int) else holder.setdefault(key, [] if is_list else {})
            path = (*path, key)
        self._rows.setdefault(path, at)
        return ([holder] if table.is_single else holder), path

    def _owner(
        self, owner: Owner, named: dict[str, Any], rows: Any, path: Path, adds_owner: bool
    ) -> str | int:
        name, noun = named.get(owner.key), owner.key.replace("_", " ")
        if isinstance(name, Unclear):
            raise name
        if name is None:
            raise Unclear(f"say which {noun} this row belongs to")
        if owner.by == "storm":
            return read_storm(name)
        if owner.by == "number":
            if type(name) is not int or not 1 <= name <= len(rows):
                raise Unclear(f"there is no {noun} number {name}")
            return name - 1
        group = str(path[0])
        for index in range(self._indexed.get(group, 0), len(rows)):
            self._positions.setdefault((group, rows[index].get("id")), index)
        self._indexed[group] = len(rows)
        if (group, name) in self._positions:
            return self._positions[group, name]
        if not adds_owner:
            known = (row["id"] for row in rows[:2000] if "id" in row)
            hint = suggestion(name, known) if len(self.reading.problems) < 10 else ""
            raise Unclear(f'no {noun} has the ID "{name[:100]}"{hint}')
        rows.append({"id": name})
        return len(rows) - 1

    def _locate(self, path: Path) -> Location | None:
        end = next((end for end in range(len(path), 0, -1) if path[:end] in self._rows), None)
        if end is None:
            return None
        (sheet, row, bounds), inner = self._rows[path[:end]], path[end:]
        exact = [b for b in bounds if inner and b.column.path == inner]
        near = [
            b for b in bounds if inner and b.column.path[: len(inner)] == inner and sheet.text(row, b.index)
        ]
        return sheet.location(self.file_name, row, (exact or near)[0].index if exact or near else None)
