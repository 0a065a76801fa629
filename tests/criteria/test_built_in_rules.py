"""`stated-value`, `area-balance` and `rainfall`."""

import csv
import json
from pathlib import Path

import pytest

import calcs
import criteria
from criteria.cases import changed
from criteria.files import BUILT_IN
from tests.criteria.small import RAIN, drain, findings_of

PRINTOUTS = Path(__file__).parents[3] / "shared/samples/hydrocad/printed-subcatchment-results.csv"
COMPLETE = json.loads((BUILT_IN / "fort-smith/samples/complete.json").read_text(encoding="utf-8"))


def stated_finding(design, pack, element, stated):
    design = calcs.parse_design(changed(design, {"stated": stated}, element))
    (finding,) = criteria.Checker(design, criteria.load_pack(pack)).findings(["stated-value"], [element])
    return finding


# Cedar Ridge's own figures: 21.2 cfs in P7, 451.87 ft at I6, 22.56 cfs from the pond, 0.885 cfs past I1.
@pytest.mark.parametrize(
    ("element", "stated", "outcome"),
    [
        ("P7", {"flow_cfs": {"10": 21.8}}, "pass"),
        ("P7", {"flow_cfs": {"10": 22.1}}, "fail"),
        ("P7", {"flow_cfs": {"10": 19.5}}, "fail"),
        ("P7", {"flow_cfs": 21.2}, "pass"),
        ("P7", {"flow_cfs": {"2": 16}}, "unchecked"),
        ("I6", {"hgl_ft": {"10": 451.75}}, "pass"),
        ("I6", {"hgl_ft": {"10": 451.65}}, "fail"),
        ("I1", {"bypass_cfs": {"10": 1}}, "pass"),
        ("I1", {"bypass_cfs": {"10": 1.0}}, "fail"),
        ("Pond", {"outflow_cfs": {"100": 21.1}}, "pass"),
        ("Pond", {"outflow_cfs": {"100": 20.4}}, "fail"),
        ("Pond", {"outflow_cfs": 22.56}, "unchecked"),
        ("Pond", {"pool_cuft": 26500}, "fail"),
    ],
)
def test_a_stated_value_is_held_to_its_kinds_tolerance(element, stated, outcome):
    assert stated_finding(COMPLETE, "fort-smith", element, stated).outcome == outcome


def test_a_disagreement_names_its_quantity_and_both_figures():
    finding = findings_of(drain(stated={"flow_cfs": {"10": 2.4}}))["stated-value/P/flow_cfs/10"]
    assert (finding["quantity"], finding["stated"], finding["value"], finding["cause"]) == (
        "flow_cfs",
        2.4,
        3,
        None,
    )
    assert "is 2.4 cfs in the 10-year storm; Outfall computes 3 cfs" in finding["message"]


@pytest.mark.parametrize(("cover_ft", "outcome"), [(2.5, "unchecked"), (2.1, "unchecked"), (2.9, "fail")])
def test_a_best_case_confirms_no_stated_value_and_refutes_a_better_one(cover_ft, outcome):
    assert findings_of(drain(stated={"cover_ft": cover_ft}))["stated-value/P/cover_ft"]["outcome"] == outcome


def test_a_convention_is_named_and_computed_only_for_a_disagreement(monkeypatch):
    factor = {"title": "a factor of 1.25", "methods": {"rational": {"frequency_factors": {"100": 1.25}}}}
    analyses = []
    analyse = calcs.analyse
    monkeypatch.setattr(calcs, "analyse", lambda *args: analyses.append(1) or analyse(*args))

    def finding(flow_cfs):
        analyses.clear()
        design = drain(stated={"flow_cfs": {"100": flow_cfs}})
        return findings_of(design, conventions={"factor": factor})["stated-value/P/flow_cfs/100"]

    assert (finding(4.5)["outcome"], len(analyses)) == ("pass", 1)
    accepted = finding(5.6)
    assert (accepted["outcome"], accepted["convention"], len(analyses)) == ("pass", "a factor of 1.25", 2)
    assert "a factor of 1.25" in accepted["message"]
    assert finding(5.1)["outcome"] == "fail"


@pytest.mark.skipif(not PRINTOUTS.exists(), reason="the public samples in ../shared are absent")
def test_hydrocads_printed_peaks_pass_and_are_flagged_when_lowered_by_30_percent():
    rows = list(csv.DictReader(PRINTOUTS.read_text(encoding="utf-8").splitlines()))
    assert len(rows) == 11
    for row in rows:
        area_ac = float(row["area"]) / (43560 if row["area_unit"] == "sf" else 1)
        basin = {"id": "A", "condition": "both", "method": "nrcs", "tc_min": float(row["tc_min"])}
        design = {
            "rainfall": {"distribution": "type_ii", "depth_24h_in": {"2": float(row["rain_in"])}},
            "basins": [{**basin, "covers": [{"area_ac": area_ac, "cn": float(row["cn"])}]}],
        }
        for share, outcome in ((1, "pass"), (0.7, "fail")):
            stated = {"peak_cfs": {"2": round(float(row["peak_cfs"]) * share, 2)}}
            assert stated_finding(design, "general-practice", "A", stated).outcome == outcome, row["node"]


@pytest.mark.parametrize(
    ("after_ac", "outcome"),
    [(10.3, "pass"), (9.7, "pass"), (10.4, "fail"), (9.6, "fail"), (None, "unchecked")],
)
def test_area_balance(after_ac, outcome):
    basins = [
        {"id": "E", "condition": "pre", "area_ac": 10},
        {"id": "A", "condition": "post", "area_ac": after_ac},
    ]
    assert findings_of({"basins": basins})["area-balance/project"]["outcome"] == outcome


def test_a_pack_with_rainfall_compares_the_designs_and_uses_its_own():
    lighter = {"intensity_in_per_hr": {"10": [[5, 5], [60, 2]]}}
    findings = findings_of(drain(stated={"flow_cfs": {"10": 3.01}}) | {"rainfall": lighter})
    finding = findings["rainfall/project/intensity_in_per_hr"]
    assert (finding["outcome"], finding["value"], finding["limit"]) == ("fail", 5, 6)
    assert findings["stated-value/P/flow_cfs/10"]["outcome"] == "pass"
    assert (
        findings_of(drain() | {"rainfall": RAIN})["rainfall/project/intensity_in_per_hr"]["outcome"] == "pass"
    )
    assert not any(
        key.startswith("rainfall") for key in findings_of(drain() | {"rainfall": RAIN}, methods={})
    )
