from math import pi

import pytest

from calcs import Basis, analyse
from tests.intake.models.files import FT_PER_M, REPORT, SWMM, Read, changed, refusal


def test_a_model_becomes_basins_structures_pipes_and_a_pond():
    model = Read(SWMM)
    assert (model["A1"].area_ac, model["A1"].to, model["A1"].method, model["A1"].covers) == (
        2.5,
        "J1",
        None,
        [],
    )
    assert (model["P1"].from_, model["P1"].diameter_in, model["P1"].invert_down_ft) == ("J1", 18, 98.5)
    assert (model["J1"].rim_ft, model["Out"].tailwater_ft, model["Pond"].to) == (106, 91.5, "Out")
    orifice, weir = model["Pond"].outlets
    assert (orifice.diameter_in, orifice.invert_ft, orifice.coefficient) == (6, 92, 0.62)
    assert (weir.crest_ft, weir.length_ft, weir.contractions) == (96, 5, 2)
    assert not model.design.unmodelled


@pytest.mark.parametrize(
    ("units", "ft", "cfs"),
    [("GPM", 1, 0.002228), ("MGD", 1, 1.5472), ("CMS", FT_PER_M, 35.315), ("LPS", FT_PER_M, 0.035315),
     ("MLD", FT_PER_M, 0.40873)],
)  # fmt: skip
def test_flow_units_set_every_unit(units, ft, cfs):
    model = Read(changed(SWMM, "CFS", units) + '[INFLOWS]\nJ2 FLOW "" FLOW 1 1 10')
    found = (model["P1"].length_ft, model["J2"].inflow_cfs, model["Pond"].outlets[1].coefficient)
    assert found == pytest.approx((150 * ft, 10 * cfs, 3.33 * ft**0.5), rel=1e-4)
    assert model["A1"].area_ac == pytest.approx(2.5 if ft == 1 else 6.1776, rel=1e-4)


def test_names_may_be_quoted_in_any_case_and_shared_between_kinds():
    text = (
        SWMM.replace("J1", '"Lot 1"')
        .replace("P1", '"lot 1"')
        .replace("A1", '"lot 1"')
        .replace("P2 J2", "J2 j2")
    )
    model = Read(text.replace("P2", "J2").replace("[JUNCTIONS]", "[Junctions] ; comment"))
    assert (model["J2"].from_, model["lot 1"].to, model["lot 1 (basin)"].to) == (
        "J2 (structure)",
        "J2 (structure)",
        "Lot 1",
    )
    assert '"J2" to "J2 (structure)"' in model.notes


@pytest.mark.parametrize(
    ("more", "kind", "affected"),
    [
        ("[PUMPS]\nLift Pond Out Absent ON", "pump", {"Pond", "Out"}),
        ("[XSECTIONS]\nP1 CUSTOM 2 Absent 0 0", "shape", {"P1"}),
        ("[XSECTIONS]\nP1 CIRCULAR 2 0 0 0 0", "implausible value", {"P1"}),
        ("[WEIRS]\nW J2 Out SIDEFLOW 1 3", "weir", {"J2", "Out"}),
        (
            "[CONTROLS]\nRULE R1\nIF GAGE G INTENSITY > 2\nTHEN WEIR High SETTING = 0",
            "control rule",
            {"Pond"},
        ),
        ("[DWF]\nJ2 FLOW 0.2 Hourly", "inflow", {"J2"}),
        ("[INFLOWS]\nJ2 FLOW Far\n[TIMESERIES]\nFar FILE flows.dat", "inflow", {"J2"}),
        ("[LID_USAGE]\nA1 Barrel 4 10", "LID control", {"A1"}),
    ],
)
def test_what_is_not_modelled_is_listed_and_the_rest_stays(more, kind, affected):
    model = Read(SWMM + more)
    assert model.affected(kind) == affected
    assert (model["P1"].length_ft, model["P2"].length_ft, model["A1"].area_ac) == (150, 200, 2.5)
    sheets = analyse(model.design, Basis(storms=["10"])).sheets
    assert {name for name, sheet in sheets.items() if sheet.blocked} >= affected


def test_a_loop_with_no_way_out_is_listed_and_its_conduits_stay():
    model = Read(changed(SWMM, "P2 J2 Pond", "P2 J2 J1"))
    assert model.affected("loop") == {"J1", "P1", "J2", "P2"}


def test_an_implausible_value_is_left_blank_and_noted():
    model = Read(changed(changed(SWMM, "150 0.013", "0 13"), "2.5 40", "2.5 140"))
    assert (model["P1"].length_ft, model["P1"].n, model["A1"].impervious_pct) == (None, None, None)
    assert (model["P1"].diameter_in, model["A1"].area_ac) == (18, 2.5)
    assert "n (must be at most 1): P1 (13.0, line 15)" in model.notes


def test_a_size_saved_in_feet_to_four_places_is_a_whole_number_of_inches():
    assert Read(changed(SWMM, "CIRCULAR 1.5", "CIRCULAR 1.3333"))["P1"].diameter_in == 16


def test_elevation_offsets_are_levels_and_a_star_is_the_node():
    text = changed(SWMM, "FLOW_UNITS CFS", "LINK_OFFSETS ELEVATION")
    pipe = Read(changed(text, "0.013 0 0.5", "0.013 * 98.75"))["P1"]
    assert (pipe.invert_up_ft, pipe.invert_down_ft) == (100, 98.75)


