import pytest

import calcs
import criteria
from tests.criteria.small import drain, findings_of, pack_of, report_of

SIZE = {"value": "diameter_in", "at_least": 15, "section": "6.2"}
COVER = {"value": "cover_ft", "at_least": 2}
QUESTIONS = [
    {"name": "easement_ft", "for": "pipes", "label": "Easement width", "shared": True},
    {"name": "lined", "for": "pipes", "label": "Is it lined?", "type": "yes_no"},
    {"name": "joint", "for": "pipes", "label": "Joint", "type": "choice", "choices": ["o_ring", "mortar"]},
]


def test_a_finding_has_the_shape_of_the_public_report():
    rule = {**SIZE, "what": "{element}", "also": ["R9"], "checklist": "C1"}
    finding = findings_of(drain(diameter_in=12), rule, checklist=[{"id": "C1", "title": "Pipes"}])["R1/P"]
    assert finding == {
        "key": "R1/P", "rule": "R1", "also": ["R9"], "title": "A rule", "section": "6.2",
        "checklist_item": "C1", "force": "shall", "element": "P", "storm": None, "outcome": "fail",
        "value": 12, "comparison": "at_least", "limit": 15, "unit": "in", "missing": [], "caused_by": None,
        "provisional": False, "message": "Pipe P is 12 in; the minimum is 15 in.", "fix": None,
    }  # fmt: skip


@pytest.mark.parametrize(
    ("comparison", "outcome"),
    [("at_least", "pass"), ("at_most", "pass"), ("more_than", "fail"), ("less_than", "fail")],
)
def test_a_value_on_its_limit_ignores_floating_point_noise(comparison, outcome):
    design = drain(invert_up_ft=450.3, invert_down_ft=450)
    finding = findings_of(design, {"value": "slope_ftft", comparison: 0.003})["R1/P"]
    assert (finding["outcome"], finding["value"]) == (outcome, 0.003)


def test_a_failing_value_is_never_shown_as_its_limit():
    finding = findings_of(drain(diameter_in=14.999999), SIZE)["R1/P"]
    assert finding["value"] < finding["limit"]
    assert "is 14.999999 in; the minimum is 15 in" in finding["message"]


def test_a_range_reports_the_side_that_is_missed():
    finding = findings_of(drain(), {"value": "diameter_in", "at_least": 6, "at_most": 12})["R1/P"]
    assert (finding["comparison"], finding["limit"], finding["outcome"]) == ("at_most", 12, "fail")


def test_an_unknown_condition_is_unchecked_even_where_the_limit_is_met():
    finding = findings_of(drain(), {**SIZE, "when": "material == 'rcp'"})["R1/P"]
    assert (finding["outcome"], finding["missing"]) == ("unchecked", ["material"])
    assert "R1/P" not in findings_of(drain(material="pvc"), {**SIZE, "when": "material == 'rcp'"})


def test_a_best_case_can_fail_and_cannot_pass():
    assert findings_of(drain(wall_in=3), COVER)["R1/P"]["outcome"] == "pass"
    unwalled = findings_of(drain(), COVER)["R1/P"]
    assert (unwalled["outcome"], unwalled["missing"]) == ("unchecked", ["wall_in"])
    shallow = findings_of(drain(), {**COVER, "at_least": 3})["R1/P"]
    assert (shallow["outcome"], shallow["value"], shallow["missing"]) == ("fail", 2.5, [])


@pytest.mark.parametrize("limit", [1, 3])
def test_a_best_case_decides_nothing_where_worse_would_help(limit):
    finding = findings_of(drain(), {"value": "cover_ft", "at_most": limit})["R1/P"]
    assert finding["outcome"] == "unchecked"


def test_another_elements_field_is_named_with_it_and_folds_under_it():
    rules = [{"for": "structures", "value": "below.capacity_cfs", "at_least": 1, "when": "id == 'I'"}]
    findings = findings_of(drain(n=None), *rules, {"value": "capacity_cfs", "at_least": 1})
    assert (findings["R1/I"]["missing"], findings["R1/I"]["caused_by"]) == (["P.n"], "R2/P")
    assert (findings["R2/P"]["missing"], findings["R2/P"]["caused_by"]) == (["n"], None)


