"""Following a pond's water through open pipes, either way, to wherever it could leave."""

import heapq
from itertools import count
from math import inf

from calcs.methods.ponds.sills import Sill
from calcs.swmm.layout import Layout, Link, Spot


def sills_beyond(layout: Layout, start: Spot) -> list[Sill]:
    """Each at the level that the pond must reach for its water to get there and out."""
    sills: list[Sill] = []
    reached: set[Spot] = set()
    waiting: list[tuple[float, int, Spot, Link | None]] = [(-inf, 0, start, None)]
    turns = count(1)
    floors = set(layout.infiltration.values())
    while waiting:
        level_ft, _, spot, came_by = heapq.heappop(waiting)
        if spot in reached:
            continue
        reached.add(spot)
        if came_by and (spot.is_outfall or any(each.group == "treatments" for each in spot.members)):
            sills.append(Sill(level_ft, came_by.element, None))
            continue
        for link in (link for link in (*spot.leaving, *spot.entering) if link not in floors):
            over_ft = max(level_ft, *(-inf if each is None else each for each in (link.up_ft, link.down_ft)))
            is_ahead, twin = link.upper is spot, layout.twins.get(link.element.id)
            if link.device or twin:
                if is_ahead and spot is not start:
                    sills.append(Sill(over_ft, spot.element if twin else link.element, link.device or twin))
            elif is_ahead or not link.is_one_way:
                heapq.heappush(waiting, (over_ft, next(turns), link.lower if is_ahead else link.upper, link))
    return sills
