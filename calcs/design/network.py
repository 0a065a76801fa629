"""Which element drains to which."""

from collections import deque
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from math import inf
from operator import attrgetter
from typing import Any

from calcs.design.document import ELEMENT_TYPES, Design
from calcs.design.pools import MOST_FALL_FT, Pools
from calcs.design.sills import reached_at_ft

DRAINING_GROUPS = (
    "basins",
    "structures",
    "pipes",
    "culverts",
    "channels",
    "ponds",
    "treatments",
    "design_points",
)
LINK_GROUPS = ("pipes", "culverts", "channels")
_ID, _TO = attrgetter("id"), attrgetter("to")


def in_flow_order(below: Mapping[str, str | None]) -> tuple[list[str], list[list[str]]]:
    """Ids with each before the one that it drains to, and apart from them the loops. Nothing recurses."""
    waiting = dict.fromkeys(below, 0)
    for target in below.values():
        if target in waiting:
            waiting[target] += 1
    order = sorted([name for name, count in waiting.items() if not count])
    for name in order:
        target = below[name]
        if target in waiting:
            waiting[target] -= 1
            if not waiting[target]:
                order.append(target)
    loops: list[list[str]] = []
    if len(order) == len(below):
        return order, loops
    for start in sorted(name for name, count in waiting.items() if count):
        loop = []
        member = start
        while waiting[member]:
            waiting[member] = 0
            loop.append(member)
            member = below[member] or start
        if loop:
            loops.append(loop)
    return order, loops


