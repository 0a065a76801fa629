"""Green infrastructure: what each practice keeps, how it empties, and the credit that it can back."""

from collections import defaultdict
from typing import Any

from pydantic import Field

from calcs.analysis.gaps import Missing, OutOfRange, gap
from calcs.analysis.method import Study
from calcs.analysis.quantities import Low, declare
from calcs.analysis.sheet import Sheet
from calcs.analysis.site import Site
from calcs.design.storage import Pond, Treatment
from calcs.equations import quality, retention
from calcs.equations.numerics import SQFT_PER_AC, root_above
from calcs.methods.answered import numbers
from calcs.methods.ponds.sills import lowest_beyond_ft
from calcs.methods.ponds.volume import floor_area_sqft, volume_of
from calcs.methods.runoff.basins import cover_fields

_TOPIC = "retention"
for _group in ("treatments", "ponds"):
    KEPT = declare(_group, _TOPIC, per_storm=False, retained_cuft=Low("Volume that it keeps"))
    SOIL = declare(
        _group, _TOPIC, per_storm=False,
        soil_room_ft=Low("Depth of water that the soil can take"), required_floor_sqft="Floor that is needed",
    )  # fmt: skip
    SOAKING = declare(
        _group, _TOPIC, per_storm=False,
        soaking_floor_sqft=Low("Infiltrating floor"), ponding_ft="Depth of ponding",
        infiltration_cfs=Low("Flow into the soil"), soaking_hr="Time to soak away",
    )  # fmt: skip
POROSITY = declare("treatments", _TOPIC, per_storm=False, credited_porosity=Low("Porosity that is credited"))
EMPTYING = declare("treatments", _TOPIC, per_storm=False, emptying_hr="Time for the base to drain")
FILLING = declare("treatments", _TOPIC, per_storm=False, filling_rain_in=Low("Rain that fills it"))
CAPTURE = declare(
    "treatments",
    _TOPIC,
    per_storm=False,
    design_runoff_cuft="Runoff of its design rain",
    overflow_cuft="Overflow in that rain",
    captured_pct=Low("Share of that runoff that is kept"),
)
DAY = declare("treatments", _TOPIC, per_storm=True, runoff_cuft="Runoff of the 24-hour storm")
BACKED = declare("basins", _TOPIC, per_storm=False, backed_cuft=Low("Storage that is left for its credit"))
TOTAL = declare("project", _TOPIC, per_storm=False, retained_cuft=Low("Volume kept on the site"))

_KEEPING = (
    "porous_pavement", "rain_garden", "bioretention", "rain_barrel", "dry_well", "infiltration_basin",
    "infiltration_trench",
)  # fmt: skip


class Retention(Study):
    """Storage is empty when the rain starts, and nothing soaks away while it falls."""

    topic = _TOPIC

    porosity_cap: float = Field(1.0, gt=0, le=1, description="The most that a stone base is credited")
    share_below_cap: float = Field(1.0, gt=0, le=1, description="Of a measured porosity below the cap")

    def run(self, site: Site) -> None:
        keepers = [site.sheets[name] for name in site.network.order if _keeps(site.sheets[name].element)]
        for sheet in keepers:
            kind = sheet.element.kind
            with sheet.attempt(KEPT + POROSITY if kind == "porous_pavement" else KEPT):
                sheet.put("retained_cuft", self._retained_cuft(site, sheet))
            if kind == "porous_pavement":
                _put_emptying(sheet)
            if kind == "infiltration_basin":
                _put_soaking(site, sheet)
        for sheet in site.sheets_of("treatments"):
            if sheet.element.kind in (*_KEEPING, "green_roof") and not sheet.blocked:
                _put_capture(site, sheet)
        _back_credits(site)
        with site.project.attempt(TOTAL):
            fed = [sheet for sheet in keepers if site.network.above[sheet.id]]
            site.project.put("retained_cuft", sum([site.project.use("retained_cuft", s) for s in fed], 0.0))

    def _retained_cuft(self, site: Site, sheet: Sheet[Any]) -> float:
        if sheet.group == "ponds":
            return sheet.calc(volume_of(sheet).storage_cuft, _sill_ft(site, sheet))
        return self._held_cuft(sheet)

    def _held_cuft(self, sheet: Sheet[Treatment]) -> float:
        practice = sheet.element
        if practice.kind == "porous_pavement":
            area_sqft, depth_ft, measured = sheet.need("surface_area_sqft", "media_depth_ft", "porosity")
            porosity = sheet.calc(
                retention.credited_porosity, measured, self.porosity_cap, self.share_below_cap
            )
            return sheet.calc(
                quality.bed_storage_cuft, area_sqft, 0.0, depth_ft, sheet.put("credited_porosity", porosity)
            )
        if practice.kind in ("rain_barrel", "dry_well") or (
            practice.storage_cuft is not None and practice.surface_area_sqft is None
        ):
            return sheet.need("storage_cuft")[0]
        if practice.kind == "infiltration_trench":
            area_sqft, depth_ft, porosity = sheet.need("surface_area_sqft", "media_depth_ft", "porosity")
            return sheet.calc(quality.bed_storage_cuft, area_sqft, 0.0, depth_ft, porosity)
        floor_sqft, depth_in = sheet.need("surface_area_sqft", "ponding_depth_in")
        top_sqft = numbers(sheet, "top_area_sqft")[0] if "top_area_sqft" in practice.details else floor_sqft
        return sheet.calc(retention.end_area_cuft, floor_sqft, top_sqft, depth_in)


