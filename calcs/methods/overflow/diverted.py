"""Water that leaves the street for a way that its pipes miss, or that passes around their pond."""

from collections.abc import Iterable

from calcs.analysis.flow import Flow, joined
from calcs.analysis.gaps import Gap, gap, merge
from calcs.analysis.sheet import Sheet
from calcs.analysis.site import Site
from calcs.design.conveyance import Structure
from calcs.methods.overflow.structure import TRACE_CFS
from calcs.methods.streets.inlets import local_flow

# A structure, the name of its result for the water that leaves, and where that goes.
Diversion = tuple[Sheet[Structure], str, str]


def follow_diverted(site: Site, storm: str, diversions: Iterable[Diversion]) -> None:
    """The walk sent all the water down the pipes. Design points take this as well; the rest is doubted."""
    arriving: dict[str, list[tuple[Sheet[Structure], str]]] = {}
    for sheet, result, to in diversions:
        flow_cfs = sheet.peek(result, storm)
        if flow_cfs is not None and flow_cfs <= TRACE_CFS and not sheet.doubt_of(result, storm):
            continue
        why = Gap((), f"water overflows from {sheet.id} to {to}, and is not counted in its flow")
        if sheet.element.bypass_to == to:
            why = Gap((), f"{why.reason}; enter its gutter as a channel of shape street, with that inlet")
        if flow_cfs is None:
            why = sheet.gaps.get((result, storm)) or sheet.blocked or gap(sheet.id, "kind")
        can_add = flow_cfs is not None
        for reached in _missed(site, sheet, to):
            can_add = can_add and reached.group != "ponds"
            if reached.group == "design_points" and can_add:
                arriving.setdefault(reached.id, []).append((sheet, result))
            else:
                results = [name for name in reached.values if not name.startswith("pre_")]
                doubt_put(reached, storm, results, why)
    for name, sources in arriving.items():
        _add_to_peak(site, site.sheets[name], storm, sources)


def _missed(site: Site, sheet: Sheet[Structure], to: str) -> Iterable[Sheet[Structure]]:
    """The elements from `to` down, until the pipes' own water joins them undetained."""
    piped: dict[str, bool] = {}
    detained, name = False, site.network.below[sheet.id]
    while name is not None:
        for member in site.network.pools.of(name):
            piped.setdefault(member, detained)
        detained = detained or site.network.elements[name].group == "ponds"
        name = site.network.below[name]
    name = to
    while name is not None and piped.get(name, True):
        yield site.sheets[name]
        name = site.network.below[name]


def _add_to_peak(site: Site, point: Sheet, storm: str, sources: list[tuple[Sheet[Structure], str]]) -> None:
    """The water is not taken out of the pipes, so this errs high."""
    with point.attempt(("post_cfs",), storm):
        peaks = [point.use("post_cfs")]
        point.note(f"Water from {', '.join(sheet.id for sheet, _ in sources)} also arrives over the ground.")
        # It may come as soon as the inlet's own runoff, or as late as all that drains there.
        for is_soon in (True, False):
            flows = [site.inflows[storm][point.id]]
            for sheet, result in sources:
                like = local_flow(site, sheet, storm) if is_soon else site.inflows[storm][sheet.id]
                flows.append(_in_time(site, point, storm, point.use(result, sheet), like))
            peaks.append(site.peak_cfs(point, joined(flows), storm))
        point.put("post_cfs", max(peaks))


def _in_time(site: Site, point: Sheet, storm: str, flow_cfs: float, like: Flow) -> Flow:
    """As the Rational area that has this peak, so that it is less in the long storms that fill a pond."""
    if not (like.areas and like.is_rational):
        return Flow(True, steady_cfs=flow_cfs)
    ca_ac = flow_cfs / site.rain.curve(point, storm).intensity_in_per_hr(like.tc_min)
    return Flow(True, ((like.tc_min, ca_ac, 0.0),), ca_ac)


def doubt_put(sheet: Sheet, storm: str, names: Iterable[str], why: Gap | None) -> None:
    """Make a best case of results that are already put."""
    for name in names:
        in_storm = type(sheet.values.get(name)) is dict and storm in sheet.values[name]
        if in_storm and (merged := merge(sheet.doubts.get((name, storm)), why)):
            sheet.doubts[name, storm] = merged
