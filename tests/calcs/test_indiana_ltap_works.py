"""The Indiana manual's examples of channels, inlets, outlets, sewers and green infrastructure."""

from functools import partial
from math import ceil, pi

import numpy as np
import pytest

import criteria
from calcs import parse_design
from calcs.equations import gutters, inlets, rational, retention
from calcs.equations.nrcs import runoff_in
from calcs.equations.numerics import MANNING, root
from calcs.equations.outlets import orifice_cfs
from calcs.equations.quality import soaking_time_hr
from calcs.equations.sections import Trapezoid, conveyance_cfs
from calcs.equations.storage import Contours
from calcs.methods.channels.permissible_depth import backwater_length_ft, grassed_banks_flow
from calcs.methods.ponds.restrictors import pipe_coefficient
from tests.engine import basin
from tests.indiana import ACRE, PACK, assert_agrees, at, covers, curve, nrcs_basin, region_of

WORKED = {}
works = partial(covers, WORKED)
GALLON_CUFT = 231 / 1728
# The manual rounds Manning's constant to 1.49; the product's open sections use 1.486.
ROUNDED_K = 1.49 / MANNING


def finding(design, rule):
    (found,) = criteria.Checker(parse_design(design), PACK).findings([rule])
    return found


def ditch(flow_cfs, **fields):
    source = {"id": "A", "to": "D", "condition": "post", "flow_cfs": {"10": flow_cfs}}
    return {"basins": [source], "channels": [{"id": "D", "height_ft": 9, "length_ft": 100} | fields]}


def channel(given, flow_cfs, **fields):
    section = {
        "bottom_width_ft": given["bottom_ft"],
        "side_slope_h_per_v": given.get("side_slope_h_per_v", 0),
        "slope_ftft": given.get("slope", 0.001),
        "n": given.get("n", 0.015),
    }
    return at("indianapolis", ditch(flow_cfs, **section | fields), [10])["D"]


@works("4.2.1")
def normal_depth(given):
    return {"normal_depth_ft": channel(given, given["flow_cfs"] / ROUNDED_K).get("depth_ft", "10")}


@works("4.2.2")
def discharge(given):
    side = given["side_slope_h_per_v"]
    wet = Trapezoid(given["n"], given["bottom_ft"], side, side).wet(given["depth_ft"])
    radius_ft = (wet.conveyance_cfs / conveyance_cfs(given["n"], wet.area_sqft, 1)) ** 1.5
    flow_cfs = ROUNDED_K * wet.conveyance_cfs * given["slope"] ** 0.5
    return {"area_sqft": wet.area_sqft, "perimeter_ft": wet.area_sqft / radius_ft, "flow_cfs": flow_cfs}


@works("4.2.3", "4.2.4")
def critical_depth(given):
    depth_ft = channel(given, given["flow_cfs"]).get("critical_depth_ft", "10")
    head_ft = Trapezoid(1, given["bottom_ft"], 0, 0).wet(depth_ft).velocity_head_ft(given["flow_cfs"])
    return {"critical_depth_ft": depth_ft, "min_energy_ft": depth_ft + head_ft}


@works("4.2.5")
def compound_section(given):
    parts = zip(given["n"], given["area_sqft"], given["perimeter_ft"], strict=True)
    each = [ROUNDED_K * conveyance_cfs(n, area, area / perimeter) for n, area, perimeter in parts]
    return {"conveyance_cfs": each, "flow_cfs": sum(each) * given["slope"] ** 0.5}


@works("4.3.1")
def linings(given):
    details = {"retardance_velocity_fps": given["grass_chart_velocity_fps"], "d50_in": 3}
    sheets = [
        channel(given, 18, lining=lining, details=details | {"permissible_depth_ft": depth_ft})
        for lining, depth_ft in zip(("earth", "grass", "riprap"), given["chart_dmax_ft"], strict=True)
    ]
    names = {
        "area_sqft": "permissible_area_sqft",
        "velocity_fps": "permissible_velocity_fps",
        "flow_cfs": "lining_capacity_cfs",
        "top_width_ft": "permissible_width_ft",
    }
    ours = {key: [sheet.get(name) for sheet in sheets] for key, name in names.items()}
    return ours | {"riprap_n": sheets[2].get("riprap_n")}


