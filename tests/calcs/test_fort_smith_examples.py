"""The Fort Smith manual's examples of runoff, gutters, curb inlets and storage."""

import pytest

from calcs import Basis
from calcs.equations import gutters, inlets, rational, travel
from calcs.equations.quality import water_quality_volume_cuft
from tests.engine import basin, example, five_figures, fort_smith, run


def test_time_of_concentration_by_velocity():
    given, expected = example("fs-tc-velocity")
    path = [
        {
            "kind": "shallow",
            "surface": surface,
            "length_ft": s["length_ft"],
            "slope_ftft": s["slope_pct"] / 100,
        }
        for surface, s in zip(("short_pasture", "grassed_waterway"), given["segments"], strict=True)
    ]
    sheet = run({"basins": [basin("A", None, 5) | {"flow_path": path}]}).sheets["A"]
    assert sheet.get("tc_min", "10") == five_figures(expected["tc_min"])
    velocities = [travel.shallow_velocity_fps(10 * s["k"], s["slope_pct"] / 100) for s in given["segments"]]
    assert velocities == five_figures(expected["velocity_fps"])


def test_rational_peak_with_the_frequency_factor():
    given, expected = example("fs-rational-peak")
    curves = {storm: [[given["tc_min"], given[f"i{storm}_in_per_hr"]]] for storm in ("10", "50")}
    covers = [{"area_ac": given["area_ac"] * c["fraction"], "c": c["c"]} for c in given["covers"]]
    design = {"basins": [{"id": "A", "covers": covers, "tc_min": given["tc_min"]}]}
    sheet = run(design, fort_smith().varied({"rainfall": {"intensity_in_per_hr": curves}})).sheets["A"]
    assert sheet.get("c") == five_figures(expected["c"])
    assert sheet.values["peak_cfs"] == five_figures({"10": expected["q10_cfs"], "50": expected["q50_cfs"]})


def test_the_frequency_factor_cannot_take_c_above_one():
    assert run({"basins": [basin("A", None, 1, c=0.9)]}).sheets["A"].get("c_used", "100") == 1


def test_weighted_curve_number():
    given, expected = example("fs-weighted-cn")
    shares = [given["impervious_fraction"], 1 - given["impervious_fraction"]]
    numbers = [rational.weighted_mean([given["cn_impervious"], cn], shares) for cn in given["cn_pervious"]]
    assert numbers == five_figures(expected["cn"])


def test_modified_rational_storage():
    given, expected = example("fs-modified-rational")
    storages = [
        rational.storage_estimate_cuft(minutes, given["tc_post_min"], inflow, expected["release_cfs"])
        for minutes, inflow in zip(given["duration_min"], expected["peak_inflow_cfs"], strict=True)
    ]
    assert storages == five_figures(expected["storage_ft3"])


@pytest.mark.parametrize(("factor", "key"), [(1.0, "max_storage_ft3"), (1.25, "max_storage_with_cf_ft3")])
def test_modified_rational_search_for_the_critical_duration(factor, key):
    given, expected = example("fs-modified-rational")
    design = {
        "rainfall": {
            "intensity_in_per_hr": {
                "100": list(zip(given["duration_min"], given["intensity_in_per_hr"], strict=True))
            }
        },
        "design_points": [{"id": "DP"}],
        "basins": [
            basin("E", "DP", given["area_ac"], given["c_pre"], given["tc_pre_min"], "pre"),
            basin("A", "Pond", given["area_ac"], given["c_post"], given["tc_post_min"]),
        ],
        "ponds": [{"id": "Pond", "to": "DP"}],
    }
    pond = run(design, Basis(methods={"rational": {"frequency_factors": {"100": factor}}})).sheets["Pond"]
    assert pond.get("estimated_storage_cuft", "100") == five_figures(expected[key])


def test_water_quality_volume():
    given, expected = example("fs-water-quality-volume")
    impervious_pct = 100 * given["impervious_area_ac"] / given["area_ac"]
    volume = water_quality_volume_cuft(given["rainfall_in"], impervious_pct, given["area_ac"])
    assert volume / 43560 == five_figures(expected["wqv_ac_ft"])


def _gutter(given):
    names = ("n", "cross_slope_ft_per_ft", "slope_ft_per_ft", "gutter_width_ft", "gutter_slope_ft_per_ft")
    return [given[name] for name in names]


def test_composite_gutter_spread():
    given, expected = example("fs-composite-gutter-spread")
    _, slope, _, width, gutter_slope = section = _gutter(given)
    spread = gutters.composite_spread_ft(given["q_cfs"], *section)
    assert spread == five_figures(expected["spread_ft"])
    assert gutters.composite_frontal_ratio(width, spread, slope, gutter_slope) == five_figures(expected["eo"])


def test_composite_gutter_flow():
    given, expected = example("fs-composite-gutter-flow")
    assert gutters.composite_flow_cfs(given["spread_ft"], *_gutter(given)) == five_figures(expected["q_cfs"])


def _inlet(given, flow_cfs, basis=None, **fields):
    design = {
        "streets": [
            {"id": "Street", "cross_slope_ftft": given["cross_slope_ft_per_ft"], "n": given.get("n")}
        ],
        "structures": [
            {"id": "I", "kind": "curb_inlet", "street": "Street", "inflow_cfs": flow_cfs, **fields}
            | {"opening_length_ft": given["length_ft"]}
            | {
                key: given[key]
                for key in ("depression_in", "depression_width_ft", "opening_height_in")
                if key in given
            }
        ],
    }
    return run(design, basis).sheets["I"]


@pytest.mark.parametrize("name", ["undepressed", "local-depression"])
def test_curb_inlet_on_grade(name):
    given, expected = example(f"fs-curb-inlet-grade-{name}")
    inlet = _inlet(given, given["q_cfs"], grade_ftft=given["slope_ft_per_ft"])
    assert inlet.get("spread_ft", "10") == five_figures(expected["spread_ft"])
    assert inlet.get("efficiency", "10") == five_figures(expected["efficiency"])
    assert inlet.get("captured_cfs", "10") == five_figures(expected["intercepted_cfs"])


def test_curb_inlet_in_a_continuously_depressed_gutter():
    given, expected = example("fs-curb-inlet-grade-composite")
    slope, grade, width = (
        given["cross_slope_ft_per_ft"],
        given["slope_ft_per_ft"],
        given["depression_width_ft"],
    )
    gutter_slope = slope + given["depression_in"] / 12 / width
    spread = gutters.composite_spread_ft(given["q_cfs"], given["n"], slope, grade, width, gutter_slope)
    ratio = gutters.composite_frontal_ratio(width, spread, slope, gutter_slope)
    equivalent = inlets.equivalent_slope_ftft(slope, given["depression_in"], width, ratio)
    length = inlets.total_capture_length_ft(given["q_cfs"], grade, given["n"], equivalent)
    assert spread == five_figures(expected["spread_ft"])
    assert inlets.curb_efficiency(given["length_ft"], length) == five_figures(expected["efficiency"])


@pytest.mark.parametrize("name", ["undepressed", "depressed"])
def test_curb_inlet_in_a_sag(name):
    given, expected = example(f"fs-curb-inlet-sag-{name}")
    unblocked = fort_smith().varied({"inlets": {"sag_clogging_pct": given["blockage_pct"]}})
    inlet = _inlet(given, expected["capacity_cfs"], unblocked, sag=True)
    assert inlet.get("depth_ft", "10") == five_figures(expected["depth_ft"])
    assert inlet.get("spread_ft", "10") == five_figures(given["spread_ft"])
