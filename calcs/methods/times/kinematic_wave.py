"""Overland time by the kinematic wave, at the intensity of the basin's whole time of concentration."""

from calcs.analysis.sheet import Sheet
from calcs.analysis.site import Site
from calcs.analysis.workings import equation
from calcs.equations.rainfall import SHORTEST_MIN
from calcs.methods.times.concentration import Concentration


@equation("Overland flow, kinematic wave", "t = 56·(L·n)^0.6/(I^0.4·S^0.3) seconds, I at the basin's Tc")
def overland_min(n: float, length_ft: float, slope_ftft: float, intensity_in_per_hr: float) -> float:
    return 56 / 60 * (length_ft * n) ** 0.6 / (intensity_in_per_hr**0.4 * slope_ftft**0.3)


class KinematicWave(Concentration):
    name = "kinematic_wave"

    def tc_min(self, site: Site, sheet: Sheet, storm: str, minimum_min: float) -> float:
        path = sheet.element.flow_path
        if not any(segment.kind == "sheet" and segment.n is not None for segment in path):
            return super().tc_min(site, sheet, storm, minimum_min)
        planes, onward_min = [], 0.0
        for number, segment in enumerate(path, 1):
            at = f"flow_path[{number}]"
            if segment.kind == "sheet" and segment.n is not None:
                planes.append(sheet.need("n", "length_ft", "slope_ftft", of=segment, at=at))
            else:
                onward_min += self.segment_min(site, sheet, storm, segment, at)
        curve, minutes = site.rain.curve(sheet, storm), float(onward_min)
        least_min = max(minimum_min, SHORTEST_MIN, curve.shortest_min)
        for _ in range(60):
            intensity = curve.intensity_in_per_hr(max(minutes, least_min))
            before, minutes = (
                minutes,
                onward_min + sum(overland_min(n, ft, s, intensity) for n, ft, s in planes),
            )
            if abs(minutes - before) < 1e-6:
                break
        intensity = sheet.calc(curve.intensity_in_per_hr, max(float(minutes), minimum_min))
        minutes = onward_min + sum([sheet.calc(overland_min, n, ft, s, intensity) for n, ft, s in planes])
        return sheet.put("tc_min", max(sheet.put("travel_time_min", minutes), minimum_min))
