"""Each module on either side of its limits."""

import re

import pytest

import calcs
import criteria
from criteria.cases import changed
from criteria.modules.options import catalog
from tests.criteria.module_changes import BARE, HOUSE, practices, tank, trench
from tests.criteria.module_credits import CREDITS, closed, land, pond, site
from tests.criteria.module_limits import LIMITS
from tests.criteria.module_rational import DESIGNS, ONE, RATIONAL, cover
from tests.criteria.module_trials import LOT, checker, outcomes, pack_with, result

CREEK = {"id": "Up", "condition": "both", "offsite": True, "method": "nrcs", "tc_min": 90, "to": "Creek"}
CREEK |= {"covers": [{"area_ac": 100, "cn": 70}]}


@pytest.mark.parametrize(("rule", "figures", "meets", "misses"), LIMITS, ids=[row[0] for row in LIMITS])
def test_a_limit_is_met_on_one_side_and_missed_on_the_other(rule, figures, meets, misses):
    modules = {rule.partition(".")[0]: figures}
    assert set(outcomes(rule, modules, meets)) == {"pass"}
    assert set(outcomes(rule, modules, misses)) - {"pass"} == {"fail"}


@pytest.mark.parametrize(("rule", "figures", "changes", "expected"), CREDITS, ids=[row[0] for row in CREDITS])
def test_credit_goes_only_to_what_the_design_shows(rule, figures, changes, expected):
    assert min(outcomes(rule, {rule.partition(".")[0]: figures}, changes), key="pass".__eq__) == expected


@pytest.mark.parametrize(("rule", "figures", "changes", "expected"), DESIGNS, ids=[row[0] for row in DESIGNS])
def test_a_rational_design_gets_the_verdict_worked_out_for_it(rule, figures, changes, expected):
    found = outcomes(rule, {rule.partition(".")[0]: figures}, RATIONAL | changes)
    assert min(found, key="pass".__eq__) == expected


def test_ponds_in_series_add_their_lags_by_the_water_that_each_holds():
    """A linear reservoir's lag is its storage over its outflow: 10 hours and 5 here."""

    def reservoir(name, to, hours):
        table = [[100, 0], [110, 80_000 / (hours * 3600)]]
        return pond(name, to, outlets=[{"kind": "rating", "table": table}], spillway=None)

    def lag_hr(*basins):
        ponds = [reservoir("Lower", "Creek", 5), reservoir("Upper", "Lower", 10)]
        modules = {"channel_protection": {"measured": "centroids"}}
        return (
            checker(modules, site(*basins, ponds=ponds)).results.sheets["Lower"].get("detention_time_hr", "1")
        )

    assert lag_hr(land("Upper", 3)) == pytest.approx(15, rel=0.02)
    assert lag_hr(land("Upper", 1.5), land("Lower", 1.5)) == pytest.approx(10, rel=0.02)
    assert lag_hr(land("Upper", 1.5, offsite=True), land("Lower", 1.5)) == pytest.approx(5, rel=0.02)


@pytest.mark.parametrize(("freeboard_ft", "volume_cuft"), [(0, 12_000), (0.5, 10_000), (2, 4000), (4, 0)])
def test_a_basin_with_no_way_out_keeps_the_citys_freeboard(freeboard_ft, volume_cuft):
    modules = {"retention": {"depth_in": 2}, "pond_safety": {"freeboard_ft": freeboard_ft}}
    assert result("project", "retention_provided_cuft", modules, closed(103)) == pytest.approx(volume_cuft)


def test_a_site_with_no_pond_is_referred_where_only_ponds_are_sized():
    modules = {"storage": {"depth_in": 1, "land": "drained"}}
    assert (outcomes("storage.pond", modules), outcomes("storage.pond", modules, BARE)) == (
        ["pass"],
        ["review"],
    )


def test_every_rule_of_the_catalog_has_such_a_case():
    tried = {row[0] for row in LIMITS} | {"storage.pond", "pond_safety.empty"}  # These two refer a miss.
    tried |= {"channel_protection.bypass"}  # in test_linked_ponds.py
    tried |= {
        "water_quality.side-pool",
        "release_rate.together-100",
        "retention.unfilled",
    }  # in test_divided_credit.py
    tried |= {row[0] for row in CREDITS + DESIGNS}
    for module in catalog().values():
        for rule in module.rules:
            if not rule["id"].endswith(".compared"):
                pattern = re.sub(r"\$\w+", r"\\w+", rule["id"])
                assert any(re.fullmatch(pattern, each) for each in tried), rule["id"]


def test_the_volume_to_treat_is_that_of_the_cedar_ridge_reference():
    changes = {"site_area_ac": 12, "impervious_post_pct": 38}
    assert result("project", "treatment_required_cuft", {"water_quality": {}}, changes) == pytest.approx(
        17076, abs=1
    )


