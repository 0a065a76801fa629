"""Every worked example of the Port Lavaca manual, through the pack's own methods."""

import pytest

import criteria
from calcs import parse_design
from calcs.equations import conduits, crowns, regression
from calcs.equations.numerics import root_above
from tests.engine import _examples, basin, run

PACK = criteria.load_pack("port-lavaca")
EXAMPLES = _examples("port-lavaca")


def sheets(design, **methods):
    return run(design, PACK.basis.varied(methods)).sheets


def exceedance_risk(given):
    return {"risk_pct": regression.exceedance_risk_pct(given["return_period_yr"], given["period_yr"])}


def rational(given):
    covers = [{"area_ac": area, "c": c} for area, c in zip(given["area_ac"], given["c"], strict=True)]
    path = [
        {"kind": "sheet", "time_min": given["overland_time_min_chart"]},
        {"kind": "gutter", "time_min": given["gutter_time_min_chart"]},
    ]
    sheet = sheets({"basins": [{"id": "A", "covers": covers, "flow_path": path}]})["A"]
    names = {
        "c_composite": "c",
        "tc_min": "tc_min",
        "intensity_in_hr": "intensity_in_per_hr",
        "q_cfs": "peak_cfs",
    }
    return {key: sheet.get(name, "5") for key, name in names.items()}


def regression_rural(given, method="regression_rural"):
    watershed = {
        "id": "A",
        "method": method,
        "area_ac": given["area_ac"],
        "slope_ftft": given["slope_pct"] / 100,
    }
    watershed["details"] = {"bdf": given["bdf"]} if "bdf" in given else {}
    return {"q_cfs": sheets({"basins": [watershed]})["A"].get("peak_cfs", str(given["return_period_yr"]))}


def regression_urban(given):
    return regression_rural(given, "regression_urban")


def rational_unit_runoff(given):
    found = sheets({"basins": [basin(str(c), None, 1, c, given["tc_min"]) for c in given["c"]]})
    return {
        "q_cfs_per_ac": [found[str(c)].get("peak_cfs", str(given["return_period_yr"])) for c in given["c"]]
    }


def gutters(given, flow_cfs=1, **street):
    street |= {"id": "S", "width_ft": given["street_width_ft"] - 1, "n": given["n"]}
    inlets = [
        {
            "id": f"I{pct}",
            "kind": "curb_inlet",
            "street": "S",
            "grade_ftft": pct / 100,
            "inflow_cfs": flow_cfs,
        }
        for pct in given["slope_pct"]
    ]
    found = sheets({"streets": [street], "structures": inlets})
    return [found[inlet["id"]] for inlet in inlets]


def capacities(inlets):
    return [inlet.get("gutter_capacity_cfs") for inlet in inlets]


def gutter_straight_crown(given):
    crown_in = {28: 6, 30: 6, 36: 6.5}[given["street_width_ft"]]
    return {
        "q_cfs": capacities(gutters(given, crown_height_in=crown_in)),
        "q_at_stated_cross_slope_cfs": capacities(gutters(given, cross_slope_ftft=1 / 32)),
    }


def gutter_parabolic_crown(given):
    street = {"crown": "parabolic", "crown_height_in": given["crown_in"]}
    flows = capacities(gutters(given, **street))
    section = (given["depth_ft"], given["half_width_ft_inferred"], given["crown_in"] / 12)
    return {
        "q_cfs": flows,
        "area_sqft": crowns.parabolic_area_sqft(*section),
        "spread_ft": gutters(given, flows[0], **street)[0].get("spread_ft", "5"),
    }


def crown_height(given):
    def heights(crown):
        streets = [{"id": str(w), "crown": crown, "width_ft": w - 1} for w in given[f"{crown}_width_ft"]]
        found = sheets({"streets": streets})
        return [found[street["id"]].get("standard_crown_in") for street in streets]

    return {f"{crown}_crown_in": heights(crown) for crown in ("straight", "parabolic")}


def inlet(**fields):
    return sheets({"structures": [{"id": "I", **fields}]})["I"]


def inlet_orifice(given):
    throat = {
        "kind": "curb_inlet",
        "opening_length_ft": given["opening_length_ft"],
        "opening_height_in": 12 * given["opening_height_ft"],
        "depression_in": 12 * given["water_depth_ft"] - 6,
    }
    flow_cfs = inlet(**throat, sag=given["location"] == "low_point").get("capacity_cfs")
    depth_ft = inlet(**throat, sag=True, inflow_cfs=flow_cfs * 0.6 / given["c"]).get("depth_ft", "5")
    return {
        "q_cfs": flow_cfs,
        "head_ft": depth_ft + (throat["depression_in"] - throat["opening_height_in"] / 2) / 12,
    }


def grate_orifice_required_area(given):
    details = {"surface": "paved", "ponding_depth_ft": given["head_ft"]}
    grate = {
        "kind": "grate_inlet",
        "sag": True,
        "grate_length_ft": 2,
        "grate_width_ft": 2,
        "details": details,
    }
    area = root_above(
        lambda sqft: inlet(**grate, open_area_sqft=sqft).get("capacity_cfs") - given["q_cfs"], 1
    )
    return {"net_area_sqft": area}


def combination_inlet_rating(given):
    throat = {
        "opening_length_ft": given["throat_length_ft"],
        "opening_height_in": 12 * given["throat_height_ft"],
    }
    grate = {"grate_length_ft": 2, "grate_width_ft": 2, "open_area_sqft": given["grate_area_sqft"]}
    box = {"kind": "area_inlet", "throat_ft": 10, "rim_ft": 10 + given["grate_height_above_sill_ft"]}

    def rating(**parts):
        answers = ({"surface": "grassed", "ponding_depth_ft": depth} for depth in given["depth_ft"])
        return [inlet(**box, **parts, details=details).get("capacity_cfs") for details in answers]

    alone, both = rating(**throat), rating(**throat, **grate)
    return {
        "throat_cfs": alone,
        "total_cfs": both,
        "grate_cfs": [b - a for a, b in zip(alone, both, strict=True)],
    }


