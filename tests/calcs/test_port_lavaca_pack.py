"""The Port Lavaca pack as a whole: its ledger, its samples and the reference designs."""

import json
from pathlib import Path

import pytest

import criteria
from calcs import parse_design
from criteria.files import BUILT_IN
from tests.engine import element, reference

CLAUSE_TABLE = Path(__file__).parents[3] / "shared/requirements/port-lavaca.md"
PACK = criteria.load_pack("port-lavaca")


def sample(name):
    return json.loads((BUILT_IN / "port-lavaca/samples" / f"{name}.json").read_text(encoding="utf-8"))


def check(design):
    return criteria.check(parse_design(design), PACK)


def keys(report, outcome):
    return {
        finding.key for finding in report.findings if finding.outcome == outcome and not finding.caused_by
    }


@pytest.mark.skipif(not CLAUSE_TABLE.exists(), reason="the clause table in ../shared is absent")
def test_the_ledger_is_the_clause_table():
    lines = CLAUSE_TABLE.read_text(encoding="utf-8").splitlines()
    rows = [line.strip("| ").split(" | ") for line in lines if line.startswith("| PL-")]
    assert {(row.id, row.force, row.kind) for row in PACK.ledger} == {
        (row[0], row[-2], row[-1]) for row in rows
    }


@pytest.mark.parametrize(
    ("kind", "forces", "share"), [("computed", "shall should", 0.85), ("declared", "shall", 0.6)]
)
def test_most_clauses_are_automatic(kind, forces, share):
    rows = [row for row in PACK.ledger if row.kind == kind and row.force in forces.split()]
    assert sum(row.handling == "automatic" for row in rows) >= share * len(rows)


def test_the_complete_sample_is_ready():
    report = check(sample("complete"))
    assert report.verdict == "ready"
    assert {finding.outcome for finding in report.findings} == {"pass"}


def test_the_failing_sample_fails_for_its_planted_faults():
    report = check(sample("failing"))
    planted = {"PL-5.1.0-a/I4", "PL-6.2.2-b/P2", "PL-10.5.3-d/Lots 15-32", "PL-11.3.1-f/Pond"}
    assert planted | {"stated-value/Watershed/peak_cfs/100"} <= keys(report, "fail")
    assert "PL-9.1.0-b/Oak bridge" in keys(report, "warn")


def test_a_bay_outlet_that_does_not_say_so_cannot_pass():
    design = sample("complete")
    del element(design, "Lower bayou")["details"]["discharges_to"]
    element(design, "Lower bayou")["tailwater_ft"] = 11
    assert check(design).verdict == "incomplete"


def test_hydrograph_methods_use_the_designs_own_storm():
    design = reference("ridge-commons")
    assert check(design).verdict == "incomplete"
    design["rainfall"] = {"distribution": "type_iii", "depth_24h_in": {"25": 7.3}}
    assert "PL-11.3.1-a.2/Pond" in keys(check(design), "pass")


def test_an_inlet_cannot_pass_because_a_basin_drains_nowhere():
    design = sample("failing")
    del element(design, "A4")["to"]
    assert "PL-5.1.0-a/I4" not in keys(check(design), "pass")