@works("4.3.2")
def grassed_banks(given):
    details = {"lining_height_ft": 0.55, "grass_depth_ft": 0.45, "retardance_velocity_fps": 1}
    sheet = channel(given, 100, lining="concrete", n=given["concrete_n"], details=details)
    return {
        "grass_area_sqft": grassed_banks_flow(4, 4, 0.55, 0.45, 1, 0.013, 0.05, 1.49).grass_area_sqft,
        "flow_cfs": sheet.get("lining_capacity_cfs"),
        "velocity_fps": sheet.get("permissible_velocity_fps"),
    }


@works("4.3.6-bend")
def bend(given):
    details = {"d50_in": 6, "bend_radius_ft": 24, "bend_factor": given["chart_k3"], "bend_d50_in": 6}
    section = {
        "shape": "rectangular",
        "bottom_width_ft": given["top_width_ft"],
        "n": 0.035,
        "slope_ftft": 0.01,
    }
    design = ditch(20, lining="riprap", details=details, **section)
    return {"bend_d50_ft": finding(design, "IN-4.3.6-a").limit / 12}


@works("4.4.1")
def direct_step(given):
    section = Trapezoid(given["n"], given["bottom_ft"], 0, 0)
    lengths = [backwater_length_ft(section, 360, given["slope"], ft, 0.1, 1.49) for ft in given["depth_ft"]]
    return {
        "distance_upstream_ft": [lengths[0] - left_ft for left_ft in lengths[1:]],
        "normal_depth_ft": section.normal_depth_ft(360 / ROUNDED_K, given["slope"]),
    }


@works("4.5.1-hy8-culvert", rel=0.002)
def culvert_outlet(given):
    """Its headwaters are in test_culverts.py."""
    ground = given["tailwater_channel"]
    points = list(zip(ground["station_ft"], ground["elevation_ft"], strict=True))
    cut = {"station_ft": 0, "points": points, "left_bank_ft": 43, "right_bank_ft": 85, "n": 0.08}
    fields = {"slope_ftft": ground["slope"], "sections": [cut | {"n_left": 0.09, "n_right": 0.09}]}
    sheets = [
        at("indianapolis", ditch(cfs, **fields), [10], channels={"subdivision": "points"})["D"]
        for cfs in given["total_discharge_cfs"]
    ]
    return {
        "outlet_depth_ft": [
            653.95 + each.get("depth_ft", "10") - given["outlet_invert_ft"] for each in sheets
        ],
        "overtopping_elevation_ft": min(given["roadway"]["elevation_ft"]),
    }


def inlet(given, flow_cfs, street=None, **fields):
    road = {"id": "S", "cross_slope_ftft": given.get("cross_slope", 0.02), "n": given.get("n")} | (
        street or {}
    )
    structure = {"id": "I", "street": "S", "inflow_cfs": flow_cfs, "grade_ftft": given.get("long_slope")}
    sheet = at("indianapolis", {"streets": [road], "structures": [structure | fields]}, [10])["I"]
    return {name: value["10"] for name, value in sheet.values.items() if isinstance(value, dict)}


@works("5.2.1")
def gutter(given):
    ours = inlet(given, 3, kind="grate_inlet")
    within_cfs = 3 * gutters.frontal_ratio(given["strip_width_ft"], ours["spread_ft"])
    steeper = inlet(given, 3, kind="grate_inlet", cross_slope_ftft=1 / 48)
    return ours | {
        "flow_in_strip_cfs": within_cfs,
        "flow_beyond_strip_cfs": 3 - within_cfs,
        "spread_ft_at_cross_slope_1_in_48": steeper["spread_ft"],
    }


