"""Part of a design as SWMM's nodes and links. A conduit needs a node at each end, and two nodes a link."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from calcs.analysis.gaps import Gap, gap, merge
from calcs.analysis.site import Site
from calcs.design.network import LINK_GROUPS
from calcs.design.simulation import Simulation
from calcs.swmm.script import Script

Cells = tuple[str | float, ...]

# A node takes the name of the first of these that it stands for.
_NAMED_AFTER = ("ponds", "structures", "design_points", "treatments")
_SAME_FT = 0.011


@dataclass(eq=False)
class Spot:
    """One SWMM node: every element that water passes through with no conduit or outlet between them."""

    wanted_name: str
    members: list[Any] = field(default_factory=list)
    name: str = ""
    leaving: list["Link"] = field(default_factory=list)
    entering: list["Link"] = field(default_factory=list)
    pond: Any = None  # one whose storage is known
    invert_ft: float = 0.0
    start_ft: float | None = None  # the water level before the storm
    rest_ft: float | None = None  # the same, but for any tailwater
    is_outfall: bool = False
    copies: list[str] = field(default_factory=list)  # SWMM allows an outfall one link, so each has its own

    @property
    def named(self) -> list[Any]:
        return [member for group in _NAMED_AFTER for member in self.members if member.group == group]

    @property
    def element(self) -> Any:
        return next(iter(self.named), None)


@dataclass(eq=False)
class Link:
    name: str
    element: Any  # the conduit, or whatever holds the outlet
    upper: Spot
    lower: Spot
    section: str
    cells: Cells | Callable[[], Cells]  # after its nodes; a pump's depths wait for its node's invert
    up_ft: float | None = None
    down_ft: float | None = None  # of a conduit
    device: Any = None  # the outlet or the spillway
    is_one_way: bool = False
    target: str | None = None  # the element that it discharges into
    lower_name: str = ""

    @property
    def is_conduit(self) -> bool:
        return self.down_ft is not None

    @property
    def way(self) -> str | None:
        """The element that water enters by it: the conduit itself, or what an outlet discharges into."""
        return self.element.id if is_link(self.element) else self.target


def own_model(site: Site) -> Simulation | None:
    """The applicant's SWMM run, where it governs: a pack with its own rainfall sets its own terms."""
    return site.design.simulation if site.rain.from_design else None


def is_link(element: Any) -> bool:
    """A reach that only lags its flow has no shape to solve, and passes its water on."""
    if element.group != "channels":
        return element.group in LINK_GROUPS
    is_lag = element.routing in ("none", "lag") or element.lag_min is not None
    return not is_lag or bool(element.shape or element.sections)


