"""A solution's flows, on the same sheets and under the same names as the city's own methods give."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import reduce
from typing import Any

from calcs.analysis.flow import Flow
from calcs.analysis.gaps import Gap, OutOfRange, merge
from calcs.analysis.kept import Store
from calcs.analysis.quantities import declare
from calcs.analysis.sheet import Sheet
from calcs.design.network import DRAINING_GROUPS
from calcs.methods.ponds.routing import ROUTED
from calcs.methods.quality.practices import SWALES
from calcs.methods.quality.swales import Swales
from calcs.swmm.hydrographs import (
    Reader,
    arriving,
    as_flow,
    released,
    side_links,
    taken_in_cuft,
    through_links,
    undivided,
    volume_cuft,
)
from calcs.swmm.layout import Link, Spot, is_link
from calcs.swmm.releases import Release
from calcs.swmm.solving import Solution, Trial
from calcs.swmm.trust import Trust

for _group in DRAINING_GROUPS:
    declare(_group, "networks", per_storm=False, solver="Solved by")
for _group in ("ponds", "structures"):
    declare(_group, "networks", per_storm=True, release_cfs="Peak release past all other ponds")
declare("ponds", "networks", per_storm=True, pooled_inflow_cuft="Inflow with all that stands at its level")
declare("project", "networks", per_storm=True, continuity_error_pct="SWMM's largest continuity error")

SOLUTIONS: Store[tuple[str, str], Solution] = Store()  # by the id of a pond or a splitter, and the storm
POOLED_INFLOWS: Store[tuple[str, str], Flow] = Store()  # the same, for a pond that is one of a pool


class Reporter:
    def __init__(self, solution: Solution) -> None:
        self.solution, self.storm, self.trust = solution, solution.storm, Trust(solution)
        self.site, self.layout = solution.model.site, solution.model.layout
        self.is_provisional = any(load.flow.provisional for load in solution.model.loads.each)
        self.links: dict[str, list[Link]] = {}
        for link in self.layout.links:
            self.links.setdefault(link.element.id, []).append(link)
        self.error_pct = max(abs(trial.run.error_pct) for trial in solution.trials)
        routing = solution.model.settings.routing.replace("_", " ")
        self.solver = f"EPA SWMM {solution.trials[0].run.version}, {routing}"
        self._account = f"Solved by {self.solver}, with a continuity error of {self.error_pct:.2f}%."
        self._account += solution.remark
        if len(minutes := [trial.event.duration_min or 0 for trial in solution.trials]) > 1:
            self._account += (
                f" It is the worst of {len(minutes)} rains, of {minutes[0]:.0f} to {minutes[-1]:.0f} minutes."
            )

    def peak(self, link: Link, name: str = "flow_cfs") -> float:
        def read(trial: Trial) -> float:
            is_rough = name == "flow_cfs" and not link.is_conduit and self.solution.is_smoothed(trial, link)
            return float(getattr(trial.run.links[link.name], "mean_cfs" if is_rough else name))

        return max(map(read, self.solution.trials))

    @contextmanager
    def putting(self, sheet: Sheet[Any], doubt: Gap | None, *names: str) -> Iterator[None]:
        """In place of whatever the sheet has under these names."""
        for name in names:
            sheet.values.get(name, {}).pop(self.storm, None)
            sheet.doubts.pop((name, self.storm), None)
            sheet.gaps.pop((name, self.storm), None)
        with sheet.attempt(names, self.storm):
            sheet.doubt(doubt)
            if self.is_provisional:
                sheet.rests_on_stand_in()
            sheet.note(self._account)
            yield

    def put_flows(self) -> None:
        site, elements = self.site, self.layout.elements
        for element in reversed(elements):
            sheet = site.sheets[element.id]
            if element.group != "basins" or element.id in self.layout.names:
                with sheet.attempt(("solver",)):
                    sheet.put("solver", self.solver)
            self._flows(sheet)
        for name in self.solution.releasing:
            self._release(site.sheets[name])
        with site.project.attempt(("continuity_error_pct",), self.storm):
            site.project.note("The water that SWMM's solution gains or loses, as a share of all that enters.")
            site.project.put(
                "continuity_error_pct",
                max(self.error_pct, site.project.peek("continuity_error_pct", self.storm) or 0.0),
            )

    def _caveated(self, name: str, flow: Flow) -> Flow:
        return flow._replace(doubt=self.trust.of_flow(name), provisional=self.is_provisional)

    def _flows(self, sheet: Sheet[Any]) -> None:
        """The element's own method works out all that follows from its flow, such as a pipe's velocity."""
        site, solution, element, name = self.site, self.solution, sheet.element, sheet.id
        spot = self.layout.entry[name]
        if element.group == "basins":
            if name in self.layout.names:
                with self.putting(sheet, sheet.doubt_of("peak_cfs", self.storm), "peak_cfs"):
                    sheet.put(
                        "peak_cfs",
                        max(t.run.basins[self.layout.names[name]].flow_cfs for t in solution.trials),
                    )
            return
        if is_link(element):
            links = self.links[name]
            peak_cfs = max(sum(t.run.links[link.name].flow_cfs for link in links) for t in solution.trials)
            flow = Flow(True, steady_cfs=peak_cfs)
        elif element.group == "structures" and element.kind != "outfall":
            peak_cfs = max(trial.run.nodes[spot.name].inflow_cfs for trial in solution.trials)
            flow = Flow(True, steady_cfs=peak_cfs)
        else:
            read, peak_cfs = arriving(solution, element)
            flow = as_flow(solution, read, peak_cfs)
        flow = site.inflows[self.storm][name] = site.outflows[self.storm][name] = self._caveated(name, flow)
        if element.group == "ponds":
            self._pond(sheet, spot, peak_cfs)
            return
        if element.group not in ("structures", "treatments"):
            site.works[element.group].convey(site, sheet, self.storm, flow)
        if element.group != "structures" or element.kind == "outfall":
            result = "post_cfs" if element.group == "design_points" else "flow_cfs"
            with self.putting(sheet, flow.doubt, result):
                sheet.put(result, peak_cfs)
        if element.group == "design_points" and sheet.peek("post_cuft", self.storm) is not None:
            with self.putting(sheet, flow.doubt, "post_cuft"):
                if any(load.flow.steady_cfs for load in solution.model.loads.each):
                    raise OutOfRange("a flow known only by its peak drains to it, and has no volume")
                sheet.put("post_cuft", max(volume_cuft(solution, trial, read) for trial in solution.trials))
        if element.group == "treatments" and element.kind in SWALES:
            site.method(Swales).carry(sheet, self.storm)

    def _pond(self, sheet: Sheet[Any], spot: Spot, inflow_cfs: float) -> None:
        solution, name = self.solution, sheet.id
        ground = self.layout.infiltration.get(name)
        leaving = released(solution, spot)
        fullest = solution.fullest(spot)
        outflow_cfs = max(self._outflow_cfs(trial, spot, leaving) for trial in solution.trials)
        if areas := undivided(solution, [name]):
            self.site.inflows[self.storm][name] = self._caveated(name, areas)
        with self.putting(sheet, self.trust.of_flow(name), *ROUTED):
            sheet.put("inflow_cfs", inflow_cfs)
            sheet.put("outflow_cfs", outflow_cfs)
            sheet.put("modified_rational", solution.is_rational)
            if times := [load.flow.tc_min for load in solution.model.loads.each if load.flow.areas]:
                sheet.put("tc_min", areas.tc_min if areas else max(times))
            rain_min = fullest.event.duration_min or solution.rain_min
            if rain_min:
                sheet.put("critical_duration_min", rain_min)
            sheet.put("inflow_volume_cuft", taken_in_cuft(solution, fullest, spot))
            sheet.put("outflow_volume_cuft", volume_cuft(solution, fullest, leaving))
            seeped_cuft = fullest.run.nodes[spot.name].infiltrated_cuft
            sheet.put(
                "infiltrated_cuft",
                volume_cuft(solution, fullest, through_links([ground])) if ground else seeped_cuft,
            )
        self.site.outflows[self.storm][name] = self._caveated(name, as_flow(solution, leaving, outflow_cfs))

    def _release(self, sheet: Sheet[Any]) -> None:
        solution, name, release = self.solution, sheet.id, Release(self.solution, sheet.id)
        self.site.kept[SOLUTIONS][name, self.storm] = solution
        doubt = reduce(merge, map(self.trust.of_flow, release.members))
        with self.putting(sheet, doubt, "release_cfs"):
            sheet.put("release_cfs", max(map(release.peak_cfs, solution.trials)))
        if sheet.group != "ponds":
            return
        with self.putting(sheet, doubt, "pooled_inflow_cuft"):
            sheet.put("pooled_inflow_cuft", release.inflow_cuft(solution.fullest(self.layout.entry[name])))
        if len(release.members) > 1:
            self.site.kept[POOLED_INFLOWS][name, self.storm] = self._caveated(name, release.inflow())

    def _outflow_cfs(self, trial: Trial, spot: Spot, leaving: Reader) -> float:
        """SWMM's own figure counts water that runs back out by the way it came, as its reports do."""
        runs_back = any(through_links([link])(trial).min() < -0.01 for link in spot.entering)
        runs_back = runs_back or any(side_links(self.solution, spot))
        is_rough = any(self.solution.is_smoothed(trial, link) for link in spot.leaving)
        if (
            is_rough
            or spot.pond.id in self.layout.infiltration
            or (runs_back and not self.solution.model.own_run_min)
        ):
            return max(float(leaving(trial).max()), 0.0)
        return trial.run.nodes[spot.name].outflow_cfs