@works("5.3.1")
def grate_on_grade(given):
    ours = inlet(given, given["flow_cfs"], kind="grate_inlet", details={"grate_k": given["chart_k"]})
    return ours | {"intercepted_cfs": ours["captured_cfs"]}


@works("5.3.2")
def grate_in_a_sag(given):
    grate = {"kind": "grate_inlet", "sag": True, "grate_length_ft": 2, "grate_width_ft": 2.5}
    flows, coefficient = given["flow_cfs"], PACK.basis.chosen["inlets"].grate_orifice_coefficient
    return {
        "weir_depth_ft": [inlets.weir_depth_ft(cfs, 3.0, 3.5) for cfs in flows],
        "orifice_depth_ft": [inlets.orifice_depth_ft(cfs, coefficient, 1.25) for cfs in flows],
        "governing_depth_ft": [inlet(given, cfs, open_area_sqft=2.5, **grate)["depth_ft"] for cfs in flows],
    }


@works("5.3.3")
def curb_opening_on_grade(given):
    def from_ratio(ratio):
        slope = inlets.equivalent_slope_ftft(0.02, 2, 2, ratio)
        full_ft = inlets.total_capture_length_ft(2, 0.03, 0.016, slope)
        caught = [2 * inlets.curb_efficiency(ft, full_ft) for ft in given["opening_length_ft"]]
        return {
            "eo": ratio,
            "equivalent_slope": slope,
            "full_capture_length_ft": full_ft,
            "intercepted_cfs": caught,
        }

    spread_ft = inlet(given, 2, kind="curb_inlet")["spread_ft"]
    pan = {"gutter_width_ft": 2, "gutter_slope_ftft": 0.02 + 1 / 12}
    panned = [
        inlet(given, 2, pan, kind="curb_inlet", opening_length_ft=ft) for ft in given["opening_length_ft"]
    ]
    composite = from_ratio(gutters.composite_frontal_ratio(2, panned[0]["spread_ft"], 0.02, 0.02 + 1 / 12))
    composite |= {"spread_ft": panned[0]["spread_ft"], "intercepted_cfs": [p["captured_cfs"] for p in panned]}
    return from_ratio(given["chart_eo"]) | {
        "spread_ft": spread_ft,
        "eo_by_formula_with_manual_ratios": gutters.composite_frontal_ratio(2, spread_ft, 0.02, 1 / 12),
        "composite_gutter": composite,
    }


@works("5.3.4")
def curb_opening_in_a_sag(given):
    opening = {"kind": "curb_inlet", "sag": True, "opening_length_ft": 5, "opening_height_in": 5}

    def capacity_cfs(**fields):
        return root(lambda cfs: inlet(given, cfs, **opening, **fields)["spread_ft"] - 8, 1, 5.2, 1e-4)

    depressed_cfs = capacity_cfs(depression_in=2, depression_width_ft=2)
    return {"undepressed_cfs": capacity_cfs(), "depressed_cfs": depressed_cfs}


@works("5.3.5")
def slotted_drain(given):
    slot = {"kind": "slotted_inlet", "sag": True, "slot_width_in": given["slot_width_in"]}

    def length_ft(depth_ft):
        return root(
            lambda ft: depth_ft - inlet(given, 5, opening_length_ft=ft, **slot)["depth_ft"], 5, 20, 1e-3
        )

    return {"length_ft": [None, length_ft(given["depth_ft"][1])]}


