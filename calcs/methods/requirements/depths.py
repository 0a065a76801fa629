"""A depth of runoff that a site must manage, and the credit that its practices earn toward it."""

from collections.abc import Callable, Collection
from functools import reduce
from math import inf
from typing import Any, Literal

from pydantic import Field

from calcs.analysis.gaps import Gap, Missing, merge
from calcs.analysis.kept import Store
from calcs.analysis.method import Study
from calcs.analysis.sheet import Sheet
from calcs.analysis.site import Site
from calcs.analysis.workings import equation
from calcs.design.courses import Courses
from calcs.equations.numerics import SQFT_PER_AC
from calcs.methods.answered import numbers
from calcs.methods.quality.catchments import Catchments, Land, basin_land
from calcs.methods.quality.practices import GROUPS

# A practice that drains this share of the site takes the site's mean imperviousness. With less, the land
# that misses it may be the paving.
_REPRESENTATIVE_PCT = 97.0

Runoff = Callable[[float, float], float]  # cubic feet, from acres and impervious acres

_COURSES: Store[None, Courses] = Store()


def courses_of(site: Site) -> Courses:
    return site.kept.once(_COURSES, None, lambda: Courses(site.network))


def basins_above(site: Site, sheet: Sheet) -> list[Sheet[Any]]:
    """With those that drain to any pond of its pool."""
    names = courses_of(site).upstream(sheet.id)
    return [site.sheets[name] for name in names if site.network.groups[name] == "basins"]


@equation("Volume of a depth", "V = d·A/12", "geometry")
def depth_volume_cuft(depth_in: float, area_ac: float) -> float:
    return depth_in / 12 * area_ac * SQFT_PER_AC


class OffImperviousArea(Study):
    """What the studies of a depth share. It has no topic, so it is no method itself."""

    order = 60

    area: Literal["all", "new", "new_and_replaced"] = Field(
        "all", description="The impervious area that counts"
    )
    redevelopment_from_pct: float = Field(15, ge=0, le=100, description="Impervious before development")
    redevelopment_pct: float = Field(100, ge=0, le=100, description="Redevelopment's share of the volume")

    def impervious_ac(self, project: Sheet) -> float:
        site_ac, after_pct = project.need("site_area_ac", "impervious_post_pct")
        if self.area == "all":
            return site_ac * after_pct / 100
        before_pct = project.field("impervious_pre_pct")
        new_ac = site_ac * max(after_pct - before_pct, 0.0) / 100
        if self.area == "new" or not before_pct:
            return new_ac
        (replaced_sqft,) = numbers(project, "replaced_impervious_sqft")
        return min(new_ac + replaced_sqft / SQFT_PER_AC, site_ac * after_pct / 100)

    def share(self, project: Sheet) -> float:
        """Of the volume that new development must manage."""
        if self.redevelopment_pct == 100:
            return 1.0
        before_pct = project.field("impervious_pre_pct")
        if not before_pct or before_pct < self.redevelopment_from_pct:
            return 1.0
        project.note(f"This is redevelopment, which manages {self.redevelopment_pct:g}% of the volume.")
        return self.redevelopment_pct / 100


def impervious_range_ac(
    site: Site, catchments: Catchments, sheet: Sheet
) -> tuple[float, float, float, Gap | None]:
    """The acres that drain to a practice, the least and most that are impervious, and why those differ."""
    scratch = Sheet(sheet.element)
    land = catchments.land(scratch)
    least_ac = catchments.impervious_ac(scratch, land, _REPRESENTATIVE_PCT)
    doubt = scratch.caveats()[0]
    return land.area_ac, least_ac, land.impervious_ac + land.unstated_ac if doubt else least_ac, doubt


def offsite_range_cuft(site: Site, sheet: Sheet, runoff: Runoff) -> tuple[float, float, Gap | None]:
    """The least and most that land beyond the site sheds into a practice, and why those differ."""
    basins = basins_above(site, sheet)
    beyond = (basin_land(each) for each in basins if each.element.offsite and each.element.condition != "pre")
    land = reduce(Land.plus, beyond, Land())
    most_cuft = inf if land.gap else runoff(land.area_ac, land.impervious_ac + land.unstated_ac)
    return runoff(land.area_ac, land.impervious_ac), most_cuft, merge(land.gap, land.unstated)


def _sites_part_cuft(held_cuft: float, own_cuft: float, offsite_cuft: float) -> float:
    """Off-site water takes up its share of a practice's room."""
    return held_cuft * own_cuft / (own_cuft + offsite_cuft) if offsite_cuft else held_cuft


def credited_cuft(
    site: Site, capacity: str, most: Runoff, needed_cuft: float, flow_through: Collection[str] = ()
) -> float:
    """The practices' capacities added, each up to the `most` that its land sheds and none above has taken.

    A `flow_through` kind takes the lowest flows, as those above did, so it earns only what it adds.
    Practices in doubt are left out if the others suffice. Otherwise the sum is a best case.
    """
    project, courses = site.project, courses_of(site)
    catchments = Catchments(site, courses)
    taken: dict[str, tuple[float, float]] = {}  # at and above each element: surely, and at best
    sure_cuft = best_cuft = 0.0
    why = doubt = None
    for name in courses.order:
        sure = sum(taken[source][0] for source in courses.above[name])
        best = sum(taken[source][1] for source in courses.above[name])
        sheet = site.sheets[name]
        try:
            if sheet.group in GROUPS and (held_cuft := sheet.get(capacity)):
                area_ac, least_ac, most_ac, unsure = impervious_range_ac(site, catchments, sheet)
                adds = sheet.element.kind not in flow_through
                least_cuft, most_cuft = most(area_ac, least_ac), most(area_ac, most_ac)
                least_off_cuft, most_off_cuft, unsure_off = offsite_range_cuft(site, sheet, most)
                sure_room_cuft = _sites_part_cuft(held_cuft, least_cuft, most_off_cuft)
                best_room_cuft = _sites_part_cuft(held_cuft, most_cuft, least_off_cuft)
                own_sure = max(min(sure_room_cuft + sure * adds, least_cuft) - sure, 0.0)
                own_best = max(min(best_room_cuft + best * adds, most_cuft) - best, 0.0)
                unsure = merge(unsure, unsure_off)
                if caveat := sheet.doubt_of(capacity):
                    own_sure, unsure = 0.0, merge(caveat, unsure_off)
                doubt = merge(doubt, unsure if own_sure < own_best else None)
                sure, best = sure + own_sure, best + own_best
                sure_cuft, best_cuft = sure_cuft + own_sure, best_cuft + own_best
        except Missing as missing:
            why = merge(why, missing.gap)
        taken[name] = sure, best
    project.note(
        "Each practice counts up to the runoff that reaches it, and shares its room with off-site water."
    )
    if sure_cuft >= needed_cuft or not (why or doubt):
        return sure_cuft
    if why:
        raise Missing(why)
    project.doubt(doubt)
    return best_cuft
