"""Finds the tables on someone's own sheet, and guesses what their columns are."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import compress

from intake.naming import named
from intake.tables.block import Block, TableMapping, Use
from intake.tables.dittos import is_ditto
from intake.tables.grid import Cell, Worksheet, cell_text, letters
from intake.tables.headings import NOUNS, Meaning, is_heading, meaning, offered_columns, split_unit, words_of
from intake.tables.inverts import confirm_ends, slope_unit
from intake.tables.labels import unit_in_words
from intake.tables.layout import Column, Table, tables
from intake.tables.levels import entries_in
from intake.tables.programs import in_context, is_in_length_unit
from intake.tables.titles import pond_in, titles_above
from intake.units import METRIC, unit_named
from intake.values import Unclear, read_number, without_marks

_GUESSED = (
    "pipes",
    "structures",
    "basins",
    "culverts",
    "channels",
    "ponds",
    "ponds.stages",
    "streets",
    "buildings",
)
# Where columns fit several kinds equally, one of these settles it for the commonest.
_TELLING = {
    "pipes": {"from", "ends", "diameter_in", "size", "span_in"},
    "structures": {"rim_ft", "invert_ft", "levels"},
    "basins": {"area_ac", "covers.c", "covers.cn", "tc_min"},
}
_NUMBER_LIKE = re.compile(r"[-+]?[\d.,]+\W*|[\d.x× -]*\d ?[\"'″”].*")
_BARE_NUMBER = re.compile(r"[-+]?[.,]?\d[-\d.,e ]*", re.IGNORECASE)
_SIZE_UNIT = re.compile(r"\d ?([\"'″”′’]|in|ft|mm)", re.IGNORECASE)
_OWN_UNIT = re.compile(r"[-\d.,x× ]{0,30}\d ?([^\d\s.,]\S*)")
_METRIC_TITLE = re.compile(r"\b(in (milli)?met(er|re)s|metric|SI units)\b", re.IGNORECASE)
_METRIC_FOR = {"ft": "m", "in": "mm", "ac": "ha"}
_MOST_HEADING_ROWS = 300
_MOST_SEARCHED_ROWS = 500


def find_tables(sheet: Worksheet) -> list[TableMapping]:
    """Each range whose headings name an element and something about it."""
    found = []
    for block in _blocks(sheet):
        tried = [replace(block, heading_rows=rows) for rows in range(1, _most_heading_rows(sheet, block) + 1)]
        # More rows win a tie, since a row of units adds no column but changes what they mean.
        mapping = max((guess(sheet, each) for each in reversed(tried)), key=_fields_read)
        if _is_table(mapping) and mapping.block.rows:
            found.append(mapping)
    return found


def _fields_read(mapping: TableMapping) -> int:
    return sum(use.key != "description" for use in mapping.uses.values())


def unread_notes(sheet: Worksheet, blocks: list[Block]) -> list[str]:
    covered = {row for block in blocks for row in range(block.top, block.bottom + 1)}
    left = [
        str(row + 1)
        for row, cells in enumerate(sheet.rows)
        if row not in covered and sum(map(bool, cells)) > 1
    ]
    where = f" of sheet {sheet.name}" if sheet.name else ""
    return (
        [f"These rows{where} are in no table that Outfall knows, and were not read: {named(left)}."]
        if left
        else []
    )


def whole_sheet(sheet: Worksheet) -> Block:
    top = next((row for row, cells in enumerate(sheet.rows) if sum(c is not None for c in cells) > 1), 0)
    return Block(top, 0, max(len(sheet.rows) - 1, 0), max(sheet.width - 1, 0))


def _is_table(mapping: TableMapping) -> bool:
    keys = {use.key for use in mapping.uses.values()}
    if not tables()[mapping.table].holds_elements:
        return len(keys) > 1 and "elevation_ft" in keys
    is_named = bool({"id", "ends", "line"} & keys) or {"from", "to"} <= keys
    return is_named and any(key not in ("id", "description") and not key.startswith("stated") for key in keys)


def _is_number(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return isinstance(cell, float)
    measure = _OWN_UNIT.fullmatch(cell[:60])
    return bool(_NUMBER_LIKE.fullmatch(cell[:60]) or (measure and unit_named(measure[1])))


def _blocks(sheet: Worksheet) -> Iterator[Block]:
    """Tables may be stacked, and side by side with an empty column between."""
    starts: list[int] = []
    searched = 0
    for row, cells in enumerate(sheet.rows):
        texts = [cell for cell in cells if isinstance(cell, str)]
        if len(texts) < 2 or any(map(_is_number, cells)) or any(map(is_ditto, cells)):
            continue
        # The same headings again go on with the table, unless each table is another pond's.
        if (
            starts
            and cells == sheet.rows[starts[-1]]
            and not any(map(pond_in, titles_above(sheet, row, 0, sheet.width)[:1]))
        ):
            continue
        searched += 1
        if len(starts) == _MOST_HEADING_ROWS or searched > _MOST_SEARCHED_ROWS:
            break
        is_continued = bool(starts) and row - starts[-1] < _most_heading_rows(
            sheet, _row_block(sheet, starts[-1])
        )
        known = sum(map(is_heading, texts))
        if not is_continued and known >= 2 and (not starts or known >= 0.25 * len(texts) or known > 3):
            starts.append(row)
    for top, after in zip(starts, [*starts[1:], len(sheet.rows)], strict=False):
        used = {
            index for cells in sheet.rows[top:after] for index, cell in enumerate(cells) if cell is not None
        }
        runs: list[Block] = []
        for index in sorted(used):
            if runs and runs[-1].right == index - 1:
                runs[-1] = replace(runs[-1], right=index)
            else:
                runs.append(Block(top, index, after - 1, index))
        yield from (_trimmed(sheet, block) for block in _joined(sheet, runs))


def _row_block(sheet: Worksheet, row: int) -> Block:
    return Block(row, 0, len(sheet.rows) - 1, sheet.width - 1)


def _joined(sheet: Worksheet, runs: list[Block]) -> list[Block]:
    """An empty column may only be a spacer: what follows it is a table of its own if it has its own ids."""
    joined: list[Block] = []
    for run in runs:
        if joined and not _is_table(guess(sheet, replace(run, bottom=run.top))):
            joined[-1] = replace(joined[-1], right=run.right)
        else:
            joined.append(run)
    return joined


def _trimmed(sheet: Worksheet, block: Block) -> Block:
    bottom = block.bottom
    while bottom > block.top and all(c is None for c in sheet.rows[bottom][block.left : block.right + 1]):
        bottom -= 1
    return replace(block, bottom=bottom)


def _most_heading_rows(sheet: Worksheet, block: Block) -> int:
    """The heading and up to two rows under it that hold only units or the words of headings."""
    rows = 1
    while rows < 3 and block.top + rows <= block.bottom:
        cells = sheet.rows[block.top + rows][block.left : block.right + 1]
        texts = [cell_text(cell) for cell in cells if cell is not None]
        is_unit = [bool(unit_named(text.strip("()[]"))) for text in texts]
        if any(re.search(r"\d", text) and not unit for text, unit in zip(texts, is_unit, strict=True)):
            break
        # Beside a name, a lone " is a ditto mark and not inches.
        if cells and cells[0] is not None and all(is_ditto(text) for text in compress(texts, is_unit)):
            is_unit = []
        words = {word for text in texts for word in words_of(text)}
        is_under_groups = len(texts) > 1 and cells[0] is None and all(map(is_heading, texts))
        if not (any(is_unit) or is_under_groups or {"up", "down", "id"} & words):
            break
        rows += 1
    return rows


def guess(sheet: Worksheet, block: Block, table_name: str = "") -> TableMapping:
    """The likeliest mapping of a range. Its `doubts` say what a person must confirm."""
    headings = block.headings(sheet)
    mapping = TableMapping(table_name, block, {})
    if not table_name:
        mapping.table, is_sure = _likeliest_table(sheet, block, headings)
        if not is_sure:
            mapping.doubts.append("its headings do not show which kind of element it lists")
    table = tables()[mapping.table]
    meanings = _meanings(headings, table)
    leftmost = meanings.get(block.left)
    # "Drainage area" heads the names of basins as often as their acres.
    if (
        leftmost
        and leftmost.key == "area_ac"
        and not leftmost.unit
        and sheet.text(block.rows.start, block.left)[:1].isalpha()
    ):
        meanings[block.left] = Meaning("id", "", 0)
    is_metric = any(split_unit(text)[1] in METRIC for text in headings.values()) or any(
        each.unit in METRIC for each in meanings.values()
    )
    is_metric = is_metric or _shows_metric(sheet, block, meanings)
    taken: dict[str, int] = {}
    hidden = sheet.hidden_columns
    filled = {index for index in meanings if any(sheet.text(row, index).strip("0.") for row in block.rows)}
    for index, found in sorted(
        meanings.items(), key=lambda each: (each[0] not in filled, each[0] in hidden, each[1].doubt)
    ):
        first = taken.setdefault(found.key, index)
        if first == index:
            mapping.uses[index] = Use(found.key, found.unit)
        elif (
            (index in hidden) == (first in hidden)
            and meanings[first].doubt == found.doubt
            and not _repeats(sheet, block, first, index, found, meanings[first])
        ):
            mapping.doubts.append(
                f'columns {letters(first)} and {letters(index)} both seem to hold "{headings[first]}"'
            )
    mapping.uses = dict(sorted(mapping.uses.items()))
    confirm_ends(sheet, mapping, headings)
    for index, use in mapping.uses.items():
        column = offered_columns(table).get(use.key) or table.column(use.key)
        if column and column.scalar.unit and not use.unit:
            _guess_unit(sheet, mapping, index, column, headings[index], is_metric)
    if table.name == "ponds.stages" and all(use.key != "pond" for use in mapping.uses.values()):
        titles = [*titles_above(sheet, block.top, block.left, block.right), sheet.name]
        name = next(filter(None, map(pond_in, titles)), "")
        mapping.owners = {"pond": name} if name else {}
    if len(table.owners) > len(mapping.owners) + sum(
        use.key in {owner.key for owner in table.owners} for use in mapping.uses.values()
    ):
        mapping.doubts.append(f"it does not say which {table.owners[0].key} its rows belong to")
    return mapping


def _shows_metric(sheet: Worksheet, block: Block, meanings: dict[int, Meaning]) -> bool:
    """Whether a title or the cells say so, where no heading does."""
    if any(map(_METRIC_TITLE.search, titles_above(sheet, block.top, block.left, block.right))):
        return True
    measures = [
        index for index, found in meanings.items() if found.key.endswith(("size", "_in", "_ft", "_ac"))
    ]
    return any(_own_units(sheet, block, index) & METRIC for index in measures)


def _own_units(sheet: Worksheet, block: Block, index: int) -> set[str | None]:
    """The units that a column's first cells carry."""
    found = (_OWN_UNIT.match(sheet.text(row, index)) for row in block.rows[:_MOST_SEARCHED_ROWS])
    return {unit_named(each[1]) for each in found if each}


