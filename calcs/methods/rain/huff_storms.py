"""Rainfall from the nearest station's equations, as Huff storms of several durations."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field, field_validator

from calcs.analysis.gaps import gap
from calcs.analysis.rain import Rain
from calcs.design.base import Element
from calcs.design.document import Design
from calcs.design.land import Project
from calcs.equations.huff_storms import Fit, StationCurve, even_storm, over_area, quartile_for
from calcs.equations.rainfall import DAY_MIN, Curve, Hyetograph
from calcs.methods.rain.rainfall import Rainfall, RainfallData, design_rain

_Positive = Annotated[float, Field(gt=0, le=1000)]
_Quartiles = tuple[list[float], list[float], list[float], list[float]]


class Station(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, coerce_numbers_to_str=True, frozen=True)

    fits: list[tuple[_Positive, _Positive, _Positive, _Positive, _Positive]] = Field(
        min_length=1, description="The longest duration in hours, then c, α, d and β"
    )
    huff_pct: dict[str, _Quartiles] = Field(description="By probability: each quartile's cumulative curve")

    @field_validator("huff_pct")
    @classmethod
    def _curves_rise(cls, tables: dict[str, _Quartiles]) -> dict[str, _Quartiles]:
        for probability, quartiles in tables.items():
            for curve in quartiles:
                if curve[:1] != [0] or curve[-1] != 100 or any(a > b for a, b in pairwise(curve)):
                    raise ValueError(f"each {probability}% curve must rise from 0 to 100")
        return tables

    def curve(self, return_period_yr: float) -> StationCurve:
        fits = tuple(Fit(*fit) for fit in sorted(self.fits))
        return StationCurve(fits, return_period_yr, 60 * fits[-1].up_to_hr)


class HuffStorms(Rainfall):
    """A table or an equation given in the standard way replaces the stations' intensities."""

    name = "huff_storms"

    stations: dict[str, Station] = Field(default_factory=dict, description="`project.region` picks one")
    return_periods_yr: list[_Positive] = Field([1, 2, 3, 5, 10, 20, 25, 50, 100, 200, 500])
    probability_pct: str = Field("50", description="Which of the Huff curves")
    durations_hr: list[_Positive] = Field([1, 2, 3, 6, 12, 24], min_length=1, max_length=30)
    accepted_distributions: list[str] = Field([], description="24-hour storms that a design may use instead")
    own_rainfall_region: str | None = Field(None, description="The region that takes the design's rainfall")
    own_storm: bool = Field(False, description="Take the design's pattern, or its `storm_duration_hr` alone")

    @property
    def is_given(self) -> bool:
        return bool(self.stations) or super().is_given

    def at(self, design: Design) -> Rain:
        region = re.sub(r"[ -]", "_", (design.project.region or "").casefold())
        if region == self.own_rainfall_region:
            return design_rain(design)
        station = self.stations.get(region)
        if super().is_given:
            rain = super().at(design)
        elif station:
            curves = {f"{years:g}": station.curve(years) for years in self.return_periods_yr}
            depths = {storm: _depth_in(c, 24) for storm, c in curves.items() if c.longest_min >= DAY_MIN}
            rain = Rain(curves, depths)
        else:
            names = [*self.stations, *filter(None, [self.own_rainfall_region])]
            return Rain(gap=gap("project", "region", reason=f"it must be one of {', '.join(names)}"))
        rain.storms = sorted(set(_named_storms(design)) & {*rain.curves, *rain.depths_24h_in})
        if not rain.hyetographs:
            self._add_hyetographs(rain, design, station)
        ratio = design.project.details.get("areal_ratio")
        if isinstance(ratio, float) and 0 < ratio < 1:
            rain.hyetographs = {
                storm: [over_area(each, ratio) for each in storms]
                for storm, storms in rain.hyetographs.items()
            }
        return rain

    def _add_hyetographs(self, rain: Rain, design: Design, station: Station | None) -> None:
        given = design.rainfall
        if given and not given.pattern and given.distribution in self.accepted_distributions:
            data = RainfallData(depth_24h_in=dict(rain.depths_24h_in), distribution=given.distribution)
            rain.hyetographs, rain.distribution = data.rain().hyetographs, given.distribution
        elif given and given.pattern and self.own_storm:
            minutes, fractions = zip(*given.pattern, strict=True)
            rain.hyetographs = {
                storm: [Hyetograph(_depth_in(curve, minutes[-1] / 60), minutes, fractions)]
                for storm, curve in rain.curves.items()
                if minutes[-1] <= curve.longest_min
            }
        elif station and self.probability_pct in station.huff_pct:
            own_hr = design.project.details.get("storm_duration_hr")
            own = [own_hr] if isinstance(own_hr, float) and 0.1 <= own_hr <= 1000 else []
            durations = own if own and self.own_storm else sorted({*self.durations_hr, *own})
            quartiles = station.huff_pct[self.probability_pct]
            # A search that stops short of the pack's longest storm could miss the critical one.
            longest_min = 60 * max(own if own and self.own_storm else self.durations_hr)
            rain.hyetographs = {
                storm: [_huff(curve, hr, quartiles) for hr in durations if 60 * hr <= curve.longest_min]
                for storm, curve in rain.curves.items()
                if curve.longest_min >= longest_min and curve.shortest_min <= 60 * durations[0]
            }
            rain.distribution = "huff"
            if rain.provisional_curves:
                rain.provisional_depths = list(rain.curves)


def _depth_in(curve: Curve, duration_hr: float) -> float:
    return curve.intensity_in_per_hr(60 * duration_hr) * duration_hr


def _huff(curve: Curve, duration_hr: float, quartiles: _Quartiles) -> Hyetograph:
    quartile = quartile_for(duration_hr)
    depth_in = _depth_in(curve, duration_hr)
    return even_storm(depth_in, duration_hr, quartiles[quartile - 1], f"(Huff quartile {quartile})")


def _named_storms(design: Design) -> Iterator[str]:
    """Those that the design is drawn for, or states a result for."""
    elements: list[Project | Element] = [design.project, *design.elements()]
    for element in elements:
        if storm := getattr(element, "design_storm", None):
            yield storm
        for stated in element.stated.values():
            if isinstance(stated, dict):
                yield from stated
