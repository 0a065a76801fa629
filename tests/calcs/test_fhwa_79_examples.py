"""Every recomputed value of the guide's worked examples, through Outfall's own functions."""

from math import pi
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
import yaml

from calcs.equations import gutters, nrcs, rational, sections, travel
from calcs.equations import izzard_inlets as izzard
from calcs.equations import junction_balances as balances
from calcs.equations import synthetic_storms as storms
from calcs.equations import unit_hydrographs as units
from calcs.equations.conduits import barrel, minor_loss_ft
from calcs.equations.inlets import weir_depth_ft
from calcs.equations.numerics import interpolate, root
from calcs.equations.outlets import weir_cfs
from calcs.equations.rainfall import TableCurve
from calcs.equations.routing import LevelPool
from calcs.equations.storage import Contours
from calcs.methods.drains.grade_line import upper_end_ft, water_surface_ft
from calcs.methods.ponds.mass_curve import pump_storage_cuft
from calcs.methods.ponds.outlets import plainly
from calcs.methods.ponds.pipe_spillways import critical_flow
from calcs.methods.runoff.wetting_rational import wetted_c
from calcs.methods.times.kinematic_wave import overland_min

FILE = Path(__file__).parents[1] / "examples/fhwa-79.yaml"
EXAMPLES = {each["id"]: each for each in yaml.safe_load(FILE.read_text(encoding="utf-8"))}
# These only reproduce the guide's misprinted exponent, which Outfall does not offer.
MISPRINTS = {"width_with_printed_exponent_ft"}


def rows(*columns):
    return zip(*(np.broadcast_arrays(*columns)), strict=True)


def named(names, table):
    return dict(zip(names.split(), map(list, zip(*table, strict=True)), strict=True))


def hydro35_interpolation(x):
    built = [
        storms.hydro35_depths_in(*row) for row in rows(x.depth_5min_in, x.depth_15min_in, x.depth_60min_in)
    ]
    return {
        **named("depth_10min_in depth_30min_in", [(each[10], each[30]) for each in built]),
        "depth_25yr_15min_in": storms.hydro35_25_year(x.depth_15min_in[0], x.depth_15min_in[-1]),
    }


def depth_to_intensity(x):
    curve = TableCurve(
        [(t, 60 * depth / t) for t, depth in rows(x.duration_min[:-1], x.depth_in[:-1])], x.depth_in[-1]
    )
    return {"intensity_in_hr": [curve.intensity_in_per_hr(t) for t in x.duration_min]}


def atlas2_one_hour_regression(x):
    height_ft = 100 * x.elevation_hundreds_ft_corrected
    two, hundred = (
        [storms.atlas2_hour_in(storm, east, six_in, day_in, height_ft) for east in (True, False)]
        for storm, six_in, day_in in (
            ("2", x.depth_2yr_6hr_in, x.depth_2yr_24hr_in),
            ("100", x.depth_100yr_6hr_in, x.depth_100yr_24hr_in),
        )
    )
    return {
        "depth_2yr_1hr_in": two,
        "depth_100yr_1hr_in": hundred,
        "mean_in": [np.mean(two), np.mean(hundred)],
    }


def atlas2_duration_ratios(x):
    depths = storms.atlas2_depths_in(True, x.depth_1hr_in, x.depth_6hr_in, x.depth_24hr_in)
    short = [60 * depths[t] / t for t in x.short_duration_min]
    return {f"depth_{hr}hr_in": depths[60 * hr] for hr in (2, 3, 12)} | {"short_intensity_in_hr": short}


def chen_idf(x):
    site = (x.depth_10yr_1hr_in, x.depth_100yr_1hr_in, x.a1_chart, x.b_min_chart, x.c_chart)
    curves = {years: storms.chen_curve(years, *site) for years in x.return_period_yr}
    return {"a": [curve.b for curve in curves.values()]} | {
        f"intensity_{years}yr_in_hr": [curves[years].intensity_in_per_hr(t) for t in x.duration_min]
        for years in (10, 100)
    }


