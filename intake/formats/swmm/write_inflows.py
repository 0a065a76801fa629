"""One storm's runoff, as Outfall computes it, entering SWMM's nodes as hydrographs."""

from collections import defaultdict

import numpy as np

from calcs import Results
from calcs.analysis.flow import Flow
from calcs.analysis.gaps import Missing
from calcs.analysis.hydrographs import Array
from calcs.analysis.sheet import Sheet
from calcs.equations.rational import trapezoids_cfs
from intake.formats.swmm.layout import Layout, Spot

Series = tuple[Array, Array]  # minutes and cfs

_MOST_DURATIONS = 6
_SHORTEST_MIN = 5.0


def durations_min(results: Results, storm: str) -> list[float]:
    """The lengths of rain that are critical somewhere: each pond's first, then the pipes', largest first."""
    site = results.site
    ponds = sorted(site.sheets_of("ponds"), key=lambda sheet: -(sheet.peek("storage_cuft", storm) or 0))
    wanted = [sheet.peek("critical_duration_min", storm) for sheet in ponds]
    if site.hyetograph_roots:
        by_peak = sorted(site.sheets_of("basins"), key=lambda sheet: -(sheet.peek("peak_cfs", storm) or 0))
        wanted += [sheet.peek("critical_duration_min", storm) for sheet in by_peak]
    flows = [
        flow
        for name, flow in site.inflows[storm].items()
        if flow.areas and not _has_hyetograph(results, name)
    ]
    times = [flow.tc_min for flow in sorted(flows, key=lambda flow: (-flow.ca_ac, flow.tc_min))]
    kept: list[float] = []
    for minutes in (*wanted, *times):
        if minutes and all(abs(minutes / other - 1) > 0.1 for other in kept):
            kept.append(float(minutes))
    return kept[:_MOST_DURATIONS]


def _has_hyetograph(results: Results, name: str) -> bool:
    return results.site.roots[name] in results.site.hyetograph_roots


def write_inflows(layout: Layout, storm: str, duration_min: float | None) -> tuple[float, list[str]]:
    """Returns the minute at which the last inflow ends, and the elements whose water is not known."""
    site, script = layout.results.site, layout.script
    series: dict[Spot, list[Series]] = defaultdict(list)
    steady_cfs: dict[Spot, float] = defaultdict(float)
    unknown = []
    for basin in site.design.basins:
        below = site.network.elements.get(basin.to or "")
        flow = site.outflows[storm][basin.id]
        # A basin's outflow holds that of the basins above it.
        if (below is not None and below.group == "basins") or (basin.condition == "pre" and not flow.known):
            continue
        spot = layout.entry[basin.id]
        # Water that reaches a basin by a conduit would enter twice.
        is_piped = any(sheet.element.group != "basins" for sheet in site.above(site.sheets[basin.id]))
        if flow.gap or is_piped or spot.name not in layout.nodes:
            unknown.append(basin.id)
            continue
        try:
            series[spot] += _hydrograph(layout.results, basin.id, flow, storm, duration_min)
            steady_cfs[spot] += flow.steady_cfs
        except Missing:
            unknown.append(basin.id)
    for structure in site.design.structures:
        given = structure.inflow_cfs
        if isinstance(given, dict) and storm not in given:
            unknown.append(structure.id)
        elif given:
            steady_cfs[layout.entry[structure.id]] += given[storm] if isinstance(given, dict) else given
    end_min = 0.0
    for spot, baseline_cfs in steady_cfs.items():
        name = '""'
        if series[spot]:
            name = script.name(f"{spot.name}_inflow")
            minutes, flows = _added(series[spot])
            end_min = max(end_min, float(minutes[-1]))
            for minute, flow_cfs in zip(minutes.tolist(), flows.tolist(), strict=True):
                script.row("TIMESERIES", name, round(minute / 60, 6), float(f"{flow_cfs:.6g}"))
        script.row("INFLOWS", spot.name, "FLOW", name, "FLOW", 1, 1, baseline_cfs)
        if baseline_cfs:
            script.note("A flow known only by its peak enters steadily, for the whole run", spot.name)
    return end_min, unknown


def _hydrograph(
    results: Results, name: str, flow: Flow, storm: str, duration_min: float | None
) -> list[Series]:
    site = results.site
    if not (flow.areas or flow.by_storm):
        return []
    scratch = Sheet(site.sheets[name].element)
    if _has_hyetograph(results, name):
        rows = site.hydrographs(scratch, flow, storm, True)
        row = int(np.abs(rows.clock.durations_min - (duration_min or 0)).argmin())
        return [(rows.times_min[row], rows.flows_cfs[row])]
    rain_min = duration_min or _SHORTEST_MIN
    # A trapezoid is straight between its corners.
    corners = [0.0, rain_min, *(at + tc for tc, _, _ in flow.areas for at in (0, rain_min))]
    minutes = np.unique(corners)
    curve = site.rain.curve(scratch, storm)
    return [(minutes, trapezoids_cfs(flow.areas, curve, np.array([rain_min]), minutes[None, :])[0])]


def _added(parts: list[Series]) -> Series:
    """Their sum at every time that any has, without the dry spells."""
    minutes = np.unique(np.round(np.concatenate([times for times, _ in parts]), 2))
    flows = np.sum([np.interp(minutes, *part, left=0, right=0) for part in parts], axis=0)
    flows[flows < 1e-6 * flows.max()] = 0
    wet = flows > 0
    kept = wet | np.append(wet[1:], False) | np.insert(wet[:-1], 0, True)
    return minutes[kept], flows[kept]
