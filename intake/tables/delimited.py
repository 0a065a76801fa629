"""Reads a text table, whichever of the usual separators it has."""

import csv
import io
import re
from collections import Counter
from itertools import islice

from intake import limits
from intake.reader import Source
from intake.tables.grid import Cell, Unreadable, Worksheet
from intake.text import as_seen

# The comma comes last, so that it loses a tie: in "1,5;2,5;3" it is the decimal mark.
_SEPARATORS = "\t;|,"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
_ERRORS = frozenset({"#N/A", "#REF!", "#DIV/0!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"})
_AS_TEXT = re.compile(r'="(.*)"')
_SNIFFED_LINES = 200


def separator_of(text: str) -> str | None:
    """The separator that splits the most lines into the same number of cells."""
    if declared := _DECLARED.match(text):
        return declared[1] if declared[1] in _SEPARATORS else None
    best, best_score = None, (0, 0)
    for separator in _SEPARATORS:
        try:
            rows = list(islice(csv.reader(io.StringIO(text), delimiter=separator), _SNIFFED_LINES))
        except csv.Error:
            continue
        widths = Counter(len(row) for row in rows if len(row) > 1)
        score = max(((count, width) for width, count in widths.items()), default=(0, 0))
        # A heading holds no decimal comma, so another separator that is on as many lines wins.
        if score > best_score and (separator != "," or score[0] > best_score[0]):
            best, best_score = separator, score
    return best


def read_delimited(source: Source) -> Worksheet:
    text = source.text
    separator = separator_of(source.head) or ","
    if text.count("\n") > limits.MOST_ROWS or text.count(separator) > 2 * limits.MOST_VALUES:
        raise source.refusal(
            f"is too long; the limit is {limits.MOST_ROWS:,} rows and {2 * limits.MOST_VALUES:,} cells"
        )
    if declared := _DECLARED.match(text):
        text = "\n" + text[declared.end() :]
    text = _with_dittos_quoted(text, separator)
    # Not strict, since an inch mark after a number is a quote in the middle of a cell.
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=separator != "\t")
    rows: list[list[Cell]] = []
    try:
        for record in reader:
            cells = [_cell(each) for each in record]
            while cells and cells[-1] is None:
                cells.pop()
            if len(cells) > limits.MOST_COLUMNS:
                raise source.refusal(f"has more than {limits.MOST_COLUMNS} columns", len(rows) + 1)
            if any(_swallows_rows(each, separator, len(rows[-1]) if rows else 0) for each in record):
                raise source.refusal('has a quote (") that is never closed', len(rows) + 1)
            rows.append(cells)
            # A cell may span lines. Blank rows keep each row at the number of its first line.
            rows.extend([] for _ in range(reader.line_num - len(rows)))
    except csv.Error as error:
        raise source.refusal(f"cannot be read as a table: {error}", len(rows) + 1) from None
    return Worksheet("", rows)


def _with_dittos_quoted(text: str, separator: str) -> str:
    """Copied cells leave a ditto mark bare, like an opening quote. The reading with more whole rows holds."""
    edge = f"{re.escape(separator)}\n"
    if not re.search(f'(?<![^{edge}]) *+" *+(?![^{edge}])', text):
        return text
    cells = re.compile(f'(?<![^{edge}]) *+(?:(") *+(?![^{edge}])|"(?:[^"]++|"")*+"?)')
    quoted = cells.sub(lambda found: '""""' if found[1] else found[0], text)
    return quoted if _whole_rows(quoted, separator) > _whole_rows(text, separator, is_strict=True) else text


def _whole_rows(text: str, separator: str, *, is_strict: bool = False) -> int:
    rows = csv.reader(
        io.StringIO(text), delimiter=separator, skipinitialspace=separator != "\t", strict=is_strict
    )
    try:
        return max(Counter(len(row) for row in rows if len(row) > 1).values(), default=0)
    except csv.Error:
        return 0


def _swallows_rows(text: str, separator: str, width: int) -> bool:
    return "\n" in text and text.count(separator) >= max(width, 3) and text.count(separator) > text.count(" ")


def _cell(text: str) -> Cell:
    text = as_seen(text)
    if text[:1] not in ("#", "="):
        return text or None
    if text.upper() in _ERRORS:
        return Unreadable(f"holds the error {text}")
    quoted = _AS_TEXT.fullmatch(text)
    return quoted[1] or None if quoted else text
