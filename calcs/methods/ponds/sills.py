"""The lowest levels at which a pond loses water: by its own outlets, or by its pipes to those of others."""

from math import inf
from typing import Any, NamedTuple

from calcs.analysis.gaps import Gap, gap
from calcs.analysis.kept import Store
from calcs.analysis.sheet import Sheet
from calcs.analysis.site import Site
from calcs.design.sills import opening_levels_ft
from calcs.design.storage import Pond
from calcs.methods.ponds.rating import Rating, rating_of, rating_with
from calcs.methods.ponds.volume import volume_of


class Sill(NamedTuple):
    level_ft: float
    owner: Any
    device: Any  # its outlet or spillway, or None where a pipe simply runs out


# By a pond that SWMM routes: the ways out that are not its own, or why they are not known.
BEYOND: Store[str, list[Sill] | Gap] = Store()


def sills_beyond(site: Site, sheet: Sheet[Pond]) -> list[Sill]:
    pond, network, found = sheet.element, site.network, site.kept[BEYOND].get(sheet.id)
    if isinstance(found, list):
        return found
    if found is None:  # worked as a tree, which does not follow its pipe
        is_open = not (pond.outlets or pond.spillway) and network.is_piped_out(pond.id)
        sheet.doubt(gap(pond.id, "outlets") if is_open else None)
    elif len(network.ways(pond.id)) > 1 or pond.id in network.pools.members or not pond.outlets:
        sheet.doubt(found)
    return []


def lowest_beyond_ft(site: Site, sheet: Sheet[Pond]) -> float:
    lowest = min(sills_beyond(site, sheet), key=lambda sill: sill.level_ft, default=None)
    if lowest:
        sheet.note(f"From {lowest.level_ft:.2f} ft, its water can leave by way of {lowest.owner.id}.")
    return lowest.level_ft if lowest else inf


def whole_rating(site: Site, sheet: Sheet[Pond]) -> Rating:
    """With free discharge through every outlet that its water reaches, wherever that stands."""
    owners = {sill.owner.id: sill.owner for sill in sills_beyond(site, sheet) if sill.device}
    holders = [owner for owner in owners.values() if owner.outlets]
    return rating_with(site, sheet, holders) if holders else rating_of(site, sheet)


def sills_ft(rating: Rating) -> list[float]:
    """The rising levels at which water first leaves by each opening. A barrel behind a riser is none."""
    return sorted(part.lowest_ft for device in rating.devices for part in device.all() if not part.feeders)


def kept_to_ft(site: Site, sheet: Sheet[Pond]) -> float:
    """The level up to which water can leave only through the floor."""
    pond, beyond_ft = sheet.element, lowest_beyond_ft(site, sheet)
    if beyond_ft < inf and not pond.outlets:
        breaks_ft = volume_of(sheet).breaks_ft
        low_ft, highs_ft = breaks_ft[0], [breaks_ft[-1], pond.top_ft or inf, *opening_levels_ft(pond)]
    else:
        rating = rating_of(site, sheet)
        low_ft, highs_ft = float(rating.levels_ft[0]), [float(rating.levels_ft[-1]), *sills_ft(rating)]
    return max(min(beyond_ft, site.network.pools.lowest_bank_ft(sheet.id), *highs_ft), low_ft)