@works("5.4.1")
def spacing(given):
    gutter_cfs = gutters.gutter_flow_cfs(4, given["n"], given["cross_slope"], given["long_slope"])
    land = [{"area_ac": ft, "c": c} for ft, c in zip(given["strip_width_ft"], given["strip_c"], strict=True)]
    grate = {"kind": "grate_inlet", "cross_slope_ftft": 0.03, "n": 0.013, "grade_ftft": 0.01}

    def sheets(length_ft, above_cfs):
        details = {"grate_k": 16, "spacing_ft": length_ft, "drained_width_ft": 27}
        upper = {"id": "U", "bypass_to": "I", "inflow_cfs": above_cfs, "details": {"grate_k": 16}}
        design = {
            "basins": [basin("A", "I", 1, tc_min=5) | {"covers": land}],
            "structures": [upper | grate, {"id": "I", "details": details} | grate],
        }
        return at(region_of(given), design, [10])

    def spacing_ft(above_cfs):
        return root(lambda ft: sheets(ft, above_cfs)["I"].get("spacing_spread_ft", "10") - 4, 200, 300, 0.01)

    ours = sheets(200, gutter_cfs)
    return {
        "gutter_cfs": gutter_cfs,
        "intercepted_cfs": ours["U"].get("captured_cfs", "10"),
        "composite_c": ours["A"].get("c"),
        "intensity_in_hr": ours["A"].get("intensity_in_per_hr", "10"),
        "first_spacing_ft": spacing_ft(0),
        "next_spacing_ft": spacing_ft(gutter_cfs),
    }


@works("6.3.1-outlets")
def outlets_and_volumes(given):
    shares = np.linspace(0, 1, 200)

    def ponding_ft(volume_acft, area_ac):
        return volume_acft / Contours(shares, area_ac * shares**2).storage_cuft(1)

    def pipe_cfs(size_in):
        coefficient = pipe_coefficient(
            given["ke"] + given["ko"], given["n"], given["pipe_length_ft"], size_in
        )
        return orifice_cfs(
            coefficient, pi * (size_in / 24) ** 2, size_in / 12, given["head_above_invert_ft"], 0
        )

    def pond_acft(depths_ft):
        return Contours(depths_ft, (100 + 6 * depths_ft) * (50 + 6 * depths_ft)).storage_cuft(4.75) / ACRE

    def leader(size_in):
        roof = {
            "id": "Roof",
            "kind": "rooftop",
            "stages": [{"elevation_ft": ft, "area_sqft": 60_000} for ft in (0, 1)],
            "outlets": [{"kind": "pump", "invert_ft": 0, "flow_cfs": given["roof_release_cfs"]}],
            "details": {"roof_drains": given["roof_drains"], "leader_in": size_in},
        }
        design = {"project": {"region": "evansville"}, "basins": [basin("A", "Roof", 1.38)], "ponds": [roof]}
        return finding(design, "IN-6.3.4-g")

    leaders = {size_in: leader(size_in) for size_in in (3, 4)}
    return {
        "roof_depth_ft": ponding_ft(given["roof_storage_acft"], given["roof_area_ac"]),
        "drain_gpm": leaders[4].value,
        "leader_in": min(size_in for size_in, found in leaders.items() if found.outcome == "pass"),
        "parking_depth_ft": ponding_ft(given["parking_storage_acft"], given["parking_area_ac"]),
        "pipe_diameter_in": root(lambda size_in: pipe_cfs(size_in) - 0.4, 1, 12),
        "pipe_diameter_in_for_0_5_cfs": root(lambda size_in: pipe_cfs(size_in) - 0.5, 1, 12),
        "flow_cfs_of_printed_pipe": pipe_cfs(7.37),
        "pond_volume_acft": pond_acft(np.array([0, 4.75])),
        "pond_volume_acft_prismoidal": pond_acft(4.75 * shares),
    }


def sewer(given, region, end):
    """The pipes' sheets, and that of a last pipe below the outfall."""
    rows = [
        *given["pipes"],
        {"from": end["node"], "to": 0, "length_ft": 1, "diameter_in": 36, "slope_pct": 1} | end,
    ]
    design = {
        "basins": [
            basin(f"A{row['from']}", f"S{row['from']}", row["area_ac"], row["c"], row["inlet_time_min"])
            for row in rows
            if row["area_ac"]
        ],
        "structures": [{"id": f"S{node}"} for node in (0, *(row["from"] for row in rows))],
        "pipes": [
            {"id": f"P{row['from']}", "from": f"S{row['from']}", "to": f"S{row['to']}", "n": given["n"]}
            | {
                "length_ft": row["length_ft"],
                "diameter_in": row["diameter_in"],
                "slope_ftft": row["slope_pct"] / 100,
            }
            for row in rows
        ],
    }
    sheets = at(region, design, [10])
    *pipes, last = (sheets[f"P{row['from']}"] for row in rows)
    names = ("tc_min", "ca_ac", "flow_cfs", "capacity_cfs", "full_velocity_fps")
    ours = {name: [pipe.get(name, "10") for pipe in pipes] for name in names}
    return ours | {"outfall_cfs": last.get("flow_cfs", "10"), "outfall_tc_min": last.get("tc_min", "10")}


