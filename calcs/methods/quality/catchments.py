"""The on-site land that drains to each practice, and how much of it is impervious."""

from contextlib import suppress
from functools import cached_property, reduce
from typing import Any, NamedTuple

from calcs.analysis.gaps import Gap, Missing, gap, merge
from calcs.analysis.loose_ends import unrouted_water
from calcs.analysis.sheet import Sheet
from calcs.analysis.site import Site
from calcs.design.courses import Courses
from calcs.methods.runoff.basins import cover_mean


class Land(NamedTuple):
    area_ac: float = 0.0
    impervious_ac: float = 0.0  # of the basins that give their own figure
    unstated_ac: float = 0.0  # the area of those that do not
    unstated: Gap | None = None  # names them
    gap: Gap | None = None  # why the area itself is not known

    def plus(self, other: "Land") -> "Land":
        return Land(
            self.area_ac + other.area_ac,
            self.impervious_ac + other.impervious_ac,
            self.unstated_ac + other.unstated_ac,
            merge(self.unstated, other.unstated),
            merge(self.gap, other.gap),
        )


class Catchments:
    def __init__(self, site: Site, courses: Courses | None = None) -> None:
        self._site, self._courses = site, courses or site.network
        self.own = {sheet.id: _land_of(sheet) for sheet in site.in_flow_order if sheet.group == "basins"}
        self.whole = reduce(
            Land.plus, (self.own[name] for name in site.network.order if name in self.own), Land()
        )

    @cached_property
    def above(self) -> dict[str, Land]:
        above: dict[str, Land] = {}
        for sheet in (self._site.sheets[name] for name in self._courses.order):
            land = self.own.get(sheet.id) or Land(gap=sheet.blocked)
            for source in self._courses.above[sheet.id]:
                land = land.plus(above[source])
            above[sheet.id] = land
        return above

    def land(self, sheet: Sheet) -> Land:
        """What drains to an element. Water that the design sends nowhere makes it a best case."""
        land = self.above[sheet.id]
        if land.gap:
            raise Missing(land.gap)
        stray = unrouted_water(self._site, sheet.id)
        if not land.area_ac and (stray or not self.whole.area_ac):
            raise Missing(stray or gap("project", "basins", reason="no basin on the site drains to it"))
        sheet.doubt(stray)
        return land

    def impervious_ac(self, sheet: Sheet, land: Land, representative_pct: float) -> float:
        """Basins with no figure of their own hold whatever the others leave of the site's impervious area."""
        if not land.unstated_ac:
            return land.impervious_ac
        site_pct, site_ac = sheet.need("impervious_post_pct", "site_area_ac", of=self._site.design.project)
        rest_ac = site_ac - (self.whole.area_ac - self.whole.unstated_ac)
        if rest_ac <= 0:
            raise Missing(land.unstated or Gap())
        rest_share = min(max((site_ac * site_pct / 100 - self.whole.impervious_ac) / rest_ac, 0.0), 1.0)
        rest_ac = max(rest_ac, self.whole.unstated_ac)
        if 100 * land.unstated_ac >= representative_pct * rest_ac - 1e-9:
            sheet.note(
                "Most of the land with no imperviousness of its own drains here, so it takes the mean."
            )
            return land.impervious_ac + rest_share * land.unstated_ac
        sheet.note("At best, the site's impervious area lies on the land that drains elsewhere.")
        sheet.doubt(land.unstated)
        return land.impervious_ac + max(rest_share * rest_ac - (rest_ac - land.unstated_ac), 0.0)


def _land_of(sheet: Sheet[Any]) -> Land:
    basin = sheet.element
    if basin.offsite or basin.condition == "pre":
        return Land()
    return basin_land(sheet)


def basin_land(sheet: Sheet[Any]) -> Land:
    """On the site or off it."""
    basin = sheet.element
    try:
        if basin.condition is None:
            raise Missing(gap(sheet.id, "condition"))
        area_ac = sheet.get("area_ac")
    except Missing as missing:
        return Land(gap=missing.gap)
    share_pct = basin.impervious_pct
    if share_pct is None and all(cover.impervious_pct is not None for cover in basin.covers):
        with suppress(Missing, ArithmeticError):
            # A scratch sheet keeps these reads out of the basin's own workings.
            share_pct = cover_mean(Sheet(basin), "impervious_pct")
    if share_pct is None:
        return Land(area_ac, 0.0, area_ac, gap(sheet.id, "impervious_pct"), sheet.blocked)
    return Land(area_ac, area_ac * share_pct / 100, gap=sheet.blocked)
