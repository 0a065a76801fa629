"""Permanent pools, extended detention and the depth zones of wetlands."""

from math import isfinite

import numpy as np
from pydantic import Field

from calcs.analysis.gaps import Missing, gap
from calcs.analysis.hydrographs import Array
from calcs.analysis.method import Method
from calcs.analysis.quantities import Low, declare
from calcs.analysis.sheet import Sheet
from calcs.analysis.site import Site
from calcs.design.storage import Pond
from calcs.equations import quality
from calcs.equations.numerics import interpolate
from calcs.equations.storage import drain_time_hr
from calcs.methods.ponds.sills import sills_beyond, sills_ft, whole_rating
from calcs.methods.ponds.volume import volume_of
from calcs.methods.quality.practices import CAPACITY, from_pack

# Outlets whose sills are this close work as one.
_SAME_LEVEL_FT = 0.05
_HAIR_FT = 1e-6


def _declare(topic: str, **labels: str) -> tuple[str, ...]:
    return declare("ponds", topic, per_storm=False, **labels)


OVERFLOW = _declare("quality_ponds", overflow_level_ft=Low("Lowest outlet above the low-flow outlet"))
EXTENDED = _declare(
    "quality_ponds",
    extended_detention_cuft="Extended detention volume",
    release_time_hr=Low("Release time of the extended detention"),
)
AREA = _declare("wetlands", pool_area_sqft=Low("Surface area of the pool"))
HIGH_MARSH = _declare("wetlands", high_marsh_pct=Low("Share of the pool in high marsh"))
MARSH = _declare("wetlands", marsh_pct=Low("Share of the pool in marsh"))
DEEP = _declare("wetlands", deep_water_cuft=Low("Volume of the deep-water zones"))


class QualityPonds(Method):
    topic = "quality_ponds"

    shortest_release_hr: float = Field(0.0, ge=0, description="Quicker storage is not extended detention")
    release_share: float = Field(0.95, gt=0, lt=1, description="The share that must leave")

    def size(self, site: Site, sheet: Sheet[Pond]) -> None:
        pond = sheet.element
        with sheet.attempt(OVERFLOW):
            sheet.put("overflow_level_ft", _overflow_ft(site, sheet))
        if pond.extended_detention_ft is not None:
            with sheet.attempt(EXTENDED):
                (level_ft,) = sheet.need("extended_detention_ft")
                volume_cuft = sheet.put("extended_detention_cuft", _above_pool_cuft(sheet, level_ft))
                sheet.put("release_time_hr", self._release_hr(site, sheet, volume_cuft))
        with sheet.attempt(CAPACITY):
            held_cuft = 0.0 if pond.kind == "dry_pond" else sheet.use("pool_cuft")
            held_cuft += _forebays_apart_cuft(sheet)
            if pond.extended_detention_ft is not None:
                held_cuft += sheet.use("extended_detention_cuft")
            elif not pond.outlets and site.network.pools.other_ponds(sheet.id):
                sheet.note("It has no outlet of its own to release more slowly.")
            elif held_cuft < _most_needed_cuft(site, sheet):
                held_cuft += self.undeclared_cuft(site, sheet, self.shortest_release_hr)
            sheet.note("The permanent pool, forebays outside the stages, and extended detention are added.")
            sheet.put("treatment_capacity_cuft", held_cuft)

    def undeclared_cuft(self, site: Site, sheet: Sheet[Pond], shortest_hr: float) -> float:
        """Storage slow enough to be extended detention, though the design does not say that it is."""
        volume_cuft = _above_pool_cuft(sheet, sheet.use("overflow_level_ft"))
        if not volume_cuft or self._release_hr(site, sheet, volume_cuft) < shortest_hr:
            sheet.note("The storage above the pool drains too quickly to be extended detention.")
            return 0.0
        reason = "the pool alone is too small, and the storage above it may be extended detention"
        sheet.doubt(gap(sheet.id, "extended_detention_ft", reason=reason))
        return volume_cuft

    def _release_hr(self, site: Site, sheet: Sheet[Pond], volume_cuft: float) -> float:
        if not volume_cuft:
            return 0.0
        rating = whole_rating(site, sheet)
        if volume_cuft > rating.storages_cuft[-1] * (1 + 1e-6):
            raise Missing(rating.ends)
        level_ft = float(np.interp(volume_cuft, rating.storages_cuft, rating.levels_ft))
        for sill in sills_beyond(site, sheet):
            if sill.level_ft < level_ft - _SAME_LEVEL_FT and not any(
                sill.device is o for o in getattr(sill.owner, "outlets", ())
            ):
                reason = f"its water leaves by way of {sill.owner.id} below that level"
                raise Missing(gap(sheet.id, "extended_detention_ft", reason=reason))
        storages, flows = (
            rating.storages_cuft + _beside_cuft(site, sheet, rating.levels_ft),
            rating.outflows_cfs,
        )
        volume_cuft = float(np.interp(volume_cuft, rating.storages_cuft, storages))
        left_cuft = volume_cuft * (1 - self.release_share)
        hours = sheet.calc(drain_time_hr, storages, flows, volume_cuft, left_cuft)
        if not isfinite(hours):
            raise Missing(gap(sheet.id, "outlets", reason="no outlet drains it to its starting level"))
        # The last inches trickle out of any opening, however large, and must not pass for slow release.
        brim_cfs = float(np.interp(volume_cuft, storages, flows))
        return min(hours, sheet.calc(quality.brim_release_hr, volume_cuft, brim_cfs))


