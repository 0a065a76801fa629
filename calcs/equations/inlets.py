"""What inlets capture (HEC-22)."""

from calcs.analysis.workings import equation
from calcs.equations.numerics import GRAVITY_FPS2


@equation("Equivalent cross slope", "Se = Sx + (a/12W)·Eo")
def equivalent_slope_ftft(
    cross_slope_ftft: float, depression_in: float, width_ft: float, frontal_ratio: float
) -> float:
    return cross_slope_ftft + depression_in / (12 * width_ft) * frontal_ratio


@equation("Length for total capture", "LT = 0.6·Q^0.42·S^0.3·(1/(n·Se))^0.6")
def total_capture_length_ft(
    flow_cfs: float, grade_ftft: float, n: float, equivalent_slope_ftft: float
) -> float:
    return 0.6 * flow_cfs**0.42 * grade_ftft**0.3 * (1 / (n * equivalent_slope_ftft)) ** 0.6


@equation("Curb opening efficiency", "E = 1 − (1 − L/LT)^1.8, or 1 when L ≥ LT")
def curb_efficiency(length_ft: float, total_capture_length_ft: float) -> float:
    return (
        1.0 if length_ft >= total_capture_length_ft else 1 - (1 - length_ft / total_capture_length_ft) ** 1.8
    )


@equation("Inlet as a weir", "Q = Cw·L·d^1.5")
def weir_capacity_cfs(coefficient: float, length_ft: float, depth_ft: float) -> float:
    return coefficient * length_ft * depth_ft**1.5


@equation("Depth on an inlet as a weir", "d = (Q/(Cw·L))^(2/3), with L + 1.8W for a depressed opening")
def weir_depth_ft(flow_cfs: float, coefficient: float, length_ft: float) -> float:
    return (flow_cfs / weir_capacity_cfs(coefficient, length_ft, 1.0)) ** (2 / 3)


@equation("Depth on a curb opening as an orifice", "d = (Q/(Co·L·h))²/2g + h/2 − a")
def curb_orifice_depth_ft(
    flow_cfs: float, coefficient: float, length_ft: float, height_ft: float, depression_ft: float
) -> float:
    head_ft = (flow_cfs / (coefficient * length_ft * height_ft)) ** 2 / (2 * GRAVITY_FPS2)
    return head_ft + height_ft / 2 - depression_ft


@equation("Depth in a sag", "weir flow to d = h, orifice flow above 1.4h, and the lesser capacity between")
def curb_sag_depth_ft(weir_depth_ft: float, orifice_depth_ft: float, height_ft: float) -> float:
    if weir_depth_ft <= height_ft:
        return weir_depth_ft
    return max(orifice_depth_ft, min(weir_depth_ft, 1.4 * height_ft))
