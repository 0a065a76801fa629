"""A solution's flows in time, on the clocks that the rest of the analysis keeps."""

from collections.abc import Callable, Collection
from typing import Any

import numpy as np

from calcs.analysis.flow import Flow, joined
from calcs.analysis.hydrographs import Array, Hydrographs
from calcs.swmm.inflows import Load
from calcs.swmm.layout import Link, Spot, is_link
from calcs.swmm.solving import Solution, Trial

Reader = Callable[[Trial], Array]  # cfs at each of a run's minutes


def through_links(links: list[Link]) -> Reader:
    return lambda trial: sum(
        (trial.run.series("links", link.name, "flow") for link in links), np.zeros_like(trial.run.minutes)
    )


def side_links(solution: Solution, spot: Spot) -> tuple[list[Link], list[Link]]:
    """Those by which a pond fills its side tanks, and those by which it is filled as one."""
    network, name = solution.model.site.network, spot.pond.id
    beside = {each for tank, way in network.side_tanks.items() if network.below[tank] == name for each in way}
    return (
        [link for link in spot.leaving if link.element.id in beside],
        [link for link in spot.entering if link.element.id in network.side_tanks.get(name, ())],
    )


def released(solution: Solution, spot: Spot) -> Reader:
    """A pond's outflow. Where an outlet chatters, it is what enters less what stays."""
    ground = solution.model.layout.infiltration.get(spot.pond.id)
    aside, back = side_links(solution, spot)
    kept = [*aside, ground] if ground else aside

    def read(trial: Trial) -> Array:
        if back:
            return -through_links(back)(trial)
        if not any(solution.is_smoothed(trial, link) for link in spot.leaving):
            return through_links([link for link in spot.leaving if link not in kept])(trial)
        run = trial.run
        entering = through_links(spot.entering)(trial) + run.series("nodes", spot.name, "lateral")
        net = entering - through_links(kept)(trial)
        means = (net[1:] + net[:-1]) / 2 - np.diff(run.series("nodes", spot.name, "volume")) / np.diff(
            60 * run.minutes
        )
        return np.interp(run.minutes, (run.minutes[1:] + run.minutes[:-1]) / 2, means)

    return read


def arriving(solution: Solution, element: Any) -> tuple[Reader, float]:
    """The flow that passes an element which is no link, and its peak. Several may share one node."""
    model, network = solution.model, solution.model.site.network
    spot, before = model.layout.entry[element.id], [element.id]
    for name in before:
        sources = [each for each in network.feeders(name) if model.layout.entry.get(each) is spot]
        before += [each for each in sources if not is_link(network.elements[each]) and each not in before]
    at_node = [load for load in model.loads.each if model.layout.entry[load.target] is spot]
    links = [link for link in spot.entering if link.target in before or element is spot.pond]
    loads = [load for load in at_node if load.target in before or element is spot.pond]
    is_all = len(links) == len(spot.entering) and len(loads) == len(at_node)

    def read(trial: Trial) -> Array:
        if is_all and not spot.is_outfall:
            return trial.run.series("nodes", spot.name, "inflow")
        if is_all:  # SWMM counts what flows back out of an outfall as inflow too
            return through_links(links)(trial) + trial.run.series("nodes", spot.name, "lateral")
        return through_links(links)(trial) + sum(_entering(solution, trial, load) for load in loads)

    if is_all and len(spot.copies) == 1:
        return read, max(trial.run.nodes[spot.name].inflow_cfs for trial in solution.trials)
    if len(links) == 1 and not loads:
        return read, max(trial.run.links[links[0].name].flow_cfs for trial in solution.trials)
    return read, max(float(read(trial).max()) for trial in solution.trials)


def undivided(solution: Solution, holders: Collection[str]) -> Flow | None:
    """The Rational areas above a pond or a pool, if all their water reaches it undetained, by whatever ways.

    A city's own sizing of a pond asks for these, and a loop upstream does not change them.
    """
    site, storm, members = solution.model.site, solution.storm, solution.model.layout.entry
    above: set[str] = set()
    waiting = list(holders)
    while waiting:
        found = {each for each in site.network.feeders(waiting.pop()) if each in members} - {*above, *holders}
        above |= found
        waiting += found
    ways, within = {way for name in above for way in site.network.ways(name)}, {*above, *holders}
    if not ways <= within or any(site.network.groups[name] == "ponds" for name in above):
        return None
    flows = []
    for load in (load for load in solution.model.loads.each if load.target in within):
        name: str | None = load.target
        minutes = 0.0
        while name and name not in holders:
            minutes += site.sheets[name].peek("travel_time_min", storm) or 0.0
            name = site.network.below[name]
        flows.append(load.flow.delayed(minutes))
    flow = joined(flows)
    return flow if solution.is_rational and flow.areas and flow.is_rational else None


