"""What a pond holds and spills when it is brim full, and the ground that each storm covers."""

from math import inf

from calcs.analysis.gaps import gap
from calcs.analysis.method import Study
from calcs.analysis.quantities import Low, declare
from calcs.analysis.site import Site
from calcs.equations.numerics import SQFT_PER_AC
from calcs.methods.ponds.outlets import spillway_of
from calcs.methods.ponds.volume import volume_of

HELD = declare("ponds", "embankment", per_storm=False, top_storage_acft="Storage at the top of the dam")
SPILLED = declare(
    "ponds", "embankment", per_storm=False, spillway_capacity_cfs=Low("Spillway's flow at the top of the dam")
)
COVERED = declare("ponds", "embankment", per_storm=True, ponded_area_sqft="Area under water")

_SLICE_FT = 0.001


class Embankment(Study):
    topic = "embankment"

    def run(self, site: Site) -> None:
        for sheet in site.sheets_of("ponds"):
            if sheet.blocked:
                continue
            with sheet.attempt(HELD):
                volume, (top_ft,) = volume_of(sheet), sheet.need("top_ft")
                if top_ft > volume.breaks_ft[-1]:
                    sheet.doubt(gap(sheet.id, "stages", reason="the stages end below the top of the dam"))
                sheet.put("top_storage_acft", sheet.calc(volume.storage_cuft, top_ft) / SQFT_PER_AC)
            with sheet.attempt(SPILLED):
                flow_cfs = spillway_of(sheet).flow_cfs(sheet.calc, sheet.need("top_ft")[0], -inf)
                sheet.put("spillway_capacity_cfs", flow_cfs)
            for storm in site.storms:
                with sheet.attempt(COVERED, storm):
                    stage_ft, volume = sheet.use("stage_ft"), volume_of(sheet)
                    sheet.note("The area is the storage gained per foot of rise, at the peak level.")
                    slice_cuft = volume.storage_cuft(stage_ft) - volume.storage_cuft(stage_ft - _SLICE_FT)
                    sheet.put("ponded_area_sqft", float(slice_cuft / _SLICE_FT))
