"""Trenches, basins and underground beds, which empty through their floor alone."""

from typing import Any

from pydantic import Field

from calcs.analysis.gaps import gap
from calcs.analysis.method import Method
from calcs.analysis.sheet import Sheet
from calcs.analysis.site import Site
from calcs.design.storage import Pond, Treatment
from calcs.equations.quality import bed_storage_cuft, infiltration_time_hr
from calcs.methods.ponds.sills import kept_to_ft
from calcs.methods.ponds.volume import floor_area_sqft, volume_of
from calcs.methods.quality.practices import CAPACITY, DEWATERING, HELD, declare_for_practices

FLOOR = declare_for_practices("infiltration", floor_area_sqft="Area of the infiltrating floor")


class Infiltration(Method):
    topic = "infiltration"

    stone_porosity: float | None = Field(None, gt=0, le=1, description="Offered where a trench gives none")

    def size(self, site: Site, sheet: Sheet[Any]) -> None:
        is_pond = sheet.element.group == "ponds"
        with sheet.attempt(FLOOR):
            sheet.put("floor_area_sqft", floor_area_sqft(sheet) if is_pond else bed_area_sqft(sheet))
        with sheet.attempt(HELD):
            sheet.put("held_cuft", _below_outlets_cuft(site, sheet) if is_pond else self._stored_cuft(sheet))
        with sheet.attempt(CAPACITY):
            (rate_in_per_hr,) = sheet.need("infiltration_in_per_hr")
            soaks = rate_in_per_hr and sheet.use("floor_area_sqft")
            sheet.put("treatment_capacity_cuft", sheet.use("held_cuft") if soaks else 0.0)
        with sheet.attempt(DEWATERING):
            (rate_in_per_hr,) = sheet.need("infiltration_in_per_hr")
            volume_cuft, floor_sqft = sheet.use("design_wqv_cuft"), sheet.use("floor_area_sqft")
            sheet.put(
                "dewatering_hr", sheet.calc(infiltration_time_hr, volume_cuft, rate_in_per_hr, floor_sqft)
            )

    def _stored_cuft(self, sheet: Sheet[Treatment]) -> float:
        practice = sheet.element
        if practice.storage_cuft is not None:
            return sheet.need("storage_cuft")[0]
        floor_sqft = sheet.use("floor_area_sqft")
        if practice.kind == "infiltration_basin":
            return sheet.calc(bed_storage_cuft, floor_sqft, sheet.need("ponding_depth_in")[0], 0.0, 0.0)
        if practice.porosity is None:
            offered = self.stone_porosity and f"the manual allows {self.stone_porosity:g} for stone"
            sheet.note("At best the whole bed is open.")
            sheet.doubt(gap(sheet.id, "porosity", reason=offered or ""))
            porosity = 1.0
        else:
            (porosity,) = sheet.need("porosity")
        (depth_ft,) = sheet.need("media_depth_ft")
        return sheet.calc(bed_storage_cuft, floor_sqft, practice.ponding_depth_in or 0.0, depth_ft, porosity)


def bed_area_sqft(sheet: Sheet[Treatment]) -> float:
    practice = sheet.element
    if practice.surface_area_sqft is None and practice.length_ft and practice.bottom_width_ft:
        length_ft, width_ft = sheet.need("length_ft", "bottom_width_ft")
        return length_ft * width_ft
    return sheet.need("surface_area_sqft")[0]


def _below_outlets_cuft(site: Site, sheet: Sheet[Pond]) -> float:
    """What a pond keeps back to infiltrate: its storage below the lowest way out."""
    volume, level_ft = volume_of(sheet), kept_to_ft(site, sheet)
    standing_cuft = 0.0 if sheet.element.normal_pool_ft is None else sheet.use("pool_cuft")
    return max(sheet.calc(volume.storage_cuft, level_ft) - standing_cuft, 0.0)
