"""Gutters and inlets of every kind, against HEC-22 (4th edition, chapter 7) and the Fort Smith manual."""

import random
from itertools import pairwise

import pytest

from calcs import Basis
from calcs.equations import gutters
from tests.engine import example, five_figures, fort_smith, run

COMPOSITE = {"cross_slope_ftft": 0.02, "gutter_width_ft": 2, "gutter_slope_ftft": 0.02 + 1 / 24}
GRATE = {"grate": "p_1_7_8", "grate_length_ft": 4, "grate_width_ft": 2}


def inlet(kind, flow_cfs, street=None, basis=None, **fields):
    structure = {"id": "I", "kind": f"{kind}_inlet", "inflow_cfs": flow_cfs, "street": street and "Street"}
    design = {
        "streets": [{"id": "Street", "n": 0.016} | street] if street else [],
        "structures": [structure | fields],
    }
    sheet = run(design, basis or Basis(storms=["10"])).sheets["I"]
    return {name: sheet.peek(name, "10") for name in sheet.values} | {"gaps": sheet.gaps}


@pytest.mark.parametrize(
    ("grate", "length_ft", "captured_cfs"),
    [("p_1_7_8", 2, 3.15), ("reticuline", 2, 2.8), ("p_1_7_8", 4, 3.6), ("reticuline", 4, 3.6)],
)
def test_hec22_example_7_1_grates_on_grade(grate, length_ft, captured_cfs):
    flow_cfs = gutters.gutter_flow_cfs(9.84, 0.016, 0.025, 0.04)
    size = {"grate": grate, "grate_length_ft": length_ft, "grate_width_ft": 2}
    ours = inlet("grate", flow_cfs, {"cross_slope_ftft": 0.025}, grade_ftft=0.04, **size)
    assert ours["captured_cfs"] == pytest.approx(captured_cfs, rel=0.02)


@pytest.mark.parametrize(("street", "captured_cfs"), [({"cross_slope_ftft": 0.02}, 1.08), (COMPOSITE, 1.55)])
@pytest.mark.parametrize("kind", ["curb", "slotted"])
def test_hec22_example_7_2_openings_on_grade(kind, street, captured_cfs):
    ours = inlet(kind, 1.77, street, grade_ftft=0.01, opening_length_ft=9.84, slot_width_in=1.75)
    assert ours["captured_cfs"] == pytest.approx(captured_cfs, rel=0.01)


def test_hec22_example_7_4_sweeper():
    grate = {"grate": "curved_vane", "grate_length_ft": 2, "grate_width_ft": 2}
    ours = inlet("combination", 1.77, COMPOSITE, grade_ftft=0.01, opening_length_ft=9.84, **grate)
    assert ours["captured_cfs"] == pytest.approx(1.76, abs=0.01)


def test_hec22_example_7_7_slot_in_a_sag():
    ours = inlet("slotted", 4.9, sag=True, opening_length_ft=12, slot_width_in=1.75)
    assert 12 * ours["depth_ft"] == pytest.approx(3.6, abs=0.05)


@pytest.mark.parametrize(("kind", "spread_ft"), [("combination", 13), ("grate", 13), ("curb", 24.7)])
def test_hec22_example_7_8_combination_in_a_sag(kind, spread_ft):
    opening = {"opening_length_ft": 4, "opening_height_in": 3.9}
    ours = inlet(kind, 5.3, {"cross_slope_ftft": 0.03}, sag=True, **opening, **GRATE)
    assert ours["spread_ft"] == pytest.approx(spread_ft, rel=0.02)


def test_a_curb_inlet_in_the_manuals_composite_gutter():
    _, expected = example("fs-curb-inlet-grade-composite")
    street = {"cross_slope_ftft": 0.03, "gutter_width_ft": 2, "gutter_slope_ftft": 0.03 + 2 / 24}
    ours = inlet("curb", 5, street, grade_ftft=0.035, opening_length_ft=10)
    assert ours["spread_ft"] == five_figures(expected["spread_ft"])
    assert ours["captured_cfs"] == five_figures(expected["intercepted_cfs"])


def test_v_gutter_spread():
    given, expected = example("fs-v-gutter-spread")
    street = {"gutter": "v", "back_slope_ftft": 0.06, "cross_slope_ftft": 0.04}
    trial = inlet("grate", given["q_cfs"], street, grade_ftft=0.01, **GRATE)
    assert trial["spread_ft"] == five_figures(expected["trial_spread_ft"])
    street |= {"gutter_width_ft": 4, "gutter_slope_ftft": 0.04, "cross_slope_ftft": 0.015}
    ours = inlet("grate", given["q_cfs"], street, grade_ftft=0.01, **GRATE)
    assert ours["depth_ft"] == five_figures(expected["integrated_depth_b_ft"])
    assert ours["spread_ft"] == five_figures(expected["integrated_spread_ft"])