def kinematic_wave_time(x):
    planes = rows([getattr(x, "n", None) or x.n_inferred], x.length_ft, x.slope_ft_ft, x.intensity_in_hr)
    return {"time_min": [overland_min(*plane) for plane in planes]}


def kinematic_wave_iteration(x):
    curve = TableCurve([(15, 1.43 * 4), (30, 2.03 * 2), (60, 2.66)])
    plane = (x.n, x.length_ft, x.slope_ft_ft)
    found = {"trial_overland_min": [overland_min(*plane, i) for i in x.trial_intensity_in_hr]}
    for place, swale_min in (
        ("head", 0),
        ("outlet", travel.travel_min(x.swale_length_ft, x.swale_velocity_fps)),
    ):
        tc = root(
            lambda t, more=swale_min: t - more - overland_min(*plane, curve.intensity_in_per_hr(t)), 15, 60
        )
        found |= {f"{place}_tc_min": tc, f"{place}_intensity_in_hr": curve.intensity_in_per_hr(tc)}
    return found


def mitci_runoff_coefficient(x):
    ends = [wetted_c(t, x.impervious_fraction) for t in x.window_min]
    return {"c_at_window": ends, "c_mean": np.mean(ends), "c_at_12_min": wetted_c(12, x.impervious_fraction)}


def rational_with_frequency_ratio(x):
    c = np.mean([wetted_c(t, x.impervious_fraction) for t in x.window_min])
    raised = rational.adjusted_c(c, x.ratio_25yr_chart / x.ratio_10yr_chart)
    return {
        "c_10yr": c,
        "q_10yr_cfs": rational.peak_cfs(c, x.intensity_10yr_in_hr, x.area_ac),
        "q_25yr_cfs": rational.peak_cfs(raised, x.intensity_25yr_in_hr, x.area_ac),
        "q_25yr_unadjusted_cfs": rational.peak_cfs(c, x.intensity_25yr_in_hr, x.area_ac),
    }


def weighted_curve_number(x):
    return {"cn": rational.weighted_mean(x.cn, x.area_pct)}


def scs_runoff_depth(x):
    return {"runoff_in": [nrcs.runoff_in(x.rain_in, cn) for cn in x.cn]}


def snyder_colorado_unit_hydrograph(x):
    ct = units.colorado_ct(x.impervious_pct)
    cp, lag_min = units.colorado_cp(ct), units.snyder_lag_min(ct, x.length_mi, x.centroid_length_mi)
    peak = units.snyder_peak_csm_per_in(cp, lag_min)
    return {
        "ct": ct, "cp": cp, "lag_hr": lag_min / 60, "unit_peak_cfs_sqmi": peak,
        "peak_cfs": peak * x.area_sqmi,
        "time_to_peak_min": units.time_to_peak_min(lag_min, x.unit_duration_min),
    }  # fmt: skip


def scs_dimensionless_unit_hydrograph(x):
    flows = units.dimensionless_cfs(x.peak_cfs, x.time_to_peak_min, x.time_step_min)
    return {"ordinates_cfs": flows, "volume_in": units.depth_in(flows, x.time_step_min, x.area_ac)}


def unit_hydrograph_widths(x):
    right, wrong = units.snyder_widths(x.peak_cfs / x.area_sqmi), units.snyder_widths(x.peak_cfs)
    names = ("w50_hr", "w75_hr", "w50_using_total_peak_hr", "w75_using_total_peak_hr")
    hours = dict(zip(names, np.array([*right, *wrong]) / 60, strict=True))
    return hours | {"one_inch_volume_cuft": units.inch_cuft(x.area_ac)}


def infiltration_and_depression_losses(x):
    losses = (x.infiltration_in_per_step, x.pervious_depression_in, x.impervious_depression_in)
    excess, rain_in = units.excess_in(np.array(x.rain_in), x.impervious_fraction, *losses), sum(x.rain_in)
    check_in = nrcs.runoff_in(rain_in, 1000 / (10 + rain_in - excess.sum()))
    return {"effective_in": excess, "total_in": excess.sum(), "scs_check_in": check_in}