def test_one_missing_field_is_one_cause_however_many_rules_want_it():
    rules = [{"value": "wall_in + n", "at_least": 1}, {"value": "wall_in", "at_least": 1}, COVER]
    findings = findings_of(drain(n=None), *rules)
    assert [findings[f"R{number}/P"]["caused_by"] for number in (1, 2, 3)] == ["R2/P", None, "R2/P"]


def test_keys_name_the_storm_only_where_a_rule_has_several():
    flow = {"value": "flow_cfs", "at_most": 4}
    rules = [{**flow, "storms": "each"}, {**flow, "storms": 100}, {**flow, "storms": "design"}]
    findings = findings_of(drain(design_storm="10"), *rules)
    found = {key: (each["storm"], each["outcome"]) for key, each in findings.items() if key[0] == "R"}
    assert found == {
        "R1/P/10": ("10", "pass"),
        "R1/P/100": ("100", "fail"),
        "R2/P": ("100", "fail"),
        "R3/P": ("10", "pass"),
    }
    assert findings_of(drain(), rules[2])["R1/P"]["missing"] == ["design_storm"]


@pytest.mark.parametrize(
    ("pipe", "rule", "outcome", "force", "verdict"),
    [
        ({}, {}, "fail", "shall", "fail"),
        ({}, {"force": "should"}, "warn", "should", "ready"),
        ({}, {"refer": True}, "review", "shall", "review"),
        ({"status": "existing"}, {}, "review", "shall", "review"),
        ({"ownership": "private"}, {}, "warn", "should", "ready"),
        ({"ownership": "private"}, {"section": "60.2"}, "fail", "shall", "fail"),
        ({"ownership": "private"}, {"force_on_private": "shall"}, "fail", "shall", "fail"),
        ({}, {"waiver": "n > 0"}, "review", "shall", "review"),
        ({}, {"waiver": "wall_in > 1"}, "fail", "shall", "fail"),
        ({}, {"unless": "wall_in > 1"}, "unchecked", "shall", "incomplete"),
        ({}, {"unless": "wall_in > 1", "force": "should"}, "unchecked", "should", "ready"),
    ],
)
def test_what_a_miss_becomes(pipe, rule, outcome, force, verdict):
    report = report_of(drain(diameter_in=12, **pipe), SIZE | rule, private_works={"advisory_sections": ["6"]})
    (finding,) = (each for each in report.findings if each.rule == "R1")
    assert (finding.outcome, finding.force, report.verdict) == (outcome, force, verdict)


def test_a_consequence_folds_only_under_a_cause_at_least_as_grave():
    follower = {"value": "capacity_cfs", "at_least": 9, "follows": {"R1": "element"}}
    assert findings_of(drain(diameter_in=12), SIZE, follower)["R2/P"]["caused_by"] == "R1/P"
    assert (
        findings_of(drain(diameter_in=12), {**SIZE, "force": "should"}, follower)["R2/P"]["caused_by"] is None
    )


def test_rules_that_follow_each_other_leave_one_cause():
    findings = findings_of(
        drain(diameter_in=12), {**SIZE, "follows": {"R2": "element"}}, {**SIZE, "follows": {"R1": "element"}}
    )
    assert (findings["R1/P"]["caused_by"], findings["R2/P"]["caused_by"]) == ("R2/P", None)


def test_the_worst_part_speaks_for_its_element():
    outlets = [{"kind": "orifice", "diameter_in": size} for size in (6, 2, 2.5)] + [{"kind": "orifice"}]
    rule = {"for": "ponds.outlets", "value": "diameter_in", "at_least": 3}
    finding = findings_of({"ponds": [{"id": "W", "outlets": outlets}]}, rule)["R1/W"]
    assert finding["message"] == "The diameter of outlet 2 of pond W is 2 in; the minimum is 3 in."
    finding = findings_of({"ponds": [{"id": "W", "outlets": outlets[::3]}]}, rule)["R1/W"]
    assert finding["missing"] == ["outlets[2].diameter_in"]