def _keeps(element: Any) -> bool:
    if element.group == "ponds":
        return element.kind == "infiltration_basin"
    return element.group == "treatments" and element.kind in _KEEPING


def _sill_ft(site: Site, sheet: Sheet[Pond]) -> float:
    """The lowest level at which water leaves a pond other than through its floor."""
    pond, breaks_ft = sheet.element, volume_of(sheet).breaks_ft
    levels = [breaks_ft[-1], lowest_beyond_ft(site, sheet)]
    for number, outlet in enumerate(pond.outlets, 1):
        field = "invert_ft" if outlet.crest_ft is None else "crest_ft"
        levels += (
            [outlet.table[0][0]] if outlet.table else sheet.need(field, of=outlet, at=f"outlets[{number}]")
        )
    if pond.spillway:
        levels += sheet.need("crest_ft", of=pond.spillway, at="spillway")
    return max(min(levels), breaks_ft[0])


def _put_emptying(sheet: Sheet[Treatment]) -> None:
    with sheet.attempt(EMPTYING):
        practice = sheet.element
        leaving_cfs = numbers(sheet, "underdrain_cfs")[0] if "underdrain_cfs" in practice.details else 0.0
        if practice.infiltration_in_per_hr is not None or not leaving_cfs:
            soil = sheet.need("infiltration_in_per_hr", "surface_area_sqft")
            leaving_cfs += sheet.calc(retention.infiltration_cfs, *soil)
        if not leaving_cfs:
            raise Missing(gap(sheet.id, "details.underdrain_cfs", reason="nothing drains the base"))
        sheet.put("emptying_hr", sheet.use("retained_cuft") / leaving_cfs / 3600)


def _put_soaking(site: Site, sheet: Sheet[Any]) -> None:
    with sheet.attempt(SOAKING):
        if sheet.element.group == "ponds":
            floor_sqft, depth_ft = (
                floor_area_sqft(sheet),
                _sill_ft(site, sheet) - volume_of(sheet).breaks_ft[0],
            )
        else:
            floor_sqft, depth_in = sheet.need("surface_area_sqft", "ponding_depth_in")
            depth_ft = depth_in / 12
        sheet.put("soaking_floor_sqft", floor_sqft)
        sheet.put("ponding_ft", depth_ft)
        (rate,) = sheet.need("infiltration_in_per_hr")
        sheet.put("infiltration_cfs", sheet.calc(retention.infiltration_cfs, rate, floor_sqft))
        sheet.put("soaking_hr", sheet.calc(quality.soaking_time_hr, 12 * depth_ft, rate))
    with sheet.attempt(SOIL):
        numbers(sheet, "water_table_depth_ft", "soil_porosity", "soil_water_content")
        soil = numbers(sheet, "water_table_depth_ft") + numbers(
            sheet, "soil_porosity", "soil_water_content", most=1
        )
        room_ft = sheet.put("soil_room_ft", sheet.calc(retention.soil_room_ft, *soil))
        sheet.put("required_floor_sqft", sheet.use("retained_cuft") / room_ft)


