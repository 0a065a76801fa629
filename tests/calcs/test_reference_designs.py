"""The reference designs against results that were calculated independently."""

import random

import pytest

from calcs.analysis.quantities import QUANTITIES
from tests.engine import reference, run

# Flows and volumes within 3%, or 5% by the NRCS method; elevations within 0.15 ft.
DESIGNS = {"cedar-ridge": 0.03, "ridge-commons": 0.05}


@pytest.mark.parametrize(("name", "share"), DESIGNS.items())
def test_results_agree(name, share):
    results = run(reference(name))
    ours = results.as_dict()
    for element, quantities in reference(f"{name}.expected").items():
        declared = QUANTITIES[results.sheets[element].element.group]
        for quantity, expected in quantities.items():
            tolerance = {"abs": 0.15} if declared[quantity].elevation else {"rel": share}
            value = ours[element][quantity]
            if isinstance(expected, dict):
                value = {storm: value[storm] for storm in expected}
            assert value == pytest.approx(expected, **tolerance), (element, quantity)


@pytest.mark.parametrize("name", DESIGNS)
def test_every_result_is_declared_and_has_its_workings(name):
    design = reference(name)
    plain = run(design)
    explained = run(design, explain=plain.sheets)
    assert explained.as_dict() == plain.as_dict()
    for element, sheet in plain.sheets.items():
        worked = {(w.result.name, w.storm): w.result.value for w in explained.workings(element)}
        for quantity, value in sheet.values.items():
            assert QUANTITIES[sheet.element.group][quantity].per_storm == isinstance(value, dict)
            for storm, each in value.items() if isinstance(value, dict) else [(None, value)]:
                assert worked[quantity, storm] == each


def test_workings_give_the_equation_and_where_its_inputs_came_from():
    workings = run(reference("cedar-ridge"), explain=["P1"]).workings("P1")
    slope = next(w for w in workings if w.result.name == "slope_ftft").steps[-1]
    assert slope.formula.startswith("S = ")
    assert [(t.value, t.unit, t.origin.kind, t.origin.name) for t in slope.inputs] == [
        (458.2, "ft", "field", "invert_up_ft"),
        (457.9, "ft", "field", "invert_down_ft"),
        (30, "ft", "field", "length_ft"),
    ]
    grade_line = next(w for w in workings if (w.result.name, w.storm) == ("hgl_up_ft", "10"))
    assert ("I2", "hgl_ft") in {(t.origin.element, t.origin.name) for t in grade_line.read}


@pytest.mark.parametrize("name", DESIGNS)
def test_the_order_of_elements_changes_nothing(name):
    design, rng = reference(name), random.Random(name)
    expected = run(design).as_dict()
    for _ in range(3):
        for rows in design.values():
            if isinstance(rows, list):
                rng.shuffle(rows)
        assert run(design).as_dict() == expected
