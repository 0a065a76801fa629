"""Rules that were written for one pond, where a level pipe joins it to another or to a manhole."""

import json
import re
from pathlib import Path

import pytest

import calcs
import criteria
from criteria.cases import changed
from tests.calcs.swmm.reports import design_of, report_of
from tests.calcs.swmm.small_site import model
from tests.criteria.module_trials import pack_with

ORIFICE = {"kind": "orifice", "diameter_in": 6, "invert_ft": 100, "coefficient": 0.6}
SPILLWAY = {"crest_ft": 104, "length_ft": 30, "coefficient": 2.6}
LEVEL = {"diameter_in": 36, "n": 0.013, "length_ft": 40, "invert_up_ft": 100, "invert_down_ft": 100}


def pond(name, sqft=5000, **more):
    stages = [{"elevation_ft": ft, "area_sqft": sqft} for ft in (100, 106)]
    return {"id": name, "kind": "dry_pond", "top_ft": 106, "stages": stages, **more}


def basin(name, condition, to, c):
    covers = [{"area_ac": 3, "c": c}]
    return {
        "id": name,
        "condition": condition,
        "to": to,
        "method": "rational",
        "covers": covers,
        "tc_min": 15,
    }


LAYOUT = {
    "design_points": [{"id": "Out"}],
    "ponds": [pond("P", to="Out", outlets=[ORIFICE], spillway=SPILLWAY), pond("Q")],
    "pipes": [{"id": "L", "from": "P", "to": "Q", **LEVEL}],
}
SITE = LAYOUT | {"basins": [basin("E", "pre", "Out", 0.2), basin("A", "post", "P", 0.8)]}
TURNED = {"L.from": "Q", "L.to": "P"}
SAFETY = {"spillway_freeboard_ft": 1, "spillway_crest_ft": 0.5}


def checker(pack, design, changes=None):
    pack = criteria.load_pack(pack) if isinstance(pack, str) else pack
    return criteria.Checker(calcs.parse_design(changed(design, changes or {})), pack)


def on_spillways(pack, changes):
    found = checker(pack, LAYOUT, changes).findings(elements=["Q"])
    return [each for each in found if "spillway" in each.title.replace("principal spillway", "")]


@pytest.mark.parametrize("drawn", [{}, TURNED])
@pytest.mark.parametrize("pack", ["general-practice", "fort-smith", "indiana-ltap", "iowa-sudas", "module"])
def test_a_shared_spillway_is_referred_once(pack, drawn):
    found = on_spillways(pack_with(pond_safety=SAFETY) if pack == "module" else pack, drawn)
    (referral,) = (each for each in found if each.rule != "IA-2G-1-ak")  # its freeboard is still judged
    assert (referral.rule, referral.outcome) == ("shared-spillway", "review")
    assert "that of pond P through pipe L" in referral.message


@pytest.mark.parametrize(
    "changes",
    [
        {"remove": ["L"]},
        {"L.invert_down_ft": 99},
        {"L.swmm": {"flap_gate": True}},
        {"P.spillway": None},
        {"P.to": None},  # the pipe is then the barrel of its outlets
        TURNED | {"Q.outlets": [ORIFICE]},
    ],
)
def test_a_pond_that_cannot_reach_a_spillway_is_still_asked_for_one(changes):
    assert {(each.rule, each.outcome) for each in on_spillways("general-practice", changes)} == {
        ("GP-pond-spillway", "unchecked")
    }


def test_a_manual_that_asks_for_no_spillway_refers_none():
    assert not on_spillways("port-lavaca", {})


@pytest.mark.parametrize("kind", ["dry_pond", "vault"])
def test_storage_counts_up_to_the_shared_spillway(kind):
    sheet = checker("general-practice", LAYOUT, {"Q.kind": kind}).results.sheets["Q"]
    assert sheet.get("provided_cuft") == pytest.approx(4 * 5000)
    assert sheet.doubt_of("provided_cuft") is None


