"""What each pond and practice keeps back from the runoff, and how long that takes to soak away."""

from typing import Any

from pydantic import Field

from calcs.analysis.method import Study
from calcs.analysis.quantities import Low
from calcs.analysis.sheet import Sheet
from calcs.analysis.site import Site
from calcs.design.storage import Pond, Treatment
from calcs.equations.numerics import SQFT_PER_AC
from calcs.equations.quality import bed_storage_cuft, infiltration_time_hr
from calcs.methods.ponds.sills import kept_to_ft, sills_beyond
from calcs.methods.ponds.volume import floor_area_sqft, volume_of
from calcs.methods.quality.infiltration import bed_area_sqft
from calcs.methods.quality.practices import GROUPS, INFILTRATION, POOLS, declare_for_practices
from calcs.methods.requirements.divided import put_filled_shares, put_undivided_volumes

SOAKED = declare_for_practices("soaking", soaked_cuft=Low("Volume that it holds until it soaks away"))
SOAK_TIME = declare_for_practices("soaking", soak_time_hr="Time for that volume to soak away")

# These are taken to infiltrate, so one that gives no rate is asked for it. Any other does so if it gives one.
_SOAKING = (*INFILTRATION, "dry_well", "rain_garden", "porous_pavement", "bioretention")
HARVESTING = ("green_roof", "rain_barrel")


class Soaking(Study):
    topic = "soaking"
    order = 55

    freeboard_ft: float = Field(1.0, ge=0, description="Kept below the top of a basin with no way out")

    def run(self, site: Site) -> None:
        for sheet in practices(site):
            with sheet.attempt(SOAKED):
                sheet.put("soaked_cuft", _soaked_cuft(site, sheet))
            with sheet.attempt(SOAK_TIME):
                hours, practice = 0.0, sheet.element
                if practice.infiltration_in_per_hr and has_underdrain(practice):
                    sheet.field("underdrain_height_ft")  # Water may stand below it.
                if volume_cuft := sheet.use("soaked_cuft"):
                    floor_sqft = floor_area_sqft(sheet) if sheet.group == "ponds" else bed_area_sqft(sheet)
                    rate = sheet.field("infiltration_in_per_hr")
                    hours = sheet.calc(infiltration_time_hr, volume_cuft, rate, floor_sqft)
                sheet.put("soak_time_hr", hours)
        put_undivided_volumes(site)
        put_filled_shares(site)


def practices(site: Site) -> list[Sheet[Any]]:
    return [sheet for group in GROUPS for sheet in site.sheets_of(group) if not sheet.blocked]


def has_underdrain(practice: Pond | Treatment) -> bool:
    """Its height shows that there is one, as its size does."""
    if isinstance(practice, Pond):
        return False
    return practice.underdrain_diameter_in is not None or practice.underdrain_height_ft is not None


def is_closed_basin(site: Site, sheet: Sheet[Pond]) -> bool:
    """Open to the sky, with no way out but over its banks."""
    pond = sheet.element
    is_open = pond.kind in (None, "dry_pond", "infiltration_basin", *POOLS)
    return is_open and not (pond.outlets or pond.spillway or sills_beyond(site, sheet))


def _soaked_cuft(site: Site, sheet: Sheet[Any]) -> float:
    practice = sheet.element
    if sheet.group == "treatments" and sheet.field("kind") in HARVESTING:
        return 0.0
    is_drained = has_underdrain(practice) and not practice.underdrain_height_ft
    if practice.kind in _SOAKING and not is_drained:
        sheet.field("infiltration_in_per_hr")
    if is_drained or not practice.infiltration_in_per_hr:
        return 0.0
    if sheet.group == "ponds":
        return below_outlets_cuft(site, sheet)
    if has_underdrain(practice):
        sheet.note("Only the voids below the underdrain soak away.")
        depth_ft = min(sheet.need("underdrain_height_ft", "media_depth_ft"))
        return sheet.calc(bed_storage_cuft, bed_area_sqft(sheet), 0.0, depth_ft, sheet.field("porosity"))
    return stored_cuft(sheet)


def below_outlets_cuft(site: Site, sheet: Sheet[Pond]) -> float:
    level_ft = kept_to_ft(site, sheet)
    if is_closed_basin(site, sheet):
        freeboard_ft = site.method(Soaking).freeboard_ft
        sheet.note(f"It has no outlet or spillway, so it counts to {freeboard_ft:g} ft below its top.")
        top_ft = min(sheet.field("top_ft"), site.network.pools.lowest_bank_ft(sheet.id))
        level_ft = max(min(level_ft, top_ft - freeboard_ft), sheet.use("start_ft"))
    return max(sheet.calc(volume_of(sheet).storage_cuft, level_ft) - sheet.use("pool_cuft"), 0.0)


def roof_ac(sheet: Sheet[Treatment]) -> float:
    """A green roof holds only the rain that falls on it, whatever the design sends its way."""
    return sheet.field("surface_area_sqft") / SQFT_PER_AC


def stored_cuft(sheet: Sheet[Treatment]) -> float:
    """On a practice's surface and in its bed."""
    practice = sheet.element
    if practice.storage_cuft is not None or not (practice.ponding_depth_in or practice.media_depth_ft):
        return sheet.field("storage_cuft")
    depth_ft = practice.media_depth_ft or 0.0
    porosity = sheet.field("porosity") if depth_ft else 0.0
    ponding_in = practice.ponding_depth_in or 0.0
    return sheet.calc(bed_storage_cuft, bed_area_sqft(sheet), ponding_in, depth_ft, porosity)
