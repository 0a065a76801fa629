"""Findings are sentences: the names of fields stay in `missing`."""

import json
import random
import re

import pytest

import calcs
import criteria
from criteria.files import BUILT_IN
from tests.criteria.small import findings_of
from tests.criteria.test_packs import trials_of

A_NAME = re.compile(r"\w*[a-z]_[a-z0-9]\w*|\b(?:details|project|input|stated|rainfall)\.\w+|\w\[\d+\]|`")


def names_in(data, pack):
    try:
        design = calcs.parse_design(data)
    except calcs.DesignError:
        return set()
    own = {element.id for element in design.elements()}
    findings = criteria.check(design, pack).findings
    return {each.message for each in findings if set(A_NAME.findall(each.message)) - own}


def thinned(value, chance, rolls):
    """A copy that has lost some of its fields."""
    if isinstance(value, list):
        return [thinned(each, chance, rolls) for each in value]
    if not isinstance(value, dict):
        return value
    kept = (name for name in value if name in ("id", "elevation_ft", "project") or rolls.random() > chance)
    return {
        name: value[name] if isinstance(value[name], str) else thinned(value[name], chance, rolls)
        for name in kept
    }


@pytest.mark.parametrize("name", criteria.pack_ids())
def test_no_message_holds_a_fields_name(name):
    pack, rolls = criteria.load_pack(name), random.Random(19)
    samples = [json.loads(path.read_text()) for path in sorted((BUILT_IN / name).glob("samples/*.json"))]
    cases = {json.dumps(sorted(trial.design)) + trial.element: trial.design for trial in trials_of(name)}
    found = set()
    for data in [*samples * 3, *cases.values()]:
        lists = {key: thinned(value, rolls.choice([0.05, 0.2]), rolls) for key, value in data.items()}
        found |= names_in(lists, pack)
    assert not found, "\n".join(sorted(found))


@pytest.mark.parametrize("name", criteria.pack_ids())
def test_no_rule_or_question_is_worded_with_a_fields_name(name):
    pack = criteria.load_pack(name)
    texts = [
        text for r in pack.rules for text in (r.title, r.what, r.limit_is, r.waiver_is, r.message, r.advice)
    ]
    texts += [question.label for question in pack.questions]
    assert [text for text in texts if A_NAME.search(text.replace("{in_storm}", ""))] == []


def test_a_missing_region_is_not_blamed_on_the_runoff_coefficient():
    basin = {
        "id": "Lot",
        "condition": "post",
        "method": "rational",
        "tc_min": 15,
        "covers": [{"area_ac": 1, "c": 0.6}],
    }
    report = criteria.check(calcs.parse_design({"basins": [basin]}), criteria.load_pack("iowa-sudas"))
    finding = next(each for each in report.findings if each.rule == "IA-2B-4-h")
    assert (
        "needs the project's rainfall region, which must be one of northwest, north central"
        in finding.message
    )
    assert finding.missing == ["project.region"]


def test_a_value_with_no_name_is_worded_by_its_rules_title():
    rule = {
        "title": "The bank stands 3 ft above the pool",
        "for": "ponds",
        "value": "top_ft - normal_pool_ft",
    }
    found = findings_of(
        {"ponds": [{"id": "Pond", "normal_pool_ft": 100, "top_ft": 102}]}, rule | {"at_least": 3}
    )
    assert found["R1/Pond"]["message"] == (
        "For “the bank stands 3 ft above the pool”, the figure of Pond is 2 ft; the minimum is 3 ft."
    )
