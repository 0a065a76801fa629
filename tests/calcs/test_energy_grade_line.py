"""HEC-22's energy grade line against its Example 9.2 (4th edition)."""

from itertools import pairwise

import pytest

from calcs import Basis
from tests.engine import element, run

HEC22 = Basis(storms=["10"], methods={"grade_line": {"name": "hec22"}})


def example_9_2():
    inlets = [("40", 370.0, 3.3), ("41", 360.0, 1.8), ("42", 349.31, 1.65)]
    pipes = [
        ("40", "41", 18, 361.0, 365.50, 354.67, 0),
        ("41", "42", 18, 328.0, 354.07, 344.23, 90),
        ("42", "43", 24, 14.1, 344.07, 344.056, 45),
        ("43", "44", 24, 56.0, 331.27, 330.71, 0),
    ]
    names = ("from", "to", "diameter_in", "length_ft", "invert_up_ft", "invert_down_ft", "bend_deg")
    return {
        "structures": [
            *(
                {"id": name, "kind": "grate_inlet", "rim_ft": rim, "inflow_cfs": cfs, "benching": "flat"}
                for name, rim, cfs in inlets
            ),
            {"id": "43", "kind": "junction", "rim_ft": 347.76, "benching": "flat"},
            {"id": "44", "kind": "outfall", "tailwater_ft": 333.5},
        ],
        "pipes": [
            {"id": f"{row[0]}-{row[1]}", "n": 0.013} | dict(zip(names, row, strict=True)) for row in pipes
        ],
    }


def test_example_9_2():
    sheets = run(example_9_2(), HEC22).sheets
    # The publication reads part-full depths from a chart, and rounds each step to 0.01 ft.
    for name, egl_ft in {"43": 333.68, "42": 345.81, "41": 355.85, "40": 366.85}.items():
        assert sheets[name].get("egl_ft", "10") == pytest.approx(egl_ft, abs=0.05), name
        assert not sheets[name].doubt_of("egl_ft", "10")
    assert sheets["43-44"].get("hgl_up_ft", "10") == pytest.approx(333.55, abs=0.01)
    steep = [sheets[name].get("supercritical", "10") for name in ("40-41", "41-42", "42-43", "43-44")]
    assert steep == [True, True, False, False]


def test_a_higher_tailwater_never_lowers_a_surcharged_structure():
    design, levels = example_9_2(), []
    for tailwater_ft in range(333, 372, 2):
        element(design, "44")["tailwater_ft"] = tailwater_ft
        sheets = run(design, HEC22).sheets
        levels.append([sheets[name].get("hgl_ft", "10") for name in ("42", "43")])
        assert all(sheets[name].get("hgl_ft", "10") > tailwater_ft for name in ("40", "41", "42", "43"))
    assert all(low <= high for rows in pairwise(levels) for low, high in zip(*rows, strict=True))


def test_it_has_workings():
    results = run(example_9_2(), HEC22, explain=["42"])
    working = next(w for w in results.workings("42") if w.result.name == "hgl_ft")
    assert {"Angled inflow", "Plunging inflow", "Benching"} < {step.title for step in working.steps}
