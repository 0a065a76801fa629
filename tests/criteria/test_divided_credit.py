"""Credit for a volume, where a pond shares its level or its outlets, or the water divides above it.

The lot's 3 ac of paving shed 10,890 cu ft in an inch, and its 4 ac take 43,560 cu ft in 3 in of rain.
"""

import pytest

import calcs
import criteria
from criteria.cases import changed
from tests.criteria.module_trials import pack_with

RETAIN, STORE = {"retention": {"depth_in": 1}}, {"storage": {"depth_in": 3}}
SOAKS = {"kind": "infiltration_basin", "infiltration_in_per_hr": 0.5}
TURNED = {"L.from": "S", "L.to": "T"}


def basin(name, to, condition="post", area_ac=4, **more):
    cn, paved_pct = (92, 75) if condition == "post" else (74, 0)
    covers = [{"area_ac": area_ac, "cn": cn, "impervious_pct": paved_pct}]
    return {"id": name, "to": to, "condition": condition, "tc_min": 10, "covers": covers, **more}


def pond(name, sqft, floor_ft=100, **more):
    stages = [{"elevation_ft": floor_ft + up, "area_sqft": sqft} for up in (0, 7)]
    return {"id": name, "kind": "dry_pond", "top_ft": floor_ft + 7, "stages": stages, **more}


def orifice(inches, invert_ft, **more):
    return {"kind": "orifice", "diameter_in": inches, "invert_ft": invert_ft, "coefficient": 0.6, **more}


def weir(crest_ft, **more):
    return {"kind": "sharp_weir", "crest_ft": crest_ft, "length_ft": 8, "coefficient": 3.33, **more}


def spillway(crest_ft, **more):
    return {"crest_ft": crest_ft, "length_ft": 30, "coefficient": 2.6, **more}


def pipe(name, source, to, up_ft=100, down_ft=100, inches=36):
    laid = {"invert_up_ft": up_ft, "invert_down_ft": down_ft, "length_ft": 40}
    return {"id": name, "from": source, "to": to, "diameter_in": inches, "n": 0.013, **laid}


def manhole(*outlets):
    return {"id": "S", "kind": "junction", "rim_ft": 110, "outlets": list(outlets)}


def lot(to, **lists):
    return {
        "project": {"site_area_ac": 4, "impervious_pre_pct": 0, "impervious_post_pct": 75},
        "rainfall": {"distribution": "type_ii", "depth_24h_in": {"1": 2.5, "100": 6.8}},
        "design_points": [{"id": "Out"}],
        "basins": [basin("A", to)],
        **lists,
    }


def found(rule, modules, design, changes=None):
    checker = criteria.Checker(calcs.parse_design(changed(design, changes or {})), pack_with(**modules))
    return checker.findings([rule])


def credit_cuft(modules, design, changes=None):
    (finding,) = found(f"{next(iter(modules))}.volume", modules, design, changes)
    return finding.value


def controlled(orifice_ft, weir_ft=105, **tank):
    outlets = orifice(6, orifice_ft, to="Out"), weir(weir_ft, to="Out")
    ponds = [pond("T", 8000, kind="vault") | tank]
    return lot("T", ponds=ponds, structures=[manhole(*outlets)], pipes=[pipe("L", "T", "S")])


@pytest.mark.parametrize(
    "changes", [{}, TURNED, {"A.to": "S"}, TURNED | {"A.to": "S"}, {"L.invert_down_ft": 99.5}]
)
@pytest.mark.parametrize("orifice_ft", [100, 101.5])
def test_a_tank_retains_what_lies_below_the_orifice_in_its_manhole(changes, orifice_ft):
    design = controlled(orifice_ft, infiltration_in_per_hr=0.5)
    assert credit_cuft(RETAIN, design, changes) == pytest.approx(8000 * (orifice_ft - 100), abs=1)


def test_a_sump_above_a_low_orifice_gets_none_of_that_manholes_water():
    design = controlled(99, infiltration_in_per_hr=0.5)
    raised = {"L.invert_up_ft": 101, "L.invert_down_ft": 99}
    assert [credit_cuft(RETAIN, design, raised | {"A.to": to}) for to in "TS"] == pytest.approx([8000, 0])


def test_a_basin_with_only_a_pipe_retains_up_to_that_pipe():
    design = lot("T", ponds=[pond("T", 8000, **SOAKS)], pipes=[pipe("L", "T", "Out", 100.5, 100)])
    assert credit_cuft(RETAIN, design) == pytest.approx(4000)