def _repeats(sheet: Worksheet, block: Block, first: int, second: int, one: Meaning, other: Meaning) -> bool:
    """Whether a second column for a field can be dropped: it is empty or the same, or has another unit."""
    is_same = all(sheet.cell(row, second) in (None, sheet.cell(row, first)) for row in block.rows)
    if is_same or one.key == "description":
        return True
    is_needed = any(sheet.cell(row, second) and sheet.cell(row, first) is None for row in block.rows)
    return bool(one.unit and other.unit and one.unit != other.unit) and not is_needed


def _meanings(headings: dict[int, str], table: Table) -> dict[int, Meaning]:
    alone = {index: found for index, text in headings.items() if text and (found := meaning(text, table))}
    return in_context(table.name, headings, alone)


def _likeliest_table(sheet: Worksheet, block: Block, headings: dict[int, str]) -> tuple[str, bool]:
    title = " ".join(sheet.text(row, block.left) for row in range(max(0, block.top - 2), block.top))
    scores = {}
    for name in _GUESSED:
        meanings = _meanings(headings, tables()[name])
        keys = {found.key for found in meanings.values()}
        ids = " ".join(headings[index] for index, found in meanings.items() if found.key == "id")
        is_named = [
            any(word.removesuffix("s") in NOUNS[name].split() for word in words_of(text))
            for text in (ids, f"{sheet.name} {title}")
        ]
        # A sheet's name only breaks a tie.
        scores[name] = (
            len(keys) + is_named[0],
            is_named[1] and name != "pipes",
            bool(keys & _TELLING.get(name, set())),
        )
    first, second = sorted(scores, key=lambda name: scores[name], reverse=True)[:2]
    return first, scores[first] > scores[second]


