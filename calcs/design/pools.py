"""Ponds that open pipes join to each other or to their outlets, so that they stand at one level."""

from collections.abc import Mapping, Sequence
from math import inf
from typing import Any, Protocol

from calcs.design.sills import opening_levels_ft, overflow_ft
from calcs.design.storage import BURIED_PONDS, PONDS_WITHOUT_DAMS

MOST_FALL_FT = 0.105  # of an equalizer pipe, toward the tank that it also empties
_FLATTEST_FTFT = 0.0005  # a long equalizer may fall further
_CELLS_APART_FT = 0.995  # the floors and the overflows of two cells of one pond
_PIPES = ("pipes", "culverts")


class _Network(Protocol):
    @property
    def elements(self) -> Mapping[str, Any]: ...
    @property
    def groups(self) -> Mapping[str, str]: ...
    @property
    def ids(self) -> Mapping[str, Sequence[str]]: ...
    @property
    def below(self) -> Mapping[str, str | None]: ...
    def pond_below(self, name: str | None) -> str | None: ...
    def ways(self, name: str) -> Sequence[str]: ...
    def feeders(self, name: str) -> list[str]: ...


def _is_level(pipe: Any) -> bool:
    most_ft = max(MOST_FALL_FT, _FLATTEST_FTFT * (pipe.length_ft or 0))
    return bool(abs(pipe.invert_up_ft - pipe.invert_down_ft) < most_ft)


class Pools:
    """A pool is ponds joined to each other or to a structure with outlets, and all between them."""

    def __init__(self, network: _Network) -> None:
        self._network = network
        self.members = self._joined()  # each member has the whole list

    def _joined(self) -> dict[str, list[str]]:
        ties: dict[str, set[str]] = {}
        reached = list(self._network.ids["ponds"])
        for name in reached:
            found = {way for way in self._network.ways(name) if self._is_open(name, way)}
            found.update(source for source in self._network.feeders(name) if self._is_open(source, name))
            if name not in ties:
                ties[name] = found
                reached += found - ties.keys()
        loose = list(ties)
        for name in loose:  # a level sewer that only leads to a pool is no part of it
            holds = self._network.groups[name] == "ponds" or getattr(
                self._network.elements[name], "outlets", None
            )
            if name in ties and len(ties[name]) < (1 if holds else 2):
                for other in ties.pop(name):
                    ties[other].discard(name)
                    loose.append(other)
        pools: dict[str, list[str]] = {}
        for pond in self._network.ids["ponds"]:
            if pond in ties and pond not in pools:
                members = pools[pond] = [pond]
                for name in members:
                    members += (fresh := ties[name] - pools.keys())
                    pools.update(dict.fromkeys(fresh, members))
                members.sort()
        piped = (
            members for members in pools.values() if any(self._network.groups[n] in _PIPES for n in members)
        )
        return {name: members for members in piped for name in members}

    def _is_open(self, source: str, way: str) -> bool:
        """Whether water passes freely in both directions between two neighbors."""
        upper, lower = self._network.elements.get(source), self._network.elements.get(way)
        if upper is None or lower is None or upper.group == lower.group == "ponds":
            return False
        for each in (upper, lower):
            is_pipe = each.group in _PIPES
            if not (self._passes_both_ways(each) if is_pipe else each.group in ("ponds", "structures")):
                return False
        is_usual = upper.to in (None, way, lower.to if lower.group in _PIPES else way)
        outlets, spillway = getattr(upper, "outlets", ()), getattr(upper, "spillway", None)
        is_barrel = any(each.to == way if each.to else is_usual and not each.through for each in outlets)
        return not (is_barrel or (spillway and spillway.to == way))

    def _passes_both_ways(self, pipe: Any) -> bool:
        if None in (pipe.invert_up_ft, pipe.invert_down_ft) or getattr(pipe.swmm, "flap_gate", False):
            return False
        return _is_level(pipe) or self._backs_up(pipe)

    def _backs_up(self, pipe: Any) -> bool:
        """Whether it falls from a pond to something that holds water back into that pond."""
        network = self._network
        sources = network.feeders(pipe.id)
        if len(sources) != 1 or pipe.to not in network.elements:
            return False
        high, low = network.elements[sources[0]], network.elements[pipe.to]
        if pipe.invert_up_ft < pipe.invert_down_ft:
            high, low = low, high
        if high.group != "ponds" or not (low.group == "ponds" or getattr(low, "outlets", None)):
            return False
        low_ft, high_ft = sorted((pipe.invert_up_ft, pipe.invert_down_ft))
        if overflow_ft(low) < high_ft + MOST_FALL_FT:
            return False
        if low.group == "structures" or not (high.outlets or {*network.feeders(high.id)} - {pipe.id}):
            return True  # its outlet structure, or the pond that it is a side tank of
        # Otherwise they are two ponds in series, unless they were laid out as cells of one.
        if None not in (high.normal_pool_ft, low.normal_pool_ft):
            return bool(
                abs(high.normal_pool_ft - low.normal_pool_ft) < MOST_FALL_FT and low.normal_pool_ft > high_ft
            )
        is_alike = overflow_ft(high) == inf or overflow_ft(low) > overflow_ft(high) - _CELLS_APART_FT
        return is_alike and high_ft - low_ft < _CELLS_APART_FT

    def shares_water(self, members: Sequence[str]) -> bool:
        """Whether water reaches all of a pool before it leaves. What infiltrates needs even low flows."""
        elements = [self._network.elements[name] for name in members]
        holders = [each for each in elements if each.group not in _PIPES]
        if any(getattr(each, "infiltration_in_per_hr", None) for each in holders):
            leaves_ft = min((level for each in holders for level in opening_levels_ft(each)), default=inf)
        else:
            leaves_ft = min(map(overflow_ft, holders))
        pipes = (each for each in elements if each.group in _PIPES)
        return all(max(each.invert_up_ft, each.invert_down_ft) < leaves_ft + MOST_FALL_FT for each in pipes)

    def lowest_bank_ft(self, name: str) -> float:
        """Of the other open ponds of its pool."""
        others = (each for each in self.other_ponds(name) if each.kind not in BURIED_PONDS)
        return min((each.top_ft for each in others if each.top_ft is not None), default=inf)

    def of(self, name: str) -> list[str]:
        """An element's pool, or else the element alone."""
        return self.members.get(name, [name])

    def other_ponds(self, name: str) -> list[Any]:
        """The other ponds of its pool."""
        others = (self._network.elements[each] for each in self.members.get(name, ()) if each != name)
        return [each for each in others if each.group == "ponds"]

    def ponds(self, name: str) -> list[str]:
        """A pond and the others of its pool."""
        return [name, *(each.id for each in self.other_ponds(name))]

    def leader(self, name: str) -> str | None:
        """The pond at which its pool's release is judged: a last one, with outlets if any has them."""
        network = self._network
        last = [each for each in self.ponds(name) if network.pond_below(network.below[each]) is None]
        return min(last, key=lambda each: (not network.elements[each].outlets, each), default=None)

    def spillway_lenders(self, name: str) -> list[Any]:
        """For a pond with no spillway, those of its pool that have one."""
        return (
            [] if self._network.elements[name].spillway else [p for p in self.other_ponds(name) if p.spillway]
        )

    def shares_spillway(self, name: str) -> bool:
        """Whether a pond behind a bank relies on another's."""
        return self._network.elements[name].kind not in PONDS_WITHOUT_DAMS and bool(
            self.spillway_lenders(name)
        )
