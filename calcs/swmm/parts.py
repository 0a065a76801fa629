"""Which parts of a design SWMM solves: what is no tree, with everything below it."""

from collections.abc import Iterable, Iterator
from typing import Any

from calcs.analysis.gaps import Missing
from calcs.analysis.kept import Store
from calcs.analysis.site import Site
from calcs.design.sills import sill_ft
from calcs.methods.ponds.volume import volume_of
from calcs.swmm.layout import is_link, own_model
from calcs.swmm.model import Model
from calcs.swmm.nodes import in_time
from calcs.swmm.subcatchments import aquifer_of

_PARTS: Store[None, list[frozenset[str]]] = Store()
_ONLY_IN_TIME = ("stop_ft", "curve", "flap_gate", "height_ft", "side_flow", "road_surface", "swmm")


def solved_parts(site: Site) -> list[frozenset[str]]:
    """Ids, a set for each part that is joined to no other. The sheets must have been described."""
    return site.kept.once(_PARTS, None, lambda: _find(site))


def solved(site: Site) -> frozenset[str]:
    return frozenset().union(*solved_parts(site))


def _find(site: Site) -> list[frozenset[str]]:
    network = site.network
    members = network.reached_from([*network.splits, *_beyond_trees(site)])
    # These could also be worked as trees, and are, where something that SWMM needs is missing.
    for find in (_modeled, _linked_ponds, None):
        seeds = find(site) if find else _ponds_above(site, members)
        for part in _apart(site, network.reached_from(seeds) | members if seeds else ()):
            has_links = any(is_link(each := site.element(name)) or each.group == "ponds" for name in part)
            is_outfall = (
                find is _modeled and own_model(site) and not part.isdisjoint(network.ids["structures"])
            )
            if (
                (has_links or is_outfall)
                and not part <= members
                and Model(site, part, None, part).lacks is None
            ):
                members |= part
    waiting = list(members)
    for name in waiting:
        for source in network.above[name]:
            if source not in members and site.sheets[source].peek("method_used") == "swmm":
                members.add(source)
                waiting.append(source)
    return _apart(site, members)


def _beyond_trees(site: Site) -> Iterator[str]:
    design = site.design
    for pond in design.ponds:
        if any(
            o.kind == "transfer" or any(getattr(o, f) not in (None, False, []) for f in _ONLY_IN_TIME)
            for o in pond.outlets
        ):
            yield pond.id
        elif (
            design.simulation
            and not pond.outlets
            and (below := site.network.below[pond.id])
            and is_link(site.element(below))
        ):
            yield pond.id  # in a model, the conduit is its outlet
        elif (
            pond.infiltration_in_per_hr
            and not (pond.outlets or pond.spillway)
            and site.network.is_piped_out(pond.id)
        ):
            yield pond.id  # as a tree, it would keep what its pipe lets out
        elif not pond.outlets and any(
            getattr(site.element(name), "outlets", None)
            for name in site.network.pools.members.get(pond.id, ())
        ):
            yield pond.id  # as a tree, it would be asked for outlets that it does not have
    yield from (each.id for each in design.structures if each.outlets or in_time(each).diverts_to)
    links: list[Any] = [*design.pipes, *design.culverts, *design.channels]
    for link in links:
        if link.shape == "street" or (
            link.swmm and (link.swmm.limit_cfs or link.swmm.hazen_williams_c or link.swmm.roughness_height_in)
        ):
            yield link.id
    for rule in design.control_rules:
        yield from _ruled(rule)
    for basin in design.basins:
        if aquifer := aquifer_of(basin):
            yield from (basin.id, aquifer.to)


def _ruled(rule: Any) -> list[str]:
    names = [each.element for each in (*rule.conditions, *rule.actions)]
    return [name for name in (*names, *(each.other_element for each in rule.conditions)) if name]


def _modeled(site: Site) -> list[str]:
    """Of the applicant's own model: its ponds, and the networks whose water is all its own."""
    design, network = site.design, site.network
    patterned = [each.id for each in design.structures if in_time(each).inflow_pattern]
    if own_model(site) is None:  # a pond needs the hydrograph, where a tree's pipes take only its peak
        return [
            n for n in patterned if any(network.groups[each] == "ponds" for each in network.reached_from([n]))
        ]
    methods = {s.id: s.peek("method_used") for s in site.sheets_of("basins") if s.element.condition != "pre"}
    loaded = {*methods, *(each.id for each in design.structures if each.inflow_cfs)}
    wet = [name for name in network.below if network.groups[name] != "basins" or name in methods]
    return site.network.ids["ponds"] + [
        name
        for part in _apart(site, wet)
        if not loaded.isdisjoint(part)
        and all(methods.get(each, "swmm") in ("swmm", "given") for each in part)
        for name in part
    ]


def _linked_ponds(site: Site) -> list[str]:
    """Ponds that the next one could back into: through a pipe, or three or more in a row.

    Two that meet directly are routed together by Modified Puls.
    """
    below, backed = site.network.below, {}
    for pond in site.design.ponds:
        name, sills = below[pond.id], [sill_ft(outlet) for outlet in pond.outlets]
        lowest_ft = min((sill for sill in sills if sill is not None), default=None)
        while name is not None and site.network.groups[name] in ("pipes", "culverts", "structures"):
            if (invert_ft := getattr(site.element(name), "invert_up_ft", None)) is not None:
                lowest_ft = invert_ft if lowest_ft is None else max(lowest_ft, invert_ft)
            name = below[name]
        is_pond = name is not None and site.network.groups[name] == "ponds"
        if name and is_pond and lowest_ft is not None and _brim_ft(site, name) > lowest_ft:
            backed[pond.id] = name
    lowers = list(backed.values())
    return [
        upper
        for upper, lower in backed.items()
        if below[upper] != lower or lower in backed or upper in lowers or lowers.count(lower) > 1
    ]


def _ponds_above(site: Site, members: set[str]) -> list[str]:
    """Ponds whose outlets are piped to a solved part, whose water governs their release."""
    network, held, ponds = site.network, set(), []
    for name in reversed(network.order) if members else ():
        below, group = network.below[name], network.groups[name]
        if name in members and group != "design_points":
            held.add(name)
        elif below in held and group in ("pipes", "culverts", "structures", "ponds"):
            held.add(name)
            ponds += [name] if group == "ponds" else []
    return ponds


def _brim_ft(site: Site, name: str) -> float:
    try:
        return site.element(name).top_ft or volume_of(site.sheets[name]).breaks_ft[-1]
    except Missing:
        return float("-inf")


def _apart(site: Site, names: Iterable[str]) -> list[frozenset[str]]:
    """In groups that no water, and no control rule, passes between."""
    network, left, parts = site.network, set(names), []
    ties: dict[str, list[str]] = {}
    for tied in map(_ruled, site.design.control_rules):
        for name in tied:
            ties.setdefault(name, []).extend(tied)
    for basin in site.design.basins:
        drains = [lid.drain_to for lid in basin.subcatchment.lids] if basin.subcatchment else []
        for name in filter(None, {*drains, getattr(aquifer_of(basin), "to", None)}):
            ties.setdefault(name, []).append(basin.id)
            ties.setdefault(basin.id, []).append(name)
    for first in sorted(left):
        if first in left:
            left.remove(first)
            part = [first]
            for name in part:
                for other in (*network.ways(name), *network.feeders(name), *ties.get(name, ())):
                    if other in left:
                        left.remove(other)
                        part.append(other)
            parts.append(frozenset(part))
    return parts
