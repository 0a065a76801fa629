"""Reads a range of someone's own table, by a mapping of its columns to the design's."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from intake.naming import named
from intake.reader import Path, Reading
from intake.tables.block import TableMapping
from intake.tables.callouts import lay_section, read_callout, read_kind
from intake.tables.covers import BasinRow, Values, without_totals
from intake.tables.dittos import without_dittos
from intake.tables.grid import Cell, Worksheet, letters
from intake.tables.headings import offered_columns
from intake.tables.inverts import hand_down
from intake.tables.labels import mid_sentence, unit_in_words
from intake.tables.layout import Column, Table, tables
from intake.tables.levels import Levels, read_levels
from intake.tables.program_rows import as_typed
from intake.tables.programs import offset_notes
from intake.tables.rows import TOTAL, Bound, Gatherer
from intake.tables.schedules import read_ends
from intake.tables.titles import condition_in, is_other_utility, titles_above
from intake.values import Unclear, folded, is_blank

_STATUS = {"pre": "existing", "post": "proposed"}
# Offices have their own words for these. An unknown one is left blank, where it can only be unchecked.
_OPEN_CHOICES = frozenset({"kind", "material", "lining", "end_treatment", "classification"})

# The whole cell, since "remove and replace" and "abandon the old pipe" describe a new one.
_GONE = re.compile(r"(to be )?(abandon(ed)?( in place)?|removed?|demo(lish(ed)?)?)\.?", re.IGNORECASE)
_NEW = re.compile(r"(new|prop(osed)?)\b", re.IGNORECASE)
_OLD = re.compile(r"\b(ex|exist\w*|old)\b", re.IGNORECASE)
_RULE = re.compile(r":?[-=_]{3,}:?")
_STORM = re.compile(r"storm", re.IGNORECASE)


def read_block(
    file_name: str, sheet: Worksheet, mapping: TableMapping, questions: Sequence[Column] = ()
) -> Reading:
    return _BlockReader(file_name, sheet, mapping, {column.key: column for column in questions}).read()


class _BlockReader:
    def __init__(
        self, file_name: str, sheet: Worksheet, mapping: TableMapping, questions: Mapping[str, Column]
    ) -> None:
        self.sheet, self.mapping, self.block = sheet, mapping, mapping.block.within(sheet)
        self.table: Table = tables()[mapping.table]
        self.gatherer = Gatherer(file_name, is_loose=True)
        self.reading = self.gatherer.reading
        self.headings = self.block.headings(sheet)
        known = {**offered_columns(self.table), **questions}
        self.bounds = [
            Bound(index, column, use.unit)
            for index, use in mapping.uses.items()
            if (column := known.get(use.key) or self.table.column(use.key))
        ]
        numbers = [bound.index for bound in self.bounds if bound.column.scalar.kind == "number"]
        self.mark = sheet.decimal_mark(self.block.rows, numbers)
        self.filled, self.ditto_notes = without_dittos(
            self.unmerged(),
            self.block.rows,
            self.block.columns,
            {bound.index: bound.column.key for bound in self.bounds},
            lambda row: self.is_aside(self.cells(sheet, row)),
        )
        self.skipped: list[int] = []
        self.unknown_words: dict[str, None] = {}
        self.laid_flat: list[str] = []
        self.rims: dict[str, float] = {}
        self.pipes: dict[str, dict[str, Any]] = {}  # that a table of structures names
        self.basins: dict[tuple[str, str, int], dict[str, Any]] = {}
        self.titled: dict[str, None] = {}
        above = titles_above(sheet, self.block.top, self.block.left, self.block.right)
        # A file's name may be the job's, so it is trusted for basins alone, which must have a condition.
        names = [sheet.name, file_name.rpartition(".")[0] if self.table.name == "basins" else ""]
        self.gone: list[str] = []
        self.inactive: list[str] = []
        self.active_columns = [index for index, text in self.headings.items() if folded(text) == "isactive"]
        self.others: list[str] = []
        self.is_other_utility = False
        self.sheet_title = next((each for each in names if condition_in(each)), "")
        self.titles = [next((each for each in above if condition_in(each)), self.sheet_title)]

    def read(self) -> Reading:
        rows = []
        for row in self.block.rows:
            cells = self.cells(self.sheet, row)
            texts = [cell for cell in cells if isinstance(cell, str)]
            # A storm pipe that is left out goes unchecked, so any break ends another utility's section.
            is_aside = self.is_aside(cells)
            if is_aside or all(cell is None for cell in cells) or any(map(_STORM.search, texts)):
                self.is_other_utility = False
            if is_aside:
                self.skipped.append(row)
                if sum(cell is not None for cell in cells) == 1 and not TOTAL.fullmatch(texts[0][:100]):
                    self.begin_section(texts[0])
            elif self.is_other_utility:
                self.others.append(str(row + 1))
            elif any(self.filled.text(row, n).casefold() in ("false", "no") for n in self.active_columns):
                self.inactive.append(str(row + 1))
            elif self.table.name == "pipes" and self.is_gone(self.cells(self.filled, row)):
                self.gone.append(str(row + 1))
            elif any(cell is not None for cell in cells) and (
                values := self.gatherer.values(self.filled, row, self.bounds, self.mark)
            ):
                rows.append(BasinRow(row, values, texts, len(self.titles) - 1))
        as_typed(self.table, rows)
        if self.table.name == "basins":
            rows, totals = without_totals(rows)
            self.skipped += totals
        for each in rows:
            self.add(each.row, each.values, each.section)
        hand_down(self.reading.data.get("pipes", []))
        if self.rims:
            self.reading.data["structures"] = [{"id": name, "rim_ft": rim} for name, rim in self.rims.items()]
        if self.pipes:
            self.reading.data["pipes"] = list(self.pipes.values())
        self.reading.notes = self.notes()
        return self.reading

    def cells(self, sheet: Worksheet, row: int) -> list[Cell]:
        return sheet.rows[row][self.block.left : self.block.right + 1]

    def unmerged(self) -> Worksheet:
        """A cell that is merged down belongs to each of its rows. An area would then count twice."""
        areas = {bound.index for bound in self.bounds if bound.column.key == "area_ac"}
        rows = list(self.sheet.rows)
        for index, merged in self.sheet.merged_down:
            for row in merged[1:] if merged[0] in self.block.rows and index not in areas else ():
                rows[row] = [*rows[row], *[None] * (index + 1 - len(rows[row]))]
                rows[row][index] = self.sheet.cell(merged[0], index)
        return replace(self.sheet, rows=rows)

    def begin_section(self, title: str) -> None:
        self.is_other_utility = self.table.name != "basins" and is_other_utility(title)
        # Existing works are judged more gently, so that word never outlasts its own section.
        otherwise = self.titles[-1] if self.table.name == "basins" else self.sheet_title
        self.titles.append(title if condition_in(title) else otherwise)

    def is_gone(self, cells: list[Cell]) -> bool:
        """On a new pipe's row, or under a heading about the old one, "Remove" speaks of what it replaces."""
        words = {
            n: cell[:100].strip() for n, cell in enumerate(cells, self.block.left) if isinstance(cell, str)
        }
        return not any(map(_NEW.match, words.values())) and any(
            _GONE.fullmatch(text) and not _OLD.search(self.headings.get(n, "")) for n, text in words.items()
        )

    def is_aside(self, cells: list[Cell]) -> bool:
        """A title, a total, or the headings again."""
        filled = [cell for cell in cells if cell is not None]
        names = [
            cells[n]
            for b in self.bounds
            if b.column.key == "id" and (n := b.index - self.block.left) < len(cells)
        ]
        if any(isinstance(name, str) and TOTAL.fullmatch(name[:100]) for name in names):
            return True
        if not filled or not isinstance(filled[0], str):
            return False
        is_ruled = len(filled) > 1 and all(isinstance(cell, str) and _RULE.fullmatch(cell) for cell in filled)
        if is_ruled or TOTAL.fullmatch(filled[0][:100]):
            return True
        if len(filled) == 1:
            return len(self.bounds) > 2 or (len(self.bounds) == 2 and " " in filled[0])
        heading_rows = self.sheet.rows[self.block.top : self.block.rows.start]
        return any(cells == row[self.block.left : self.block.right + 1] for row in heading_rows)

    def add(self, row: int, values: Values, section: int) -> None:
        plain: Values = []
        derived: dict[str, Any] = {}
        for bound, given in values:
            try:
                fields = self.parted(row, bound, given)
            except Unclear as unclear:
                plain.append((bound, unclear))
                continue
            if fields is None:
                is_wrapped = isinstance(given, str) and bound.column.key != "description"
                plain.append((bound, " ".join(given.split()) if is_wrapped else given))
            else:
                derived |= fields
        at = (self.sheet, row, self.bounds)
        path = self.gatherer.add(self.table, plain, at, owners=self.mapping.owners, adds_owner=True)
        if path and self.table.holds_elements:
            rows = self.reading.data[self.table.name]
            self.entitle(rows[-1], self.titles[section])
            self.complete(rows, path, derived, section)

    def parted(self, row: int, bound: Bound, value: Any) -> dict[str, Any] | None:
        """The fields of a cell that is no single field, or None."""
        key, text = bound.column.key, self.filled.text(row, bound.index)
        if isinstance(value, str) and is_blank(value):
            return {}
        if key in ("ends", "size") and isinstance(value, str):
            return read_ends(value) if key == "ends" else read_callout(value, bound.unit, self.mark)
        if key == "levels" and isinstance(value, str):
            levels = read_levels(value, bound.unit, self.mark)
            self.unknown_words |= dict.fromkeys(f'detail "{label[:40]}"' for label in levels.unread)
            return {**levels.own, "levels": levels}
        is_conduit = self.table.name in ("pipes", "culverts")
        is_unknown = isinstance(value, Unclear) and not text.startswith("#")
        if is_conduit and is_unknown and key in ("diameter_in", "shape", "material"):
            with suppress(Unclear):
                return read_callout(text, bound.unit, self.mark) if key == "diameter_in" else read_kind(text)
        if key == "type" and isinstance(value, str):
            with suppress(Unclear):
                return read_kind(value)
        elif not (is_unknown and key in _OPEN_CHOICES and not bound.column.required):
            return None
        self.unknown_words[f'{mid_sentence(bound.column.label)} "{text[:40]}"'] = None
        return {}

    def entitle(self, element: dict[str, Any], title: str) -> None:
        condition = condition_in(title)
        key, value = (
            ("condition", condition) if self.table.name == "basins" else ("status", _STATUS.get(condition))
        )
        if value and key not in element:
            element[key] = value
            self.titled[f'"{title[:60]}" as {_STATUS[condition]}'] = None

    def complete(self, rows: list[dict[str, Any]], path: Path, derived: dict[str, Any], section: int) -> None:
        element, lies = rows[-1], derived.pop("lies", "")
        try:
            derived.pop("levels", Levels()).add_pipes(element.get("id", ""), self.pipes)
        except Unclear as unclear:
            self.reading.faults[(*path, "levels")] = str(unclear)
        for key, value in derived.items():
            element.setdefault(key, value)
        if "id" not in element and "from" in element and "to" in element:
            element["id"] = f"{element['from']}-{element['to']}"
        if "span_in" in derived and lay_section(element, lies):
            self.laid_flat.append(element.get("id", ""))
        up, down = element.pop("station_up", None), element.pop("station_down", None)
        if up is not None and down is not None:
            element.setdefault("length_ft", round(abs(up - down), 6))
        for end in ("from", "to"):
            rim = element.pop(f"{end}.rim_ft", None)
            if rim is not None and end in element:
                known = self.rims.setdefault(element[end], rim)
                if abs(known - rim) > 0.01:
                    reason = f"gives {element[end]} a rim of {rim:g}, but an earlier row gives {known:g}"
                    self.reading.faults[(*path, f"{end}.rim_ft")] = reason
        cover = {key[7:]: element.pop(key) for key in list(element) if key.startswith("covers.")}
        if cover:
            self.add_cover(rows, path, cover, section)

    def add_cover(self, rows: list[dict[str, Any]], path: Path, cover: dict[str, Any], section: int) -> None:
        """Rows that give one basin several times under one title are its covers."""
        basin = rows[-1]
        if "area_ac" in basin:
            cover["area_ac"] = basin.pop("area_ac")
        key = (basin.get("id", ""), basin.get("condition", ""), section)
        if not key[1] and self.basins and (last := next(reversed(self.basins)))[::2] == key[::2]:
            key = last  # the condition is written on the basin's first row alone
        first = self.basins.setdefault(key, basin)
        is_sound = not any((*path, *bound.column.path) in self.reading.faults for bound in self.bounds)
        if first is not basin and is_sound and "id" in basin and _is_same_basin(first, basin):
            first |= rows.pop()
            first["covers"].append(cover)
        else:
            basin["covers"] = [cover]

    def notes(self) -> list[str]:
        where = f"sheet {self.sheet.name}, {self.block}" if self.sheet.name else str(self.block)
        read_as = [self.account(bound) for bound in self.bounds]
        notes = [f"{where} was read as {self.table.title.lower()}: {'; '.join(read_as)}."]
        notes += [*self.mapping.assumptions.values(), *self.ditto_notes]
        unused = [
            self.headings[index] or letters(index)
            for index in self.block.columns
            if index not in (*self.mapping.uses, *self.active_columns)
            and any(self.sheet.text(row, index) for row in self.block.rows)
        ]
        if all(bound.column.key != "invert_up_ft" for bound in self.bounds):
            notes += offset_notes(unused)
        combined = [name for (name, *_), basin in self.basins.items() if len(basin["covers"]) > 1]
        hidden = [f'"{self.headings[b.index]}"' for b in self.bounds if b.index in self.sheet.hidden_columns]
        for text, names in (
            ("These columns were not read", [f'"{heading}"' for heading in unused]),
            ("These rows were left out, as they are not active in their model", self.inactive),
            (
                "These rows were taken for titles or totals and left out",
                [str(n + 1) for n in sorted(self.skipped)],
            ),
            ("These rows were left out, as their pipes are to be abandoned or removed", self.gone),
            (
                "These rows were left out, as their title is that of a sanitary sewer or water main",
                self.others,
            ),
            ("These columns are hidden, but were read", hidden),
            ("The rows under these titles were marked", list(self.titled)),
            ("These elliptical pipes were taken to lie flat, the larger size being the span", self.laid_flat),
            ("These words are not among Outfall's, and were left blank", list(self.unknown_words)),
            ("These basins have several rows, each read as a cover", combined),
        ):
            if names:
                notes.append(f"{text}: {named(names)}.")
        return notes

    def account(self, bound: Bound) -> str:
        column = bound.column
        change = (
            f", from {unit_in_words(bound.unit)} to {unit_in_words(column.scalar.unit)}"
            if bound.unit not in ("", column.scalar.unit)
            else ""
        )
        heading = self.headings.get(bound.index) or letters(bound.index)
        return f'"{heading}" as {mid_sentence(column.label)}{change}'


def _is_same_basin(first: dict[str, Any], later: dict[str, Any]) -> bool:
    """A later row may add what the first left blank, but one cover's own result is not the basin's."""
    pairs = ((first.get(key, None if key == "stated" else value), value) for key, value in later.items())
    return all(str(one).casefold() == str(other).casefold() for one, other in pairs)
