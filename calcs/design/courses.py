"""The course that a volume of runoff takes, where the ponds of a pool share their water."""

from calcs.design.network import Network, in_flow_order


class Courses:
    """The network's forest, but all that enters a pool passes each of its ponds in turn."""

    def __init__(self, network: Network) -> None:
        below = dict(network.below)
        self._pools: dict[str, list[str]] = {}  # of each pool, by its last one
        pools = {id(each): each for each in network.pools.members.values()}
        for members in filter(network.pools.shares_water, pools.values()):
            ponds = [name for name in members if network.groups[name] == "ponds"]
            leaving = [name for name in members if network.below[name] not in members]
            last = min(
                leaving, key=lambda name: not getattr(network.elements[name], "outlets", None), default=None
            )
            below.update(dict.fromkeys(members, ponds[0]))
            below.update(zip(ponds, [*ponds[1:], last and network.below[last]], strict=True))
            self._pools[ponds[-1]] = ponds
        first = self._first = {name: ponds[0] for ponds in self._pools.values() for name in ponds}
        for name, way in below.items():
            if way in first and first.get(name) != first[way]:
                below[name] = first[way]
        self.order, loops = in_flow_order(below)
        if loops:  # pools that feed each other
            below, self.order, self._pools, self._first = network.below, network.order, {}, {}
        self.above: dict[str, list[str]] = {name: [] for name in below}
        for name in self.order:
            if (way := below[name]) in self.above:
                self.above[way].append(name)

    def together(self, name: str) -> list[str]:
        """The ponds of a pool at its last one, and none at the others. Any other element stands alone."""
        return self._pools.get(name) or ([] if name in self._first else [name])

    def upstream(self, name: str) -> list[str]:
        found = list(self.above[name])
        for each in found:
            found += self.above[each]
        return found