class Layout:
    def __init__(
        self, site: Site, members: Collection[str], storm: str | None, solved: Collection[str]
    ) -> None:
        self.site, self.storm, self.solved, self.script = site, storm, solved, Script()
        self.model = own_model(site)
        self.elements = [site.element(name) for name in reversed(site.network.order) if name in members]
        self.links: list[Link] = []
        self.lacks: Gap | None = None  # why the model is not the design, and so cannot stand for it
        self.left_out: list[str] = []
        self.twins: dict[str, Any] = {}  # by a pipe's id, the pond's outlet that describes it a second time
        self.infiltration: dict[str, Link] = {}  # by a pond, the link that stands for its floor
        self.gages: dict[str | None, str] = {}  # SWMM's names for those that control rules read
        self._joined: dict[str, str] = {}
        self._usual_ways: dict[str, str | None] = {}
        for element in self.elements:
            self._join(element)
        spots: dict[str, Spot] = {}
        self.entry: dict[str, Spot] = {}  # where the water that enters each element is
        for element in self.elements:
            wanted_name = f"{element.id}_in" if is_link(element) else element.id
            spot = self.entry[element.id] = spots.setdefault(self._root(element.id), Spot(wanted_name))
            if not is_link(element) and element.group != "basins":
                spot.members.append(element)
        self.spots = list(spots.values())
        self._tails: dict[str, Spot] = {}
        self.names = {each.id: self.script.name(each.id) for each in self.elements if is_link(each)}
        for spot in sorted(self.spots, key=lambda spot: spot.element is None):
            if spot.element or spot.wanted_name.endswith("_in"):
                spot.name = self.script.name(spot.element.id if spot.element else spot.wanted_name)

    def lack(self, name: str, why: Gap, note: str, *, left_out: bool = True) -> None:
        self.lacks = merge(self.lacks, why)
        self.script.note(note, name)
        if left_out and name not in self.left_out:
            self.left_out.append(name)

    def _root(self, name: str) -> str:
        while (parent := self._joined.get(name)) is not None:
            self._joined[name] = self._joined.get(parent, parent)
            name = parent
        return name

    def _share_node(self, name: str, other: str) -> None:
        if (first := self._root(name)) != (second := self._root(other)):
            self._joined[first] = second

    def _join(self, element: Any) -> None:
        """Give it one node with whatever it drains to through no link."""
        network, name = self.site.network, element.id
        if name in network.side_tanks:  # the pipe that fills it is its way out
            return
        ways = [way for way in network.ways(name) if way != getattr(element, "inlet", None)]
        if not is_link(element):
            ways = self._open_ways(element, ways)
        if self.runs_onto(element):
            return
        for way in ways:
            is_plain = not is_link(self.site.element(way))
            if is_link(element):
                self._share_node(way, ways[0])
            elif is_plain and len(network.ways(name)) > 1:
                reason = f"the flow divides at {name}, so each way out needs a pipe, a channel or an outlet"
                self.lack(
                    name, gap(name, "to", reason=reason), "A way out with no pipe or outlet was left out"
                )
            elif not (is_plain and element.group == "ponds"):
                self._share_node(name, way)

    def runs_onto(self, element: Any) -> bool:
        basin = self.site.sheets.get(element.to or "")
        is_outfall = element.group == "structures" and element.kind == "outfall"
        return is_outfall and basin is not None and basin.peek("method_used") == "swmm"

    def _open_ways(self, owner: Any, ways: list[str]) -> list[str]:
        """Those that no outlet stands before. Outlets that name no `to` take the element's own."""
        outlets, spillway = getattr(owner, "outlets", ()), getattr(owner, "spillway", None)
        if not (outlets or spillway):
            return ways
        behind = {device.to for device in (*outlets, spillway) if device and device.to}
        free = [self.site.element(way) for way in ways if way not in behind or way == owner.to]
        usual = (
            [each for each in free if owner.to in (each.id, getattr(each, "to", None))] if owner.to else free
        )
        usual = [each for each in usual if each.id == owner.to] or usual
        plain = [outlet for outlet in outlets if not (outlet.to or outlet.through)]
        if plain and len({each.to for each in usual}) > 1:
            reason = f"several pipes leave {owner.id}; say which one its outlets discharge into"
            self.lack(owner.id, gap(owner.id, "to", reason=reason), "Its outlets were led to its first pipe")
            usual = usual[:1]
        self._usual_ways[owner.id] = usual[0].id if usual else None
        twin = next((o for o in plain if len(usual) == 1 and _is_same_barrel(o, usual[0])), None)
        if twin:
            self.twins[usual[0].id] = twin
        if plain and not (twin and all(not o.through or o.through != twin.name for o in outlets)):
            for each in usual:
                behind.add(each.id)
                self._share_node(each.id, usual[0].id)
        elif spillway and not spillway.to:
            behind.update(each.id for each in usual if not is_link(each))
        return [way for way in ways if way not in behind]

    def new_spot(self, wanted_name: str) -> Spot:
        self.spots.append(Spot(wanted_name, name=self.script.name(wanted_name)))
        return self.spots[-1]

    def usual_way(self, owner: Any) -> Any:
        """What an element's outlets discharge into, unless they say otherwise."""
        return self.site.element(self._usual_ways.get(owner.id))

    def below(self, element: Any, target: Any) -> Spot:
        """The node into which a conduit or an outlet discharges; its own outfall if the design names none."""
        spot = self.entry.get(target.id) if target else None
        if spot is None or spot is self.entry[element.id]:
            if element.id not in self._tails:
                self._tails[element.id] = self.new_spot(f"{element.id}_out")
            return self._tails[element.id]
        spot.name = spot.name or self.script.name(spot.wanted_name)
        return spot

    def with_boxes(self, names: Iterable[str]) -> list[Spot]:
        """These elements' nodes, and the boxes in which their outlets meet."""
        spots = list(dict.fromkeys(self.entry[name] for name in names if name in self.entry))
        for spot in spots:
            boxes = (link.lower for link in spot.leaving if getattr(link.device, "through", None))
            spots += [box for box in dict.fromkeys(boxes) if box not in spots]
        return spots

    def target_of(self, conduit: Any) -> Any:
        ways = (way for way in self.site.network.ways(conduit.id) if way != getattr(conduit, "inlet", None))
        return self.site.element(next(ways, conduit.to))

    def add(self, link: Link, shape: Sequence[str | float] | None) -> None:
        self.links.append(link)
        link.upper.leaving.append(link)
        link.lower.entering.append(link)
        if shape:
            self.script.row("XSECTIONS", link.name, *shape)

    @cached_property
    def barrels(self) -> set[str]:
        """The pipes that leave a pond, or the box that its outlets discharge into."""
        network = self.site.network
        found: set[str] = set()
        waiting = [each.id for each in self.elements if each.group == "ponds"]
        for name in waiting:
            ways = network.ways(name)
            found.update(way for way in ways if network.groups[way] == "pipes")
            waiting += [way for way in ways if network.groups[way] == "structures" and way not in waiting]
        return found

    @cached_property
    def below_ponds(self) -> set[str]:
        return self.site.network.reached_from(self.barrels)

    def adds_losses(self, element: Any) -> bool:
        """Whether the results are ours to answer for: and not a tree's or the applicant's model's."""
        return self.model is None and element.id in self.solved


def _is_same_barrel(outlet: Any, pipe: Any) -> bool:
    if outlet.kind != "culvert" or pipe.group != "pipes" or outlet.count != pipe.barrels:
        return False
    pairs = ((outlet.invert_ft, pipe.invert_up_ft), (outlet.invert_down_ft, pipe.invert_down_ft))
    return all(
        getattr(outlet, size) == getattr(pipe, size) for size in ("diameter_in", "span_in", "rise_in")
    ) and all(a is not None and b is not None and abs(a - b) < _SAME_FT for a, b in pairs)