@pytest.mark.parametrize(
    ("pack", "result"), [("fort-smith", "treatment_capacity_cuft"), ("indiana-ltap", "retained_cuft")]
)
def test_the_manuals_own_methods_stop_at_that_orifice_too(pack, result):
    design = calcs.parse_design(controlled(100.5, **SOAKS) | {"rainfall": {}})
    assert calcs.analyse(design, criteria.load_pack(pack).basis).sheets["T"].get(result) == pytest.approx(
        4000
    )


@pytest.mark.parametrize("changes", [{}, TURNED, {"A.to": "S"}, {"A.to": "S", "L.invert_down_ft": 99.5}])
def test_a_tank_stores_up_to_the_overflow_weir_in_its_manhole(changes):
    assert credit_cuft(STORE, controlled(100, weir_ft=102), changes) == pytest.approx(16_000)


def test_a_tank_with_no_outlets_is_not_asked_for_them_where_storage_counts_only_below_them():
    assert credit_cuft({"storage": {"depth_in": 3, "below": "outlets"}}, controlled(100)) == 0


def test_a_vault_stores_up_to_its_own_overflow_weir():
    vault = pond("T", 8000, kind="vault", to="Out", outlets=[orifice(6, 100), weir(102)])
    assert credit_cuft(STORE, lot("T", ponds=[vault])) == pytest.approx(16_000)


CELLS = lot(
    "P",
    ponds=[
        pond("P", 3000, to="Out", outlets=[orifice(6, 101)], spillway=spillway(103), **SOAKS),
        pond("Q", 5000, to="Out", spillway=spillway(105), **SOAKS),
    ],
    pipes=[pipe("L", "P", "Q")],
)
DRAWINGS = [drawn | fed for drawn in ({}, {"L.from": "Q", "L.to": "P"}) for fed in ({}, {"A.to": "Q"})]


@pytest.mark.parametrize("changes", DRAWINGS)
def test_two_cells_count_together_up_to_the_lower_way_out(changes):
    assert credit_cuft(RETAIN, CELLS, changes) == pytest.approx(8000)
    assert credit_cuft(STORE, CELLS, changes) == pytest.approx(3 * 8000)


@pytest.mark.parametrize("changes", DRAWINGS)
def test_two_cells_remove_solids_as_one_practice(changes):
    roomy = changes | {"P.outlets[1].invert_ft": 102.5}
    (solids,) = found("water_quality.solids", {"water_quality": {"tss_pct": 80}}, CELLS, roomy)
    assert solids.value == pytest.approx(95)


@pytest.mark.parametrize(("inches", "outcome"), [(2, "pass"), (4, "fail")])
def test_two_cells_release_their_extended_detention_together(inches, outcome):
    """12,000 cu ft under 1.5 ft of head leave a 2-in orifice in 53 hours, and a 4-in one in 14."""
    dry = {"kind": "dry_pond", "infiltration_in_per_hr": None, "extended_detention_ft": 101.5}
    changes = {f"{name}.{field}": value for name in "PQ" for field, value in dry.items()}
    changes["P.outlets"] = [orifice(inches, 100)]
    (treated,) = found("water_quality.volume", {"water_quality": {}}, CELLS, changes)
    assert treated.outcome == outcome


def test_a_permanent_pool_that_the_water_can_pass_by_is_referred():
    wet = {"kind": "wet_pond", "infiltration_in_per_hr": None, "normal_pool_ft": 101}
    changes = {f"{name}.{field}": value for name in "PQ" for field, value in wet.items()}
    referred = found("water_quality.side-pool", {"water_quality": {}}, CELLS, changes)
    assert [(each.element, each.outcome) for each in referred] == [("Q", "review")]


@pytest.mark.parametrize(("crest_ft", "outcome"), [(100.1, "review"), (101.6, "pass")])
def test_a_splitter_that_starves_its_filter_is_referred(crest_ft, outcome):
    """An inch peaks near 3 cfs, which needs about a foot of head to enter a 15-in pipe."""
    design = lot(
        "S",
        structures=[manhole(weir(crest_ft, to="Out"))],
        treatments=[{"id": "F", "kind": "sand_filter", "to": "Out", "storage_cuft": 11_000}],
        pipes=[pipe("L", "S", "F", 100, 99.7, inches=15)],
    )
    (divided,) = found("water_quality.divided", {"water_quality": {}}, design)
    assert (divided.element, divided.outcome) == ("S", outcome)