def unit_hydrograph_convolution(x):
    flows = getattr(x, "identical_areas", 1) * units.convolved_cfs(x.effective_in, x.unit_hydrograph_cfs)
    return {
        "peak_cfs": flows.max(), "peak_time_min": flows.argmax() * x.time_step_min,
        "flow_30_to_150_min_cfs": flows[3:16], "flow_10_to_120_min_cfs": flows[1:13],
        "flow_5_to_90_min_cfs": flows[1:19], "volume_cuft": flows.sum() * x.time_step_min * 60,
    }  # fmt: skip


def time_area_isochrone(x):
    excess_in = np.array(x.effective_in_hr) * x.time_step_min / 60
    flows = units.convolved_cfs(excess_in, units.time_area_cfs(x.zone_area_ac, x.time_step_min))
    peak_min = flows.argmax() * x.time_step_min
    return {"peak_cfs": flows.max(), "peak_time_min": peak_min, "flow_from_10_min_cfs": flows[1:17]}


def grass_spillway_critical_flow(x):
    table = []
    for head_ft, width_ft, flow_cfs in rows(x.head_ft, x.bottom_width_ft, x.q_cfs_table):
        section = sections.Trapezoid(x.n, width_ft, x.side_slope_h_per_v, x.side_slope_h_per_v)
        velocity_fps, slope = critical_flow(plainly, section, flow_cfs)
        table.append((velocity_fps, 100 * slope, flow_cfs / weir_cfs(1, width_ft, head_ft)))
    return named("critical_velocity_fps critical_slope_pct implied_weir_c", table)


def prismoidal_stage_storage(x):
    depths = np.linspace(0, max(x.depth_ft), 101)
    width, length = (side + 2 * x.side_slope_h_per_v * depths for side in x.bottom_ft)
    pond = Contours(depths.tolist(), (width * length).tolist())
    return {"storage_cfs_min": [pond.storage_cuft(depth) / 60 for depth in x.depth_ft]}


def storage_indication_routing(x):
    storages, times = np.array(x.storage_cfs_min) * 60, np.arange(len(x.inflow_cfs)) * float(x.time_step_min)
    places = LevelPool(storages, x.discharge_cfs).route(times, np.array(x.inflow_cfs)).rows
    outflow, depth, stored = (
        np.interp(places, range(len(storages)), c) for c in (x.discharge_cfs, x.depth_ft, storages)
    )
    return {
        "outflow_cfs": outflow, "peak_outflow_cfs": outflow.max(), "peak_time_min": times[outflow.argmax()],
        "max_depth_ft": depth.max(), "max_storage_cuft": stored.max(),
    }  # fmt: skip


def broad_crested_spillway(x):
    return {
        "q_100yr_cfs": rational.peak_cfs(x.c_runoff, x.rain_100yr_in_hr, x.area_ac),
        "q_pmp_cfs": rational.peak_cfs(x.c_runoff, x.pmp_in_hr, x.area_ac),
        "width_ft": [x.design_q_cfs / weir_cfs(x.weir_c, 1, head_ft) for head_ft in x.head_ft],
    }


def s_curve_duration_change(x):
    return {"unit_hydrograph_5min_cfs": units.one_step_unit_cfs(np.array(x.s_curve_10min_cfs), 2)}


def mass_curve_pump_storage(x):
    times = np.arange(len(x.inflow_cfs)) * float(x.time_step_min)
    return {"storage_cuft": [pump_storage_cuft(times, np.array(x.inflow_cfs), rate) for rate in x.pump_cfs]}


def rational_spillway_flow(x):
    flow_cfs = rational.peak_cfs(x.c, x.rain_100yr_in_hr, x.area_ac)
    return {
        "q_60min_cfs": flow_cfs,
        "q_uplifted_cfs": flow_cfs * x.uplift,
        "q_pmp_cfs": rational.peak_cfs(x.c, x.pmp_in_hr, x.area_ac),
        "freeboard_ft": x.embankment_ft - water_surface_ft(x.crest_ft, x.head_ft),
    }


