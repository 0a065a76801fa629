"""Curve number hydrology against WinTR-20, HEC-HMS and TR-55."""

import numpy as np
import pytest

from calcs import Basis
from calcs.analysis.gaps import Missing
from calcs.design.land import Distribution
from calcs.equations import nrcs
from tests.engine import basin, example, reference, run

# The recomputed examples do not scale the unit hydrograph to one inch, which makes up to 0.3%.
CLOSE = 0.004


def nrcs_basin(name, to, area_ac, cn, tc_min, **fields):
    return {
        "id": name,
        "to": to,
        "condition": "post",
        "covers": [{"area_ac": area_ac, "cn": cn}],
        "tc_min": tc_min,
    } | fields


def indiana(name, step_min=None):
    given, expected = example(f"IN-EX-{name}", "indiana-ltap")
    storm = given["storm"]
    pattern = [
        [60 * storm["table_step_hr"] * i, share] for i, share in enumerate(storm["cumulative_fraction"])
    ]
    tc_min = 60 * given["tc_hr"] if "tc_hr" in given else given["lag_min"] / 0.6
    design = {
        "rainfall": {"pattern": pattern, "pattern_depth_in": {"100": storm["depth_in"]}},
        "basins": [
            nrcs_basin(
                "A", "Pond" if "pond" in given else None, given["area_sqmi"] * 640, given["cn"], tc_min
            )
        ],
    }
    if "pond" in given:
        levels, flows, acre_feet = (
            given["pond"][key] for key in ("elevation_ft", "discharge_cfs", "storage_acft")
        )
        stages = [
            {"elevation_ft": ft, "storage_cuft": v * 43560} for ft, v in zip(levels, acre_feet, strict=True)
        ]
        outlets = [{"kind": "rating", "table": list(zip(levels, flows, strict=True))}]
        design["ponds"] = [{"id": "Pond", "stages": stages, "outlets": outlets}]
    step_min = step_min or given.get("step_min") or 60 * expected["step_hr"]
    return run(design, Basis(methods={"nrcs": {"step_min": step_min}})), expected


@pytest.mark.parametrize("name", ["8.1.1-wintr20", "8.2.1-hechms"])
def test_runoff_hydrograph(name):
    results, expected = indiana(name)
    sheet = results.sheets["A"]
    assert sheet.get("runoff_in", "100") == pytest.approx(expected["runoff_in"], abs=0.001)
    assert sheet.get("peak_cfs", "100") == pytest.approx(expected["peak_cfs"], rel=CLOSE)
    assert sheet.get("peak_time_hr", "100") == pytest.approx(expected["peak_time_hr"], abs=0.01)
    if "loss_in" in expected:
        loss_in = sheet.get("rain_in", "100") - sheet.get("runoff_in", "100")
        assert loss_in == pytest.approx(expected["loss_in"], abs=0.001)
    else:
        assert sheet.get("peak_cfs", "100") / 0.72 == pytest.approx(expected["peak_csm"], rel=CLOSE)


def test_the_peak_follows_the_time_step():
    for step_hr, peak_cfs in indiana("8.1.1-wintr20")[1]["peak_cfs_by_step_hr"].items():
        results, _ = indiana("8.1.1-wintr20", 60 * float(step_hr))
        assert results.sheets["A"].get("peak_cfs", "100") == pytest.approx(peak_cfs, rel=CLOSE)


@pytest.mark.parametrize("name", ["8.1.2-wintr20", "8.2.2-hechms"])
def test_reservoir_routing(name):
    results, expected = indiana(name)
    pond, outflow = results.sheets["Pond"], results.site.outflows["100"]["Pond"].by_storm
    assert pond.get("inflow_cfs", "100") == pytest.approx(expected["peak_inflow_cfs"], rel=CLOSE)
    assert pond.get("outflow_cfs", "100") == pytest.approx(expected["peak_outflow_cfs"], rel=CLOSE)
    assert pond.get("stage_ft", "100") == pytest.approx(expected["peak_elevation_ft"], abs=0.01)
    assert pond.get("storage_cuft", "100") / 43560 == pytest.approx(expected["peak_storage_acft"], rel=CLOSE)
    (minutes,), (flows,) = outflow.times_min, outflow.flows_cfs
    assert minutes[flows.argmax()] / 60 == pytest.approx(expected["peak_outflow_time_hr"], abs=0.1)
    if "outflow_by_18_hr_in" in expected:
        early = np.linspace(0, 18 * 60, 2000)
        inches = np.trapezoid(np.interp(early, minutes, flows), early) * 60 / (0.72 * 640 * 3630)
        assert inches == pytest.approx(expected["outflow_by_18_hr_in"], rel=0.01)


