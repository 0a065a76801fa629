"""The design's rainfall, completed from the atlases and shaped into a storm where the project asks."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from calcs.analysis.gaps import Gap, Missing, gap
from calcs.analysis.rain import Rain
from calcs.analysis.sheet import Sheet
from calcs.design.document import Design
from calcs.equations import synthetic_storms as storms
from calcs.equations.rainfall import DAY_MIN, Curve, Hyetograph, TableCurve
from calcs.methods.answered import choice, numbers, word
from calcs.methods.rain.rainfall import Rainfall

_ATLAS2_SIDES = {"atlas2_east": (True,), "atlas2_west": (False,), "atlas2_divide": (True, False)}
_CHEN_STORMS = ("1", "2", "5", "10", "25", "50", "100")
Depths = dict[str, dict[float, float]]  # by storm, then minutes


@dataclass
class _ShapedRain(Rain):
    unshaped: dict[str, Gap] = field(default_factory=dict)  # why a storm has no hyetograph

    def design_storms(self, sheet: Sheet, storm: str) -> Sequence[Hyetograph]:
        if storm in self.unshaped:
            raise Missing(self.unshaped[storm])
        return super().design_storms(sheet, storm)


class SyntheticStorms(Rainfall):
    name = "synthetic_storms"

    def at(self, design: Design) -> Rain:
        rain, project = _ShapedRain(**vars(super().at(design))), Sheet(design.project)
        if word(design.project, "idf_method"):
            try:
                rain.curves = {**rain.curves, **_built_curves(project, design)}
            except Missing as missing:
                rain.curves, rain.gap = {}, missing.gap
            rain.storms = sorted({*rain.storms, *rain.curves})
        # A distribution of the design's own serves unless the project asks for another storm.
        if word(design.project, "hyetograph") or not (rain.hyetographs or rain.distribution):
            shaped = {}
            for storm in {*rain.storms, *rain.curves}:
                try:
                    shaped[storm] = [_shaped(project, rain, storm)]
                except Missing as missing:
                    rain.unshaped[storm] = missing.gap
            rain.hyetographs, rain.distribution = shaped, None
        return rain


def storm_timing(project: Sheet) -> tuple[float, float]:
    """The storm's duration in minutes, and the share of it that comes before the peak."""
    numbers(project, "storm_duration_min", "peak_position")
    (duration_min,) = numbers(project, "storm_duration_min", least=20, most=DAY_MIN)
    return duration_min, numbers(project, "peak_position", least=0.05, most=0.95)[0]


def _shaped(project: Sheet, rain: Rain, storm: str) -> Hyetograph:
    if storm not in rain.curves and storm in rain.depths_24h_in and not word(project.element, "hyetograph"):
        raise Missing(gap("rainfall", "distribution"))
    curve = rain.curve(project, storm)
    kind = choice(project, "hyetograph", ("synthetic", "blocks"))
    duration_min, position = storm_timing(project)
    if not curve.shortest_min < duration_min <= curve.longest_min:
        reason = f"the rainfall table does not span the storm's {duration_min:g} minutes"
        raise Missing(gap("rainfall", f"intensity_in_per_hr.{storm}", reason=reason))
    if kind == "synthetic":
        return storms.nested_storm(curve, duration_min, position)
    return storms.block_storm(curve, duration_min, position, *numbers(project, "block_min", least=1, most=60))


def _built_curves(project: Sheet, design: Design) -> dict[str, Curve]:
    method = choice(project, "idf_method", ("hydro35", "chen", *_ATLAS2_SIDES))
    if method == "chen":
        return _chen(project)
    tables = design.rainfall.intensity_in_per_hr if design.rainfall else {}
    days = design.rainfall.depth_24h_in if design.rainfall else {}
    given = {storm: {t: i * t / 60 for t, i in rows} for storm, rows in tables.items()}
    for storm, depth_in in days.items():
        given.setdefault(storm, {})
        if method != "hydro35" and depth_in:
            given[storm].setdefault(DAY_MIN, depth_in)
    built = _hydro35(given) if method == "hydro35" else _atlas2(project, given, _ATLAS2_SIDES[method])
    curves: dict[str, Curve] = {}
    for storm, depths in built.items():
        rows = [(t, 60 * depth / t) for t, depth in (depths | given.get(storm, {})).items()]
        curves[storm] = TableCurve(rows, days.get(storm))
    return curves


def _hydro35(given: Depths) -> Depths:
    built = {
        storm: storms.hydro35_depths_in(depths[5], depths[15], depths[60])
        for storm, depths in given.items()
        if {5, 15, 60} <= depths.keys()
    }
    if "25" not in built and {"2", "100"} <= built.keys():
        built["25"] = {t: storms.hydro35_25_year(depth, built["100"][t]) for t, depth in built["2"].items()}
    return built


def _atlas2(project: Sheet, given: Depths, sides: tuple[bool, ...]) -> Depths:
    built = {}
    for storm, depths in given.items():
        if not {360, DAY_MIN} <= depths.keys() or not (60 in depths or storm in ("2", "100")):
            continue
        longer_in = depths[360], depths[DAY_MIN]
        hour_in = depths.get(60)
        if hour_in is None:
            (height_ft,) = numbers(project, "elevation_ft", most=15_000) if any(sides) else (0.0,)
            hours = [storms.atlas2_hour_in(storm, east, *longer_in, height_ft) for east in sides]
            hour_in = sum(hours) / len(hours)
        if hour_in > 0:
            built[storm] = storms.atlas2_depths_in(sides[0], hour_in, *longer_in)
    return built


def _chen(project: Sheet) -> dict[str, Curve]:
    names = ("hour_rain_10yr_in", "hour_rain_100yr_in", "chen_a1", "chen_b_min", "chen_c")
    ten_in, hundred_in, a1, b_min, c = numbers(project, *names, least=0.01, most=100)
    numbers(project, "chen_c", most=1)
    if not ten_in < hundred_in < 2 * ten_in:
        reason = "the 100-year rain must be between one and two times the 10-year"
        raise Missing(gap("project", "details.hour_rain_100yr_in", reason=reason))
    return {s: storms.chen_curve(float(s), ten_in, hundred_in, a1, b_min, c) for s in _CHEN_STORMS}
