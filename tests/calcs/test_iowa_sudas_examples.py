"""Every worked example of the Iowa SUDAS manual, through the functions that check a design."""

import json
from dataclasses import replace
from itertools import pairwise

import pytest

from calcs import parse_design
from calcs.analysis.site import Site
from calcs.analysis.walk import walk
from calcs.equations import conduits, nrcs, rational, travel
from calcs.equations.culverts import barrel_head_ft
from calcs.equations.numerics import root
from calcs.equations.regression import exceedance_risk_pct
from calcs.methods.rain.rainfall import Rainfall
from calcs.methods.runoff.unit_peak import peak_coefficients
from calcs.methods.streets.reduced_inlets import throat_centre_ft
from criteria import check, load_pack
from criteria.files import BUILT_IN
from tests.engine import _examples, run

EXAMPLES = _examples("iowa-sudas")


def computed(design, depths_in=None):
    """Results under the pack. The examples' depths are older than its tables, so they can be put in."""
    basis = load_pack("iowa-sudas").basis
    parsed = parse_design({"project": {"region": "central"}, **design})
    rain = basis.method(Rainfall).at(parsed)
    rain = replace(rain, depths_24h_in={**rain.depths_24h_in, **(depths_in or {})})
    return walk(Site(parsed, basis, rain)).as_dict()


def one_basin(depths_in=None, **fields):
    return computed({"basins": [{"id": "A", "condition": "both", **fields}]}, depths_in)["A"]


def exceedance_risk(given):
    return {"risk_pct": exceedance_risk_pct(given["return_period_yr"], given["exposure_yr"])}


def watershed_slope_weighted(given):
    lines = given["lines"]
    slopes = [
        100 * conduits.slope_ftft(each["high_ft"], each["low_ft"], each["distance_ft"]) for each in lines
    ]
    mean = rational.weighted_mean(slopes, [each["area_share_pct"] for each in lines])
    return {"line_slopes_pct": slopes, "weighted_slope_pct": mean, "adopted_slope_pct": round(mean)}


def watershed_slope_grid(given):
    slopes = given["slopes_pct"]
    mean = rational.weighted_mean(slopes, [1] * len(slopes))
    return {"sum_pct": mean * len(slopes), "mean_slope_pct": mean, "adopted_slope_pct": round(mean)}


def tc_nrcs_velocity(given):
    path, found = [], {}
    for kind in (kind for kind in ("sheet", "shallow", "pipe", "channel") if kind in given):
        part = given[kind]
        segment = {"kind": kind, "slope_ftft": part["slope_ft_per_ft"]}
        segment |= {name: part[name] for name in ("length_ft", "n", "diameter_in") if name in part}
        if "surface" in part:
            segment["surface"] = part["surface"].replace(" ", "_")
        if "area_sqft" in part:
            radius_ft = part["area_sqft"] / part["wetted_perimeter_ft"]
            segment["hydraulic_radius_ft"] = found["hydraulic_radius_ft"] = radius_ft
        if "depth_in" in part:
            segment |= {"bottom_width_ft": part["bottom_width_ft"], "side_slope_h_per_v": 0}
            segment["depth_ft"] = part["depth_in"] / 12
        path.append(segment)

    def minutes(segments):
        basin = one_basin({"2": given["p2_24hr_in"]}, covers=[{"area_ac": 1, "c": 0.5}], flow_path=segments)
        return basin["travel_time_min"]["5"]

    for segment in path:
        taken = minutes([segment])
        found[f"{segment['kind']}_hr"] = taken / 60
        found[f"{segment['kind']}_velocity_fps"] = segment["length_ft"] / taken / 60
    whole = minutes(path)
    return found | {"tc_min": whole, "tc_hr": whole / 60}


def composite_runoff_coefficient(given):
    names = zip(("paved", "roof", "open_space_good"), given["surfaces"], strict=True)
    covers = [
        {"cover": name, "soil_group": "D", "area_ac": each["area_sqft"] / 43560} for name, each in names
    ]
    basin = one_basin(method="rational", covers=covers, tc_min=15)
    found = {"parts_sum_sqft": basin["area_ac"] * 43560}
    for storm in ("5", "100"):
        c = found[f"c_{storm}yr"] = basin["c_used"][storm]
        found[f"c_{storm}yr_over_stated_total"] = c * found["parts_sum_sqft"] / given["total_area_sqft"]
    return found


def rational_peak(given):
    return {
        f"q_{storm}_cfs": rational.peak_cfs(
            given[f"c_{storm}"], given[f"intensity_{storm}_in_per_hr"], given["area_ac"]
        )
        for storm in ("5yr", "100yr")
        if f"c_{storm}" in given
    }