@pytest.mark.parametrize(
    ("cn", "runoff_in", "years"), [(75, 0.65, 5), (80, 0.89, 10), (85, 1.18, 25), (95, 1.96, 50)]
)
def test_the_critical_storm_follows_tr_55s_runoff_depths(cn, runoff_in, years):
    """Table 2-1 gives 0.46 in for CN 70 under 2.5 in of rain. The storms are from Norton's Table 4."""
    changes = {"Field.covers[1].cn": 70, "Lot.covers": [{"area_ac": 3, "cn": cn}]}
    sheet = checker({"critical_storm": {}}, changes).results.sheets["Creek"]
    assert 100 + sheet.get("volume_increase_pct") == pytest.approx(100 * runoff_in / 0.46, rel=0.02)
    assert sheet.get("critical_storm_yr") == years


@pytest.mark.parametrize(
    ("increase_pct", "below", "at"),
    [(10, 1, 2), (20, 2, 5), (50, 5, 10), (100, 10, 25), (250, 25, 50), (500, 50, 100)],
)
def test_each_critical_storm_begins_at_its_increase(increase_pct, below, at):
    def years(pct):
        covers = {"Field.covers": [cover(3, 0.1)], "Lot.covers": [cover(3, 0.1 + pct / 1000)]}
        return result("Creek", "critical_storm_yr", {"critical_storm": {}}, RATIONAL | ONE | BARE | covers)

    assert (years(increase_pct - 0.1), years(increase_pct)) == (below, at)


def test_practices_in_a_train_each_remove_their_share_of_what_is_left():
    """Fort Smith 5.8.3 with Table 5-2: 1 - 0.68 x 0.14."""
    changes = practices(
        {"kind": "deep_sump", "details": {"rated_flow_cfs": 9}}, {"kind": "sand_filter", "storage_cuft": 9000}
    )
    removed_pct = result("project", "tss_removed_pct", {"water_quality": {"flow_in_per_hr": 1}}, changes)
    assert removed_pct == pytest.approx(90.48)


@pytest.mark.parametrize("to", ["Creek", "Basin"])
def test_off_site_water_neither_hides_a_release_nor_counts_against_it(to):
    modules, creek = (
        {"release_rate": {"cfs_per_ac": {"100": 0.15}}},
        {"add": {"basins": [CREEK | {"to": to}]}},
    )
    assert outcomes("release_rate.100", modules, creek) == ["pass"]
    assert outcomes("release_rate.100", modules, creek | {"Basin.outlets[1].diameter_in": 8}) == ["fail"]


def test_a_practice_that_is_not_fully_described_is_asked_about_only_if_it_is_needed():
    vague, modules = {"kind": "infiltration_trench"}, {"retention": {"depth_in": 1}}
    assert outcomes("retention.volume", modules, practices(trench(8000), vague)) == ["pass"]
    assert outcomes("retention.volume", modules, practices(trench(4000), vague)) == ["unchecked"]


@pytest.mark.parametrize(
    ("thresholds", "changes", "outcome"),
    [
        ({"disturbed_ac": 3}, {}, "fail"),
        ({"disturbed_ac": 3.1}, {}, "silent"),
        ({"disturbed_ac": 3.1}, {"disturbed_area_ac": None}, "unchecked"),
        ({"disturbed_ac": 3.1, "impervious_sqft": 91_000}, {}, "fail"),
        ({"disturbed_ac": 3, "common_plan": True}, {}, "fail"),
        ({"disturbed_ac": 3.1, "common_plan": True}, {}, "unchecked"),
        ({"disturbed_ac": 3.1, "common_plan": True}, {"details": {"in_common_plan": True}}, "fail"),
        ({"disturbed_ac": 3.1, "common_plan": True}, {"details": {"in_common_plan": False}}, "silent"),
        ({"impervious_sqft": 92_000}, {}, "silent"),
        ({"disturbed_ac": 3.1, "impervious_sqft": 0}, {}, "fail"),
        ({"impervious_sqft": 5000}, {"impervious_pre_pct": 70}, "silent"),
        ({"impervious_sqft": 5000, "counts_replaced": True}, {"impervious_pre_pct": 70}, "unchecked"),
        ({"house_sqft": 4000}, HOUSE, "silent"),
        ({"house_sqft": 3000}, HOUSE, "fail"),
        ({"house_sqft": 4000}, HOUSE | {"land_use": "commercial"}, "fail"),
    ],
)
def test_thresholds_decide_which_projects_the_other_modules_bind(thresholds, changes, outcome):
    modules = {"retention": {"depth_in": 1}, "thresholds": thresholds}
    assert outcomes("retention.volume", modules, BARE | changes) == [outcome]


