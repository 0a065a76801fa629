"""Columns of engineers' schedules that are no single field: both ends in one cell, a size, a C value."""

import re
from dataclasses import replace
from typing import Any

from intake.shapes import Scalar
from intake.tables.layout import Column, Table, tables
from intake.values import Unclear, shown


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
        return [
            *(replace(each, key=f"covers.{each.key}", path=(f"covers.{each.key}",)) for each in covers),
            column("scaled", "Area as drawn, where none is typed", Scalar("number", "ac")),
            column("is_scaled", "Whether the area as drawn is used", Scalar("yes_no")),
        ]
    if table.name == "structures":
        return [column("levels", "Rim, sump and inverts, in one cell", Scalar("text", "ft"))]
    if table.name not in ("pipes", "culverts", "channels"):
        return []
    columns = [
        column("station_up", "Upstream station", feet),
        column("station_down", "Downstream station", feet),
        column("scaled", "Length as drawn, where none is typed", feet),
        column("is_typed", "Whether the typed length is used", Scalar("yes_no")),
    ]
    if table.name != "channels":
        columns.append(column("size", "Size, as a diameter or span by rise", Scalar("text", "in")))
        columns.append(column("type", "Type, as a material or shape", Scalar("text")))
    if table.name == "pipes":
        columns += [
            column("ends", "From and to, in one cell", Scalar("text")),
            column("line", "Number of this line in Hydraflow", Scalar("text")),
            column("line_below", "Number of the line below in Hydraflow", Scalar("text")),
            column("from.rim_ft", "Rim of the upstream structure", feet),
            column("from.invert_in_ft", "Invert into the upstream structure", feet),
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