class Network:
    """The design's links as a forest, and the branches that leave it. Order follows from the ids alone."""

    def __init__(self, design: Design) -> None:
        self.elements: dict[str, Any] = {}
        self.groups: dict[str, str] = {}
        self.ids: dict[str, list[str]] = {}  # of each group, in the order of the file
        ids = self.ids
        for group in ELEMENT_TYPES:
            ids[group] = list(map(_ID, getattr(design, group)))
            self.elements.update(zip(ids[group], getattr(design, group), strict=True))
            self.groups.update(dict.fromkeys(ids[group], group))
        # A link holds the id's own string, which every later look-up then finds without comparing text.
        own_ids = dict(zip(self.elements, self.elements, strict=True))
        self.below: dict[str, str | None] = {}
        for group in DRAINING_GROUPS:
            targets = list(map(_TO, getattr(design, group)))
            self.below.update(zip(ids[group], map(own_ids.get, targets, targets), strict=True))
        # An element with several ways out, and those ways. The first is its link in the forest.
        self.splits: dict[str, list[str]] = {}
        # A splitter's pipes that take all the water until it rises to another way out.
        self.low_flow_ways: set[str] = set()
        for source, ways in self._named_ways(design).items():
            self.below[source] = ways[0]
            if len(ways) > 1:
                self.splits[source] = ways
        # By a side tank, the way to it from the element that it empties back into.
        self.side_tanks: dict[str, set[str]] = {}
        if self.splits:
            self._lead_to_ends()
            self._lead_tanks_back()
        self.order, self.loops = in_flow_order(self.below)
        if self.loops:  # with no way out
            for loop in self.loops:
                self.below[loop[-1]] = None
            self.order, _ = in_flow_order(self.below)

    def _named_ways(self, design: Design) -> dict[str, list[str]]:
        """The ways out of each element that has any besides its `to`. Low flows take the lowest."""
        sills: dict[str, dict[str, float]] = {}

        def add(source: str | None, target: str | None, level_ft: float | None) -> None:
            if source is not None and target is not None and source in self.below and target in self.below:
                ways = sills.setdefault(source, {})
                ways[target] = min(ways.get(target, inf), inf if level_ft is None else level_ft)

        links: list[Any] = [*design.pipes, *design.culverts, *design.channels]
        owners: list[Any] = [*design.ponds, *design.structures]
        for owner in owners:
            for outlet in owner.outlets:
                add(owner.id, outlet.to, reached_at_ft(outlet, owner.outlets))
        behind_outlets = {
            (source, way): level for source, ways in sills.items() for way, level in ways.items()
        }
        for link in links:
            add(link.from_, link.id, link.invert_up_ft)
        for channel in design.channels:
            add(channel.id, channel.inlet, None)
        for pond in design.ponds:
            if pond.spillway:
                add(pond.id, pond.spillway.to, pond.spillway.crest_ft)
        named = {}
        for source, ways in sills.items():
            own = self.below[source]
            if own is not None and own in self.below and not self.is_reached_by_pipe(source, ways):
                invert_ft = getattr(self.elements[own], "invert_up_ft", None)
                is_rival = self.groups[source] == "structures"
                ways[own] = invert_ft if is_rival and invert_ft is not None else -inf
                if not is_rival and (lower := self._lower_outlet(source, own)):
                    ways[lower[0]], ways[own] = -inf, lower[1]
            for way, level_ft in ways.items():
                # However low a pipe lies behind a weir, no water reaches it until the weir runs.
                if level_ft > -inf and (sill := behind_outlets.get((source, way), inf)) < inf:
                    ways[way] = max(sill, getattr(self.elements[way], "invert_up_ft", None) or sill)
            named[source] = sorted(ways, key=lambda way: (ways[way], way)) if len(ways) > 1 else list(ways)
            if len(ways) > 1 and self.groups[source] == "structures":
                highest_ft = max((level_ft for level_ft in ways.values() if level_ft < inf), default=-inf)
                lowest_ft = min(ways.values())
                if highest_ft - lowest_ft > MOST_FALL_FT:
                    self.low_flow_ways.update(way for way in ways if ways[way] == lowest_ft)
        return named

    def _lower_outlet(self, source: str, own: str) -> tuple[str, float] | None:
        """Where a pond's lowest outlet leads, if not to its `to`; and the level that water needs for that."""
        outlets = getattr(self.elements[source], "outlets", ())
        spillway = getattr(self.elements[source], "spillway", None)
        ways = [(reached_at_ft(each, outlets), each.to or own) for each in outlets if not each.through]
        ways += [(spillway.crest_ft, spillway.to or own)] if spillway else []
        known = [(level_ft, way) for level_ft, way in ways if level_ft is not None and way in self.below]
        own_ft = min((level_ft for level_ft, way in known if way == own), default=None)
        if own_ft is None or len(known) < len(ways) or min(known)[0] >= own_ft:
            return None
        return min(known)[1], own_ft

    def is_reached_by_pipe(self, source: str, ways: Iterable[str]) -> bool:
        """Whether an element's `to` only repeats where a pipe from it ends."""
        target, pipes = self.elements[source].to, (self.elements[way] for way in ways)
        return any(getattr(pipe, "from_", None) == source and pipe.to == target for pipe in pipes)

    def _lead_to_ends(self) -> None:
        """Where the first ways run in a circle, or to a tank that only fills and empties, take another."""
        by_first: dict[str | None, list[str]] = {}
        by_other: dict[str, list[str]] = {}
        for name in sorted(self.below):
            by_first.setdefault(self.below[name], []).append(name)
            for branch in self.splits.get(name, ())[1:]:
                by_other.setdefault(branch, []).append(name)
        drained: set[str] = set()
        ends = by_first.get(None, [])
        tanks = [name for name in ends if self.is_tank(name)]
        turns: deque[tuple[str, str | None]] = deque((name, None) for name in ends if not self.is_tank(name))
        while turns or tanks:
            name, way = turns.popleft() if turns else (tanks.pop(), None)
            if name in drained:
                continue
            if name in self.splits and way is not None:
                self.splits[name].sort(key=way.__ne__)
            self.below[name] = way
            drained.add(name)
            turns.extendleft((source, name) for source in by_first.get(name, ()))
            turns.extend((source, name) for source in by_other.get(name, ()))

    def _lead_tanks_back(self) -> None:
        """A dead end on a level pipe drains to what fills it, whichever way the pipe is drawn."""
        sources: dict[str, set[str]] = {}
        paths: dict[str, set[str]] = {}
        for source, ways in self.splits.items():
            gated = {outlet.to for outlet in getattr(self.elements[source], "outlets", ())}
            for way in ways:
                if way not in gated and (path := self._level_way_to_tank(way)):
                    sources.setdefault(path[-1], set()).add(source)
                    paths.setdefault(path[-1], set()).update(path)
        for tank, (source, *others) in sources.items():
            passed, name = set(), source
            while name not in passed and (below := self.below[name]) in self.below:
                passed.add(name)
                name = below or name
            if not others and name not in sources:
                self.side_tanks[tank] = paths[tank]
        for tank in self.side_tanks:
            (self.below[tank],) = sources[tank]

    def _level_way_to_tank(self, name: str) -> list[str]:
        """From this pipe to a pond with no way out, if water can run back through all between."""
        path: list[str] = []
        while name in self.below and name not in path and name not in self.splits:
            each = self.elements[name]
            if each.group in ("pipes", "culverts"):
                up_ft, down_ft = each.invert_up_ft, each.invert_down_ft
                is_open = up_ft is not None and down_ft is not None and up_ft - down_ft < MOST_FALL_FT
                is_open = is_open and not getattr(each.swmm, "flap_gate", False)
            else:
                is_open = bool(path) and each.group in ("ponds", "structures")
                is_open = is_open and not (each.outlets or getattr(each, "spillway", None))
            if not is_open:
                break
            path.append(name)
            if (below := self.below[name]) is None:
                return path if each.group == "ponds" else []
            name = below
        return []

    @cached_property
    def pools(self) -> Pools:
        return Pools(self)

    def is_tank(self, name: str) -> bool:
        """A pond with no way out of its own, as one beside the line that empties the way it fills."""
        pond = self.elements[name]
        return pond.group == "ponds" and not (self.below[name] or pond.outlets or pond.infiltration_in_per_hr)

    def ways(self, name: str) -> Sequence[str]:
        """Every element that this one drains to."""
        below = self.below[name]
        return self.splits.get(name) or (() if below is None else (below,))

    def pond_below(self, name: str | None) -> str | None:
        """The first pond that low flows reach from here, which may be this element itself."""
        return self._first_below(name, ("ponds",))

    def practice_below(self, name: str | None) -> str | None:
        """The same, for a pond or a treatment practice."""
        return self._first_below(name, ("ponds", "treatments"))

    def _first_below(self, name: str | None, groups: Sequence[str]) -> str | None:
        while name in self.below and self.groups[name] not in groups:
            name = self.below[name]
        return name if name in self.below else None

    def reached_from(self, sources: Iterable[str]) -> set[str]:
        """These elements and all below them, by any way."""
        reached, waiting = set(), list(sources)
        while waiting:
            if (name := waiting.pop()) not in reached:
                reached.add(name)
                waiting += self.ways(name) if name in self.below else ()
        return reached

    def reaching(self, name: str) -> list[str]:
        """This element and all above it, by any way."""
        names, seen = [name], {name}
        for each in names:
            names += (fresh := [source for source in self.feeders(each) if source not in seen])
            seen.update(fresh)
        return names

    def is_piped_out(self, name: str) -> bool:
        return any(self.groups[way] in ("pipes", "culverts") for way in self.ways(name))

    @cached_property
    def branches_into(self) -> dict[str, list[str]]:
        """What `above` leaves out: the elements that feed each one by a way other than their first."""
        found: dict[str, list[str]] = {}
        for source in sorted(self.splits):
            for way in self.splits[source][1:]:
                found.setdefault(way, []).append(source)
        return found

    @cached_property
    def channel_inlets(self) -> frozenset[str]:
        """Structures that take part of a channel's flow. SWMM works out how much."""
        return frozenset(filter(None, (self.elements[name].inlet for name in self.ids["channels"])))

    def feeders(self, name: str) -> list[str]:
        return [*self.above[name], *self.branches_into.get(name, ())]

    @cached_property
    def above(self) -> dict[str, list[str]]:
        below = self.below
        above: dict[str, list[str]] = {name: [] for name in below}
        for name in self.order:
            if (target := below[name]) in above:
                above[target].append(name)
        return above

    def by_branch(self) -> list[str]:
        """Another flow order, which finishes each branch before it starts the next."""
        above, found = self.above, []
        waiting = [name for name in self.order if self.below[name] not in above]
        while waiting:
            found.append(name := waiting.pop())
            waiting += above[name]
        return found[::-1]

    def roots(self) -> dict[str, str]:
        """For each element, the last one that its water reaches."""
        root: dict[str, str] = {}
        for name in reversed(self.order):
            target = self.below[name]
            root[name] = name if target is None else root[target]
        return root