def test_v_gutter_flow():
    given, expected = example("fs-v-gutter-flow")
    slope = gutters.v_slope_ftft(given["sx1_ft_per_ft"], given["sx2_ft_per_ft"])
    assert slope == five_figures(expected["equivalent_cross_slope"])
    street = {"gutter": "v", "back_slope_ftft": 0.06, "cross_slope_ftft": 0.04}
    ours = inlet("grate", expected["q_cfs"], street, grade_ftft=0.015, **GRATE)
    assert ours["spread_ft"] == five_figures(given["spread_ft"])


def test_a_parabolic_crown_lies_between_its_chord_and_its_tangent():
    def depth_ft(street):
        return inlet("curb", 2, street, grade_ftft=0.01, opening_length_ft=10)["depth_ft"]

    parabolic = depth_ft({"crown": "parabolic", "width_ft": 30, "crown_height_in": 6})
    assert depth_ft({"cross_slope_ftft": 0.5 / 15}) < parabolic < depth_ft({"cross_slope_ftft": 1 / 15})


def test_a_spread_that_passes_the_crown_is_not_cut_off_there():
    street = {"cross_slope_ftft": 0.02, "width_ft": 27}
    ours = inlet("curb", 12, street, grade_ftft=0.01, opening_length_ft=10)
    assert ours["spread_ft"] > 13.5
    assert ours["over_crown_cfs"] == pytest.approx(12 - 35 * 0.02 ** (5 / 3) * 0.1 * 13.5 ** (8 / 3))


def test_fort_smith_blocks_half_of_a_grate_on_grade():
    clear, blocked = (
        inlet("grate", 3, COMPOSITE, basis, grade_ftft=0.02, **GRATE) for basis in (None, fort_smith())
    )
    assert blocked["captured_cfs"] == pytest.approx(clear["captured_cfs"] / 2)


def test_a_yard_inlet_ponds_on_all_sides_and_has_no_spread():
    ours = inlet("area", 3.0 * 12 * 0.25**1.5, **GRATE)
    assert ours["depth_ft"] == pytest.approx(0.25)
    assert ours["bypass_cfs"] == 0
    assert ours["gaps"]["spread_ft", "10"].needs == (("I", "street"),)


def test_an_inlet_in_a_parking_lot_uses_its_own_slope_and_roughness():
    own = inlet("curb", 1.77, grade_ftft=0.01, opening_length_ft=9.84, cross_slope_ftft=0.02, n=0.016)
    assert own["captured_cfs"] == pytest.approx(1.08, rel=0.01)


def test_a_grate_with_no_published_opening_needs_its_area():
    ours = inlet("grate", 2, COMPOSITE, sag=True, **GRATE | {"grate": "tilt_bar_45"})
    assert ours["gaps"]["depth_ft", "10"].needs == (("I", "open_area_sqft"),)


@pytest.mark.parametrize("kind", ["curb", "grate", "combination", "area", "slotted"])
@pytest.mark.parametrize("sag", [False, True])
def test_more_flow_or_more_clogging_never_looks_better(kind, sag):
    rng = random.Random(f"{kind}{sag}")
    street = rng.choice([COMPOSITE, COMPOSITE | {"gutter": "v", "back_slope_ftft": 0.05}])
    fields = {
        "sag": sag,
        "grade_ftft": 0.02,
        "opening_length_ft": 7,
        "opening_height_in": 5,
        "slot_width_in": 2,
    }
    rows = [inlet(kind, flow, street, **fields, **GRATE) for flow in (0, 0.1, 0.5, 1, 2, 4, 6, 9, 15, 40)]
    rows.append(inlet(kind, 40, street, clogging_pct=rng.uniform(5, 90), **fields, **GRATE))
    for name in ("depth_ft", "spread_ft", "bypass_cfs"):
        assert all(low[name] <= high[name] for low, high in pairwise(rows)), name


@pytest.mark.parametrize("field", ["gutter_width_ft", "gutter_slope_ftft"])
def test_half_a_gutter_pan_is_not_taken_for_none(field):
    ours = inlet("curb", 2, COMPOSITE | {field: None}, grade_ftft=0.01, opening_length_ft=10)
    assert ours["gaps"]["depth_ft", "10"].needs == (("Street", field),)
