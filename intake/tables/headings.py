"""What a column holds, and in which unit, told from the heading that an engineer gave it."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache

from calcs.analysis.quantities import QUANTITIES
from intake.tables.labels import plain_label
from intake.tables.layout import Column, Table, tables
from intake.tables.schedules import extra_columns
from intake.units import unit_named, units_like

_ABBREVIATIONS = {
    "up": "us upstream upper start from begin upstr",
    "down": "ds dn dwn downstream lower stop end to dnstr",
    "id": "no num number # name",
    "invert": "inv ie fl flowline",
    "elevation": "elev el",
    "diameter": "dia diam ø",
    "length": "len",
    "node": "structure struct str manhole mh junction",
    "coefficient": "coeff coef",
    "manning": "mannings",
    "station": "sta",
    "material": "matl mat",
    "flow": "q discharge",
    "ground": "gnd grnd",
    "capacity": "capac",
    "cumulative": "cum cumul accum accumulated",
    "volume": "vol",
    "weighted": "wtd wt",
    "impervious": "imperv imp imperviousness",
}
_WORDS = {short: word for word, shorts in _ABBREVIATIONS.items() for short in shorts.split()}
_FILLERS = frozenset({"of", "the", "s", "value", "elevation", "coordinate", "coord"})
# The words that name each kind of element. In its own table's headings they add nothing.
NOUNS = {
    "pipes": "pipe conduit line link sewer",
    "structures": "node inlet",
    "basins": "basin subbasin catchment subcatchment subarea watershed da",
    "culverts": "culvert barrel",
    "channels": "channel ditch swale",
    "ponds": "pond",
    "ponds.stages": "contour",
    "streets": "street road",
    "buildings": "building lot",
}
_CONDUIT = {
    "from": "from, from node, from node id, from id, inlet node, from inlet node",
    "to": "to, to node, to node id, to id, outlet node, to outlet node",
    "ends": "from to, node node, node id node id, from node to node",
    "size": "size, dimensions, size material, size type",
    "type": "type",
    "span_in": "span, width, inner width, geom2, inner diameter or width",
    "rise_in": "rise, height, inner height, geom1, diameter or height",
    "pipe_class": "class",
    "length_ft": "length, length unified, length user defined, length scaled, 2d length, l, "
    "2d length center to center, 3d length center to center, 3d length",
    "slope_ftft": "slope, slope calculated, grade, invert slope, so, average slope",
    "invert_up_ft": "invert up, flow line up, usil, usie, usfl, invert in, inlet invert",
    "invert_down_ft": "invert down, flow line down, dsil, dsie, dsfl, invert out, outlet invert",
    "n": "n, n val, manning n, manning, roughness, manning roughness, roughness coefficient, "
    "manning coefficient",
    "diameter_in": "diameter, inner diameter, inside diameter, d",
    "barrels": "barrels, number barrels, cells, number cells, number pipes",
    "shape": "shape, section type, section shape, cross sectional shape",
    "station_up": "station up",
    "station_down": "station down",
    "from.rim_ft": "rim up, ground rim up, ground up",
    "to.rim_ft": "rim down, ground rim down, ground down",
    "stated.flow_cfs": "flow, design flow, total flow, peak flow, flow rate",
    "stated.capacity_cfs": "capacity, full capacity, capacity full flow, flow full, flow capacity, "
    "design flow capacity",
    "stated.hgl_up_ft": "hgl up, hydraulic grade up, hydraulic grade in, hgl in",
    "stated.hgl_down_ft": "hgl down, hydraulic grade down, hydraulic grade out, hgl out",
}
# Other headings for a field, the surest first.
_PHRASES = {
    "pipes": _CONDUIT,
    "culverts": _CONDUIT,
    "channels": _CONDUIT
    | {"side_slope_h_per_v": "side slope, side slopes, z", "bottom_width_ft": "bottom, b"},
    "structures": {
        "kind": "kind, type",
        "rim_ft": "rim, insertion rim, ground rim, ground rim max, max rim, top, top casting, lid, "
        "grate top, ground",
        "invert_ft": "invert, sump, floor, invert out, flow line",
        "levels": "details",
        "x_ft": "x, easting, east",
        "y_ft": "y, northing, north",
        "stated.hgl_ft": "hgl, hydraulic grade line, hydraulic grade line in, hgl in, "
        "hydraulic grade line out, max hgl, maximum hgl attained",
        "stated.spread_ft": "spread, spread top width",
    },
    "basins": {
        "id": "label, id, element id, area id, drainage area id, drainage id, drainage",
        "to": "to, drains to, inlet, inlet id, to inlet, outlet, outflow element, outflow node, "
        "design point, drainage node id",
        "area_ac": "area, drainage area, a, area unified, area user defined, size, scaled area",
        "impervious_pct": "impervious, percent impervious, impervious percent, impervious cover",
        "tc_min": "tc, t c, time concentration, inlet time",
        "covers.c": "c, runoff coefficient, runoff coefficient rational, runoff c, weighted c, composite c, "
        "weighted runoff coefficient",
        "covers.cn": "cn, curve number, scs cn, weighted cn, composite cn, rcn, weighted curve number",
        "covers.cover": "cover, land use, land cover",
        "covers.soil_group": "soil group, hsg, hydrologic soil group, soil",
        "stated.peak_cfs": "flow, peak, peak flow, flow total out, peak runoff",
        "subcatchment.pervious_n": "n perv",
        "subcatchment.impervious_storage_in": "dstore imperv",
        "subcatchment.pervious_storage_in": "dstore perv",
        "subcatchment.no_storage_pct": "zero imperv",
    },
    "ponds.stages": {
        "elevation_ft": "elevation, stage, contour",
        "area_sqft": "area, surface area",
        "storage_cuft": "cumulative storage, cumulative volume, total storage, total volume, storage",
    },
    "buildings": {"floor_ft": "floor, ffe, finished floor, lowest floor"},
}
_EVERY_TABLE = {
    "id": "label, id, element id",
    "description": "description, notes, remarks, comments, note, comment, element description",
}
_BRACKETED = re.compile(r"(.*)[(\[]([^()\[\]]*)[)\]]\W*", re.DOTALL)
_LAST_WORD = re.compile(r"(.*\S)(?:[\s,_]+(?:in )?(\S+)| ?([%‰]))", re.DOTALL)
_STORM = re.compile(r"(?<![\d.])(\d{1,3})[ -]?(?:yr|year)s?\b|(?<=\bq)[ _-]?(\d{1,3})\b", re.IGNORECASE)
_ORDINAL = re.compile(r"\b(no|num|number)\b|#", re.IGNORECASE)
_ELEVATION = re.compile(r"invert|rim|hgl|floor|elevation|crest")
_LONGEST_HEADING = 120


@dataclass(frozen=True)
class Meaning:
    key: str
    unit: str  # empty if the heading gives none
    doubt: int  # of two headings for one field, the lower is meant


def split_unit(heading: str) -> tuple[str, str]:
    """A heading without the unit in its last bracket, and that unit."""
    found = _BRACKETED.fullmatch(heading[:300])
    unit = unit_named(found[2]) if found else None
    return (found[1].strip(), unit) if found and unit else (heading, "")


def words_of(heading: str) -> list[str]:
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:300]).casefold()
    text = re.sub(r"\b([ud])[/.]s\b", r"\1s", text).replace("up stream", "up").replace("down stream", "down")
    return [_WORDS.get(word, word) for word in re.findall(r"[^\W_]+|#", text.replace("pipeid", "pipe id"))]


def _phrase(heading: str, table: str) -> tuple[str, ...]:
    words = words_of(heading)
    nouns = NOUNS.get(table, "").split()
    telling = [word for word in words if word not in nouns and word not in _FILLERS]
    if not telling and words:
        # "Pipe" alone heads the pipes' ids, and "Elevation" alone an elevation.
        return (
            ("elevation",)
            if "elevation" in words or table == "ponds.stages"
            else ("id",) * (words[0] in nouns)
        )
    return tuple(sorted(telling))


@cache
def offered_columns(table: Table) -> dict[str, Column]:
    """What a column of someone's own table may be, apart from the pack's questions."""
    stated = [table.column(f"stated.{name}") for name in QUANTITIES.get(table.name, {})]
    columns = [*(owner.column for owner in table.owners), *table.inputs(), *extra_columns(table), *stated]
    return {column.key: column for column in columns if column}


@cache
def _vocabulary(table: Table) -> dict[tuple[str, ...], tuple[str, int]]:
    columns = offered_columns(table)
    known: dict[tuple[str, ...], tuple[str, int]] = {}
    for key, phrases in (_EVERY_TABLE | _PHRASES.get(table.name, {})).items():
        for doubt, phrase in enumerate(phrases.split(", ") if key in columns else []):
            known.setdefault(_phrase(phrase, table.name), (key, doubt))
    for key, column in columns.items():
        for phrase in (column.label, *([] if "." in key else [plain_label(key)])):
            known.setdefault(_phrase(phrase, table.name), (key, 0))
    known.pop((), None)
    return known


@lru_cache(maxsize=20_000)
def meaning(heading: str, table: Table) -> Meaning | None:
    if len(heading) > _LONGEST_HEADING:
        return None
    # A field's own name carries its unit.
    if re.search("[_.]", heading) and (column := table.column(heading)):
        return Meaning(column.key, column.scalar.unit, -1)
    storm = ""
    if found := _STORM.search(heading):
        storm, heading = found[1] or found[2], heading[: found.start()] + " " + heading[found.end() :]
    for text, unit in _readings(heading.strip()):
        key, doubt = _vocabulary(table).get(_phrase(text, table.name), ("", 0))
        if key and _fits(offered_columns(table)[key], unit):
            if key == "id" and _ORDINAL.search(text):
                doubt += 1
            if not storm:
                return Meaning(key, unit, doubt)
            by_storm = table.column(f"{key}.{storm}")
            return Meaning(by_storm.key, unit, doubt) if by_storm else None
    return None


def _readings(heading: str) -> list[tuple[str, str]]:
    """The ways in which a heading may part into words and a unit."""
    readings = [split_unit(heading)]
    if heading.startswith("%"):
        readings.insert(0, (heading[1:], "%"))
    if (found := _LAST_WORD.fullmatch(heading)) and (unit := unit_named(found[2] or found[3])):
        readings.insert(0, (found[1], unit))
    if (name := unit_named(heading)) == "ac":
        readings.append(("area", name))
    return [*readings, (heading, "")] if readings[-1][1] == "in" else readings


def _fits(column: Column, unit: str) -> bool:
    if not unit:
        return True
    if unit == "in" and _ELEVATION.search(column.key):
        return False
    return unit in units_like(column.scalar.unit)


@lru_cache(maxsize=20_000)
def is_heading(text: str) -> bool:
    return any(meaning(text, tables()[name]) for name in _PHRASES)
