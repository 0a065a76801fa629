"""Time of concentration with `faa`, `kerby`, `izzard` and `kinematic` segments besides the standard ones."""

from calcs.analysis.gaps import Missing, OutOfRange, gap
from calcs.analysis.quantities import declare
from calcs.analysis.sheet import Sheet
from calcs.analysis.site import Site
from calcs.design.land import FlowSegment
from calcs.equations import overland
from calcs.equations.numerics import root
from calcs.methods.runoff.basins import cover_mean
from calcs.methods.times.concentration import Concentration

declare("basins", "concentration", per_storm=True, izzard_product="Intensity times Izzard's length")

_BY_INTENSITY = {"izzard": overland.izzard_min, "kinematic": overland.kinematic_min}


class OverlandFormulas(Concentration):
    name = "overland_formulas"

    def tc_min(self, site: Site, sheet: Sheet, storm: str, minimum_min: float) -> float:
        path = [(segment, f"flow_path[{n}]") for n, segment in enumerate(sheet.element.flow_path, 1)]
        waves = [(s.kind, _plane(sheet, s, at)) for s, at in path if s.kind in _BY_INTENSITY]
        if not waves:
            return super().tc_min(site, sheet, storm, minimum_min)
        others = [
            self.segment_min(site, sheet, storm, s, at) for s, at in path if s.kind not in _BY_INTENSITY
        ]
        curve = site.rain.curve(sheet, storm)

        def excess_min(minutes: float) -> float:
            intensity = curve.intensity_in_per_hr(minutes)
            return (
                minutes - sum(others) - sum(_BY_INTENSITY[kind](*plane, intensity) for kind, plane in waves)
            )

        if excess_min(curve.longest_min) < 0:
            raise OutOfRange("the overland time is longer than the longest rainfall")
        sheet.note("The intensity is the one whose duration equals the whole time that it gives.")
        duration_min = root(excess_min, curve.shortest_min, curve.longest_min)
        intensity = sheet.calc(curve.intensity_in_per_hr, duration_min)
        minutes = sum(others + [sheet.calc(_BY_INTENSITY[kind], *plane, intensity) for kind, plane in waves])
        if izzard_ft := sum(plane[1] for kind, plane in waves if kind == "izzard"):
            sheet.put("izzard_product", intensity * izzard_ft)
        return sheet.put("tc_min", max(sheet.put("travel_time_min", minutes), minimum_min))

    def segment_min(self, site: Site, sheet: Sheet, storm: str, segment: FlowSegment, at: str) -> float:
        if segment.kind == "kerby":
            return sheet.calc(overland.kerby_min, *_plane(sheet, segment, at))
        if segment.kind != "faa":
            return super().segment_min(site, sheet, storm, segment, at)
        length_ft, slope = sheet.need("length_ft", "slope_ftft", of=segment, at=at)
        c = cover_mean(sheet, "c") if segment.coefficient is None else _plane(sheet, segment, at)[0]
        if c > 1:
            raise Missing(gap(sheet.id, f"{at}.coefficient", reason="a runoff coefficient is at most 1"))
        return sheet.calc(overland.faa_min, c, length_ft, slope)


def _plane(sheet: Sheet, segment: FlowSegment, at: str) -> tuple[float, float, float]:
    """A segment's roughness, length and slope. Kerby's N may be written as either field."""
    is_n = segment.kind == "kinematic" or (
        segment.kind == "kerby" and segment.coefficient is None and segment.n
    )
    roughness, length_ft, slope = sheet.need(
        "n" if is_n else "coefficient", "length_ft", "slope_ftft", of=segment, at=at
    )
    return roughness, length_ft, slope
