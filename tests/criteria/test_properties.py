"""What must hold for any design, tried on every pack's samples."""

import json
import random
from functools import cache
from pathlib import Path

import pytest

import calcs
import criteria
from criteria.files import BUILT_IN

REFERENCE = Path(__file__).parents[1] / "reference"
DESIGNS = [(path.parts[-3], path) for path in sorted(BUILT_IN.glob("*/samples/failing.json"))]
DESIGNS += [("fort-smith", REFERENCE / f"{name}.json") for name in ("mill-creek", "ridge-commons")]
every_design = pytest.mark.parametrize(("pack", "path"), DESIGNS, ids=[f"{p}-{d.stem}" for p, d in DESIGNS])
REMOVALS = 20

# Leaving one of these out describes another design, and not the same one less fully.
MEANINGFUL = {
    "id", "barrels", "count", "offsite", "sag", "status", "ownership", "moisture", "through", "design_storm",
    "depression_in", "clogging_pct", "shaped_invert", "reach_time_min", "peak_rate_factor",
}  # fmt: skip


def fields(node, path=()):
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        if path and isinstance(key, str) and key not in MEANINGFUL:
            yield (*path, key)
        if isinstance(value, dict | list) and key != "stated":
            yield from fields(value, (*path, key))


def without(design, path):
    holder = design = json.loads(json.dumps(design))
    for step in path[:-1]:
        holder = holder[step]
    del holder[path[-1]]
    return design


@cache
def quick(name):
    """Without its conventions, each of which costs a further analysis."""
    changes = {"id": name, "version": "1", "title": name, "extends": name, "conventions": None}
    return criteria.build_pack(changes)


def outcomes(design, pack):
    checker = criteria.Checker(calcs.parse_design(design), quick(pack))
    return {finding.key: finding.outcome for finding in checker.findings()}


@every_design
def test_no_pass_appears_because_a_field_was_removed(pack, path):
    design = json.loads(path.read_text(encoding="utf-8"))
    before = outcomes(design, pack)
    faulty = {key.split("/")[1] for key, outcome in before.items() if outcome != "pass"}
    every = list(fields(design))
    near_faults = [f for f in every if isinstance(f[1], int) and design[f[0]][f[1]]["id"] in faulty] or every
    chooser = random.Random(path.stem)
    tried = 0
    for field in [*chooser.choices(every, k=REMOVALS // 2), *chooser.choices(near_faults, k=REMOVALS // 2)]:
        try:
            after = outcomes(without(design, field), pack)
        except calcs.DesignError:
            continue
        tried += 1
        appeared = [key for key, outcome in after.items() if outcome == "pass" and before.get(key) != "pass"]
        assert appeared == [], field
    assert tried > REMOVALS / 2


@every_design
def test_the_order_of_elements_changes_no_byte(pack, path):
    design = json.loads(path.read_text(encoding="utf-8"))
    backward = {key: value[::-1] if isinstance(value, list) else value for key, value in design.items()}
    reports = [criteria.check(calcs.parse_design(each), quick(pack)) for each in (design, backward)]
    assert reports[0].to_json() == reports[1].to_json()
    keys = [finding.key for finding in reports[0].findings]
    assert len(set(keys)) == len(keys)
    assert {finding.caused_by for finding in reports[0].findings} <= {None, *keys}
