"""The walk's step for the parts that SWMM solves: between carrying the storms down and backing them up."""

from collections.abc import Callable, Collection
from functools import cache, partial

import numpy as np

from calcs.analysis.flow import Flow
from calcs.analysis.gaps import Gap, Missing, gap, merge
from calcs.analysis.quantities import QUANTITIES
from calcs.analysis.sheet import Sheet
from calcs.analysis.site import Site
from calcs.methods.ponds.geometry import DRAIN, POOL, PROVIDED, describe_pond
from calcs.methods.ponds.routing import DRAWDOWN, Ponds
from calcs.methods.ponds.sills import BEYOND
from calcs.swmm import runoff  # noqa: F401 (a method is known once its module is loaded)
from calcs.swmm.layout import Layout, Spot, own_model
from calcs.swmm.levels import Levels
from calcs.swmm.model import Model
from calcs.swmm.parts import solved_parts
from calcs.swmm.running import Run
from calcs.swmm.sheets import Reporter
from calcs.swmm.sills import sills_beyond
from calcs.swmm.solving import Solution
from calcs.swmm.storage import floor_ft, top_ft

OutletFlows = dict[tuple[str, str], dict[str, float]]  # by an element's id and its outlet's name, then storm


# SWMM takes so many links through a step in about the time that the walk takes one pipe through a storm.
_STEPS_PER_PIPE = 400


def solve(site: Site) -> tuple[OutletFlows, int]:
    """Also the work of one storm, in pipes, for those who ration their analyses."""
    outlets: OutletFlows = {}
    work = 0
    for part in solved_parts(site):
        solutions = {storm: _solved(site, part, storm) for storm in site.storms}
        known = [each for each in solutions.values() if isinstance(each, Solution)]
        drained = cache(partial(_drained, known))
        for storm, found in solutions.items():
            if isinstance(found, Gap):
                _leave_unknown(site, part, storm, found)
                continue
            work += sum(trial.run.work for trial in found.trials)
            reporter = Reporter(found)
            reporter.put_flows()
            Levels(reporter).put()
            for spot in found.ponds:
                _put_drawdown(reporter, spot, drained)
            for link in found.model.layout.links:
                if name := getattr(link.device, "name", None):
                    flows = outlets.setdefault((link.element.id, name), {})
                    flows[storm] = flows.get(storm, 0.0) + reporter.peak(link)
    return outlets, work // _STEPS_PER_PIPE // max(len(site.storms), 1)


def _solved(site: Site, part: frozenset[str], storm: str) -> Solution | Gap:
    solution = Solution(Model(site, part, storm, part), storm)
    try:
        solution.solve()
    except Missing as missing:
        return missing.gap
    return solution


def _leave_unknown(site: Site, part: frozenset[str], storm: str, why: Gap) -> None:
    for sheet in (site.sheets[name] for name in part):
        if sheet.group != "basins":
            site.inflows[storm][sheet.id] = site.outflows[storm][sheet.id] = Flow(gap=why)
            for name, quantity in QUANTITIES[sheet.group].items():
                if quantity.per_storm and not name.startswith("pre_"):
                    sheet.gaps[name, storm] = why


def _drained(solutions: list[Solution]) -> Run:
    """The rarest storm, until no more is left than at the end of any storm's drain time."""
    share = 1 - solutions[-1].model.site.method(Ponds).drawdown_share
    left_cuft: dict[str, float] = {}
    for each in solutions:
        for spot in each.ponds:
            cuft = share * max(each.stored_cuft(trial, spot) for trial in each.trials)
            left_cuft[spot.name] = min(cuft, left_cuft.get(spot.name, cuft))
    return solutions[-1].drained(left_cuft)


def _put_drawdown(reporter: Reporter, spot: Spot, drained: Callable[[], Run]) -> None:
    """Each storm's water leaves as the same volume does in the rarest, which alone is run until it has."""
    site, solution = reporter.site, reporter.solution
    sheet = site.sheets[spot.pond.id]
    with reporter.putting(sheet, None, *DRAWDOWN):
        peak_cuft, run = sheet.use("storage_cuft"), drained()
        if solution.is_poor(run):
            raise Missing(reporter.trust.poor(run, solution.model.layout.links))
        left_cuft = peak_cuft * (1 - site.method(Ponds).drawdown_share)
        minutes = np.append(run.minutes, [at for at, _ in run.recession])
        held = np.append(
            run.series("nodes", spot.name, "volume"), [now[spot.name] for _, now in run.recession]
        )
        top = int(held.argmax())
        minutes, held = minutes[top:], np.minimum.accumulate(held[top:]) - solution.empty_cuft(spot)
        if held[-1] > max(left_cuft, 0.011 * held[0], 1.0):
            reason = "its outlets are too small or too high to drain it, even days after the storm"
            raise Missing(gap(sheet.id, "outlets", reason=reason))
        times = np.interp([-peak_cuft, -left_cuft], -held, minutes)
        sheet.put("drawdown_hr", float(times[1] - times[0]) / 60)