@pytest.mark.parametrize(
    ("shape", "top_sqft"),
    [
        ("FUNCTIONAL 100 2 500", 4100),
        ("CYLINDRICAL 40 20 0", pi * 200),
        ("CONICAL 20 20 3", pi * 28**2),
        ("PARABOLIC 40 20 6", pi * 200),
        ("PYRAMIDAL 40 20 3", 76 * 56),
    ],
)
def test_storage_shapes_give_their_areas(shape, top_sqft):
    pond = Read(changed(SWMM, "TABULAR Area 0 0", f"{shape} 0 0 3.5 0.4 0.2"))["Pond"]
    assert (pond.stages[-1].elevation_ft, pond.stages[-1].area_sqft) == pytest.approx((98, top_sqft))
    assert pond.infiltration_in_per_hr == 0.4


def test_a_weir_keeps_its_height_only_where_the_water_can_fill_it():
    assert Read(SWMM)["Pond"].outlets[1].height_ft is None
    assert Read(changed(SWMM, "TRANSVERSE 4", "TRANSVERSE 1"))["Pond"].outlets[1].height_ft == 2


def test_a_transect_is_set_on_each_invert():
    more = "[TRANSECTS]\nNC 0.06 0.07 0.035\nX1 T 4 10 20 0 0 0 0 0\nGR 14 0 10 10 10.5 20 15 30\n"
    channel = Read(changed(SWMM, "P2 CIRCULAR 2", "P2 IRREGULAR T") + more)["P2"]
    lower, upper = channel.sections
    assert (channel.n, lower.n_right, upper.station_ft) == (0.035, 0.07, 200)
    assert (lower.points[:2], upper.points[:2]) == ([(0, 97), (10, 93)], [(0, 102), (10, 98)])


@pytest.mark.parametrize(("x", "kept"), [(150, 150), (4000, None)])
def test_coordinates_are_kept_only_from_a_map_to_scale(x, kept):
    assert Read(SWMM + f"[COORDINATES]\nJ1 0 0\nJ2 {x} 0")["J2"].x_ft == kept


def test_a_report_states_peaks_and_levels_for_the_storm_that_the_model_names():
    model = Read(SWMM, REPORT)
    assert model["P1"].stated == {"flow_cfs": {"10": 6.1}}
    assert (model["J1"].stated, model["Pond"].stated) == (
        {"hgl_ft": {"10": 100.85}},
        {"stage_ft": {"10": 95.2}},
    )
    assert "may be of another model" in Read(SWMM, changed(REPORT, "P1 ", "P9 ")).notes


def test_all_faults_come_at_once_with_their_lines():
    message = refusal(changed(changed(SWMM, "J1 100 6", "J1 100,5 6"), "P2 J2 Pond 200 0.013 0 1", "P2 J2"))
    assert "line 8: the elevation of J1 must be a number, with a point" in message
    assert "line 16: a row of [CONDUITS] needs" in message


def test_an_epanet_model_is_named_as_one():
    assert "EPANET" in refusal("[JUNCTIONS]\n1 100\n[PIPES]\n1 1 2 100 12 100")


@pytest.mark.parametrize(
    ("section", "span_and_rise_in"),
    [
        ("ARCH 2 3 0", (36, 24)),
        ("ARCH 2 3 1", (18, 11)),
        ("ARCH 102 0 0", (247, 158)),
        ("HORIZ_ELLIPSE 1 1 2", (30, 19)),
        ("VERT_ELLIPSE 23 0 0", (116, 180)),
        ("HORIZ_ELLIPSE 1 1 24", (None, None)),
    ],
)
def test_a_size_code_overrides_the_height_and_width_as_in_swmms_own_report(section, span_and_rise_in):
    pipe = Read(changed(SWMM, "CIRCULAR 1.5 0 0", section))["P1"]
    assert (pipe.span_in, pipe.rise_in) == span_and_rise_in


@pytest.mark.parametrize("ending", ["3.33 NO 0", "3.33"])
def test_a_sharp_weir_with_no_end_contractions_says_so(ending):
    assert Read(changed(SWMM, "3.33 NO 2", ending))["Pond"].outlets[1].contractions == 0


@pytest.mark.parametrize("form", ["{}\0\0", "\x1b[32m{}\x1b[0m"])
def test_padding_and_color_codes_do_not_hide_the_storm(form):
    text = (
        "[OPTIONS]\nFLOW_UNITS CFS\n[RAINGAGES]\n{gage} INTENSITY 1:00 1.0 TIMESERIES {rain}\n"
        "[SUBCATCHMENTS]\nS1 RG O1 1.0 70 100 1 0\n[OUTFALLS]\nO1 442 FREE\n"
        "[SUBAREAS]\nS1 0.011 0.2 0.05 0.1 25 OUTLET\n[INFILTRATION]\nS1 3 0.5 4 7 0\n"
        "[TIMESERIES]\nSCS_100yr 0:00 1\nSCS_100yr 1:00 2\n"
    ).format(gage=form.format("RG"), rain=form.format("SCS_100yr"))
    assert Read(text).design.project.design_storm == "100"