def test_a_modules_own_threshold_of_zero_binds_every_project():
    modules = {"retention": {"depth_in": 1, "from_disturbed_ac": 0}, "thresholds": {"disturbed_ac": 5}}
    assert outcomes("retention.volume", modules, BARE) == ["fail"]


def separators(*rated_cfs):
    return practices(*({"kind": "hydrodynamic", "details": {"rated_flow_cfs": cfs}} for cfs in rated_cfs))


@pytest.mark.parametrize(
    ("changes", "outcome"),
    [
        (separators(1.1, 1.1), "fail"),  # 0.68 x 1 in/h x 3 ac is 2.06 cfs, which passes through each.
        (separators(1.1, 2.1), "pass"),
        (separators(2.1, 1.1), "pass"),
        (practices(trench(9000)), "pass"),
        (practices(trench(9000, infiltration_in_per_hr=0)), "fail"),
        (practices(trench(9000, infiltration_in_per_hr=None)), "unchecked"),
    ],
)
def test_a_practice_treats_only_what_can_pass_through_it(changes, outcome):
    modules = {"water_quality": {"flow_in_per_hr": 1, "treated_pct": 100}}
    assert outcomes("water_quality.volume", modules, changes) == [outcome]


@pytest.mark.parametrize(
    ("said", "outcome"),
    [({}, "unchecked"), ({"underdrain_diameter_in": 6}, "silent"), ({"infiltration_in_per_hr": 0}, "silent")],
)
def test_a_rain_garden_with_no_other_way_out_is_held_to_the_limits_on_infiltration(said, outcome):
    changes = practices({"kind": "rain_garden", **said})
    assert outcomes("infiltration.groundwater", {"infiltration": {"groundwater_ft": 3}}, changes) == [outcome]


@pytest.mark.parametrize(("tight_ac", "depth_in"), [(0, 0.35), (1.05, 0.225), (2.1, 0.1)])
def test_paving_is_on_no_tighter_soil_than_the_site_had(tight_ac, depth_in):
    """Its 2.1 acres are said to be on soil D, at 0.1 in. The rest of the field was B, at 0.35."""
    soils = [("D", tight_ac), ("B", 3 - tight_ac)]
    covers = [{"soil_group": soil, "area_ac": ac, "cn": 70} for soil, ac in soils if ac]
    changes = {"Field.covers": covers, "Lot.covers[1].soil_group": "D"}
    assert result("project", "recharge_depth_in", {"recharge": {}}, changes) == pytest.approx(depth_in)


def test_an_existing_pond_that_the_site_counts_on_must_protect_the_channel():
    changes = tank(6) | {"Basin.status": "existing"}
    assert outcomes("channel_protection.release", {"channel_protection": {}}, changes) == ["review"]


def test_a_pond_is_exempt_from_channel_protection_only_if_the_site_is():
    """The pond's 67 cfs alone are exempt, and with 90 more beside it they are not."""
    modules = {"channel_protection": {"exempt_cfs": 80}}
    beside = {"id": "Beside", "condition": "post", "to": "Creek", "method": "given", "area_ac": 0.1}
    beside["hydrograph_cfs"] = {"1": [[0, 0], [5, 90], [10, 0]]}
    assert outcomes("channel_protection.release", modules, tank(6)) == ["silent"]
    assert outcomes("channel_protection.release", modules, tank(6) | {"add": {"basins": [beside]}}) == [
        "fail"
    ]


def test_a_pond_that_soaks_dry_is_timed_to_its_floor():
    """Its 4 ft soak away at 1 in/h."""
    changes = tank(24) | {"Basin.outlets": [], "Basin.infiltration_in_per_hr": 1}
    sheet = checker({}, changes).results.sheets["Basin"]
    assert sheet.get("empty_time_hr", "1") == pytest.approx(48, rel=0.005)


def test_a_pond_that_no_rating_drains_is_given_an_orifices_last_hours():
    """A pump takes 20,000 cu ft in 11.1 hours. An orifice passes 95% in 77.6% of its time."""
    pump = {"kind": "pump", "invert_ft": 100.5, "stop_ft": 100.01, "flow_cfs": 0.5}
    changes = tank(24) | {"Basin.outlets": [pump], "Basin.normal_pool_ft": 100, "remove": ["Field"]}
    changes["design.rainfall"] = {"distribution": "type_ii", "depth_24h_in": {"1": 2.5}}
    sheet = checker({}, changes).results.sheets["Basin"]
    assert sheet.get("empty_time_hr", "1") == pytest.approx(0.95 * 11.1 / 0.776, rel=0.03)


