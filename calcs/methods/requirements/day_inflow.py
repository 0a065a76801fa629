"""The runoff that a pond takes in over a day, which extended detention must release slowly."""

from calcs.analysis.gaps import Missing, gap
from calcs.analysis.method import Study
from calcs.analysis.quantities import declare
from calcs.analysis.site import Site
from calcs.equations.rainfall import DAY_MIN
from calcs.methods.ponds.routed import ROUTINGS
from calcs.swmm.releases import Release
from calcs.swmm.sheets import SOLUTIONS

_TOPIC = "day_inflow"
INFLOW = declare("ponds", _TOPIC, per_storm=True, day_inflow_cuft="Inflow from 24 hours of rain")


class DayInflow(Study):
    """Where several durations are routed, the one that fills a pond most may bring only part of this."""

    topic = _TOPIC

    def run(self, site: Site) -> None:
        for sheet in site.sheets_of("ponds"):
            for storm in site.storms:
                with sheet.attempt(INFLOW, storm):
                    is_solved = (sheet.id, storm) in site.kept[SOLUTIONS]
                    volume_cuft = sheet.use("pooled_inflow_cuft" if is_solved else "inflow_volume_cuft")
                    by_duration = _volumes_cuft(site, sheet.id, storm)
                    if by_duration and sheet.use("modified_rational") and max(by_duration) < DAY_MIN:
                        reason = "a volume needs intensities out to 24 hours"
                        raise Missing(gap("rainfall", f"intensity_in_per_hr.{storm}", reason=reason))
                    within = (cuft for minutes, cuft in by_duration.items() if minutes <= DAY_MIN)
                    sheet.put(INFLOW[0], max([volume_cuft, *within]))


def _volumes_cuft(site: Site, name: str, storm: str) -> dict[float, float]:
    """By the minutes of each rain that was routed."""
    if routing := site.kept[ROUTINGS].get((name, storm)):
        inflow = routing.inflow
        return dict(zip(inflow.clock.durations_min.tolist(), inflow.volumes_cuft.tolist(), strict=True))
    if solution := site.kept[SOLUTIONS].get((name, storm)):
        release = Release(solution, name)
        return {trial.event.duration_min or 0.0: release.inflow_cuft(trial) for trial in solution.trials}
    return {}
