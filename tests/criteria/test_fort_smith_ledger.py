import re
from pathlib import Path

import pytest

import criteria

CLAUSE_TABLE = Path(__file__).parents[3] / "shared/requirements/fort-smith.md"
LEDGER = criteria.load_pack("fort-smith").ledger
COMPUTED = [row for row in LEDGER if row.kind == "computed"]
MANDATORY_DECLARED = [row for row in LEDGER if (row.kind, row.force) == ("declared", "shall")]
A_LIMIT = re.compile(r"[<>≤≥]|\d ?(%|-?in\b|-?ft\b|ac\b|h\b|cfs\b|min\b)")


def test_every_clause_is_listed():
    assert len({row.id for row in LEDGER}) == len(LEDGER) == 556


@pytest.mark.skipif(not CLAUSE_TABLE.exists(), reason="the clause table in ../shared is absent")
def test_ids_forces_and_kinds_are_those_of_the_clause_table():
    lines = CLAUSE_TABLE.read_text(encoding="utf-8").splitlines()
    rows = [line.strip("| ").split(" | ") for line in lines if line.startswith("| FS-")]
    assert {(row.id, row.force, row.kind) for row in LEDGER} == {(row[0], row[-2], row[-1]) for row in rows}


@pytest.mark.parametrize(("rows", "share"), [(COMPUTED, 0.95), (MANDATORY_DECLARED, 0.65)])
def test_most_clauses_and_every_numeric_limit_are_automatic(rows, share):
    by_hand = [row for row in rows if row.handling != "automatic"]
    assert len(by_hand) <= (1 - share) * len(rows)
    assert [row.id for row in by_hand if A_LIMIT.search(row.text)] == []


def test_every_rule_cites_only_clauses_that_exist():
    cited = {clause for rule in criteria.load_pack("fort-smith").rules for clause in rule.also}
    assert cited - {row.id for row in LEDGER} == set()
