"""Columns of engineers' schedules that are no single field: both ends in one cell, a size, a C value."""

import re
from dataclasses import replace
from typing import Any

from intake.shapes import Scalar
from intake.tables.layout import Column, Table, tables
from intake.values import Unclear, known_choice, read_number, shown

_SIZE = re.compile(r"(.*?(?:\d|[\"'″”′’]|mm|in|ft|inch)\.?)(?:\s*(?:dia\.?|ø))?(?:[\s-]+([a-z][a-z ]{2,}))?")
_BY = re.compile(r"\s*(?:x|×|by)\s*")


def extra_columns(table: Table) -> list[Column]:
    def column(key: str, label: str, scalar: Scalar) -> Column:
        return Column(key, (key,), scalar, label)

    feet = Scalar("number", "ft")
    if table.name == "basins":
        covers = [
            each
            for each in tables()["basins.covers"].inputs()
            if each.key in ("cover", "soil_group", "c", "cn")
        ]
        return [replace(each, key=f"covers.{each.key}", path=(f"covers.{each.key}",)) for each in covers]
    if table.name not in ("pipes", "culverts", "channels"):
        return []
    columns = [
        column("station_up", "Upstream station", feet),
        column("station_down", "Downstream station", feet),
    ]
    if table.name != "channels":
        columns.append(column("size", "Size, as a diameter or span by rise", Scalar("text", "in")))
    if table.name == "pipes":
        columns += [
            column("ends", "From and to, in one cell", Scalar("text")),
            column("from.rim_ft", "Rim of the upstream structure", feet),
            column("to.rim_ft", "Rim of the downstream structure", feet),
        ]
    return columns


def read_ends(text: str) -> dict[str, Any]:
    for separator in (r"\s+to\s+", r"\s*(?:→|-+>|>)\s*", r"\s+[-–—]\s+", r"\s*[–—/]\s*"):
        ends = re.split(separator, text[:300], flags=re.IGNORECASE)
        if len(ends) == 2 and all(ends):
            return {"from": ends[0], "to": ends[1]}
    # In MH-1-MH-2 the middle hyphen parts two names of one pattern.
    parts = text.split("-")
    half = len(parts) // 2
    is_alike = half == 1 or all(a.isdigit() == b.isdigit() for a, b in zip(parts, parts[half:], strict=False))
    if len(parts) % 2 or not all(parts) or not is_alike:
        raise Unclear(f'{shown(text)} does not show two ends; write them as "A to B"')
    return {"from": "-".join(parts[:half]), "to": "-".join(parts[half:])}


def read_size(text: str, unit: str, mark: str) -> dict[str, Any]:
    """18, 18" RCP or 4' x 3' box."""
    found = _SIZE.fullmatch(re.sub(r"(?<=\d) +(?=(ft|in|inch|mm)\b)", "", text[:100].casefold()))
    sides = _BY.split(found[1]) if found else []
    if not found or len(sides) > 2:
        raise Unclear(f"{shown(text)} is not a size")
    # In 4 x 3 ft, the last unit is that of both.
    last_unit = sides[-1].lstrip("0123456789., ")
    sides = [side + last_unit if re.fullmatch(r"[\d.,]+", side) else side for side in sides]
    sizes = [read_number(side, "in", given_in=unit, mark=mark) for side in sides]
    fields: dict[str, Any] = dict(
        zip(("span_in", "rise_in") if sizes[1:] else ("diameter_in",), sizes, strict=True)
    )
    pipes = tables()["pipes"]
    words = (found[2] or "").strip()
    for word in [words] if _field_for(words, pipes) else words.split():
        if not (named := _field_for(word, pipes)):
            raise Unclear(f'{shown(text)} is not a size: "{word}" is no material or shape that Outfall knows')
        fields |= named
    if fields.get("material") == "rcb":
        fields.setdefault("shape", "box")
    return fields


def _field_for(word: str, pipes: Table) -> dict[str, str]:
    for key in ("material", "shape"):
        column = pipes.column(key)
        if column and (choice := known_choice(word, column.scalar.choices)):
            return {key: choice}
    return {}