@pytest.mark.parametrize("named", ["Q", "Out"])
@pytest.mark.parametrize(("second_ft", "outcome"), [(100.1, "review"), (101.5, "pass")])
def test_credit_follows_a_ponds_lowest_outlet_as_far_as_the_water_does(named, second_ft, outcome):
    upper = pond("P", 9000, to=named, outlets=[orifice(2, 100, to="Q"), orifice(7, second_ft, to="Out")])
    design = lot("P", ponds=[upper, pond("Q", 7000, 90, to="Out", spillway=spillway(92), **SOAKS)])
    assert credit_cuft(RETAIN, design) == pytest.approx(14_000)
    assert [each.outcome for each in found("retention.divided", RETAIN, design)] == [outcome]


def test_a_basin_that_overflows_by_a_high_level_pipe_gets_none_of_its_neighbors_water():
    """It earns twice the inch on its own 0.3 ac of paving."""
    basins = [basin("A", "P", area_ac=3.6), basin("B", "Q", area_ac=0.4)]
    changes = {"P.infiltration_in_per_hr": None, "P.kind": "dry_pond", "P.outlets[1].invert_ft": 100}
    changes |= {"L.from": "Q", "L.to": "P", "L.invert_up_ft": 102.5, "L.invert_down_ft": 102.5}
    assert credit_cuft(RETAIN, CELLS | {"basins": basins}, changes) == pytest.approx(2 * 0.3 * 3630)


@pytest.mark.parametrize("changes", DRAWINGS)
def test_cells_whose_pipe_falls_a_little_are_still_one_pond(changes):
    sloped = changes | {"L.invert_up_ft": 100.3, "Q.spillway.crest_ft": 103}
    assert credit_cuft(RETAIN, CELLS, sloped) == pytest.approx(8000)


def test_wet_cells_on_a_drowned_pipe_are_no_train_however_it_falls():
    wet = {"kind": "wet_pond", "infiltration_in_per_hr": None, "normal_pool_ft": 102.5}
    changes = {f"{name}.{field}": value for name in "PQ" for field, value in wet.items()}
    changes |= {
        "P.outlets[1].invert_ft": 102.5,
        "A.to": "Q",
        "L.from": "Q",
        "L.to": "P",
        "L.invert_up_ft": 101.5,
    }
    (solids,) = found(
        "water_quality.solids", {"water_quality": {"tss_pct": 85}}, CELLS, changes | {"Q.to": None}
    )
    assert solids.value == pytest.approx(80)


@pytest.mark.parametrize(("inches", "outcome"), [(4, "review"), (24, "pass")])
@pytest.mark.parametrize("modules", [RETAIN, STORE])
def test_a_tank_behind_too_small_a_pipe_is_referred(modules, inches, outcome):
    """Under 2 ft of head a 4-in pipe passes 0.4 cfs, and would take 11 hours to fill the tank."""
    design = controlled(102, weir_ft=102, infiltration_in_per_hr=0.5)
    changes = TURNED | {"A.to": "S", "L.diameter_in": inches}
    (unfilled,) = found(f"{next(iter(modules))}.unfilled", modules, design, changes)
    assert (unfilled.element, unfilled.outcome) == ("T", outcome)


def test_closed_cells_count_to_a_foot_below_the_lower_bank():
    ponds = [pond("P", 3000, **SOAKS), pond("Q", 5000, **SOAKS) | {"top_ft": 104}]
    assert credit_cuft(STORE, lot("P", ponds=ponds, pipes=[pipe("L", "P", "Q")])) == pytest.approx(3 * 8000)


def test_an_orifice_above_the_overflow_weir_adds_no_storage():
    vault = pond("T", 8000, kind="vault", to="Out", outlets=[orifice(6, 100), weir(102), orifice(6, 104)])
    assert credit_cuft(STORE, lot("T", ponds=[vault])) == pytest.approx(16_000)


def test_a_slot_is_no_overflow():
    """The foot below its crest never drains."""
    vault = pond("T", 5000, kind="vault", to="Out", outlets=[weir(101, length_ft=0.5)])
    assert credit_cuft(STORE, lot("T", ponds=[vault])) == pytest.approx((107 - 101) * 5000)


@pytest.mark.parametrize("field", ["invert_up_ft", "invert_down_ft", "to"])
def test_a_tank_whose_pipe_cannot_be_followed_does_not_pass_on_its_whole_depth(field):
    (stored,) = found("storage.volume", STORE, controlled(100, weir_ft=102), {f"L.{field}": None})
    assert stored.outcome == "unchecked"