def _guess_unit(
    sheet: Worksheet, mapping: TableMapping, index: int, column: Column, heading: str, is_metric: bool
) -> None:
    """With no unit in its heading, a column is in the design's own only where its numbers leave no doubt."""
    numbers = _bare_numbers(sheet, mapping.block, index, column)
    unit = column.scalar.unit
    if not numbers or unit in ("H:1V", "°"):
        return
    low, high = min(numbers), max(numbers)
    is_plain = {
        "in": low >= 6 and high <= 144 and high >= 10 and not is_metric,
        "ft/ft": high < 0.1 and not _own_units(sheet, mapping.block, index) & {"%", "‰"},
        "%": high > 1,
        "ac": high <= 200 and not is_metric,
        "min": low >= 2,
        "ft": not is_metric,
        "cfs": not is_metric,
    }.get(unit, False)
    if column.key == "slope_ftft" and (by_inverts := slope_unit(sheet, mapping)):
        unit, is_plain = by_inverts, True
    if is_in_length_unit(heading):
        unit, is_plain = "ft", False
    if is_plain:
        mapping.assumptions[index] = f'"{heading}" gives no unit, so it was read in {unit_in_words(unit)}.'
        mapping.uses[index] = Use(column.key, unit)
    else:
        unit = _METRIC_FOR.get(unit, unit) if is_metric else unit
        mapping.doubts.append(
            f'"{heading}" ({letters(index)}) gives no unit, and its numbers could be in several; '
            f'write it as in "{heading} ({unit})"'
        )


def needs_unit(sheet: Worksheet, block: Block, index: int, column: Column) -> bool:
    return bool(_bare_numbers(sheet, block, index, column))


def _bare_numbers(sheet: Worksheet, block: Block, index: int, column: Column) -> list[float]:
    """The sizes of a column's numbers that carry no unit of their own."""
    numbers = []
    for row in block.rows:
        text = without_marks(sheet.text(row, index), column.key)
        if column.key == "size" and not _SIZE_UNIT.search(text):
            text = re.split(r"[ xX×]", text)[0]
        if column.key == "levels":
            text = next((number for _, number in entries_in(text) if number), "")
        if _BARE_NUMBER.fullmatch(text):
            try:
                numbers.append(abs(read_number(text.replace(",", "."), mark=".")))
            except Unclear:
                numbers.append(1000.0)  # it has a thousands separator
    return numbers