@works("7.6.1")
def design_sheet(given):
    return sewer(given, region_of(given), given["outfall_basin"])


@works("7.6.2")
def twenty_pipes(given):
    """Its rainfall curve is lost, so the printed intensities are applied to the product's sums of C·A."""
    ours = sewer(given, "fort_wayne", {"node": 15, "area_ac": 0})
    rows = zip(ours["ca_ac"], given["pipes"], strict=True)
    return ours | {
        "flow_cfs": [rational.whole_area_cfs(ca_ac, row["intensity_in_hr"]) for ca_ac, row in rows]
    }


def train(areas_sqft, cns, practices, rain_in=1.0, region="indianapolis", storms=(10,)):
    """The last of some practices in a row below one basin."""
    last = len(practices) - 1
    design = {
        "basins": [nrcs_basin("A", "T0", [sqft / ACRE for sqft in areas_sqft], cns, 10)],
        "treatments": [
            each
            | {"id": f"T{i}", "to": f"T{i + 1}" if i < last else None}
            | {"details": each.get("details", {}) | {"design_rain_in": rain_in}}
            for i, each in enumerate(practices)
        ],
    }
    return at(region, design, storms, rainfall={"durations_hr": [24]})[f"T{last}"]


def tank(gallons):
    return {"kind": "rain_barrel", "storage_cuft": gallons * GALLON_CUFT}


def paving(area_sqft, depth_ft):
    return {
        "kind": "porous_pavement",
        "surface_area_sqft": area_sqft,
        "media_depth_ft": depth_ft,
        "porosity": 0.36,
    }


GARDEN = {
    "kind": "rain_garden",
    "surface_area_sqft": 16,
    "ponding_depth_in": 6,
    "details": {"top_area_sqft": 100},
}


@works("10.2.1")
def porous_pavement(given):
    storms, area_sqft = given["return_period_yr"], given["area_sqft"]
    sheets = [
        train([area_sqft], [98], [paving(area_sqft, inches / 12)], region=region_of(given), storms=storms)
        for inches in given["base_depth_in"]
    ]
    return {
        "depth_in": [24 * curve(region_of(given), years).intensity_in_per_hr(1440) for years in storms],
        "runoff_cuft": [sheets[0].get("runoff_cuft", str(years)) for years in storms],
        "storage_cuft": [sheet.get("retained_cuft") for sheet in sheets],
    }


@works("10.3.1")
def green_roof(given):
    def roofs(rain_in):
        volumes = [
            train([9500], [cn], [{"kind": "green_roof"}], rain_in).get("design_runoff_cuft")
            for cn in given["cn"]
        ]
        return {
            "depth_in": rain_in,
            "runoff_in": [runoff_in(rain_in, cn) for cn in given["cn"]],
            "runoff_cuft": volumes,
            "reduction_pct": 100 * (1 - volumes[1] / volumes[0]),
        }

    rain_in = 2 * curve(region_of(given), 50).intensity_in_per_hr(120)
    return roofs(rain_in) | {"as_misprinted": roofs(rain_in * 50 ** (0.2771 - 0.2271))}