def gutter_straight_and_composite(x):
    street, pan = (x.n, 1 / x.pavement_z, x.slope_ft_ft), (x.gutter_width_ft, 1 / x.gutter_z)
    flows = [
        (gutters.gutter_flow_cfs(t, *street), gutters.composite_flow_cfs(t, *street, *pan))
        for t in x.spread_ft
    ]
    return named("straight_cfs composite_cfs", flows)


def gutter_straight(x):
    spread_ft = gutters.gutter_spread_ft(x.q_cfs, x.n, 1 / x.z, x.slope_ft_ft)
    return {"spread_ft": spread_ft, "depth_ft": spread_ft / x.z}


def gutter_partial_width(x):
    inside_cfs = x.q_cfs * gutters.frontal_ratio(x.width_ft, gutter_straight(x)["spread_ft"])
    return {"q_inside_cfs": inside_cfs, "q_outside_cfs": x.q_cfs - inside_cfs}


def gutter_composite(x):
    street = (x.n, 1 / x.pavement_z, x.slope_ft_ft)
    spread_ft = gutters.composite_spread_ft(x.q_cfs, *street, x.gutter_width_ft, 1 / x.gutter_z)
    beyond_ft = spread_ft - x.gutter_width_ft
    return {
        "spread_ft": spread_ft,
        "depth_ft": beyond_ft / x.pavement_z + x.gutter_width_ft / x.gutter_z,
        "q_pavement_cfs": gutters.gutter_flow_cfs(beyond_ft, *street),
    }


def parabolic_gutter_conveyance(x):
    offsets = np.arange(0, x.half_width_ft + 1, x.strip_width_ft)
    edges = x.curb_depth_ft * (1 - offsets / x.half_width_ft) ** 2
    strips = [sections.conveyance_cfs(x.n, x.strip_width_ft * ft, ft) for ft in (edges[1:] + edges[:-1]) / 2]
    outline = gutters.Outline(list(rows(offsets, x.curb_depth_ft - edges)))
    # Outfall integrates across each strip, with the gutter equation's rounded 0.56.
    assert outline.flow_cfs(x.curb_depth_ft, x.n, 1) == pytest.approx(sum(strips), rel=0.01)
    return {"conveyance_cfs": sum(strips), "strip_conveyance_cfs": strips}


def frontal_flow_ratio(x):
    return {"intercepted_pct": 100 * gutters.frontal_ratio(x.width_over_spread, 1)}


def curb_inlet(street, flow_cfs, length_ft):
    n, slope, grade = street
    spread_ft = gutters.gutter_spread_ft(flow_cfs, *street)
    froude = izzard.edge_froude(spread_ft, slope, grade, n)
    lengths = izzard.opening_lengths(froude, spread_ft, slope)
    efficiency = izzard.opening_efficiency(length_ft, *lengths)
    return dict(zip(("l1_ft", "l2_ft", "l3_ft"), lengths, strict=True)) | {
        "q_cfs": flow_cfs, "spread_ft": spread_ft, "froude": froude, "efficiency": efficiency,
        "intercepted_cfs": efficiency * flow_cfs, "carryover_cfs": (1 - efficiency) * flow_cfs,
    }  # fmt: skip


def length_for(efficiency, street, flow_cfs):
    return root(lambda ft: curb_inlet(street, flow_cfs, ft)["efficiency"] - efficiency + 1e-9, 1, 40)


def columns(results):
    return {name: [result[name] for result in results] for name in results[0]}


