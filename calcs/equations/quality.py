"""Water quality volumes."""

from calcs.analysis.workings import equation
from calcs.equations.numerics import SQFT_PER_AC


@equation("Water quality volume", "WQv = P·(0.05 + 0.009·I)·A/12, in cubic feet")
def water_quality_volume_cuft(rainfall_in: float, impervious_pct: float, area_ac: float) -> float:
    return rainfall_in * (0.05 + 0.009 * impervious_pct) * area_ac * SQFT_PER_AC / 12
