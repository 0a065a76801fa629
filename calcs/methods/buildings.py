"""The flood level beside each building."""

from calcs.analysis.gaps import Missing, gap
from calcs.analysis.method import Study
from calcs.analysis.quantities import Low, declare
from calcs.analysis.site import Site

FLOOD = declare(
    "buildings",
    "buildings",
    per_storm=True,
    water_surface_ft="Water surface beside it",
    freeboard_ft=Low("Floor above the water"),
)

_LEVELS = {"ponds": "stage_ft", "culverts": "headwater_ft", "channels": "highest_water_surface_ft"}


class Buildings(Study):
    topic = "buildings"
    order = 90
    always = True

    def run(self, site: Site) -> None:
        for sheet in site.sheets_of("buildings"):
            for storm in site.storms:
                with sheet.attempt(FLOOD, storm):
                    beside = site.sheets[sheet.need("beside")[0]]
                    if beside.element.group in ("streets", "pipes", "treatments"):
                        reason = "name the structure, channel, culvert or pond whose water could reach it"
                        raise Missing(gap(sheet.id, "beside", reason=reason))
                    level_ft = sheet.use(_LEVELS.get(beside.element.group, "water_surface_ft"), beside)
                    sheet.put("water_surface_ft", level_ft)
                    sheet.put("freeboard_ft", sheet.need("floor_ft")[0] - level_ft)