def izzard_curb_inlet(x):
    given = {name.removesuffix("_assumed").removesuffix("_corrected"): v for name, v in vars(x).items()}
    street = (given["n"], x.cross_slope, given["slope_ft_ft"])
    if "q_cfs" in given:
        return columns([curb_inlet(street, flow_cfs, x.length_ft) for flow_cfs in x.q_cfs])
    flow_cfs = gutters.gutter_flow_cfs(given.get("spread_ft") or given["design_spread_ft"], *street)
    if "efficiency" in given:
        return {"length_ft": [length_for(share, street, flow_cfs) for share in x.efficiency]}
    length_ft = length_for(0.8, street, flow_cfs)
    if "length_ft" in given:
        return curb_inlet(street, flow_cfs, x.length_ft) | {"length_for_80_pct_ft": length_ft}
    before, after = (curb_inlet(street, flow_cfs * times, length_ft) for times in (1, x.flow_multiplier))
    return {
        "efficiency": after["efficiency"],
        "spread_ratio": after["spread_ft"] / before["spread_ft"],
        "intercepted_ratio": after["intercepted_cfs"] / before["intercepted_cfs"],
    }


def izzard_curb_inlet_solve_spread(x):
    street = (x.n_corrected, x.cross_slope, x.slope_ft_ft)
    flow_cfs = root(lambda q: x.efficiency - curb_inlet(street, q, x.length_ft)["efficiency"], 0.1, 10)
    return curb_inlet(street, flow_cfs, x.length_ft)


def depressed_curb_inlet_in_sag(x):
    street = (x.n, x.cross_slope, x.approach_slope_ft_ft)
    return {"approach_depth_ft": [x.cross_slope * gutters.gutter_spread_ft(q, *street) for q in x.side_q_cfs]}


def curb_inlets_in_series_to_sag(x):
    inlets, carried_cfs = [], 0
    for ca_ac, grade in rows(x.ca_ac, x.slope_ft_ft):
        flow_cfs = rational.whole_area_cfs(ca_ac, x.intensity_in_hr) + carried_cfs
        inlets.append(curb_inlet((x.n, x.cross_slope, grade), flow_cfs, x.length_ft))
        carried_cfs = inlets[-1]["carryover_cfs"]
    sag_cfs = 2 * (carried_cfs + rational.whole_area_cfs(x.sag_ca_per_side_ac, x.intensity_in_hr))
    return columns(inlets) | {"approach_cfs": columns(inlets)["q_cfs"], "sag_q_cfs": sag_cfs}


def grate(x, flow_cfs, k_chart, width_ft, splash):
    spread_ft = gutters.gutter_spread_ft(flow_cfs, x.n, 1 / x.z, x.slope_ft_ft)
    efficiency = izzard.grate_efficiency(splash, width_ft, spread_ft)
    return {
        "spread_ft": spread_ft, "efficiency": efficiency, "intercepted_cfs": efficiency * flow_cfs,
        "carryover_cfs": (1 - efficiency) * flow_cfs,
        "efficiency_no_splash": izzard.grate_efficiency(1, width_ft, spread_ft),
        "frontal_velocity_fps": izzard.frontal_velocity_fps(flow_cfs, k_chart, spread_ft**2 / x.z / 2),
    }  # fmt: skip


def grate_on_grade(x):
    extra_ft = getattr(x, "extra_width_ft_chart", None) or x.extra_width_per_length_chart * np.array(
        x.effective_length_ft
    )
    return columns(
        [
            grate(x, *row)
            for row in rows(x.q_cfs, x.k_chart, x.grate_width_ft + extra_ft, x.splash_factor_chart)
        ]
    )


def grate_sizing(x):
    width_ft = root(lambda ft: grate(x, x.q_cfs, x.k_chart, ft, 1)["efficiency"] - x.efficiency, 0.1, 4)
    return grate(x, x.q_cfs, x.k_chart, width_ft, 1) | {
        "effective_width_ft": width_ft,
        "length_ft": x.splash_length_ft_chart / x.unclogged_fraction,
        "width_ft": width_ft - x.extra_width_per_length_chart * x.splash_length_ft_chart,
    }


def rational_flows(x):
    ca_ac = x.c_pervious * np.array(x.pervious_ac) + x.c_impervious * np.array(x.impervious_ac)
    intensities = [interpolate(tc_min, (5, 10), (7.2, 5.82)) for tc_min in x.tc_min]
    return {"q_cfs": [rational.whole_area_cfs(*row) for row in rows(ca_ac, intensities)]}