def composite_curve_number(given):
    basin = one_basin(covers=[{"cn": each["cn"], "area_ac": each["area_ac"]} for each in given["covers"]])
    retention_in = nrcs.initial_abstraction_in(basin["cn_used"], ia_ratio=1)
    return {"cn_unrounded": basin["cn"], "cn": basin["cn_used"], "retention_in": retention_in}


def tc_nrcs_lag(given):
    tc_hr = travel.lag_method_min(given["flow_length_ft"], given["cn"], given["land_slope_pct"] / 100) / 60
    return {"tc_hr": tc_hr, "lag_hr": nrcs.time_to_peak_min(0, tc_hr)}


def tc_nrcs_lag_urban(given):
    basin = one_basin(
        method="tr55_graphical",
        covers=[{"area_ac": given["area_ac"], "cn": given["cn"]}],
        flow_path=[
            {"kind": "lag", "length_ft": given["flow_length_ft"], "slope_ftft": given["land_slope_pct"] / 100}
        ],
        details={f"lag_{name}": given[name] for name in ("channel_factor", "impervious_factor")},
    )
    paved_ac = given["impervious_area_ac"]
    share = rational.weighted_mean([100, 0], [paved_ac, given["area_ac"] - paved_ac])
    return tc_nrcs_lag(given) | {"impervious_pct": share, "adjusted_tc_hr": basin["tc_min"]["5"] / 60}


def nrcs_peak_discharge(given):
    depths_in = {storm: given[f"rainfall_{storm}yr_24hr_in"] for storm in ("5", "100")}
    covers = [{"area_ac": given["area_ac"], "cn": given["cn"]}]
    basin = one_basin(depths_in, method="tr55_graphical", covers=covers, tc_min=60 * given["tc_hr"])
    found = {}
    for storm in depths_in:
        found[f"runoff_{storm}yr_in"] = basin["runoff_in"][storm]
        found[f"ia_over_p_{storm}yr"] = basin["ia_over_p"][storm]
        found[f"coefficients_{storm}yr"] = peak_coefficients(basin["ia_over_p"][storm])
        found[f"unit_peak_{storm}yr_csm_per_in"] = basin["unit_peak_csm_per_in"][storm]
        found[f"peak_{storm}yr_cfs"] = basin["peak_cfs"][storm]
    return found


def inclined_throat_head_offset(given):
    offset_ft = throat_centre_ft(given["throat_height_in"], given["throat_angle_deg"])
    return {"offset_ft": offset_ft, "offset_in": 12 * offset_ft}


def culvert_trial_diameter(given):
    def area_sqft(inches):
        return conduits.barrel("circular", inches, inches).area_sqft

    inches = root(lambda d: area_sqft(d) * given["trial_velocity_fps"] - given["flow_cfs"], 12, 120)
    return {"diameter_in": inches, "area_sqft": area_sqft(inches)}


def culvert_headwater(given):
    up_ft, down_ft, storm = (
        given["inlet_invert_ft"],
        given["outlet_invert_ft"],
        str(given["return_period_yr"]),
    )
    culvert = {
        "id": "C", "material": "rcp", "entrance": given["entrance"], "n": given["assumed_n"],
        "diameter_in": given["diameter_in"], "length_ft": given["length_ft"], "invert_up_ft": up_ft,
        "invert_down_ft": down_ft, "tailwater_ft": down_ft + given["tailwater_ft"],
    }  # fmt: skip
    basin = {"id": "A", "condition": "both", "to": "C", "flow_cfs": {storm: given["flow_cfs"]}}
    results = computed({"basins": [basin], "culverts": [culvert]})["C"]
    inlet_ft, outlet_ft, headwater_ft = (
        results[name][storm] - up_ft for name in ("inlet_control_ft", "outlet_control_ft", "headwater_ft")
    )
    barrel = conduits.barrel("circular", given["diameter_in"], given["diameter_in"])
    head_ft = barrel_head_ft(barrel, given["flow_cfs"], given["ke"], given["assumed_n"], given["length_ft"])
    return {
        "critical_depth_ft": results["critical_depth_ft"][storm],
        "inlet_hw_over_d": inlet_ft / results["height_ft"],
        "inlet_control_hw_ft": inlet_ft,
        "head_loss_ft": head_ft,
        "ho_ft": outlet_ft - head_ft + up_ft - down_ft,
        "outlet_control_hw_ft": outlet_ft,
        "governing_hw_ft": headwater_ft,
        "control": "outlet" if outlet_ft > inlet_ft else "inlet",
        "full_barrel_velocity_fps": given["flow_cfs"] / results["area_sqft"],
        "outlet_velocity_fps": results["outlet_velocity_fps"][storm],
        "acceptable": headwater_ft <= given["allowable_hw_ft"],
    }


