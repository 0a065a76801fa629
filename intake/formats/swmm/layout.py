"""A design as SWMM's nodes. SWMM needs a node at each end of a conduit, and a link between any two nodes."""

from dataclasses import dataclass, field
from typing import Any

from calcs import Results
from intake.formats.swmm.script import Script

LINK_GROUPS = ("pipes", "culverts", "channels")
# A node takes the name of the first of these that it stands for.
_NAMED_AFTER = ("ponds", "structures", "design_points", "treatments")
# High enough that no water leaves at a rim, so that levels compare with Outfall's grade line.
_SURCHARGE_FT = 100.0


@dataclass(eq=False)
class Spot:
    """One SWMM node: every element that water passes through with no conduit or outlet between them."""

    wanted_name: str
    members: list[Any] = field(default_factory=list)
    name: str = ""
    levels_ft: list[float] = field(default_factory=list)  # of the links' ends
    tailwaters: list[Any] = field(default_factory=list)  # elements that may give the level here
    road_ft: float | None = None
    has_exit: bool = False
    is_written: bool = False
    holds_water: bool = True  # false for a pond whose storage is not known
    # For each link that ends at an outfall: its node's name, and whether it is a channel.
    entries: list[tuple[str, bool]] = field(default_factory=list)

    @property
    def element(self) -> Any:
        return next((m for group in _NAMED_AFTER for m in self.members if m.group == group), None)

    @property
    def is_storage(self) -> bool:
        return self.holds_water and any(member.group == "ponds" for member in self.members)


class Layout:
    def __init__(self, script: Script, results: Results) -> None:
        self.script, self.results = script, results
        self.spots: list[Spot] = []
        self.entry: dict[str, Spot] = {}  # where the water that enters each element is
        self.nodes: dict[str, list[str]] = {}
        network = results.network
        for name in reversed(network.order):
            element, below = network.elements[name], network.below[name]
            if element.group in LINK_GROUPS:
                self.entry[name] = self.new(f"{name}_in")
            elif below is None or element.group == "ponds":
                self.entry[name] = self.new(name)
            else:
                self.entry[name] = self.entry[below]
            if element.group in _NAMED_AFTER:
                self.entry[name].members.append(element)
        self._join_heads()

    def new(self, wanted_name: str) -> Spot:
        self.spots.append(Spot(wanted_name))
        return self.spots[-1]

    def _join_heads(self) -> None:
        """A pipe leaves its own structure, and a conduit leaves a pond directly if it is the only way out."""
        network, moved = self.results.network, {}
        for name, source in self._sources():
            element = network.elements[source]
            if element.group == "ponds" and (element.outlets or element.spillway):
                if network.below[source] not in (None, name):
                    moved[self.entry[name]] = self.entry[network.below[source]]  # type: ignore[index]
            elif element.group in _NAMED_AFTER and self.entry[source] is not self.entry[name]:
                moved[self.entry[name]] = self.entry[source]
        for old in list(moved):
            new = moved[old]
            if new in moved:  # only in a tangle of splits; the conduit then keeps a head of its own
                del moved[old]
            else:
                new.members += old.members
        self.entry = {name: moved.get(spot, spot) for name, spot in self.entry.items()}
        self.spots = [spot for spot in self.spots if spot not in moved]

    def _sources(self) -> list[tuple[str, str]]:
        design, network = self.results.site.design, self.results.network
        sources = {
            pond.to: pond.id
            for pond in design.ponds
            if pond.to and network.elements[pond.to].group in LINK_GROUPS
        }
        return list((sources | {pipe.id: pipe.from_ for pipe in design.pipes if pipe.from_}).items())

    def name_spots(self) -> None:
        for spot in sorted(self.spots, key=lambda spot: spot.element is None):
            spot.name = self.script.name(spot.element.id if spot.element else spot.wanted_name)

    def below(self, element: Any) -> Spot:
        """Where a conduit or a pond discharges."""
        target = element.to or self.results.network.below[element.id]
        spot = self.entry[target] if target else None
        if spot is None or spot is self.entry[element.id]:
            spot = self.new(f"{element.id}_out")
            spot.name = self.script.name(spot.wanted_name)
        spot.tailwaters.append(element)
        return spot

    def arrive(self, spot: Spot, level_ft: float, *, by_channel: bool = False) -> str:
        """The node for a link's lower end. SWMM allows an outfall one link, so each has a copy."""
        spot.levels_ft.append(level_ft)
        if spot.has_exit or spot.is_storage:
            return spot.name
        name = self.script.name(spot.name) if spot.entries else spot.name
        spot.entries.append((name, by_channel))
        return name

    def write_nodes(self, storm: str | None) -> None:
        for spot in self.spots:
            if not (spot.members or spot.levels_ft):
                continue
            if not spot.is_written:
                self._write(spot, storm)
            ids = [m.id for group in _NAMED_AFTER for m in spot.members if m.group == group]
            for name in [spot.name, *(name for name, _ in spot.entries)]:
                self.nodes[name] = ids
            for member in spot.members:
                if member is not spot.element:
                    self.script.note(
                        "With no conduit between, these share the node of a neighbour", member.id
                    )
            placed = next((m for m in spot.members if None not in _point(m)), None)
            if placed is not None:
                for name in dict.fromkeys([spot.name, *(name for name, _ in spot.entries)]):
                    self.script.row("COORDINATES", name, *_point(placed))

    def _write(self, spot: Spot, storm: str | None) -> None:
        script, element = self.script, spot.element
        given_ft = getattr(element, "invert_ft", None)
        invert_ft = min([*spot.levels_ft, *([] if given_ft is None else [given_ft])], default=None)
        if invert_ft is None:
            invert_ft = 0.0
            script.tag("Node", spot.name, "assumed:invert")
        tailwater_ft = max(_tailwaters_ft([*spot.members, *spot.tailwaters], storm), default=None)
        rim_ft = getattr(element, "rim_ft", None) or spot.road_ft
        if spot.has_exit or (not spot.entries and getattr(element, "kind", None) != "outfall" and rim_ft):
            depth_ft = max(rim_ft - invert_ft, 0) if rim_ft else 0
            script.row("JUNCTIONS", spot.name, invert_ft, depth_ft, 0, _SURCHARGE_FT, 0)
            if tailwater_ft is not None:
                script.note("SWMM holds a tailwater only at an outfall, so it was left out at", spot.name)
            return
        is_free = any(getattr(each, "free_outfall", False) for each in (*spot.members, *spot.tailwaters))
        for name, by_channel in spot.entries or [(spot.name, False)]:
            if tailwater_ft is not None:
                script.row("OUTFALLS", name, invert_ft, "FIXED", tailwater_ft)
            else:
                script.row("OUTFALLS", name, invert_ft, "NORMAL" if by_channel else "FREE")
            if tailwater_ft is None and not is_free:
                script.tag("Node", name, "assumed:tailwater")
                script.note("With no tailwater given, these outfalls discharge freely", spot.name)
            if name != spot.name:
                script.tag("Node", name, f"part_of:{spot.name}")


def _point(element: Any) -> tuple[Any, Any]:
    return getattr(element, "x_ft", None), getattr(element, "y_ft", None)


def _tailwaters_ft(elements: list[Any], storm: str | None) -> list[float]:
    levels = [getattr(element, "tailwater_ft", None) for element in elements]
    levels = [level.get(storm) if isinstance(level, dict) else level for level in levels]
    return [level for level in levels if level is not None]