def test_with_no_storm_to_route_the_filling_of_a_tank_is_unchecked():
    design = controlled(102, infiltration_in_per_hr=0.5) | {"rainfall": {}}
    assert [each.outcome for each in found("retention.unfilled", RETAIN, design)] == ["unchecked"]


RESTRICTED = {"release_rate": {"cfs_per_ac": {"100": 0.1}, "smallest_orifice_in": 4}}


@pytest.mark.parametrize(
    ("pack", "rule", "outcome"),
    [
        ("fort-smith", "FS-5.2.3-i", "fail"),
        ("general-practice", "GP-orifice", "warn"),
        (None, "release_rate.restrictor", "fail"),
    ],
)
def test_an_orifice_in_a_manhole_is_held_to_the_least_size(pack, rule, outcome):
    design = calcs.parse_design(changed(controlled(100), {"S.outlets[1].diameter_in": 2}))
    checker = criteria.Checker(design, criteria.load_pack(pack) if pack else pack_with(**RESTRICTED))
    assert [(each.element, each.outcome) for each in checker.findings([rule])] == [("S", outcome)]


def test_a_splitters_orifice_is_no_restrictor():
    design = lot(
        "S",
        structures=[manhole(orifice(2, 100, to="F"), weir(102, to="Out"))],
        treatments=[{"id": "F", "kind": "sand_filter", "to": "Out"}],
    )
    assert not found("release_rate.restrictor", RESTRICTED, design)


@pytest.mark.parametrize(("weir_ft", "outcome"), [(106, "review"), (101, "fail")])
def test_the_smallest_restrictor_is_excused_in_a_manhole_unless_its_weir_runs(weir_ft, outcome):
    changes = {"S.outlets[1].diameter_in": 4, "T.stages": pond("T", 20_000)["stages"]}
    (rate,) = found("release_rate.100", RESTRICTED, controlled(100, weir_ft), changes)
    assert rate.outcome == outcome


def test_a_pond_that_drains_to_a_wet_well_releases_what_the_pump_does():
    pump = {"kind": "pump", "to": "Out", "flow_cfs": 0.4, "invert_ft": 98, "stop_ft": 96}
    changes = {"S.outlets": [pump], "S.invert_ft": 95, "L.invert_down_ft": 99.6}
    (release,) = found("channel_protection.release", {"channel_protection": {}}, controlled(100), changes)
    assert release.value == pytest.approx(0.4, rel=0.02)


def two_ways(inches):
    outlets = [orifice(inches, 100), orifice(inches, 100, to="East")]
    return lot(
        "P",
        design_points=[{"id": "Out"}, {"id": "East"}],
        basins=[basin("A", "P"), basin("E1", "Out", "pre", 2), basin("E2", "East", "pre", 2)],
        ponds=[pond("P", 20_000, to="Out", outlets=outlets, spillway=spillway(106))],
    )


@pytest.mark.parametrize(("inches", "outcome"), [(4, "pass"), (6, "fail")])
def test_two_design_points_share_one_allowance(inches, outcome):
    """Under about 3 ft of head, a 4-in orifice passes 0.7 cfs and a 6-in one 1.5."""
    modules = {"release_rate": {"cfs_per_ac": {"100": 0.5}}}
    (together,) = found("release_rate.together-100", modules, two_ways(inches))
    assert (together.outcome, together.limit) == (outcome, 2)


def test_off_site_land_elsewhere_does_not_make_the_second_point_dry():
    design = two_ways(8)
    design["basins"].append(basin("Hill", "Out", offsite=True))
    rates = found("release_rate.100", {"release_rate": {"cfs_per_ac": {"100": 0.5}}}, design)
    assert {each.element: each.outcome for each in rates} == {"Out": "fail", "East": "fail"}


def test_divided_land_is_referred_as_a_diversion_and_a_dry_spillway_is_not():
    modules = {"downstream": {"diverted_pct": 3}}
    assert {each.outcome for each in found("downstream.diversion", modules, two_ways(4))} == {"review"}
    dry = {
        "remove": ["E2"],
        "E1.covers[1].area_ac": 4,
        "P.outlets": [orifice(6, 100)],
        "P.spillway.to": "East",
    }
    (only,) = found("downstream.diversion", modules, two_ways(4), dry)
    assert (only.element, only.outcome) == ("Out", "pass")