@works("10.4.1")
def infiltration_basin(given):
    soil = {"water_table_depth_ft": 12, "soil_porosity": 0.35, "soil_water_content": 0.1}

    def sheet(floor_sqft, depth_in, rate):
        practice = {"id": "T", "kind": "infiltration_basin", "surface_area_sqft": floor_sqft, "details": soil}
        practice |= {"ponding_depth_in": depth_in, "infiltration_in_per_hr": rate}
        return at("indianapolis", {"treatments": [practice]}, [10])["T"]

    sized = sheet(given["volume_acft"] * ACRE, 12, 1)
    depth_in = 12 * sized.get("soil_room_ft")
    rate = soaking_time_hr(depth_in, 1) / given["drain_time_hr"]
    return {
        "bottom_area_sqft": sized.get("required_floor_sqft"),
        "max_depth_ft": depth_in / 12,
        "needed_rate_in_hr": rate,
        "infiltration_cfs": sheet(given["basin_side_ft"] ** 2, depth_in, rate).get("infiltration_cfs"),
    }


@works("10.4.2")
def round_basin(given):
    return {"infiltration_cfs": retention.infiltration_cfs(given["rate_in_hr"], pi * given["radius_ft"] ** 2)}


@works("10.5.1")
def rain_garden(given):
    def below(grass_sqft):
        sheets = [train([500, grass_sqft], [98, 80], [GARDEN], rain_in) for rain_in in given["depth_in"]]
        return {
            "runoff_cuft": [sheet.get("design_runoff_cuft") for sheet in sheets],
            "garden_cuft": sheets[0].get("retained_cuft"),
            "overtopping_rain_in": sheets[0].get("filling_rain_in"),
        }

    return below(given["grass_sqft"]) | {"with_500_sqft_grass": below(500)}


@works("10.6.1")
def barrels(given):
    sheet = train([given["roof_sqft"]], [given["cn"]], [tank(given["barrel_gal"])], given["depth_in"])
    runoff_cuft = sheet.get("design_runoff_cuft")
    return {"runoff_cuft": runoff_cuft, "barrels": ceil(runoff_cuft / sheet.get("retained_cuft"))}


@works("10.8.1")
def curve_number_credit(given):
    claim = {"details": {"retained_cuft": given["impervious_ac"] * ACRE * given["retained_depth_in"] / 12}}
    design = {
        "rainfall": {"distribution": "type_ii", "depth_24h_in": {"100": given["depth_in"]}},
        "basins": [nrcs_basin("A", None, [given["area_ac"]], [given["cn"]], 20) | claim],
    }
    sheet = at("atlas_14", design, [100])["A"]
    cn = sheet.get("adjusted_cn", "100")
    return {
        "runoff_in": sheet.get("runoff_in", "100"),
        "adjusted_runoff_in": runoff_in(given["depth_in"], cn),
        "adjusted_s_in": 1000 / cn - 10,
        "adjusted_cn": cn,
    }


@works("10.9.1")
def roof_and_barrels(given):
    return {
        "existing_cuft": [
            retention.surfaces_runoff_cuft(rain_in, [(750, 98)]) for rain_in in given["depth_in"]
        ],
        "proposed_cuft": [train([750], [86], [tank(110)], p).get("overflow_cuft") for p in given["depth_in"]],
    }


@works("10.9.2")
def garden_and_tank(given):
    def captured_pct(gallons, rain_in):
        return train([500, 5000], [98, 80], [GARDEN, tank(gallons)], rain_in).get("captured_pct")

    return {"captured_pct": [[captured_pct(gal, p) for p in given["depth_in"]] for gal in given["tank_gal"]]}


@works("10.9.3")
def lot(given):
    practices = [tank(220), paving(900, 2), GARDEN]
    sheets = [train(given["area_sqft"], given["cn"], practices, rain_in) for rain_in in given["depth_in"]]
    return {
        "runoff_cuft": [sheet.get("design_runoff_cuft") for sheet in sheets],
        "storage_cuft": sheets[-1].get("design_runoff_cuft") - sheets[-1].get("overflow_cuft"),
        "captured_pct": [sheet.get("captured_pct") for sheet in sheets],
    }


@pytest.mark.parametrize("name", WORKED)
def test_example(name):
    assert_agrees(name, *WORKED[name])
