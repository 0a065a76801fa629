"""What an expression is evaluated against: the design's elements, their results and the storm in hand."""

import re
from collections import defaultdict
from functools import cached_property
from typing import Any, NamedTuple

from calcs import Design
from calcs.analysis.gaps import Gap
from calcs.analysis.sheet import Sheet
from calcs.design.document import ELEMENT_TYPES
from calcs.design.network import Network

_NAMING_FIELDS = ("street", "beside", "bypass_to")
_DIGITS = re.compile(r"(\d+)")


class Read(NamedTuple):
    """One thing that an expression read: a `field` (details and parts too), a `result` or a `setting`."""

    kind: str
    element: str
    name: str
    storm: str | None
    value: Any  # None where it was missing


class Item:
    """An element, the project, or a part of one of them such as an outlet."""

    __slots__ = ("data", "group", "id", "owner", "path", "sheet")

    def __init__(
        self, data: Any, group: str, sheet: Sheet, owner: "Item | None" = None, path: str = ""
    ) -> None:
        self.data = data
        self.group = group  # "ponds", or "ponds.outlets"
        self.sheet = sheet
        self.id = sheet.id
        self.owner = owner
        self.path = path  # what goes before a field's name, such as "outlets[2]."

    def part(self, field: str, data: Any, number: int | None = None) -> "Item":
        path = f"{field}." if number is None else f"{field}[{number}]."
        return Item(data, f"{self.group}.{field}", self.sheet, self, path)

    def parts(self, field: str) -> list["Item"]:
        data = getattr(self.data, field)
        if isinstance(data, list):
            return [self.part(field, each, number) for number, each in enumerate(data, 1)]
        return [] if data is None else [self.part(field, data)]


class TooMuchWork(Exception):
    """A rule has looked at more elements than any rule should need to."""


def natural_order(name: str) -> tuple[list[Any], str]:
    """A sort key that puts P2 before P10."""
    pieces = _DIGITS.split(name.casefold())
    return [int(piece) if index % 2 else piece for index, piece in enumerate(pieces)], name


class Scope:
    """With no results, every result is unknown; that is enough to tell which prompts and questions apply."""

    def __init__(self, design: Design, results: Any = None) -> None:
        self.design = design
        self.network: Network = Network(design) if results is None else results.network
        self.storms: list[str] = [] if results is None else list(results.storms)
        sheets = {} if results is None else results.sheets

        def item(element: Any) -> Item:
            return Item(element, element.group, sheets.get(element.id) or Sheet(element))

        self.project = item(design.project)
        self.groups: dict[str, list[Item]] = {"project": [self.project]}
        for group in ELEMENT_TYPES:
            elements = sorted(getattr(design, group), key=lambda element: natural_order(element.id))
            self.groups[group] = [item(element) for element in elements]
        self.items = {each.id: each for group in self.groups.values() for each in group}

        self.storm: str | None = None
        self.storm_gap = Gap((), "the storm is not known")
        self.provisional = False
        self.reads: list[Read] | None = None
        self.remembered: dict[object, dict[Item, Any]] = defaultdict(dict)  # by term
        self.variables: dict[object, Any] = {}
        self.steps_left = 0
        self.renew_allowance()

    def renew_allowance(self) -> None:
        self.steps_left = 100_000 + 100 * len(self.items)

    def spend(self, steps: int) -> None:
        self.steps_left -= steps
        if self.steps_left < 0:
            raise TooMuchWork

    def above(self, item: Item) -> list[Item]:
        return [self.items[name] for name in self.network.above.get(item.id, ())]

    def upstream(self, item: Item) -> list[Item]:
        self.spend(1)
        found = self.above(item)
        for each in found:
            found.extend(self.above(each))
        self.spend(len(found))
        return found

    def downstream(self, item: Item) -> list[Item]:
        self.spend(1)
        found = []
        name = self.network.below.get(item.id)
        while name in self.items:
            found.append(self.items[name])
            name = self.network.below.get(name)
        self.spend(len(found))
        return found

    @cached_property
    def linked(self) -> dict[str, list[Item]]:
        """For each id, the elements that name it as their street, their bypass or what they stand beside."""
        linked: dict[str, list[Item]] = {}
        for item in self.items.values():
            for field in _NAMING_FIELDS:
                if name := item.data.__dict__.get(field):
                    linked.setdefault(name, []).append(item)
        return linked

    def reached_from(self, sources: list[str]) -> set[str]:
        """These elements and all below them."""
        reached: set[str] = set()
        name: str | None
        for name in sources:
            while name is not None and name not in reached:
                reached.add(name)
                name = self.network.below.get(name)
        return reached

    @cached_property
    def carrying_offsite(self) -> set[str]:
        return self.reached_from([b.id for b in self.design.basins if b.offsite and b.condition != "pre"])

    @cached_property
    def detained(self) -> set[str]:
        return self.reached_from([pond.id for pond in self.design.ponds])
