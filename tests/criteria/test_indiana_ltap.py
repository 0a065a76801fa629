import json
from pathlib import Path

import pytest

import criteria
from calcs import analyse, parse_design
from calcs.equations.huff_storms import quartile_for
from calcs.equations.overland import faa_min, izzard_min
from criteria.files import BUILT_IN
from tests.engine import basin, reference
from tests.indiana import BASIS, PACK, at, curve, nrcs_basin

CLAUSE_TABLE = Path(__file__).parents[3] / "shared/requirements/indiana-ltap.md"


def misses(design):
    report = criteria.check(parse_design(design), PACK)
    return report.verdict, {finding.rule for finding in report.findings if finding.outcome == "fail"}


def sample(name):
    return json.loads((BUILT_IN / f"indiana-ltap/samples/{name}.json").read_text(encoding="utf-8"))


@pytest.mark.skipif(not CLAUSE_TABLE.exists(), reason="the clause table in ../shared is absent")
def test_the_ledger_is_the_clause_table():
    lines = CLAUSE_TABLE.read_text(encoding="utf-8").splitlines()
    rows = [line.strip("| ").split(" | ") for line in lines if line.startswith("| IN-")]
    assert {(row.id, row.force, row.kind) for row in PACK.ledger} == {(r[0], r[-2], r[-1]) for r in rows}


def test_most_clauses_are_automatic():
    computed = [row for row in PACK.ledger if row.kind == "computed"]
    mandatory = [row for row in PACK.ledger if (row.kind, row.force) == ("declared", "shall")]
    for rows, share in ((computed, 0.85), (mandatory, 0.6)):
        assert sum(row.handling == "automatic" for row in rows) >= share * len(rows)


def test_the_samples():
    assert misses(sample("complete")) == ("ready", set())
    expected = {"IN-4.3.5-f", "IN-5.3.1-b", "IN-6.2.1-a", "IN-7.6-a", "stated-value"}
    assert misses(sample("failing")) == ("fail", expected)


@pytest.mark.parametrize("name", ["cedar-ridge", "mill-creek"])
def test_a_design_for_another_city_fails_only_on_its_stated_flows(name):
    design = reference(name)
    design["project"]["region"] = "Fort Wayne"
    assert misses(design)[1] <= {"stated-value"}


def test_no_station_is_assumed():
    sheet = analyse(parse_design({"basins": [basin("A", None, 1)]}), BASIS).sheets["A"]
    assert sheet.gaps["peak_cfs", "10"].needs == (("project", "region"),)


def test_the_quartile_follows_the_duration():
    assert [quartile_for(hours) for hours in (6, 6.1, 12, 12.1, 24, 25)] == [1, 2, 2, 3, 3, 4]


def test_the_search_keeps_the_worst_duration_for_the_peak_and_for_the_pond():
    stages = [{"elevation_ft": ft, "area_sqft": 80_000} for ft in (0, 10)]
    pond = {"id": "P", "stages": stages, "outlets": [{"kind": "orifice", "diameter_in": 8, "invert_ft": 0}]}
    design = {"basins": [nrcs_basin("A", "P", [30], [88], 20)], "ponds": [pond]}
    searched = at("evansville", design, [100])
    hours = BASIS.chosen["rainfall"].durations_hr
    alone = {hr: at("evansville", design, [100], rainfall={"durations_hr": [hr]}) for hr in hours}
    for name, result in (("A", "peak_cfs"), ("P", "stage_ft")):
        value, worst_hr = max((sheets[name].get(result, "100"), hr) for hr, sheets in alone.items())
        assert searched[name].get(result, "100") == pytest.approx(value)
        assert searched[name].get("critical_duration_min", "100") == 60 * worst_hr
    assert searched["A"].get("critical_duration_min", "100") < searched["P"].get(
        "critical_duration_min", "100"
    )


def test_a_citys_own_intensities_replace_the_stations_and_keep_its_huff_curves():
    table = {"intensity_in_per_hr": {"10": [[5, 7], [60, 2]]}, "depth_24h_in": {"10": 4.5}}
    design = {"basins": [basin("A", None, 1, tc_min=5), nrcs_basin("B", None, [9], [80], 20)]}
    sheets = at("south_bend", design, [10], rainfall=table)
    assert sheets["A"].get("intensity_in_per_hr", "10") == 7
    assert sheets["B"].get("rain_in", "10") == pytest.approx(4.5)


def test_faa_and_izzard_agree_with_their_metric_forms():
    assert faa_min(0.3, 100 / 0.3048, 0.02) == pytest.approx(3.26 * 0.8 * 100**0.5 / 2 ** (1 / 3), rel=0.001)
    metric_min = 113.391 * (0.00027 * 10 + 0.046) * 20 ** (1 / 3) / (0.01 ** (1 / 3) * 10 ** (2 / 3))
    assert izzard_min(0.046, 20 / 0.3048, 0.01, 10 / 2.54) == pytest.approx(metric_min, rel=0.003)


def test_izzards_intensity_is_that_of_the_whole_time():
    path = [
        {"kind": "izzard", "length_ft": 60, "slope_ftft": 0.01, "coefficient": 0.046},
        {"kind": "direct", "time_min": 9},
    ]
    sheet = at("fort_wayne", {"basins": [basin("A", None, 1) | {"flow_path": path}]}, [10])["A"]
    tc_min = sheet.get("tc_min", "10")
    intensity = curve("fort_wayne", 10).intensity_in_per_hr(tc_min)
    assert tc_min == pytest.approx(9 + izzard_min(0.046, 60, 0.01, intensity))


@pytest.mark.parametrize("peaks", [[], [100] * 30, [0] * 25 + [5, 9]], ids=["none", "alike", "dry"])
def test_a_useless_record_is_unchecked(peaks):
    design = {"basins": [{"id": "A", "method": "log_pearson", "annual_peaks_cfs": peaks}]}
    assert at("indianapolis", design, [10])["A"].gaps["peak_cfs", "10"].needs == (("A", "annual_peaks_cfs"),)


def test_a_credit_lowers_the_hydrograph_and_its_storage_backs_one_claim_only():
    claim = {"details": {"retained_cuft": 3000}}
    design = {
        "basins": [
            nrcs_basin(name, "T", [2], [85], 15) | extra
            for name, extra in zip("ABC", (claim, claim, {}), strict=True)
        ],
        "treatments": [{"id": "T", "kind": "dry_well", "storage_cuft": 4000}],
    }
    sheets = at("indianapolis", design, [100])
    assert sheets["A"].get("peak_cfs", "100") < sheets["C"].get("peak_cfs", "100")
    assert [sheets[name].get("backed_cuft") for name in "AB"] == [4000, 1000]


def test_keeping_the_workings_changes_no_result():
    design = parse_design(sample("complete"))
    names = ["project", *(element.id for element in design.elements())]
    assert analyse(design, BASIS, explain=names).as_dict() == analyse(design, BASIS).as_dict()
