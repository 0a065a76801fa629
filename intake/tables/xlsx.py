"""Reads an .xlsx file's cells.

The libraries give an error cell or a formula with no saved value as blank, or drop the number format that
tells 65% from 0.65, or take two slow passes to give both. The part of the format that we need is small.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable
from functools import lru_cache
from math import isfinite
from xml.parsers import expat

from intake import limits
from intake.reader import Source
from intake.tables.grid import Cell, Unreadable, Worksheet, column_number
from intake.text import as_seen
from intake.units import unit_named

_BUILT_IN_FORMATS = {
    **dict.fromkeys(["9", "10"], "percent"),
    **dict.fromkeys(["14", "15", "16", "17", "22"], "date"),
    **dict.fromkeys(["18", "19", "20", "21", "45", "46", "47"], "time"),
}
_LITERALS = re.compile(r'"[^"]*"|\\.|[_*].|\[(?![hms]+\])[^\]]*\]|general', re.IGNORECASE)
_SUFFIX = re.compile(r'(?:[#0,.]+|general)((?:"[^"]*"|\\.|[ \'‰])+)(?:_.)?(?:;.*)?', re.IGNORECASE)
_QUOTING = re.compile(r'"([^"]*)"|\\(.)')
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_DAMAGE = (
    zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, OSError, LookupError, ValueError,
    NotImplementedError, RuntimeError, OverflowError,
)  # fmt: skip
_NO_VALUE = Unreadable("holds a formula with no saved value; open the workbook in Excel and save it again")
_DATE = Unreadable("holds a date, which Excel may have made of what you typed; format it as text and retype")
_STRUCK = Unreadable("is struck through; clear it, or strike the whole row")
_TRUE = ("1", "true")
_MERGED = re.compile(r"([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})")

Attributes = dict[str, str]


class _Refused(Exception):
    pass


def read_xlsx(source: Source) -> list[Worksheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(source.content)) as archive:
            return _Workbook(archive).sheets()
    except _Refused as refused:
        raise source.refusal(str(refused)) from None
    except _DAMAGE:
        raise source.refusal("is a damaged workbook; open it in Excel and save it again") from None


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        self.parts = {info.filename.replace("\\", "/").casefold(): info for info in archive.infolist()}
        self.values = 0
        if "xl/workbook.xml" not in self.parts:
            raise _Refused("is an archive, but not an .xlsx workbook; unpack it, or save it as .xlsx")
        unpacked = sum(
            info.file_size for name, info in self.parts.items() if name.endswith((".xml", ".rels"))
        )
        if unpacked > limits.UNPACKED_BYTES:
            size, limit = unpacked // limits.MEGABYTE, limits.UNPACKED_BYTES // limits.MEGABYTE
            raise _Refused(f"unpacks to {size:,} MB; the limit is {limit} MB")

    def sheets(self) -> list[Worksheet]:
        links = self.tags("xl/_rels/workbook.xml.rels", "Relationship")
        targets = {
            link["Id"]: posixpath.normpath(posixpath.join("/xl", link["Target"]))[1:] for link in links
        }
        by_type = {link["Type"].rpartition("/")[2]: targets[link["Id"]] for link in links}
        listed = self.tags("xl/workbook.xml", "sheet")
        parts = [targets[next((v for k, v in sheet.items() if k.endswith(":id")), "")] for sheet in listed]
        if len(listed) > limits.MOST_SHEETS or len(set(parts)) < len(parts):
            raise _Refused(f"has {len(listed):,} sheets; the limit is {limits.MOST_SHEETS}, each its own")
        cells = _Cells(self, self.formats(by_type["styles"]) if "styles" in by_type else {})
        if "sharedStrings" in by_type:
            self.parse(by_type["sharedStrings"], cells.start, cells.end, cells.characters)
        sheets = []
        for sheet, part in zip(listed, parts, strict=True):
            sheets.append(cells.begin(sheet["name"][:100]))
            sheets[-1].is_hidden = sheet.get("state", "visible") != "visible"
            self.parse(part, cells.start, cells.end, cells.characters)
        return sheets

    def parse(
        self,
        part: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None] | None = None,
        characters: Callable[[str], None] | None = None,
    ) -> None:
        def refuse_doctype(*_: object) -> None:
            raise _Refused("holds an XML document type, which no spreadsheet program writes")

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = refuse_doctype
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = characters
        with self.archive.open(self.parts[part.casefold()]) as stream:
            # Large pieces, since expat goes over an unfinished tag again with each.
            while piece := stream.read(4 * limits.MEGABYTE):
                parser.Parse(piece)
        parser.Parse(b"", True)

    def tags(self, part: str, *names: str) -> list[Attributes]:
        """The attributes of each such tag, with the tag's own name under the empty key."""
        found = []

        def start(name: str, attributes: Attributes) -> None:
            if (name := name.rpartition(":")[2]) in names:
                self.count(10)
                found.append(attributes | {"": name})

        self.parse(part, start)
        return found

    def formats(self, part: str) -> dict[str, str]:
        """By a cell's style number: "percent", "date", "time", "struck" or the unit that it shows."""
        kinds = dict(_BUILT_IN_FORMATS)
        styles: list[str] = []
        fonts, struck = -1, set()
        section = ""
        for tag in self.tags(part, "numFmt", "font", "strike", "xf", "cellXfs", "cellStyleXfs", "dxfs"):
            if tag[""] in ("cellXfs", "cellStyleXfs", "dxfs"):
                section = tag[""]
            elif tag[""] == "xf":
                kind = "struck" if tag.get("fontId") in struck else kinds.get(tag.get("numFmtId", "0"), "")
                styles += [kind] if section == "cellXfs" else []
            elif section:
                continue
            elif tag[""] == "numFmt":
                kinds[tag["numFmtId"]] = _format_kind(tag["formatCode"][:300])
            elif tag[""] == "font":
                fonts += 1
            elif tag.get("val", "1") in _TRUE:
                struck.add(str(fonts))
        return {str(style): kind for style, kind in enumerate(styles) if kind}

    def count(self, values: int) -> None:
        self.values += values
        if self.values > 2 * limits.MOST_VALUES:
            raise _Refused(
                f"has too many cells; the limit is {2 * limits.MOST_VALUES:,}, blank ones included"
            )