def _beside_cuft(site: Site, sheet: Sheet[Pond], levels_ft: Array) -> Array:
    """What the other ponds of its pool hold at each level, above the first."""
    total_cuft = np.zeros_like(levels_ft)
    for pond in site.network.pools.other_ponds(sheet.id):
        volume = volume_of(Sheet(pond))
        within_ft = np.clip(levels_ft, volume.breaks_ft[0], volume.breaks_ft[-1])
        total_cuft += [volume.storage_cuft(level_ft) for level_ft in within_ft.tolist()]
    return np.asarray(total_cuft - total_cuft[0])


def _most_needed_cuft(site: Site, sheet: Sheet[Pond]) -> float:
    own_cuft = None if sheet.doubt_of("design_wqv_cuft") else sheet.peek("design_wqv_cuft")
    return (site.project.peek("net_wqv_cuft") or 0.0) if own_cuft is None else own_cuft


def _above_pool_cuft(sheet: Sheet[Pond], level_ft: float) -> float:
    volume = volume_of(sheet)
    if level_ft > volume.breaks_ft[-1] + _HAIR_FT:
        raise Missing(gap(sheet.id, "stages", reason="the stages end below the extended detention level"))
    return max(sheet.calc(volume.storage_cuft, level_ft) - sheet.use("pool_cuft"), 0.0)


def _overflow_ft(site: Site, sheet: Sheet[Pond]) -> float:
    rating = whole_rating(site, sheet)
    start_ft, top_ft = float(rating.levels_ft[0]), float(rating.levels_ft[-1])
    beyond_ft = [sill.level_ft for sill in sills_beyond(site, sheet)]
    sills = [max(sill_ft, start_ft) for sill_ft in sorted([*sills_ft(rating), *beyond_ft])]
    if not sills or sills[0] > start_ft + _SAME_LEVEL_FT:
        return start_ft
    return min([top_ft, *(sill for sill in sills if sill > sills[0] + _SAME_LEVEL_FT)])


def _forebays_apart_cuft(sheet: Sheet[Pond], least_depth_ft: float = 0.0) -> float:
    total_cuft = 0.0
    for number, forebay in enumerate(sheet.element.forebays, 1):
        at = f"forebays[{number}]"
        if not forebay.outside_stages:
            continue
        if not least_depth_ft or sheet.need("depth_ft", of=forebay, at=at)[0] >= least_depth_ft:
            total_cuft += sheet.need("volume_cuft", of=forebay, at=at)[0]
    return total_cuft


class Wetlands(Method):
    topic = "wetlands"

    high_marsh_ft: float | None = Field(None, gt=0, description="High marsh is this deep or less")
    marsh_ft: float | None = Field(None, gt=0, description="Marsh is shallower than this")
    deep_water_ft: float | None = Field(None, gt=0, description="Deep water is deeper than this")

    def describe(self, sheet: Sheet[Pond]) -> None:
        with sheet.attempt(AREA):
            sheet.put("pool_area_sqft", area_at_depth_sqft(sheet, 0.0))
        with sheet.attempt(HIGH_MARSH):
            depth_ft = from_pack(self.high_marsh_ft, "depth of high marsh")
            sheet.put("high_marsh_pct", _shallower_pct(sheet, depth_ft + _HAIR_FT))
        with sheet.attempt(MARSH):
            depth_ft = from_pack(self.marsh_ft, "depth of marsh")
            sheet.put("marsh_pct", _shallower_pct(sheet, depth_ft - _HAIR_FT))
        with sheet.attempt(DEEP):
            depth_ft = from_pack(self.deep_water_ft, "depth of deep water")
            below_cuft = sheet.calc(volume_of(sheet).storage_cuft, sheet.use("start_ft") - depth_ft)
            area_sqft = area_at_depth_sqft(sheet, depth_ft + _HAIR_FT)
            deep_cuft = sheet.calc(quality.deep_zone_cuft, below_cuft, area_sqft, depth_ft)
            sheet.put("deep_water_cuft", deep_cuft + _forebays_apart_cuft(sheet, depth_ft))


def _shallower_pct(sheet: Sheet[Pond], depth_ft: float) -> float:
    deeper_sqft = area_at_depth_sqft(sheet, depth_ft)
    return sheet.calc(quality.shallow_share_pct, deeper_sqft, sheet.use("pool_area_sqft"))


def area_at_depth_sqft(sheet: Sheet[Pond], depth_ft: float) -> float:
    """The area over which the pool is that deep. A hair's difference in depth decides only a flat floor."""
    pool_ft = sheet.use("start_ft")
    if not sheet.element.stages:
        raise Missing(gap(sheet.id, "stages"))
    stages = enumerate(sheet.element.stages, 1)
    contours = sorted(sheet.need("elevation_ft", "area_sqft", of=s, at=f"stages[{n}]") for n, s in stages)
    elevations, areas = zip(*contours, strict=True)
    if pool_ft - depth_ft < elevations[0]:
        return 0.0
    return interpolate(pool_ft - round(depth_ft, 4), elevations, areas)