def test_unanswered_questions_share_one_line():
    rules = [{"require": "details.lined"}, {"value": "details.joint", "one_of": "o_ring", "force": "should"}]
    findings = findings_of(drain(), *rules, questions=QUESTIONS)
    line = findings["unanswered/P"]
    assert (line["missing"], line["also"], line["force"]) == (
        ["details.lined", "details.joint"],
        ["R1", "R2"],
        "shall",
    )
    assert "R1/P" not in findings
    findings = findings_of(drain(details={"lined": "Yes", "joint": "O ring"}), *rules, questions=QUESTIONS)
    assert {finding["outcome"] for finding in findings.values()} == {"pass"}


def test_a_shared_question_is_asked_of_the_project_and_an_element_may_differ():
    rule = {"value": "details.easement_ft", "at_least": 15}
    assert findings_of(drain(), rule, questions=QUESTIONS)["unanswered/project"]["missing"] == [
        "details.easement_ft"
    ]
    project = {"project": {"details": {"easement_ft": 20}}}
    assert findings_of(drain() | project, rule, questions=QUESTIONS)["R1/P"]["outcome"] == "pass"
    narrow = drain(details={"easement_ft": 10}) | project
    assert findings_of(narrow, rule, questions=QUESTIONS)["R1/P"]["outcome"] == "fail"


@pytest.mark.parametrize(
    ("details", "words"),
    [
        ({"easment_ft": 5}, 'did you mean "easement_ft"'),
        ({"easement_ft": "wide"}, "must be a number"),
        ({"easement_ft": "nan"}, "must be a number"),
        ({"easement_ft": -5}, "at least 0"),
        ({"easement_ft": True}, "must be a number"),
    ],
)
def test_an_unusable_answer_is_pointed_out_and_passes_nothing(details, words):
    report = report_of(
        drain(details=details), {"value": "details.easement_ft", "at_most": 15}, questions=QUESTIONS
    )
    assert report.verdict == "incomplete"
    assert words in next(finding.message for finding in report.findings if finding.rule == "details")


def test_an_empty_design_is_incomplete_even_if_a_project_rule_passes():
    report = report_of({}, {"for": "project", "require": "true"})
    assert report.verdict == "incomplete"


def test_a_design_on_which_nothing_could_be_checked_is_incomplete():
    assert report_of({"pipes": [{"id": "P"}]}, {**SIZE, "force": "should"}).verdict == "incomplete"


def test_anything_unmodelled_keeps_a_design_from_ready():
    assert report_of(drain(), SIZE).verdict == "ready"
    pump = {"id": "Lift", "kind": "pump", "reason": "pumps are not computed"}
    assert report_of(drain() | {"unmodelled": [pump]}, SIZE).verdict == "incomplete"
    rule = {"value": "flow_cfs", "at_most": 9, "storms": 10}
    finding = findings_of(drain() | {"unmodelled": [{**pump, "affects": ["I"]}]}, rule)["R1/P"]
    assert finding["outcome"] == "unchecked"
    assert "Lift" in finding["message"]


def test_only_what_rests_on_stand_in_rainfall_is_provisional():
    rain = {"intensity_in_per_hr": {"10": [[5, 6], [60, 2]]}, "provisional_intensity": True}
    flow = {"value": "flow_cfs", "at_most": 9, "storms": 10}
    findings = findings_of(drain(), SIZE, flow, methods={"rainfall": rain})
    assert (findings["R1/P"]["provisional"], findings["R2/P"]["provisional"]) == (False, True)


def test_a_finding_tells_what_it_read():
    pack = pack_of(
        {"value": "flow_cfs", "at_most": "share * source.rim_ft", "storms": 10}, settings={"share": 0.5}
    )
    checker = criteria.Checker(calcs.parse_design(drain()), pack)
    (finding,) = checker.findings(["R1"], ["P"])
    assert checker.reads(finding) == [
        ("result", "P", "flow_cfs", "10", 3.0),
        ("setting", "", "share", None, 0.5),
        ("field", "I", "rim_ft", None, 105.0),
    ]


def test_progress_rises_to_one():
    seen = []
    criteria.check(calcs.parse_design(drain()), pack_of(SIZE), lambda fraction, step: seen.append(fraction))
    assert seen == sorted(seen)
    assert seen[0] < seen[-1] == 1