@pytest.mark.parametrize("distribution", Distribution.__args__)
@pytest.mark.parametrize("factor", [100, 284, 484, 600])
def test_a_hydrograph_holds_its_runoff(distribution, factor):
    rainfall = {"distribution": distribution, "depth_24h_in": {"10": 5}}
    results = run(
        {"rainfall": rainfall, "basins": [nrcs_basin("A", None, 10, 80, 25, peak_rate_factor=factor)]},
        Basis(),
    )
    # TR-55 Table 2-1: 5 inches on CN 80 gives 2.89 inches.
    assert results.site.outflows["10"]["A"].by_storm.volumes_cuft[0] == pytest.approx(2.89 * 36300, rel=0.005)


@pytest.mark.parametrize("factor", [100, 256, 323, 484, 600])
def test_the_unit_hydrograph_has_its_peak_rate_factor(factor):
    assert nrcs.unit_hydrograph_cfs(640, 60, 1, factor).max() == pytest.approx(factor, rel=0.005)


def tr55(method, cn, tc_hr, area_ac, rain_in, **fields):
    rainfall = {"distribution": "type_ii", "depth_24h_in": {"25": rain_in}}
    design = {
        "rainfall": rainfall,
        "basins": [nrcs_basin("A", None, area_ac, cn, 60 * tc_hr, method=method, **fields)],
    }
    return run(design, Basis()).sheets["A"]


def test_tr55_graphical_example_4_1():
    sheet = tr55("tr55_graphical", 75, 1.53, 250, 6.0)
    assert sheet.get("runoff_in", "25") == pytest.approx(3.28, abs=0.005)
    assert sheet.get("peak_cfs", "25") == pytest.approx(345, rel=0.01)


def test_tr55_tabular_reads_exhibit_5():
    # Ia/P is 0.1 here, and Exhibit 5-II peaks at 1010 csm/in for a Tc of 0.1 h, or 847 after 0.1 h of travel.
    for minutes, unit_peak in [(0, 1010), (6, 847)]:
        sheet = tr55("tr55_tabular", 80, 0.1, 640, 5.0, reach_time_min=minutes)
        assert sheet.get("peak_cfs", "25") == pytest.approx(unit_peak * 2.89, rel=0.002)
    with pytest.raises(Missing):
        tr55("tr55_tabular", 80, 2.5, 640, 5.0).get("peak_cfs", "25")


def test_tr55_time_of_concentration_example_3_1():
    path = [
        {"kind": "sheet", "n": 0.24, "length_ft": 100, "slope_ftft": 0.01},
        {"kind": "shallow", "surface": "unpaved", "length_ft": 1400, "slope_ftft": 0.01},
        {
            "kind": "channel",
            "n": 0.05,
            "hydraulic_radius_ft": 27 / 28.2,
            "slope_ftft": 0.005,
            "length_ft": 7300,
        },
    ]
    rainfall = {"distribution": "type_ii", "depth_24h_in": {"2": 3.6}}
    sheet = run(
        {"rainfall": rainfall, "basins": [nrcs_basin("A", None, 250, 75, 1, flow_path=path)]}, Basis()
    ).sheets["A"]
    assert sheet.get("tc_min", "2") / 60 == pytest.approx(1.53, abs=0.01)


def test_a_wet_curve_number_is_not_converted_twice():
    design = reference("ridge-commons")
    design["basins"][0] |= {"moisture": "wet", "covers": [{"area_ac": 120, "cn": 86.4}]}
    assert run(design).sheets["E1"].get("cn_used") == 86.4


def test_a_rational_basin_keeps_its_peak_beside_hydrographs():
    alone = run({"design_points": [{"id": "DP"}], "basins": [basin("A", "DP", 5)]})
    mixed = run(
        {"design_points": [{"id": "DP"}], "basins": [basin("A", "DP", 5), nrcs_basin("B", "DP", 20, 80, 20)]}
    )
    rational, hydrograph = (mixed.sheets[name].get("peak_cfs", "100") for name in "AB")
    assert alone.sheets["DP"].get("post_cfs", "100") == pytest.approx(rational)
    assert max(rational, hydrograph) < mixed.sheets["DP"].get("post_cfs", "100") <= rational + hydrograph