def _entering(solution: Solution, trial: Trial, load: Load) -> Array:
    parts = trial.event.series.get(load.source.id)
    if parts is None:
        parts = solution.model.loads.series(load, trial.event.duration_min)
    minutes = trial.run.minutes - trial.event.settle_min
    flows = (np.interp(minutes, *part, left=0, right=0) for part in parts)
    return sum(flows, np.full_like(minutes, load.flow.steady_cfs))


def _tail_min(solution: Solution, trial: Trial) -> float:
    """A run may end while the ponds still hold water. It leaves at a rate that dies away in this time."""
    if trial.tail_min is None:
        held = (trial.run.series("nodes", spot.name, "volume") for spot in solution.ponds)
        ends: list[Spot] = [spot for spot in solution.watched if spot.is_outfall]
        leaving_cfs = float(through_links([link for spot in ends for link in spot.entering])(trial)[-1])
        held_cuft = sum(max(float(volumes[-1] - volumes[0]), 0.0) for volumes in held)
        trial.tail_min = max(held_cuft / leaving_cfs / 60, 1.0) if leaving_cfs > 1e-4 else 1.0
    return trial.tail_min


def volume_cuft(solution: Solution, trial: Trial, read: Reader) -> float:
    flows = read(trial)
    return max(
        60 * float(np.trapezoid(flows, trial.run.minutes) + flows[-1] * _tail_min(solution, trial)), 0.0
    )


def taken_in_cuft(solution: Solution, trial: Trial, *spots: Spot) -> float:
    """The inflow of a pond or of a pool's nodes, counting once the water that leaves and comes back."""
    run = trial.run
    entering = [link for spot in spots for link in spot.entering if link.upper not in spots]
    aside = [link for spot in spots if spot.pond for link in side_links(solution, spot)[0]]
    # Only water that a pond holds back is still to come when the run ends.
    held = solution.model.site.network.reached_from(each.pond.id for each in solution.ponds)
    late = through_links([link for link in entering if link.element.id in held])(trial)
    late -= through_links([link for link in aside if link.lower not in spots])(trial)
    prompt = through_links([link for link in entering if link.element.id not in held])(trial)
    own = np.sum([run.series("nodes", spot.name, "lateral") for spot in spots], axis=0)
    prompt_cuft, own_cuft = (max(60 * float(np.trapezoid(each, run.minutes)), 0.0) for each in (prompt, own))
    found_cuft = own_cuft + prompt_cuft + volume_cuft(solution, trial, lambda _: late)
    # A tank that empties the way it fills nets nothing, but took in what it held.
    volumes = np.sum([run.series("nodes", spot.name, "volume") for spot in spots], axis=0)
    return max(found_cuft, float(volumes.max() - volumes[0]))


def as_flow(solution: Solution, read: Reader, peak_cfs: float) -> Flow:
    """Each of the clock's durations takes the nearest that was run."""
    loads, rain, storm, trials = (
        solution.model.loads,
        solution.model.site.rain,
        solution.storm,
        solution.trials,
    )
    if loads.is_steady:
        return Flow(True, steady_cfs=peak_cfs)
    clock = rain.duration_clock(storm) if solution.is_rational else rain.storm_clock(storm)
    run_for = np.array([trial.event.duration_min or 0.0 for trial in trials])
    series = [np.maximum(read(trial), 0.0) for trial in trials]
    rows = []
    for duration_min, minutes in zip(clock.durations_min, clock.times_min, strict=True):
        nearest = int(np.abs(run_for - duration_min).argmin())
        trial, flows = trials[nearest], series[nearest]
        at = trial.run.minutes - trial.event.settle_min
        dying = np.exp(-np.maximum(minutes - at[-1], 0.0) / _tail_min(solution, trial))
        rows.append(np.interp(minutes, at, flows) * dying)
    flows_cfs = np.minimum(np.array(rows), peak_cfs)
    flows_cfs.flat[flows_cfs.argmax()] = peak_cfs  # which falls between the times that are kept
    kept = Hydrographs(clock, flows_cfs)
    return (
        Flow(True, by_duration=kept)
        if solution.is_rational
        else Flow(True, by_storm=kept, from_hyetograph=True)
    )
