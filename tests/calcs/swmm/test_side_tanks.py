"""A tank on an equalizer pipe, and the volumes by which a pond's release is judged."""

import pytest

from calcs import Basis
from tests.calcs.swmm.test_networks import ONE_STORM, surge, tank
from tests.engine import run

DRAWN = [("P", "Side"), ("Side", "P")]


def paired(ends, *basins, fall_ft=0):
    pipe = {"id": "Level", "from": ends[0], "to": ends[1], "diameter_in": 36, "n": 0.013, "length_ft": 20}
    orifice = {"kind": "orifice", "invert_ft": 100, "diameter_in": 3, "coefficient": 0.6}
    return {
        "design_points": [{"id": "Creek"}],
        "basins": [surge(name) | {"area_ac": 2} for name in basins],
        "ponds": [tank("P", "Creek", outlets=[orifice]), tank("Side", None, outlets=[])],
        "pipes": [pipe | {"invert_up_ft": 100 + fall_ft, "invert_down_ft": 100}],
    }


@pytest.mark.parametrize("ends", DRAWN)
def test_water_that_visits_a_side_tank_is_no_release_and_enters_once(ends):
    results = run(paired(ends, "P"), ONE_STORM)
    pond = results.sheets["P"]
    head_ft = pond.get("stage_ft", "100") - 100.125
    assert pond.get("outflow_cfs", "100") == pytest.approx(0.6 * 0.0491 * (64.4 * head_ft) ** 0.5, rel=0.03)
    assert pond.get("inflow_volume_cuft", "100") == pytest.approx(16_200, rel=0.03)
    assert results.sheets["Side"].get("drainage_area_ac") == 2
    assert results.network.roots()["Side"] == "Creek"


@pytest.mark.parametrize("ends", DRAWN)
def test_a_side_tanks_own_water_reaches_the_design_point(ends):
    sheets = run(paired(ends, "P", "Side"), ONE_STORM).sheets
    assert sheets["Creek"].doubt_of("post_cfs", "100") is None
    assert sheets["Creek"].get("post_cuft", "100") == pytest.approx(2 * 16_200, rel=0.03)
    assert sheets["Side"].get("outflow_cfs", "100") > 0
    assert sheets["Side"].get("inflow_volume_cuft", "100") == pytest.approx(16_200, rel=0.03)


@pytest.mark.parametrize("ends", DRAWN)
def test_what_lies_below_a_tanks_pipe_is_no_storage(ends):
    design = paired(ends, "P")
    design["ponds"][1] = tank("Side", None, floor_ft=98, outlets=[], kind="vault")
    side = run(design, ONE_STORM).sheets["Side"]
    assert side.get("provided_cuft") == pytest.approx(8 * 10_000)
    assert side.get("storage_cuft", "100") < 16_200 / 2
    assert side.get("drawdown_hr", "100") > 0


def test_a_pond_with_a_high_weir_and_a_low_pipe_starts_empty():
    design = paired(DRAWN[1], "Side")
    weir = {"kind": "broad_weir", "crest_ft": 104, "length_ft": 5, "coefficient": 2.7}
    design["ponds"][1] = tank("Side", "Creek", outlets=[weir])
    assert run(design, ONE_STORM).sheets["Side"].get("start_ft") == 100


def test_a_pond_below_a_falling_pipe_is_still_asked_where_it_drains():
    creek = run(paired(DRAWN[0], "P", "Side", fall_ft=2), ONE_STORM).sheets["Creek"]
    assert [tuple(need) for need in creek.doubt_of("post_cfs", "100").needs] == [("Side", "to")]


def test_a_solved_ponds_day_of_inflow_is_not_that_of_its_worst_rain():
    minutes = (5, 10, 30, 60, 180, 360, 720, 1440)
    gated = {"kind": "orifice", "invert_ft": 100, "diameter_in": 12, "flap_gate": True}
    lot = {"id": "Lot", "to": "P", "condition": "post", "method": "rational", "tc_min": 10}
    design = {
        "rainfall": {"intensity_in_per_hr": {"100": [[m, 96 / (m + 10) ** 0.8] for m in minutes]}},
        "design_points": [{"id": "Creek"}],
        "basins": [lot | {"covers": [{"area_ac": 2, "c": 0.9}]}],
        "ponds": [tank("P", "Creek", outlets=[gated])],
    }
    pond = run(design, Basis(storms=["100"], methods={"day_inflow": {}})).sheets["P"]
    assert pond.get("day_inflow_cuft", "100") == pytest.approx(1.8 * 96 / 1450**0.8 * 86_400, rel=0.02)


@pytest.mark.parametrize("ends", [("S", "Side"), ("Side", "S")])
def test_a_pipe_into_an_empty_tank_falls_out_at_critical_depth(ends):
    """At 15 cfs a 36-in pipe has 1.70 ft of energy at critical depth. Friction and the entrance add 0.3."""
    design = paired(ends)
    orifice = design["ponds"][0]["outlets"][0] | {"to": "Creek", "diameter_in": 1}
    design["structures"] = [{"id": "S", "kind": "junction", "rim_ft": 110, "outlets": [orifice]}]
    design["ponds"] = [tank("Side", None, outlets=[])]
    design["ponds"][0]["stages"] = [{"elevation_ft": ft, "area_sqft": 60_000} for ft in (100, 108)]
    design["basins"] = [surge("S") | {"hydrograph_cfs": {"100": [[0, 0], [15, 15], [20, 15], [35, 0]]}}]
    sheets = run(design, ONE_STORM).sheets
    assert sheets["Level"].get("flow_cfs", "100") == pytest.approx(15, rel=0.03)
    assert 101.7 < sheets["S"].get("hgl_ft", "100") < 102.1