def storm_sewer_rational_and_hgl(given):
    points, totals = [*given["upstream_point"], given["outfall_point"]], [0, *given["total_area_ac"]]
    design = {
        "basins": [
            basin(f"B{i}", points[i], totals[i + 1] - totals[i], given["c"], given["first_tc_min"])
            for i in range(5)
        ],
        "structures": [
            *({"id": point, "kind": "junction"} for point in points[:-1]),
            {"id": points[-1], "kind": "outfall", "tailwater_ft": given["outfall_hgl_ft"]},
        ],
        "pipes": [
            {
                "id": f"P{i}",
                "from": points[i],
                "to": points[i + 1],
                "diameter_in": given["diameter_in"][i],
                "n": given["n_inferred"],
                "length_ft": given["length_ft"][i],
                "bend_deg": given["bend_deg"],
                "invert_up_ft": given["upstream_invert_ft"][i],
                "invert_down_ft": given["downstream_invert_ft"][i],
            }
            for i in range(5)
        ],
    }
    found = sheets(design)
    names = {"intensity_in_hr": "intensity_in_per_hr", "q_cfs": "flow_cfs"}
    keys = [
        "tc_min",
        "velocity_fps",
        *names,
        *(f"{x}_loss_ft" for x in ("friction", "entrance", "exit", "total")),
    ]
    results = {key: [found[f"P{i}"].get(names.get(key, key), "5") for i in range(5)] for key in keys}
    return results | {"hgl_ft": [found[point].get("hgl_ft", "5") for point in points[:-1]]}


def full_pipe_geometry(given):
    barrels = [conduits.barrel("circular", size, size) for size in given["diameter_in"]]
    return {
        name: [getattr(barrel, name) for barrel in barrels] for name in ("area_sqft", "hydraulic_radius_ft")
    }


def outlet_protection_length(given):
    height_ft = given["culvert_height_ft"]
    flow_cfs = given["velocity_fps"] * height_ft**2
    details = {"use": "roadway", "soil": "clay", "protection_length_ft": 0}
    details["headwall_slope_h_per_v"] = given["headwall_slope_h_per_v"]
    design = box(height_ft, height_ft, flow_cfs, tailwater_ft=10 + 2 * height_ft, details=details)
    (finding,) = criteria.Checker(parse_design(design), PACK).findings(["PL-8.5.2-c"], ["C"])
    assert finding.outcome == "pass"
    return {"length_ft": finding.limit, "extra_length_ft": finding.limit - finding.value}


def box(span_ft, rise_ft, flow_cfs, **fields):
    barrel = {
        "id": "C",
        "shape": "box",
        "span_in": 12 * span_ft,
        "rise_in": 12 * rise_ft,
        "material": "rcb",
        "n": 0.012,
        "entrance": "square_edge_headwall",
        "length_ft": 100,
        "invert_up_ft": 10.2,
        "invert_down_ft": 10,
    }
    source = {"id": "A", "to": "C", "condition": "post", "area_ac": 50, "flow_cfs": {"25": flow_cfs}}
    return {"basins": [source], "culverts": [barrel | fields]}


def culvert(given):
    design = box(given["span_ft"], given["rise_ft"], given["q_cfs"], tailwater_ft=10 + given["tailwater_ft"])
    ours, work_sheet = sheets(design)["C"], sheets(design, culverts={"outlet_start": "critical"})["C"]
    results = {
        name: ours.get(name, "25") for name in ("critical_depth_ft", "normal_depth_ft", "outlet_velocity_fps")
    }
    outlet_ft = work_sheet.get("outlet_control_ft", "25")
    return results | {
        "head_loss_ft": outlet_ft - 10 - max(given["tailwater_ft"], results["critical_depth_ft"]),
        "outlet_hw_ft": outlet_ft - 10.2,
        "outlet_hw_by_eq_8_6_ft": ours.get("outlet_control_ft", "25") - 10.2,
        "control": "outlet" if ours.get("inlet_control_ft", "25") < outlet_ft else "inlet",
    }


def recomputed(example):
    return {key: value for key, value in example["recomputed"].items() if value is not None}


@pytest.mark.parametrize("name", [name for name, example in EXAMPLES.items() if recomputed(example)])
def test_example(name):
    example = EXAMPLES[name]
    results = globals()[example["method"]](example["inputs"])
    for key, expected in recomputed(example).items():
        # The recomputed values have four figures.
        near = expected if isinstance(expected, str) else pytest.approx(expected, rel=1e-3, abs=1e-9)
        assert results[key] == near, key
        if key == "hgl_ft":
            assert results[key] == pytest.approx(expected, abs=0.001)


def test_kerbys_equation_stands_in_for_the_lost_chart_of_inlet_time():
    given = EXAMPLES["PL-ex-3-1-inlet-time"]["inputs"]
    overland = {"kind": "sheet", "length_ft": given["overland_length_ft"], "n": given["overland_roughness"]}
    lot = basin("A", None, 1, tc_min=None) | {"flow_path": [overland | {"slope_ftft": 0.01}]}
    estimated = sheets({"basins": [lot]})["A"]
    assert estimated.get("tc_min", "5") == pytest.approx(17.9, abs=0.05)
    assert estimated.is_provisional("peak_cfs", "5")
    declared = sheets({"basins": [lot | {"tc_min": 19}]})["A"]
    assert declared.get("tc_min", "5") == 19
    assert not declared.is_provisional("peak_cfs", "5")