OWN_SPILLWAY = {"Q.to": "Out", "Q.spillway": SPILLWAY}
OWN_OUTLET = OWN_SPILLWAY | {"Q.outlets": [ORIFICE]}
DRAWINGS = [
    way | drawn | fed
    for way in ({}, OWN_SPILLWAY, OWN_OUTLET)
    for drawn in ({}, TURNED)
    for fed in ({}, {"A.to": "Q"})
    if not (way is OWN_OUTLET and fed)
]
INDIANA = SITE | {"project": {"region": "indianapolis"}}


@pytest.mark.parametrize("changes", DRAWINGS)
def test_indiana_sizes_a_pool_as_one_pond(changes):
    (alone,) = checker("indiana-ltap", INDIANA, {"remove": ["Q", "L"]}).findings(["IN-6.2.1-e"])
    both = checker("indiana-ltap", INDIANA, changes)
    (sized,) = both.findings(["IN-6.2.1-e", "IN-6.3.6-h"])
    assert (sized.value, sized.limit) == pytest.approx((2 * 4 * 5000, alone.limit))
    (released,) = both.findings(["IN-6.3.6-a"])
    assert released.value == pytest.approx(both.results.sheets["Out"].get("post_cfs", "100"), rel=0.03)


def test_indiana_counts_no_pond_beyond_a_falling_pipe():
    sheet = checker("indiana-ltap", INDIANA, {"L.invert_down_ft": 98}).results.sheets["P"]
    assert sheet.get("provided_with_tanks_cuft") == pytest.approx(4 * 5000)


@pytest.mark.parametrize("changes", DRAWINGS)
def test_port_lavaca_routes_a_pool_and_refers_its_method_once(changes):
    found = checker("port-lavaca", SITE, changes).findings()
    unsettled = [each.rule for each in found if each.rule.startswith("PL-11.3.1") and each.outcome != "pass"]
    assert unsettled == ["PL-11.3.1-i.2"]


@pytest.mark.parametrize(("sqft", "outcome"), [(3000, "review"), (1000, "fail")])
def test_fort_smith_refers_a_side_ponds_pool_only_if_it_would_suffice(sqft, outcome):
    """1 in × (0.05 + 0.009 × 60) × 3 ac is 6,425 cu ft. P's pool holds 2,000, and Q's is 2 ft deep."""
    wet = {"kind": "wet_pond", "normal_pool_ft": 102}
    lot = basin("A", "post", "P", 0.8) | {"covers": [{"area_ac": 3, "c": 0.8, "impervious_pct": 60}]}
    design = LAYOUT | {
        "project": {"site_area_ac": 3, "impervious_pre_pct": 0, "impervious_post_pct": 60},
        "basins": [lot],
        "ponds": [
            pond("P", 1000, to="Out", outlets=[ORIFICE | {"invert_ft": 102}], spillway=SPILLWAY, **wet),
            pond("Q", sqft, **wet),
        ],
    }
    found = checker("fort-smith", design).findings(["FS-5.2.6.2-a", "FS-5.1.2-b"], ["project", "P"])
    assert [(each.outcome, each.limit) for each in found] == 2 * [(outcome, pytest.approx(6425, abs=1))]


@pytest.mark.parametrize(("changes", "outcome"), [({}, "pass"), ({"L.invert_up_ft": 101}, "fail")])
def test_an_equalizer_needs_no_forebay(changes, outcome):
    changes = TURNED | {"A.to": "Q", "P.forebays": []} | changes
    (found,) = checker("fort-smith", SITE, changes).findings(["FS-5.2.5.1-a"], ["P"])
    assert found.outcome == outcome


BESIDE = {
    "rainfall": {"distribution": "type_ii", "depth_24h_in": {"1": 2.6}},
    "design_points": [{"id": "Out"}],
    "basins": [
        {"id": "A", "condition": "post", "to": "S", "tc_min": 10, "covers": [{"area_ac": 2, "cn": 90}]}
    ],
    "structures": [
        {"id": "S", "kind": "junction", "rim_ft": 110, "invert_ft": 100, "outlets": [ORIFICE | {"to": "Out"}]}
    ],
    "ponds": [pond("T")],
    "pipes": [{"id": "L", "from": "S", "to": "T", **LEVEL}],
}
FROM_TANK = {"L.from": "T", "L.to": "S"}