def allowable_release(given):
    storms = [str(years) for years in given["return_periods_yr"]]
    own = {"2": given["pre_2yr_cfs"], "5": given["pre_5yr_cfs"], "10": 14, "25": 17, "50": 19, "100": 22}
    passing = dict(zip(storms, given["offsite_cfs"], strict=True))
    basins = [
        {"id": "E", "condition": "pre", "to": "DP", "area_ac": given["site_area_ac"], "flow_cfs": own},
        {"id": "O", "condition": "both", "to": "DP", "area_ac": 5, "flow_cfs": passing, "offsite": True},
    ]
    allowed = computed({"design_points": [{"id": "DP"}], "basins": basins})["DP"]["allowable_cfs"]
    return {"allowable_release_cfs": [allowed[storm] for storm in storms]}


def modified_rational_storage_eq_2g_1_02(given, steady_release=False):
    found = {"inflow_cfs": [], "inflow_volume_cuft": [], "release_volume_cuft": [], "storage_cuft": []}
    for hours, intensity in zip(given["durations_hr"], given["intensities_100yr_in_per_hr"], strict=True):
        inflow_cfs = rational.peak_cfs(given["c_100yr"], intensity, given["area_ac"])
        times = (60 * hours, 60 * hours if steady_release else given["tc_min"])
        inflow_cuft = rational.storage_estimate_cuft(*times, inflow_cfs, 0)
        stored_cuft = rational.storage_estimate_cuft(*times, inflow_cfs, given["allowable_release_cfs"])
        row = (inflow_cfs, inflow_cuft, inflow_cuft - stored_cuft, max(stored_cuft, 0))
        for column, value in zip(found.values(), row, strict=True):
            column.append(value)
    most_cuft, hours = max(zip(found["storage_cuft"], given["durations_hr"], strict=True))
    return found | {"required_storage_cuft": most_cuft, "critical_duration_hr": hours}


def modified_rational_storage_constant_release(given):
    return modified_rational_storage_eq_2g_1_02(given, steady_release=True)


@pytest.mark.parametrize("name", EXAMPLES)
def test_example(name):
    example = EXAMPLES[name]
    found = globals()[example["method"]](example["inputs"])
    for key, expected in example["recomputed"].items():
        if isinstance(expected, str | bool):
            assert found[key] == expected
        else:
            # The figures are given to about four digits, and at most four decimals.
            assert found[key] == pytest.approx(expected, rel=1e-3, abs=5e-5), key


def test_nine_regions_have_rainfall_that_rises_with_storm_and_duration():
    regions = load_pack("iowa-sudas").basis.method(Rainfall).regions
    assert len(regions) == 9
    for data in regions.values():
        depths = [[minutes * rate for minutes, rate in rows] for rows in data.intensity_in_per_hr.values()]
        assert all(a < b for line in (*depths, *zip(*depths, strict=True)) for a, b in pairwise(line))
    assert regions["west_central"].depth_24h_in["100"] == 7.67


@pytest.mark.parametrize(("between_rows", "peak_cfs"), [("lower_row", 5.94), ("linear", 5.64)])
def test_the_table_is_read_either_way_that_the_manual_allows(between_rows, peak_cfs):
    basis = load_pack("iowa-sudas").basis.varied({"rainfall": {"between_rows": between_rows}})
    basin = {"id": "A", "condition": "post", "covers": [{"area_ac": 2, "c": 0.75}], "tc_min": 17.73}
    results = run({"project": {"region": "West Central"}, "basins": [basin]}, basis).as_dict()
    assert results["A"]["peak_cfs"]["5"] == pytest.approx(peak_cfs, abs=0.005)


def test_a_substitute_for_c_is_provisional():
    covers = {"C": "open_space_good", "B": "commercial"}
    basins = [
        {
            "id": soil,
            "method": "rational",
            "tc_min": 15,
            "covers": [{"cover": cover, "soil_group": soil, "area_ac": 1}],
        }
        for soil, cover in covers.items()
    ]
    sheets = run({"project": {"region": "central"}, "basins": basins}, load_pack("iowa-sudas").basis).sheets
    assert [sheets["C"].is_provisional("peak_cfs", storm) for storm in ("2", "5", "25")] == [
        True,
        False,
        True,
    ]
    assert sheets["B"].is_provisional("peak_cfs", "5")
    assert sheets["B"].get("c_used", "5") == pytest.approx(0.85 * 0.95 + 0.15 * 0.15)


@pytest.mark.parametrize(("sample", "verdict"), [("complete", "ready"), ("failing", "fail")])
def test_the_samples_get_their_verdicts(sample, verdict):
    design = json.loads((BUILT_IN / "iowa-sudas" / "samples" / f"{sample}.json").read_text(encoding="utf-8"))
    assert check(parse_design(design), load_pack("iowa-sudas")).verdict == verdict
