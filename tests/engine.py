"""What the engine's tests share: reference designs, the manuals' examples, and small made-up designs."""

import json
from functools import cache
from pathlib import Path

import pytest
import yaml

from calcs import analyse, parse_design
from criteria import load_pack

HERE = Path(__file__).parent


def reference(name):
    return json.loads((HERE / "reference" / f"{name}.json").read_text(encoding="utf-8"))


@cache
def _examples(manual):
    text = (HERE / "examples" / f"{manual}.yaml").read_text(encoding="utf-8")
    return {
        each["id"]: each for each in yaml.load(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    }


def example(name, manual="fort-smith"):
    """An example's inputs, and its results as recomputed without rounding."""
    found = _examples(manual)[name]
    return found["inputs"], found["recomputed"]


def five_figures(value):
    return pytest.approx(value, rel=2e-4)


def fort_smith():
    return load_pack("fort-smith").basis


def run(design, basis=None, **options):
    return analyse(parse_design(design), basis or fort_smith(), **options)


def element(design, name):
    return next(e for rows in design.values() if isinstance(rows, list) for e in rows if e["id"] == name)


def basin(name, to, area_ac, c=0.5, tc_min=10, condition="post"):
    covers = [{"area_ac": area_ac, "c": c}]
    return {"id": name, "to": to, "condition": condition, "covers": covers, "tc_min": tc_min}


def chain(count, area_ac=0.01):
    """A straight line of junctions, each with a basin, falling 1% to a free outfall."""
    top = 100 + count * 0.5
    return {
        "basins": [basin(f"A{i}", f"S{i}", area_ac) for i in range(count)],
        "structures": [
            *(
                {"id": f"S{i}", "kind": "junction", "x_ft": 50 * i, "y_ft": 0, "rim_ft": top - i / 2 + 9}
                for i in range(count)
            ),
            {"id": f"S{count}", "kind": "outfall", "x_ft": 50 * count, "y_ft": 0, "free_outfall": True},
        ],
        "pipes": [
            {
                "id": f"P{i}",
                "from": f"S{i}",
                "to": f"S{i + 1}",
                "diameter_in": 48,
                "n": 0.013,
                "length_ft": 50,
                "invert_up_ft": top - i / 2,
                "invert_down_ft": top - i / 2 - 0.5,
            }
            for i in range(count)
        ],
    }