TWO_PONDS = BESIDE | LAYOUT | {"structures": [], "basins": [BESIDE["basins"][0] | {"to": "P"}]}
# TR-55 gives 1.62 in from 2.6 in at CN 90. Twice the mean rate that releases it from 2 ac in a day:
ALLOWED_CFS = 2 * 1.62 / 12 * 2 * 43_560 / 86_400


def protected(design, changes, *names):
    found = checker(pack_with(channel_protection={}), design, changes)
    return found.results, found.findings([f"channel_protection.{name}" for name in names])


def assert_released_as_one(design, changes, outcome):
    results, (detained, release) = protected(design, changes, "detained", "release", "bypass")
    assert (detained.outcome, release.outcome) == ("pass", outcome)
    assert release.limit == pytest.approx(ALLOWED_CFS, rel=0.02)
    assert release.value == pytest.approx(results.sheets["Out"].get("post_cfs", "1"), rel=0.03)


@pytest.mark.parametrize("changes", DRAWINGS)
@pytest.mark.parametrize(("inches", "outcome"), [(2, "pass"), (5, "fail")])
def test_a_pool_is_held_to_one_release_however_it_is_drawn(changes, inches, outcome):
    """A foot of head sends 0.1 cfs through 2 in, and 0.65 cfs through 5 in."""
    outlets = [ORIFICE | {"diameter_in": inches}]
    sized = {name: outlets for name in ("P.outlets", *changes) if name.endswith("outlets")}
    assert_released_as_one(TWO_PONDS, changes | sized, outcome)


@pytest.mark.parametrize(
    "changes", [{}, FROM_TANK, {"T.to": "Out", "T.spillway": SPILLWAY}, FROM_TANK | {"A.to": "T"}]
)
@pytest.mark.parametrize(("inches", "outcome"), [(2, "pass"), (5, "fail")])
def test_a_tank_beside_the_orifice_is_judged_by_what_the_orifice_passes(changes, inches, outcome):
    assert_released_as_one(BESIDE, changes | {"S.outlets[1].diameter_in": inches}, outcome)


@pytest.mark.parametrize("changes", [{}, FROM_TANK])
def test_indiana_takes_no_land_above_that_orifice_for_undetained(changes):
    design = BESIDE | {"rainfall": {}, "project": INDIANA["project"], "basins": SITE["basins"]}
    found = checker("indiana-ltap", design, changes | {"A.to": "S"})
    (released,), point = found.findings(["IN-6.3.6-a"]), found.results.sheets["Out"]
    assert released.limit == pytest.approx(point.get("pre_cfs", "10"))
    assert released.value == pytest.approx(point.get("post_cfs", "100"), rel=0.03)


@pytest.mark.parametrize(
    "outlet", [ORIFICE, {"kind": "sharp_weir", "crest_ft": 99, "length_ft": 4, "coefficient": 3.33}]
)
def test_a_tank_that_empties_down_a_pipe_drawn_toward_it_is_judged_by_that_flow(outlet):
    """The orifice backs water into the tank. The weir lies too low to."""
    low = outlet | {"to": "Out"} | ({"invert_ft": 99} if outlet is ORIFICE else {})
    assert_released_as_one(
        BESIDE, {"A.to": "T", "S.invert_ft": 99, "S.outlets": [low], "L.invert_up_ft": 99}, "fail"
    )


WEIR = {"kind": "sharp_weir", "to": "Out", "length_ft": 6, "coefficient": 3.33}
SPLIT = {"T.to": "Out", "T.outlets": [ORIFICE | {"diameter_in": 2}]}
# Its peak is over ten times the spill's, and comes an hour later.
BEYOND = {"id": "Hill", "condition": "post", "offsite": True, "to": "Out", "tc_min": 90}
BEYOND |= {"covers": [{"area_ac": 80, "cn": 80}]}