class _Train:
    """The land and the practices at and above one practice, in the order of the flow."""

    def __init__(self, site: Site, sheet: Sheet) -> None:
        self._above, self._order = site.network.above, [sheet.id]
        for name in self._order:
            self._order += self._above[name]
        self._order.reverse()
        self._surfaces: dict[str, list[tuple[float, float]]] = defaultdict(list)
        self._room_cuft: dict[str, float] = defaultdict(float)
        for each in (site.sheets[name] for name in self._order):
            if each.blocked:
                raise Missing(each.blocked)
            if each.element.group == "basins" and each.element.condition != "pre":
                covers = cover_fields(Sheet(each.element), "area_ac", "cn")
                self._surfaces[each.id] = [(area_ac * SQFT_PER_AC, cn) for area_ac, cn in covers]
            elif _keeps(each.element):
                self._room_cuft[each.id] = sheet.use("retained_cuft", each)
        self.surfaces = [surface for own in self._surfaces.values() for surface in own]
        if not any(area_sqft for area_sqft, _ in self.surfaces):
            raise Missing(gap("project", "basins", reason=f"no basin drains to {sheet.id}"))

    def surplus_cuft(self, rain_in: float) -> float:
        """What reaches the last practice, less its storage."""
        surplus: dict[str, float] = {}
        for name in self._order:
            arriving_cuft = sum(max(surplus[source], 0.0) for source in self._above[name])
            own_cuft = retention.surfaces_runoff_cuft(rain_in, self._surfaces[name])
            surplus[name] = arriving_cuft + own_cuft - self._room_cuft[name]
        return surplus[self._order[-1]]


def _put_capture(site: Site, sheet: Sheet) -> None:
    with sheet.attempt(FILLING):
        if not _keeps(sheet.element):
            raise OutOfRange("a green roof is credited by its curve number, and stores nothing")
        sheet.note("The rain at which the runoff that passes the practices above equals its storage.")
        sheet.put("filling_rain_in", root_above(_Train(site, sheet).surplus_cuft, 0.0))
    with sheet.attempt(CAPTURE):
        (rain_in,), train = numbers(sheet, "design_rain_in"), _Train(site, sheet)
        runoff_cuft = sheet.calc(retention.surfaces_runoff_cuft, rain_in, train.surfaces)
        sheet.put("design_runoff_cuft", runoff_cuft)
        overflow_cuft = sheet.put("overflow_cuft", max(train.surplus_cuft(rain_in), 0.0))
        sheet.put("captured_pct", 100 * (1 - overflow_cuft / runoff_cuft) if runoff_cuft else 100.0)
    for storm in site.storms:
        with sheet.attempt(DAY, storm):
            rain_in, surfaces = site.rain.depth_24h_in(sheet, storm), _Train(site, sheet).surfaces
            sheet.put("runoff_cuft", sheet.calc(retention.surfaces_runoff_cuft, rain_in, surfaces))


def _back_credits(site: Site) -> None:
    """Each cubic foot backs one basin's claim. A pond backs none, since its storage is routed already."""
    claimed: dict[str, float] = defaultdict(float)
    for sheet in (site.sheets[name] for name in site.network.order):
        if sheet.element.group != "basins" or "retained_cuft" not in sheet.element.details:
            continue
        with sheet.attempt(BACKED):
            (wanted_cuft,), left_cuft, below = numbers(sheet, "retained_cuft"), 0.0, site.below(sheet)
            while below is not None and below.element.group != "ponds":
                if _keeps(below.element):
                    free_cuft = sheet.use("retained_cuft", below) - claimed[below.id]
                    claimed[below.id] += min(free_cuft, max(wanted_cuft - left_cuft, 0.0))
                    left_cuft += free_cuft
                below = site.below(below)
            sheet.put("backed_cuft", left_cuft)
