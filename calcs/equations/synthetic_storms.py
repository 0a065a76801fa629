"""Design storms built from an intensity-duration curve, and curves built from the rainfall atlases."""

from math import ceil, log10

import numpy as np

from calcs.equations.rainfall import Curve, FittedCurve, Hyetograph

_SHARE_OF_HOUR = {5.0: 0.29, 10.0: 0.45, 15.0: 0.57, 30.0: 0.79}


def _depths_in(curve: Curve, durations_min: list[float]) -> list[float]:
    depths = [curve.intensity_in_per_hr(minutes) * minutes / 60 for minutes in durations_min]
    # A rounded table can give a longer storm a little less rain than a shorter one.
    return list(np.maximum.accumulate(depths).tolist())


def nested_storm(curve: Curve, duration_min: float, peak_position: float) -> Hyetograph:
    """The Chicago storm: each duration about the peak holds the curve's depth for that duration."""
    spans = np.linspace(curve.shortest_min, duration_min, ceil(duration_min / 2)).tolist()
    depths = _depths_in(curve, spans)
    minutes = np.array(spans)
    shares = np.array(depths) / depths[-1]
    before, after = peak_position, 1 - peak_position
    peak_min = before * duration_min
    times = [0.0, *(peak_min - before * minutes[-2::-1]), *(peak_min + after * minutes[:-1]), duration_min]
    fractions = [0.0, *(before * (1 - shares[-2::-1])), *(before + after * shares[:-1]), 1.0]
    return Hyetograph(depths[-1], tuple(map(float, times)), tuple(map(float, fractions)), "(synthetic)")


def block_storm(curve: Curve, duration_min: float, peak_position: float, block_min: float) -> Hyetograph:
    """The curve's increments of depth, the largest at the peak and the rest falling away on both sides."""
    count = ceil(duration_min / block_min - 1e-9)
    ends = [block_min * (index + 1) for index in range(count)]
    depths = _depths_in(curve, ends)
    peak = min(int(peak_position * count), count - 1)
    places = sorted(range(count), key=lambda place: (abs(place - peak), place < peak))
    blocks = np.zeros(count)
    blocks[places] = np.sort(np.diff(depths, prepend=0.0))[::-1]
    fractions = np.cumsum(blocks) / depths[-1]
    return Hyetograph(depths[-1], (0.0, *ends), (0.0, *fractions.tolist()), "(in blocks)")


def hydro35_depths_in(five_in: float, fifteen_in: float, sixty_in: float) -> dict[float, float]:
    """Depth by minutes, from HYDRO-35's three maps."""
    return {
        5.0: five_in,
        10.0: 0.59 * fifteen_in + 0.41 * five_in,
        15.0: fifteen_in,
        30.0: 0.49 * sixty_in + 0.51 * fifteen_in,
        60.0: sixty_in,
    }


def hydro35_25_year(two_year: float, hundred_year: float) -> float:
    """A depth or an intensity."""
    return 0.669 * hundred_year + 0.293 * two_year


def atlas2_hour_in(storm: str, east: bool, six_hour_in: float, day_in: float, elevation_ft: float) -> float:
    """NOAA Atlas 2's regressions for New Mexico, for the 2-year or the 100-year storm."""
    index = six_hour_in**2 / day_in
    if storm == "2":
        return 0.218 + 0.709 * index if east else -0.011 + 0.942 * index
    return 1.897 + 0.439 * index - 0.00008 * elevation_ft if east else 0.494 + 0.755 * index


def atlas2_depths_in(east: bool, hour_in: float, six_hour_in: float, day_in: float) -> dict[float, float]:
    """Depth by minutes. The western weights for three hours are misprinted, so that row is left out."""
    weights = {60.0: 0.0, 120.0: 0.342, 180.0: 0.597} if east else {60.0: 0.0, 120.0: 0.341}
    return {
        **{minutes: share * hour_in for minutes, share in _SHARE_OF_HOUR.items()},
        **{minutes: hour_in + weight * (six_hour_in - hour_in) for minutes, weight in weights.items()},
        360.0: six_hour_in,
        720.0: (six_hour_in + day_in) / 2,
        1440.0: day_in,
    }


def chen_curve(
    years: float, ten_year_hour_in: float, hundred_year_hour_in: float, a1: float, b_min: float, c: float
) -> FittedCurve:
    ratio = hundred_year_hour_in / ten_year_hour_in
    return FittedCurve(a1 * ten_year_hour_in * (2 - ratio + (ratio - 1) * log10(years)), b_min, c)