def _format_kind(code: str) -> str:
    suffix = _SUFFIX.fullmatch(code)
    if suffix and (unit := unit_named(_QUOTING.sub(r"\1\2", suffix[1]))):
        return unit
    code = _LITERALS.sub("", code).lower()
    if "%" in code:
        return "percent"
    if "y" in code or "d" in code:
        return "date"
    return "time" if "h" in code or "s" in code else ""


class _Cells:
    """Takes the XML events of the shared strings, and then of each sheet."""

    def __init__(self, workbook: _Workbook, formats: dict[str, str]) -> None:
        self.workbook = workbook
        self.formats = formats
        self.strings: list[str] = []
        self.sheet = Worksheet("", [])
        self.row = self.column = -1
        self.attributes: Attributes = {}
        self.pieces: list[str] = []
        self.is_reading = self.is_phonetic = self.has_formula = self.has_value = False

    def begin(self, name: str) -> Worksheet:
        self.sheet, self.row = Worksheet(name, []), -1
        return self.sheet

    def start(self, name: str, attributes: Attributes) -> None:
        name = _local(name)
        if name == "c":
            address = attributes.get("r")
            self.column = _column_of(address.rstrip("0123456789")) if address else self.column + 1
            self.attributes, self.pieces = attributes, []
            self.has_formula = self.has_value = False
        elif name == "v" or name == "t":
            self.is_reading, self.has_value = not self.is_phonetic, True
        elif name == "row":
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1
            if attributes.get("hidden") in _TRUE or attributes.get("ht") == "0":
                self.workbook.count(1)
                self.sheet.hidden_rows.add(self.row)
        elif name == "col" and attributes.get("hidden") in _TRUE:
            columns = range(
                max(int(attributes["min"]) - 1, 0), min(int(attributes["max"]), limits.MOST_COLUMNS)
            )
            self.workbook.count(len(columns))
            self.sheet.hidden_columns.update(columns)
        elif name == "mergeCell" and (merged := _MERGED.fullmatch(attributes.get("ref", ""))):
            rows = range(int(merged[2]) - 1, min(int(merged[3]), len(self.sheet.rows)))
            self.workbook.count(len(rows) + 1)
            self.sheet.merged_down += [(_column_of(merged[1]), rows)] if len(rows) > 1 else []
        elif name == "f":
            self.has_formula = True
        elif name == "si":
            self.pieces = []
        elif name == "rPh":
            self.is_phonetic = True

    def characters(self, text: str) -> None:
        if self.is_reading:
            self.pieces.append(text)

    def end(self, name: str) -> None:
        self.is_reading = False
        name = _local(name)
        if name == "c":
            if (cell := self.cell("".join(self.pieces))) is None:
                self.workbook.count(1)
            else:
                self.store(_STRUCK if self.formats.get(self.attributes.get("s", "0")) == "struck" else cell)
        elif name == "row" and 0 <= self.row < len(self.sheet.rows):
            cells = self.sheet.rows[self.row]
            # A remark such as "deleted" may stand beside what is struck.
            if 2 * cells.count(_STRUCK) > len(cells) - cells.count(None):
                self.sheet.hidden_rows.add(self.row)
        elif name == "si":
            self.workbook.count(1)
            self.strings.append(_text("".join(self.pieces)))
        elif name == "rPh":
            self.is_phonetic = False

    def cell(self, text: str) -> Cell:
        kind = self.attributes.get("t", "n")
        if not text:
            return _NO_VALUE if self.has_formula and not (kind == "str" and self.has_value) else None
        if kind == "n":
            return _number(float(text), self.formats.get(self.attributes.get("s", "0"), ""))
        if kind == "s":
            return self.strings[int(text)] or None
        if kind == "b":
            return text in _TRUE
        if kind == "e":
            return Unreadable(f"holds the error {text[:20]}")
        return _DATE if kind == "d" else _text(text) or None

    def store(self, cell: Cell) -> None:
        if not (0 <= self.row < limits.MOST_ROWS and 0 <= self.column < limits.MOST_COLUMNS):
            raise _Refused(
                f"has a value at {self.sheet.place(self.row, max(self.column, 0))}; the limit is "
                f"{limits.MOST_ROWS:,} rows and {limits.MOST_COLUMNS} columns"
            )
        rows = self.sheet.rows
        if self.row >= len(rows):
            self.workbook.count(self.row + 1 - len(rows))
            rows.extend([] for _ in range(self.row + 1 - len(rows)))
        cells = rows[self.row]
        gap = self.column + 1 - len(cells)
        self.workbook.count(max(gap, 1))
        cells.extend([None] * gap)
        cells[self.column] = cell


@lru_cache(maxsize=256)
def _local(name: str) -> str:
    return name.rpartition(":")[2]


@lru_cache(maxsize=1024)
def _column_of(name: str) -> int:
    if not 1 <= len(name) <= 3:
        raise ValueError(name)
    return column_number(name)


def _text(text: str) -> str:
    if "_x" in text:
        text = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)
        text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return as_seen(text)


def _number(value: float, kind: str) -> Cell:
    """A formatted number becomes the text that was typed: Excel takes 3:1 for a time of day."""
    if not isfinite(value):
        return Unreadable("holds a number that is not finite")
    if kind == "percent":
        return f"{value * 100:.15g}%"
    if kind == "time" and 0 <= value < 50:
        minutes = round(value * 1440, 6)
        return "{}:{}".format(*divmod(int(minutes), 60)) if minutes.is_integer() else _DATE
    if kind in ("date", "time", "struck"):
        return _DATE
    return f"{value:.15g} {kind}" if kind else value