def add_branch_areas(site: Site) -> None:
    """The walk adds up acres along first ways out. A branch could take water from all, as could a pool."""
    network = site.network
    below = network.reached_from([*network.branches_into, *network.pools.members])
    if not below:
        return
    basins = [sheet for sheet in site.sheets_of("basins") if sheet.element.condition != "pre"]
    above = dict.fromkeys(network.below, 0)  # a bit for each basin
    for place, basin in enumerate(basins):
        above[basin.id] = 1 << place
    waiting = network.order[::-1]
    while waiting:
        name = waiting.pop()
        for way in (*network.ways(name), *(pond.id for pond in network.pools.other_ponds(name))):
            if above[name] & ~above[way]:
                above[way] |= above[name]
                waiting += [way] if way in below else []
    totals: dict[int, tuple[float, Gap | None]] = {}
    for sheet in (site.sheets[name] for name in below if above[name] and network.groups[name] != "basins"):
        if (bits := above[sheet.id]) not in totals:
            totals[bits] = _total([basin for place, basin in enumerate(basins) if bits >> place & 1])
        names = ["drainage_area_ac"]
        if sheet.group == "design_points" and ("post_area_ac", None) in sheet.gaps:
            names.append("post_area_ac")
        for name in names:
            acres, why = totals[bits]
            sheet.values.pop(name, None)
            sheet.gaps.pop((name, None), None)
            with sheet.attempt((name,)):
                if why:
                    raise Missing(why)
                sheet.note("The sum of the areas of the basins whose water can reach it.")
                sheet.put(name, acres)


def settle_piped_ponds(site: Site) -> None:
    """Where each pond's pipes let its water out, and how low they let it drain."""
    for part in solved_parts(site):
        if ponds := part.intersection(site.network.ids["ponds"]):
            model = Model(site, part, None, part)
            for name in ponds:
                site.kept[BEYOND][name] = model.lacks or sills_beyond(model.layout, model.layout.entry[name])
            for spot in () if model.lacks or own_model(site) else model.layout.spots:
                _settle(model.layout, spot)


def _settle(layout: Layout, spot: Spot) -> None:
    """Storage counts from where SWMM starts it: what lies below a pond's pipe never drains."""
    pond = spot.pond
    if not pond or pond.normal_pool_ft is not None or spot.rest_ft is None:
        return
    is_piped = not pond.outlets or any(link.is_conduit for link in spot.leaving)
    rest_ft, sheet = max(spot.rest_ft, floor_ft(layout, pond)), layout.site.sheets[pond.id]
    if is_piped and rest_ft != sheet.peek("start_ft") and rest_ft < top_ft(layout, pond):
        for name in (*POOL, *PROVIDED, *DRAIN):
            sheet.values.pop(name, None)
        describe_pond(layout.site, sheet, rest_ft)


def add_backed_areas(site: Site, solved: Collection[str]) -> None:
    """A tank that only water from below can fill serves the land that drains there."""
    network = site.network
    for pond in (each for each in site.design.ponds if each.id in solved and not each.outlets):
        name: str | None = pond.id
        while name and not any(network.groups[each] == "basins" for each in network.reaching(name)):
            name = network.below[name]
        if name and name != pond.id and network.groups[name] in ("ponds", "structures"):
            sheet = site.sheets[pond.id]
            sheet.gaps.pop(("drainage_area_ac", None), None)
            with sheet.attempt(("drainage_area_ac",)):
                sheet.note(f"Water backs into it from {name}.")
                sheet.put("drainage_area_ac", sheet.use("drainage_area_ac", site.sheets[name]))


def _total(basins: list[Sheet]) -> tuple[float, Gap | None]:
    why = None
    for basin in basins:
        unsaid = gap(basin.id, "condition") if getattr(basin.element, "condition", None) is None else None
        why = merge(why, unsaid or basin.gaps.get(("area_ac", None)))
    return sum(basin.values.get("area_ac", 0.0) for basin in basins), why
