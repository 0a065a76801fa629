"""Headings of design programs' tables whose meaning depends on the headings beside them."""

from dataclasses import replace

from intake.tables.headings import Meaning, split_unit
from intake.values import folded

_LINE = ("line", "lineno", "linenumber")
_LINE_BELOW = ("toline", "dnstmlnno", "dnslineno", "dnstrlineno", "downstreamlineno", "downstreamline")
_OFFSETS = ("inletoffset", "outletoffset")
_SWMM_SIZES = ("geom1", "geom2")


def _name(heading: str) -> str:
    return folded(split_unit(heading)[0])


def in_context(table: str, headings: dict[int, str], meanings: dict[int, Meaning]) -> dict[int, Meaning]:
    columns = {_name(text): index for index, text in headings.items()}
    found = dict(meanings)

    def has(*names: str) -> bool:
        return not columns.keys().isdisjoint(names)

    def take(key: str, *names: str) -> None:
        for index in (columns[name] for name in names if name in columns):
            found[index] = Meaning(key, split_unit(headings[index])[1], 0)

    has_ends = any(each.key in ("from", "ends") for each in meanings.values())
    if table == "pipes" and has(*_LINE) and has(*_LINE_BELOW) and not has_ends:
        take("line", *_LINE)
        take("line_below", *_LINE_BELOW)
        take("from", "inletid")
    if table in ("pipes", "culverts", "channels"):
        if has(*_SWMM_SIZES):
            take("shape", "crosssection")
        # Alone, an inlet's elevation may be that of its grate.
        if has("inletelev", "inletelevation") and has("outletelev", "outletelevation"):
            take("invert_up_ft", "inletelev", "inletelevation")
            take("invert_down_ft", "outletelev", "outletelevation")
        if has("lengthuserdefined") and not has("lengthunified", "length"):
            take("scaled", "lengthscaled")
            take("is_typed", "hasuserdefinedlength")
    if table == "basins" and has("areauserdefined") and not has("areaunified", "area"):
        take("scaled", "scaledarea")
        take("is_scaled", "usescaledarea")
    if table == "basins" and has("nimperv", "nperv", "dstoreimperv"):
        # SWMM's is that of the pervious part alone.
        take("subcatchment.curve_number", "curvenumber")
    length_unit = next((each.unit for each in found.values() if each.key == "length_ft"), "")
    for index in (columns[name] for name in _SWMM_SIZES if name in columns):
        if index in found and not found[index].unit:
            found[index] = replace(found[index], unit=length_unit)
    return found


def is_in_length_unit(heading: str) -> bool:
    """SWMM gives a size in the feet or meters of its lengths, and never in inches."""
    return _name(heading) in _SWMM_SIZES


def offset_notes(unread_headings: list[str]) -> list[str]:
    """SWMM has the same heading for a height above the node and for an elevation."""
    text = (
        "The offsets were not taken for inverts, as they may be heights above the nodes. "
        'Head elevations "Upstream invert" and "Downstream invert", or send the .inp file.'
    )
    return [text] if any(_name(heading) in _OFFSETS for heading in unread_headings) else []
