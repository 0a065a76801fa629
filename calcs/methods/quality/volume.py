"""The project's water quality volume."""

from calcs.analysis.method import Study, Works
from calcs.analysis.quantities import declare
from calcs.analysis.site import Site
from calcs.equations.quality import water_quality_volume_cuft

VOLUME = declare("project", "water_quality", per_storm=False, wqv_cuft="Water quality volume")


class Treatments(Works):
    """Flood flows pass through a treatment practice undetained."""

    topic = "treatments"
    group = "treatments"


class WaterQuality(Study):
    topic = "water_quality"

    rainfall_in: float = 1.0

    def run(self, site: Site) -> None:
        sheet = site.project
        with sheet.attempt(VOLUME):
            impervious_pct, area_ac = sheet.need("impervious_post_pct", "site_area_ac")
            sheet.put(
                "wqv_cuft", sheet.calc(water_quality_volume_cuft, self.rainfall_in, impervious_pct, area_ac)
            )
