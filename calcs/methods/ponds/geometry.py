"""A pond's volumes and drain time, which no storm changes."""

from itertools import pairwise
from math import pi, sqrt

from calcs.analysis.gaps import Missing, gap
from calcs.analysis.quantities import Low, declare
from calcs.analysis.sheet import Sheet
from calcs.analysis.site import Site
from calcs.analysis.workings import equation
from calcs.design.storage import BURIED_PONDS, Pond
from calcs.equations.numerics import GRAVITY_FPS2
from calcs.equations.storage import Volume
from calcs.methods.ponds.outlets import Outlets
from calcs.methods.ponds.rating import start_ft
from calcs.methods.ponds.volume import volume_of

POOL = declare(
    "ponds",
    "ponds",
    per_storm=False,
    floor_ft="Floor",
    start_ft="Level before a storm",
    pool_cuft=Low("Permanent pool"),
    pool_depth_ft="Pool depth",
)
PROVIDED = declare("ponds", "ponds", per_storm=False, provided_cuft=Low("Storage below the spillway crest"))
PAVEMENT = declare(
    "ponds", "ponds", per_storm=False, pavement_ft=Low("Lowest pavement, above any catch basin")
)
DRAIN = declare("ponds", "outlets", per_storm=False, drain_time_hr="Time for the drain to lower the pool")

_LARGEST_CATCH_BASIN_SQFT = 50


def describe_pond(site: Site, sheet: Sheet[Pond], rest_ft: float | None = None) -> None:
    """`rest_ft` is as low as it drains, where pipes and not its own outlets decide that."""
    with sheet.attempt(POOL):
        volume = volume_of(sheet)
        floor_ft = sheet.put("floor_ft", volume.breaks_ft[0])
        level_ft = sheet.put("start_ft", start_ft(sheet, volume) if rest_ft is None else rest_ft)
        sheet.put("pool_cuft", sheet.calc(volume.storage_cuft, level_ft))
        sheet.put("pool_depth_ft", level_ft - floor_ft)
    with sheet.attempt(PROVIDED):
        pool_cuft, volume = sheet.use("pool_cuft"), volume_of(sheet)
        brim_ft = min(_brim_ft(site, sheet, volume), site.network.pools.lowest_bank_ft(sheet.id))
        brim_cuft = sheet.calc(volume.storage_cuft, max(brim_ft, volume.breaks_ft[0]))
        sheet.put("provided_cuft", max(brim_cuft - pool_cuft, 0.0))
    if sheet.element.kind == "parking_lot":
        with sheet.attempt(PAVEMENT):
            sheet.put("pavement_ft", _pavement_ft(volume_of(sheet)))
    with sheet.attempt(DRAIN):
        diameter_in, invert_ft = sheet.need("drain_diameter_in", "drain_invert_ft")
        coefficient = site.method(Outlets).orifice_coefficient
        hours = sheet.calc(
            pool_drain_hr, volume_of(sheet), sheet.use("start_ft"), invert_ft, diameter_in, coefficient
        )
        sheet.put("drain_time_hr", hours)


def _pavement_ft(volume: Volume) -> float:
    """Where the storage first spreads wider than a catch basin."""
    for low_ft, high_ft in pairwise(volume.breaks_ft):
        slice_cuft = volume.storage_cuft(high_ft) - volume.storage_cuft(low_ft)
        if slice_cuft > _LARGEST_CATCH_BASIN_SQFT * (high_ft - low_ft):
            return low_ft
    return volume.breaks_ft[0]


def _brim_ft(site: Site, sheet: Sheet[Pond], volume: Volume) -> float:
    """The spillway's crest. Without one, the top: a best case, except for storage that has no dam."""
    pond, crests_ft = sheet.element, []
    lenders = [each for each in site.network.pools.other_ponds(sheet.id) if each.spillway]
    if unknown := [each.id for each in lenders if each.spillway.crest_ft is None]:
        raise Missing(gap(unknown[0], "spillway.crest_ft"))
    if lenders:
        sheet.note(f"It stands at one level with {lenders[0].id}, so it counts up to their lowest spillway.")
        crests_ft = [float(each.spillway.crest_ft) for each in lenders]
    if pond.spillway is not None:
        crest_ft = min(sheet.need("crest_ft", of=pond.spillway, at="spillway") + crests_ft)
        if crest_ft > volume.breaks_ft[-1]:
            raise Missing(gap(sheet.id, "stages", reason="the stages end below the spillway's crest"))
        return float(crest_ft)
    if lenders:
        return float(
            min(volume.breaks_ft[-1] if pond.top_ft is None else sheet.need("top_ft")[0], *crests_ft)
        )
    if pond.kind in ("parking_lot", "rooftop"):
        sheet.doubt(gap(sheet.id, "top_ft") if pond.top_ft is None else None)
    elif pond.kind not in BURIED_PONDS:
        sheet.doubt(gap(sheet.id, "spillway"))
    return volume.breaks_ft[-1] if pond.top_ft is None else sheet.need("top_ft")[0]


@equation(
    "Time to lower the pool through its drain",
    "t = ∫ dV/(C·A·√(2g·H)), down to the drain's center",
    "LTAP Eq. 6.3.2, integrated over the pool",
)
def pool_drain_hr(
    volume: Volume, pool_ft: float, invert_ft: float, diameter_in: float, coefficient: float
) -> float:
    centre_ft = invert_ft + diameter_in / 24
    # Even steps in √H take the integral through the point where the head vanishes.
    root_head = sqrt(max(pool_ft - centre_ft, 0.0))
    unit_cfs = coefficient * pi * (diameter_in / 24) ** 2 * sqrt(2 * GRAVITY_FPS2)
    seconds = 0.0
    for step in range(100 if root_head else 0):
        low, high = root_head * step / 100, root_head * (step + 1) / 100
        slice_cuft = volume.storage_cuft(centre_ft + high**2) - volume.storage_cuft(centre_ft + low**2)
        seconds += slice_cuft / (unit_cfs * (low + high) / 2)
    return seconds / 3600
