"""Flow in street gutters (HEC-22)."""

from math import sqrt

from calcs.analysis.workings import equation
from calcs.equations.numerics import root_above


@equation("Gutter flow", "Q = (0.56/n)·Sx^(5/3)·√S·T^(8/3)")
def gutter_flow_cfs(spread_ft: float, n: float, cross_slope_ftft: float, grade_ftft: float) -> float:
    return 0.56 / n * cross_slope_ftft ** (5 / 3) * sqrt(grade_ftft) * spread_ft ** (8 / 3)


@equation("Gutter spread", "T = (Q·n/(0.56·Sx^(5/3)·√S))^(3/8)")
def gutter_spread_ft(flow_cfs: float, n: float, cross_slope_ftft: float, grade_ftft: float) -> float:
    return (flow_cfs / gutter_flow_cfs(1.0, n, cross_slope_ftft, grade_ftft)) ** 0.375


@equation("Share of the flow within the width W", "Eo = 1 − (1 − W/T)^(8/3)")
def frontal_ratio(width_ft: float, spread_ft: float) -> float:
    return 1.0 if spread_ft <= width_ft else 1 - (1 - width_ft / spread_ft) ** (8 / 3)


@equation(
    "Share of the flow in a depressed gutter", "Eo = 1/(1 + r/((1 + r/(T/W − 1))^(8/3) − 1)), r = Sw/Sx"
)
def composite_frontal_ratio(
    width_ft: float, spread_ft: float, cross_slope_ftft: float, gutter_slope_ftft: float
) -> float:
    if spread_ft <= width_ft * (1 + 1e-9):
        return 1.0
    ratio = gutter_slope_ftft / cross_slope_ftft
    return 1 / (1 + ratio / ((1 + ratio / (spread_ft / width_ft - 1)) ** (8 / 3) - 1))


@equation("Composite gutter flow", "Q = Qs/(1 − Eo), Qs being the flow beyond the gutter")
def composite_flow_cfs(
    spread_ft: float,
    n: float,
    cross_slope_ftft: float,
    grade_ftft: float,
    width_ft: float,
    gutter_slope_ftft: float,
) -> float:
    if spread_ft <= width_ft:
        return gutter_flow_cfs(spread_ft, n, gutter_slope_ftft, grade_ftft)
    edge_ft = (spread_ft - width_ft) * cross_slope_ftft / gutter_slope_ftft
    whole, beyond = (
        gutter_flow_cfs(t, n, gutter_slope_ftft, grade_ftft) for t in (edge_ft + width_ft, edge_ft)
    )
    return whole - beyond + gutter_flow_cfs(spread_ft - width_ft, n, cross_slope_ftft, grade_ftft)


@equation("Composite gutter spread", "the T at which Qs/(1 − Eo) equals Q")
def composite_spread_ft(
    flow_cfs: float,
    n: float,
    cross_slope_ftft: float,
    grade_ftft: float,
    width_ft: float,
    gutter_slope_ftft: float,
) -> float:
    section = (n, cross_slope_ftft, grade_ftft, width_ft, gutter_slope_ftft)
    return root_above(lambda spread_ft: composite_flow_cfs(spread_ft, *section) - flow_cfs, 0.0, 8.0)