def full_pipe_friction(x):
    table = []
    for flow_cfs, size_in, length_ft in rows(x.q_cfs, x.diameter_in, x.length_ft):
        pipe = barrel("circular", size_in, size_in)
        slope = pipe.friction_slope_ftft(flow_cfs, x.n)
        table.append((flow_cfs / pipe.area_sqft, slope, slope * length_ft))
    return named("velocity_fps friction_slope friction_loss_ft", table)


def grate_in_sag(x):
    edges_ft = np.array(x.perimeter_ft) * x.effective_fraction
    return {"q_per_ft_cfs": [weir_depth_ft(q, 1, edge_ft) ** 1.5 for q, edge_ft in rows(x.q_cfs, edges_ft)]}


def junction_energy_balance(x):
    flows = dict(zip(x.reach, x.q_cfs, strict=True))
    speeds = {r: flows[r] / (pi * (size / 24) ** 2) for r, size in zip(x.reach, x.diameter_in, strict=True)}
    extra = dict(zip(x.through_reaches, x.through_turn_k_chart, strict=True))
    extra |= dict.fromkeys(x.extra_full_velocity_head_reaches, 1)
    balanced, losses = [], []
    for structure in x.structure:
        out = next(reach for reach in x.reach if reach.startswith(f"{structure}-"))
        feeders = [reach for reach in x.reach if reach.endswith(f"-{structure}")]
        if not feeders:
            losses.append(minor_loss_ft(x.terminal_k, speeds[out]))
            continue
        carried = [
            balances.carried_head_ft(flows[r], flows[out], 0.7 * (r in x.lateral_reaches), speeds[r])
            for r in feeders
        ]
        balanced.append(balances.energy_rise_ft(speeds[out], carried))
        losses.append(balanced[-1] + sum(minor_loss_ft(extra.get(r, 0), speeds[r]) for r in feeders))
    return {"loss_ft": losses, "eq_5_23_only_at_2_3_4_6_ft": balanced}


def hydraulic_grade_line(x):
    friction, losses = (
        computed("FH-ex-5-8-friction")["friction_loss_ft"],
        computed("FH-ex-5-8-structure-losses")["loss_ft"],
    )

    def above(level_ft, reach, loss_ft):
        return water_surface_ft(upper_end_ft(level_ft, friction[reach], 0, 0), loss_ft)

    third_ft = water_surface_ft(x.crown_leaving_inlet_3_ft, losses[2])
    second_ft = above(third_ft, 1, losses[1])
    return {
        "inlet_3_ft": third_ft, "inlet_2_ft": second_ft, "inlet_1_ft": above(second_ft, 0, losses[0]),
        "inlet_5_ft": above(x.crown_of_reach_5_4_at_manhole_4_ft, 3, losses[4]),
        "leaving_manhole_4_ft": above(x.crown_of_reach_4_6_at_manhole_6_ft, 4, 0),
    }  # fmt: skip


def circular_critical_depth(x):
    return {
        "critical_depth_ft": [
            barrel("circular", d, d).critical_depth_ft(q) for q, d in rows(x.q_cfs, x.diameter_in)
        ]
    }


def computed(name):
    example = EXAMPLES[name]
    method = rational_flows if example["method"] == "rational" else globals()[example["method"]]
    return method(SimpleNamespace(**example["inputs"]))


@pytest.mark.parametrize("name", EXAMPLES)
def test_example(name):
    found = computed(name)
    # 0.2% covers four-figure rounding, and the guide's g of 32.16 against 32.2.
    near = {"abs": 0.01} if name == "FH-ex-5-8-hgl" else {"rel": 0.002, "abs": 1e-6}
    for key, expected in EXAMPLES[name]["recomputed"].items():
        if expected is not None and key not in MISPRINTS:
            ours, theirs = np.broadcast_arrays(np.atleast_1d(found[key]), expected)
            assert ours == pytest.approx(theirs, **near), key
