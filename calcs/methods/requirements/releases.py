"""What the site itself releases at each design point, and the storm that its added volume makes critical."""

from itertools import pairwise

from pydantic import Field

from calcs.analysis.gaps import Missing, OutOfRange, gap
from calcs.analysis.method import Basis, Study
from calcs.analysis.quantities import declare
from calcs.analysis.sheet import Sheet
from calcs.analysis.site import Site
from calcs.analysis.walk import walk
from calcs.analysis.workings import equation
from calcs.design.land import Basin
from calcs.equations import rational
from calcs.equations.rainfall import DAY_MIN
from calcs.methods.ponds.tributaries import everything_above

AREA = declare("design_points", "site_release", per_storm=False, onsite_area_ac="The site's own area")
RELEASE = declare("design_points", "site_release", per_storm=True, site_release_cfs="The site's own release")
CRITICAL = declare(
    "design_points",
    "critical_storm",
    per_storm=False,
    volume_increase_pct="Increase in the volume of runoff",
    critical_storm_yr="Critical storm",
)
# From each increase in volume, in percent, this return period is critical.
_CRITICAL_YR = ((500, 100), (250, 50), (100, 25), (50, 10), (20, 5), (10, 2))


@equation(
    "Critical storm", "by the increase in volume: 10, 20, 50, 100, 250 and 500% open each storm", "pack"
)
def critical_storm_yr(increase_pct: float) -> float:
    return next((float(years) for least, years in _CRITICAL_YR if round(increase_pct, 9) >= least), 1.0)


class SiteRelease(Study):
    """Off-site water is left out, whether it passes through the ponds or beside them."""

    topic = "site_release"

    def run(self, site: Site) -> None:
        alone = _without_offsite_basins(site)
        for sheet in site.sheets_of("design_points"):
            if sheet.blocked:
                continue
            own = alone.sheets[sheet.id]
            is_dry = alone is not site and not _own_basins(site, sheet, "post")
            with sheet.attempt(AREA):
                sheet.put("onsite_area_ac", 0.0 if is_dry else sheet.use("post_area_ac", own))
            for storm in site.storms:
                with sheet.attempt(RELEASE, storm):
                    sheet.put("site_release_cfs", 0.0 if is_dry else sheet.use("post_cfs", own))


def _without_offsite_basins(site: Site) -> Site:
    if not any(basin.offsite for basin in site.design.basins):
        return site
    # They stay in place with no flow, so that an inlet which only they feed is not taken for unfed.
    dry = {"method": "given", "covers": [], "area_ac": 0.0, "flow_cfs": dict.fromkeys(site.storms, 0.0)}
    dry |= {"hydrograph_cfs": {}, "flow_path": []}
    basins = [basin.model_copy(update=dry) if basin.offsite else basin for basin in site.design.basins]
    methods = {t: m for t, m in site.basis.methods.items() if not isinstance(site.basis.chosen[t], Study)}
    design = site.design.model_copy(update={"basins": basins})
    alone = Site(design, Basis(storms=site.storms, methods=methods), site.rain)
    walk(alone)
    return alone


class CriticalStorm(Study):
    topic = "critical_storm"

    base_storm: str = Field("1", description="The storm whose volumes are compared")

    def run(self, site: Site) -> None:
        for sheet in site.sheets_of("design_points"):
            with sheet.attempt(CRITICAL):
                before, after = self._shed(site, sheet)
                if not before and not after:
                    raise OutOfRange("the site sheds nothing there in that storm")
                # Land that shed nothing before is in the last row of the table.
                increase_pct = 100 * (after / before - 1) if before else 1000.0
                sheet.put("volume_increase_pct", increase_pct)
                sheet.put("critical_storm_yr", sheet.calc(critical_storm_yr, increase_pct))

    def _shed(self, site: Site, sheet: Sheet) -> list[float]:
        """Before and after development: volumes, or C·A where the depth of rain cancels out."""
        sides, storm = [_own_basins(site, sheet, side) for side in ("pre", "post")], self.base_storm
        if storm in site.storms and all(b.peek("method_used") == "rational" for side in sides for b in side):
            sheet.note("Every basin is Rational, so the volume grows as C·A does.")
            return [sum(_ca_ac(sheet, basin, storm) for basin in side) for side in sides]
        return [day_runoff_cuft(site, sheet, side, storm) for side in sides]


def _ca_ac(sheet: Sheet, basin: Sheet[Basin], storm: str) -> float:
    return sheet.use("c_used", basin, storm) * sheet.use("area_ac", basin)


def _day_intensity_in_per_hr(site: Site, sheet: Sheet, storm: str) -> float:
    curve = site.rain.curves.get(storm)
    if storm not in site.rain.depths_24h_in and curve and curve.longest_min >= DAY_MIN:
        return sheet.calc(site.rain.curve(sheet, storm).intensity_in_per_hr, DAY_MIN)
    return site.rain.depth_24h_in(sheet, storm) / 24


def day_runoff_cuft(site: Site, sheet: Sheet, basins: list[Sheet[Basin]], storm: str) -> float:
    """What the basins shed in 24 hours, before any of it is stored."""
    if storm not in site.storms:
        raise Missing(gap("project", "rainfall", reason=f"there is no {storm}-year rainfall"))
    total_cuft = 0.0
    for basin in basins:
        if basin.peek("method_used") == "rational":
            ca_ac, intensity = _ca_ac(sheet, basin, storm), _day_intensity_in_per_hr(site, sheet, storm)
            total_cuft += sheet.calc(rational.volume_cuft, ca_ac, intensity, DAY_MIN)
        elif basin.peek("method_used") == "given":
            if not (rows := basin.element.hydrograph_cfs.get(storm)):
                raise Missing(gap(basin.id, f"hydrograph_cfs.{storm}"))
            total_cuft += sum(30 * (q0 + q1) * (t1 - t0) for (t0, q0), (t1, q1) in pairwise(rows))
        else:
            sheet.use("peak_cfs", basin, storm)
            total_cuft += sheet.use("runoff_cuft", basin, storm)
    return total_cuft


def _own_basins(site: Site, point: Sheet, condition: str) -> list[Sheet[Basin]]:
    """After development, all whose water can reach it, by any way out of a pond or a splitter."""
    if condition == "post":
        above = [
            site.sheets[n] for n in site.network.reaching(point.id) if site.network.groups[n] == "basins"
        ]
    else:
        above = everything_above(site, point, "basins")
    return [s for s in above if not s.element.offsite and s.element.condition in (condition, "both", None)]
