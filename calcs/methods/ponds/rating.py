"""The stage-storage-discharge table through which a pond is routed."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from math import inf

import numpy as np
from numpy.typing import NDArray

from calcs.analysis.gaps import Gap, Missing, gap
from calcs.analysis.kept import Store
from calcs.analysis.sheet import Sheet
from calcs.analysis.site import Site
from calcs.design.conveyance import Structure
from calcs.design.storage import Outlet, Pond
from calcs.equations.numerics import root
from calcs.equations.routing import LevelPool
from calcs.equations.storage import Volume
from calcs.methods.calculating import plainly
from calcs.methods.ponds.downstream import Downstream
from calcs.methods.ponds.outlets import Device, Outlets, spillway_of
from calcs.methods.ponds.soaking import Soaking, soaking_cfs
from calcs.methods.ponds.volume import volume_of

Array = NDArray[np.float64]
_ROWS = 160
_DEEPEST_OUTLET_FT = 50
# A weir's flow curves most just above its crest.
_NEAR_CREST_FT = (0.0, 0.005, 0.02, 0.05, 0.1)


@dataclass(frozen=True)
class Rating:
    """Rows from the starting level to the highest level at which both storage and flow are known."""

    levels_ft: Array
    storages_cuft: Array  # above the starting level
    outflows_cfs: Array
    losses_cfs: Array  # infiltration
    devices: Sequence[Device]
    below_ft: float  # the water below the outlets when nothing flows
    ends: Gap  # what to say if the water rises above the last row
    belows_ft: Array  # and at each row
    filled_cuft: float  # what the tailwater has put in it before the rain

    @cached_property
    def pool(self) -> LevelPool:
        return LevelPool(self.storages_cuft.tolist(), (self.outflows_cfs + self.losses_cfs).tolist())

    @property
    def drowns_ft(self) -> float:
        """The level above which water below begins to hold its outflow back."""
        return max(self.below_ft, min((device.lowest_ft for device in self.devices), default=inf))


# By pond and the water below it.
_RATINGS = Store[tuple[str, Downstream], Rating]()


def start_ft(sheet: Sheet[Pond], volume: Volume) -> float:
    """The level before a storm: the normal pool, or as low as the pond can drain."""
    pond, floor_ft = sheet.element, volume.breaks_ft[0]
    if pond.normal_pool_ft is not None or pond.kind in ("wet_pond", "wetland"):
        (pool_ft,) = sheet.need("normal_pool_ft")
        if not floor_ft <= pool_ft < volume.breaks_ft[-1]:
            raise Missing(gap(sheet.id, "stages", reason="the stages must reach from the normal pool upward"))
        return pool_ft
    if pond.infiltration_in_per_hr:
        return floor_ft
    sills = [_sill_ft(outlet) for outlet in pond.outlets if not _is_fed(pond, outlet)]
    lowest_ft = min((sill for sill in sills if sill is not None), default=floor_ft)
    return lowest_ft if floor_ft < lowest_ft < volume.breaks_ft[-1] else floor_ft


def _is_fed(pond: Pond, outlet: Outlet) -> bool:
    return outlet.name is not None and any(other.through == outlet.name for other in pond.outlets)


def _sill_ft(outlet: Outlet) -> float | None:
    table = outlet.table
    if table:
        return max((level for level, flow in table if flow == 0), default=table[0][0])
    has_crest = outlet.crest_ft is not None and outlet.kind not in ("orifice", "culvert", "pump")
    return outlet.crest_ft if has_crest else outlet.invert_ft


def rating_of(site: Site, sheet: Sheet[Pond], below: Downstream | float | None = None) -> Rating:
    """Against the water below, or a level that stands there; else with free discharge."""
    if not isinstance(below, Downstream):
        below = Downstream() if below is None else Downstream.standing_at(below)
    return site.kept.once(_RATINGS, (sheet.id, below), partial(_build, site, sheet, below))


def rating_with(site: Site, sheet: Sheet[Pond], holders: Sequence[Pond | Structure]) -> Rating:
    """With free discharge, as if the outlets of these others were its own too."""
    pond, outlets = sheet.element, list(sheet.element.outlets)
    for holder in holders:
        # Tried under the holder's name first, so that what an outlet lacks is asked of it.
        site.method(Outlets).works(
            site, Sheet(pond.model_copy(update={"id": holder.id, "outlets": holder.outlets}))
        )
        outlets += holder.outlets
    return _build(site, Sheet(pond.model_copy(update={"outlets": outlets})), Downstream())


def _build(site: Site, sheet: Sheet[Pond], below: Downstream) -> Rating:
    pond = sheet.element
    volume = volume_of(sheet)
    empty_ft = start_ft(sheet, volume)
    if not (pond.outlets or pond.infiltration_in_per_hr):
        raise Missing(gap(sheet.id, "outlets"))
    works, spillway = site.method(Outlets).works(site, sheet), _spillway(sheet)
    devices = works + spillway
    every = [part for device in devices for part in device.all()]
    if any(volume.breaks_ft[0] - device.lowest_ft > _DEEPEST_OUTLET_FT for device in every):
        reason = "an outlet lies far below the pond's floor, so it may be given as a depth"
        raise Missing(gap(sheet.id, "outlets", reason=reason))
    high_ft, ends = _highest(sheet, volume, empty_ft, every)
    if high_ft <= empty_ft + 1e-4:
        raise Missing(ends)
    low_ft = empty_ft
    if lets_water_in(devices, below.stands_ft):
        low_ft = max(low_ft, min(below.stands_ft, high_ft - 1e-4))
    below_ft = below.levels_ft[0]
    sills = {low_ft, below_ft, *(device.lowest_ft for device in every)}
    marks = [*volume.breaks_ft, *(sill + up for sill in sills for up in _NEAR_CREST_FT)]
    marks += [level for device in every for level in device.breaks_ft]
    inner = [level for level in marks if low_ft < level < high_ft]
    rounded = np.round(np.concatenate((np.linspace(low_ft, high_ft, _ROWS), inner)), 6)
    levels: Array = np.array(sorted(set(rounded.tolist())))  # `np.unique` would import all of `numpy.ma`.
    storages = np.array([volume.storage_cuft(level) for level in levels.tolist()])
    held = [device for device in (devices if below.takes_spillway else works) if not device.is_pump]
    apart = [device for device in devices if not any(device is other for other in held)]
    flows, belows = np.array([_released(held, level, below) for level in levels.tolist()]).T
    flows = flows + [_sum_cfs(apart, level, below.stands_ft) for level in levels.tolist()]
    losses = soaking_cfs(sheet, levels, site.method(Soaking))
    flows[0] = losses[0] = 0.0
    filled_cuft = float(storages[0]) - volume.storage_cuft(round(empty_ft, 6))
    return Rating(
        levels, storages - storages[0], np.maximum.accumulate(flows), losses, devices, below_ft, ends, belows,
        filled_cuft,
    )  # fmt: skip


def _highest(sheet: Sheet[Pond], volume: Volume, low_ft: float, every: list[Device]) -> tuple[float, Gap]:
    """The highest level at which both storage and flow are known, and what to say above it."""
    pond, top_ft = sheet.element, volume.breaks_ft[-1]
    field = "stages" if pond.stages else "volumes" if pond.volumes else "cells"
    holder = "underground storage" if field == "cells" else "storage table"
    reason = f"the water rises above the {holder}, which ends at {top_ft:g} ft"
    limits = [(top_ft, gap(sheet.id, field, reason=reason))]
    if pond.top_ft is not None and low_ft < pond.top_ft <= top_ft:
        limits = [(pond.top_ft, Gap((), f"the water rises above the pond's top, {pond.top_ft:g} ft"))]
    limits += [(device.known_to_ft, device.unknown) for device in every if device.unknown]
    return min(limits, key=lambda limit: limit[0])


def lets_water_in(devices: Sequence[Device], level_ft: float) -> bool:
    """Whether water at that level runs back into the pond. One that is pumped is taken to be gated."""
    if any(part.is_pump for device in devices for part in device.all()):
        return False
    return any(device.opens_ft < level_ft and not device.is_gated for device in devices)


def _sum_cfs(devices: Sequence[Device], level_ft: float, below_ft: float) -> float:
    return sum(device.passes_cfs(plainly, level_ft, below_ft) for device in devices)


def _released(devices: Sequence[Device], level_ft: float, below: Downstream) -> tuple[float, float]:
    """The flow that both the outlets and the way below them pass, and the level between the two."""

    def excess_cfs(flow_cfs: float) -> float:
        return flow_cfs - _sum_cfs(devices, level_ft, below.level_ft(flow_cfs))

    flow_cfs = _sum_cfs(devices, level_ft, below.levels_ft[0])
    if flow_cfs and len(below.levels_ft) > 1 and (over_cfs := excess_cfs(flow_cfs)) > 1e-3 * flow_cfs:
        flow_cfs = root(excess_cfs, flow_cfs - over_cfs, flow_cfs, 1e-4 * flow_cfs)
    return flow_cfs, below.level_ft(flow_cfs)


def _spillway(sheet: Sheet[Pond]) -> list[Device]:
    """A spillway known only by its crest still lets the pond be routed up to that level."""
    spillway = sheet.element.spillway
    if spillway is None:
        return []
    try:
        return [spillway_of(sheet)]
    except Missing as missing:
        if spillway.crest_ft is None:
            raise
        return [Device(spillway.crest_ft, lambda *_: 0.0, known_to_ft=spillway.crest_ft, unknown=missing.gap)]
