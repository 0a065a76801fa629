"""Which element drains to which."""

from collections.abc import Mapping
from typing import Any

from calcs.design.document import Design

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


def in_flow_order(below: Mapping[str, str | None]) -> tuple[list[str], list[list[str]]]:
    """Ids with each before the one that it drains to, and apart from them the loops. Nothing recurses."""
    waiting = dict.fromkeys(below, 0)
    for target in below.values():
        if target in waiting:
            waiting[target] += 1
    order = sorted(name for name, count in waiting.items() if not count)
    for name in order:
        target = below[name]
        if target in waiting:
            waiting[target] -= 1
            if not waiting[target]:
                order.append(target)
    loops = []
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
    """The design's links as a forest. Its order follows from the ids, never from the file's order."""

    def __init__(self, design: Design) -> None:
        self.elements: dict[str, Any] = {element.id: element for element in design.elements()}
        self.below: dict[str, str | None] = {
            element.id: element.to for group in DRAINING_GROUPS for element in getattr(design, group)
        }
        # An element with two ways out, and those ways. Outfall does not divide a flow.
        self.splits: dict[str, list[str]] = {}
        for pipe in sorted(design.pipes, key=lambda pipe: pipe.id):
            source = pipe.from_
            if source is None or source not in self.below:
                continue
            other = self.below[source]
            if other is None or other == pipe.id or other == pipe.to == self.elements[source].to:
                self.below[source] = pipe.id
            else:
                self.splits.setdefault(source, [other]).append(pipe.id)
        self.order, self.loops = in_flow_order(self.below)
        if self.loops:
            for loop in self.loops:
                self.below[loop[-1]] = None
            self.order, _ = in_flow_order(self.below)
        self.above: dict[str, list[str]] = {name: [] for name in self.below}
        for name in self.order:
            target = self.below[name]
            if target in self.above:
                self.above[target].append(name)

    def roots(self) -> dict[str, str]:
        """For each element, the last one that its water reaches."""
        root: dict[str, str] = {}
        for name in reversed(self.order):
            target = self.below[name]
            root[name] = name if target is None else root[target]
        return root
