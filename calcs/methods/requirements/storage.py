"""A depth of rain on all the land, which the site's ponds must hold."""

from math import inf
from typing import Any, Literal

from pydantic import Field

from calcs.analysis.gaps import Missing, gap
from calcs.analysis.method import Study
from calcs.analysis.quantities import Low, declare
from calcs.analysis.sheet import Sheet
from calcs.analysis.site import Site
from calcs.design.sills import overflow_ft
from calcs.design.storage import Pond
from calcs.methods.ponds.sills import sills_beyond
from calcs.methods.ponds.volume import volume_of
from calcs.methods.requirements.depths import basins_above, courses_of, depth_volume_cuft
from calcs.methods.requirements.stores import below_outlets_cuft, is_closed_basin
from calcs.methods.runoff.basins import cover_mean

_TOPIC = "site_storage"
TO_STORE = declare("project", _TOPIC, per_storm=False, storm_to_store_cuft="Volume to store")
STORED = declare("project", _TOPIC, per_storm=False, storm_stored_cuft=Low("Volume stored"))
SHARE = declare("basins", _TOPIC, per_storm=False, rain_to_store_cuft="Its share of the volume to store")
ROOM = declare("ponds", _TOPIC, per_storm=False, storm_room_cuft=Low("Room for the volume to store"))


class SiteStorage(Study):
    topic = _TOPIC
    order = 60

    depth_in: float = Field(1.0, gt=0)
    of: Literal["all", "runoff"] = Field("all", description="Runoff is the rain times each basin's C")
    land: Literal["site", "drained"] = Field("site", description="Or all that drains to a pond")
    below: Literal["spillway", "outlets"] = Field("spillway", description="How high storage counts")
    residential_depth_in: float | None = Field(None, gt=0)
    residential_of: Literal["same", "all", "runoff"] = "same"
    bypass_pct: float = Field(0, ge=0, le=100, description="May miss the ponds, against spare room in them")

    def run(self, site: Site) -> None:
        project, basins = site.project, self._basins(site)
        for sheet in basins:
            with sheet.attempt(SHARE):
                sheet.put(SHARE[0], self._shed_cuft(site, sheet))
        for sheet in site.sheets_of("ponds"):
            with sheet.attempt(ROOM):
                only_soaks = is_closed_basin(site, sheet) and sheet.element.infiltration_in_per_hr
                is_brim = (self.below == "spillway" and not only_soaks) or sheet.blocked
                sheet.put(
                    ROOM[0], _to_overflow_cuft(site, sheet) if is_brim else below_outlets_cuft(site, sheet)
                )
        with project.attempt(TO_STORE):
            if not any(map(_is_on_site, site.sheets_of("basins"))):
                raise Missing(gap("project", "basins", reason="no basin lies on the site"))
            project.put(TO_STORE[0], sum([project.use(SHARE[0], sheet) for sheet in basins], 0.0))
        with project.attempt(STORED):
            project.put(STORED[0], self._stored_cuft(site, {sheet.id for sheet in basins}))

    def _basins(self, site: Site) -> list[Sheet[Any]]:
        if self.land == "site":
            return list(filter(_is_on_site, site.sheets_of("basins")))
        above = {s.id: s for pond in site.sheets_of("ponds") for s in basins_above(site, pond)}
        return [sheet for sheet in above.values() if sheet.element.condition != "pre"]

    def _shed_cuft(self, site: Site, sheet: Sheet[Any]) -> float:
        sheet.field("condition")
        depth_in, of = self.depth_in, self.of
        differs = self.residential_depth_in or self.residential_of != "same"
        if differs and sheet.need("land_use", of=site.design.project)[0] == "residential":
            depth_in = self.residential_depth_in or depth_in
            of = of if self.residential_of == "same" else self.residential_of
        area_ac = sheet.use("area_ac")
        if of == "runoff":
            if not sheet.element.covers:
                raise Missing(gap(sheet.id, "covers"))
            area_ac *= cover_mean(sheet, "c") if sheet.peek("c") is None else sheet.use("c")
        return sheet.calc(depth_volume_cuft, depth_in, area_ac)

    def _stored_cuft(self, site: Site, counted: set[str]) -> float:
        """Each store takes what reaches it, and passes on the rest."""
        project, needed_cuft = site.project, site.project.use(TO_STORE[0])
        passing: dict[str, float] = {}
        stored_cuft = spare_cuft = 0.0
        courses = courses_of(site)
        for name in courses.order:
            sheet = site.sheets[name]
            here_cuft = sheet.get(SHARE[0]) if name in counted else 0.0
            here_cuft += sum(passing[source] for source in courses.above[name])
            room = {"ponds": ROOM[0], "treatments": "soaked_cuft"}.get(sheet.group)
            if room and here_cuft:
                room_cuft = project.use(room, sheet)
                taken_cuft = min(room_cuft, here_cuft)
                stored_cuft, spare_cuft = stored_cuft + taken_cuft, spare_cuft + room_cuft - taken_cuft
                here_cuft -= taken_cuft
            passing[name] = here_cuft
        project.note("Each pond and infiltrating practice counts up to the water that reaches it.")
        return stored_cuft + min(spare_cuft, needed_cuft - stored_cuft, needed_cuft * self.bypass_pct / 100)


def _to_overflow_cuft(site: Site, sheet: Sheet[Pond]) -> float:
    """Up to the lowest overflow that its water reaches, be that a spillway or a weir."""
    provided_cuft, levels_ft = sheet.use("provided_cuft"), [overflow_ft(sheet.element)]
    levels_ft += [
        max(sill.level_ft, overflow_ft(sill.owner)) for sill in sills_beyond(site, sheet) if sill.device
    ]
    if min(levels_ft) == inf:
        return provided_cuft
    volume = volume_of(sheet)
    level_ft = min(max(min(levels_ft), volume.breaks_ft[0]), volume.breaks_ft[-1])
    sheet.note(f"It overflows at {level_ft:.2f} ft.")
    return min(provided_cuft, max(sheet.calc(volume.storage_cuft, level_ft) - sheet.use("pool_cuft"), 0.0))


def _is_on_site(basin: Sheet[Any]) -> bool:
    return not basin.element.offsite and basin.element.condition != "pre"