@pytest.mark.parametrize("others", [[], [BEYOND]])
@pytest.mark.parametrize(("crest_ft", "outcome"), [(101.2, "review"), (105, "pass")])
def test_a_splitter_that_spills_the_frequent_storm_is_referred(crest_ft, outcome, others):
    """The whole runoff would stand 2.3 ft deep in the pond."""
    changes = SPLIT | {"S.outlets": [WEIR | {"crest_ft": crest_ft}], "L.invert_up_ft": 100.5}
    _, (found,) = protected(BESIDE | {"basins": BESIDE["basins"] + others}, changes, "bypass")
    assert (found.element, found.outcome) == ("S", outcome)


def test_a_spill_from_a_splitter_at_the_ponds_level_is_part_of_its_release():
    assert_released_as_one(BESIDE, SPLIT | {"S.outlets": [WEIR | {"crest_ft": 100.4}]}, "fail")


@pytest.mark.parametrize(("crest_ft", "outcome"), [(101, "review"), (105, "pass")])
def test_so_is_an_upper_pond_that_spills_past_the_lower(crest_ft, outcome):
    small = [ORIFICE | {"diameter_in": 2}]
    low = [{"elevation_ft": ft, "area_sqft": 5000} for ft in (90, 96)]
    changes = {"remove": ["L"], "P.to": "Q", "P.outlets": small, "P.spillway.to": "Out"}
    changes |= {"P.spillway.crest_ft": crest_ft, "Q.to": "Out", "Q.stages": low, "Q.top_ft": 96}
    _, (found,) = protected(TWO_PONDS, changes | {"Q.outlets": [small[0] | {"invert_ft": 90}]}, "bypass")
    assert (found.element, found.outcome) == ("P", outcome)


@pytest.mark.parametrize("ends", ["Pond Side", "Side Pond"])
def test_a_models_own_run_is_judged_by_what_leaves_and_not_what_fills_its_tank(ends, tmp_path):
    text = model(
        "[STORAGE]\nSide 100 7 0 FUNCTIONAL 0 0 4000\n",
        f"[CONDUITS]\nLevel {ends} 30 0.013 0 0\n[XSECTIONS]\nLevel CIRCULAR 3 0 0 0 1\n",
    )
    report = report_of(text, tmp_path)
    design = design_of(("site.inp", text), ("site.rpt", report))
    found = criteria.Checker(design, pack_with(channel_protection={"storm": "10"}))
    (release,) = found.findings(["channel_protection.release"])
    assert release.value == pytest.approx(float(re.search(r"Low +ORIFICE +(\S+)", report)[1]), rel=0.02)
    assert {each.outcome for each in found.findings(["stated-value"])} == {"pass"}


def test_a_sag_may_overflow_to_one_cell_while_its_pipe_enters_the_other():
    sample = json.loads(
        (Path(criteria.__file__).parent / "packs/iowa-sudas/samples/complete.json").read_text()
    )
    (first,) = sample["ponds"]
    floor_ft = first["stages"][0]["elevation_ft"]
    sample["ponds"].append({"id": "Q", "kind": "vault", "stages": first["stages"]})
    laid = {"invert_up_ft": floor_ft, "invert_down_ft": floor_ft}
    sample["pipes"].append({"id": "L", "from": "Q", "to": first["id"], **LEVEL, **laid})
    results = checker("iowa-sudas", sample, {"I4.overflow.to": "Q"}).results
    assert results.sheets["I4"].get("overflow_cfs", "100") > 0
    assert results.sheets["Q"].doubt_of("stage_ft", "100") is None


def test_iowa_sizes_a_manhole_by_its_branch_too():
    changes = {"project.details": {"manhole_standard": "sw_401"}, "S.to": "Out", "S.outlets": [ORIFICE]}
    (found,) = checker("iowa-sudas", BESIDE, changes).findings(["IA-2C-3-bc"])
    assert found.value == 36


@pytest.mark.parametrize(
    "changes",
    [{"remove": ["Q", "L"], "A.to": "Out"}, {"remove": ["Q", "L", "A"], "P.outlets[1].flap_gate": True}],
)
def test_a_pond_that_nothing_feeds_is_named(changes):
    found = checker("fort-smith", SITE, changes).findings(["FS-5.1.1-b"])
    assert found
    assert all("no basin drains to P" in each.message for each in found)