def test_a_module_may_be_advisory():
    assert outcomes("retention.volume", {"retention": {"depth_in": 1, "force": "should"}}, BARE) == ["warn"]


def test_documents_are_needed_only_where_the_design_calls_for_them():
    pack = pack_with(infiltration={}, upkeep={"maintenance_plan": True, "erosion_plan_from_ac": 1})

    def needed(changes):
        return [
            each.type for each in criteria.documents_needed(calcs.parse_design(changed(LOT, changes)), pack)
        ]

    assert needed({}) == ["soils_report", "maintenance_plan", "erosion_control_plan"]
    assert needed(BARE | {"disturbed_area_ac": 0.9}) == []
    assert needed(BARE | {"disturbed_area_ac": None}) == ["erosion_control_plan"]


@pytest.mark.parametrize(
    ("area_ac", "needed"),
    [
        (0.99, []),
        (1, ["erosion_control_plan"]),
        (4.99, ["erosion_control_plan"]),
        (5, ["erosion_control_plan", "permit"]),
    ],
)
def test_a_document_is_needed_from_its_disturbed_area(area_ac, needed):
    design = calcs.parse_design(changed(LOT, {"disturbed_area_ac": area_ac}))
    pack = pack_with(upkeep={"erosion_plan_from_ac": 1, "permit_from_ac": 5})
    assert [each.type for each in criteria.documents_needed(design, pack)] == needed


@pytest.mark.parametrize("base", criteria.pack_ids())
def test_switching_modules_off_leaves_the_rules_as_they_were(base):
    modules = {}
    for rule, figures, *_ in LIMITS:
        modules.setdefault(rule.partition(".")[0], {}).update(figures)
    before, mapping = criteria.load_pack(base), pack_with(base, **modules).as_mapping()
    after = criteria.build_pack(mapping | {"modules": {}})
    assert (after.rules, after.questions, after.ledger) == (before.rules, before.questions, before.ledger)


def test_a_module_replaces_only_an_advisory_rule_and_for_as_long_as_any_does():
    def is_on(mapping):
        return "GP-peak-increase" in {check.rule.id for check in criteria.build_pack(mapping).checks}

    mapping = pack_with(peak_matching={"storms": [2]}, critical_storm={}).as_mapping()
    assert not is_on(mapping | {"modules": {"critical_storm": {}}})
    mapping = pack_with().as_mapping()
    next(rule for rule in mapping["rules"] if rule["id"] == "GP-peak-increase")["force"] = "shall"
    assert is_on(mapping | {"modules": {"peak_matching": {"storms": [2]}}})


@pytest.mark.parametrize(("name", "rule"), [("tss", "solids"), ("phosphorus", "phosphorus")])
def test_a_declared_removal_is_at_most_the_whole_load(name, rule):
    modules = {"water_quality": {f"{name}_pct": 80, "annual_models": True}}
    for declared_pct, outcome in ((100, "pass"), (180, "fail")):
        changes = {"details": {"annual_model": "mids", f"modeled_{name}_pct": declared_pct}}
        assert outcomes(f"water_quality.{rule}-declared", modules, changes) == [outcome]


def test_an_empty_row_is_no_test_pit():
    changes = {"Basin.test_pits": [{"name": "TP-1"}, {}]}
    found = [outcomes("infiltration.test-pits", {"infiltration": {"test_pits": n}}, changes) for n in (1, 2)]
    assert found == [["pass"], ["fail"]]


def test_a_citys_change_to_a_modules_rule_lasts_until_its_figures_change():
    mapping = pack_with(retention={"depth_in": 1}).as_mapping()
    mapping["rules"][-1]["advice"] = "Call the city."
    assert criteria.build_pack(mapping).rules[-1].advice == "Call the city."
    mapping["modules"]["retention"]["depth_in"] = 1.1
    (rule,) = (each for each in criteria.build_pack(mapping).rules if each.id == "retention.volume")
    assert "1.1 in" in rule.title


@pytest.mark.parametrize(
    ("modules", "problem"),
    [
        ({"retension": {}}, "retention"),
        ({"retention": {}}, "depth_in: is required"),
        ({"retention": {"depth_in": "deep"}}, "must be a number"),
        ({"retention": {"depth_in": 25}}, "must be from 0.05 to 12"),
        ({"retention": 1}, "must be a mapping"),
        ({"release_rate": {"cfs_per_ac": {"big": 1}}}, "return period"),
        ({"pond_safety": {}}, "unless another"),
        ({"water_quality": {"treated_pct": 0}}, "treated_pct: must be above 0 without"),
    ],
)
def test_a_bad_figure_is_refused_with_its_place(modules, problem):
    with pytest.raises(criteria.PackError, match=problem):
        pack_with(**modules)
