"""One branching storm sewer of any size, as an Outfall design and as the peers' input."""

import random
from typing import Any

_SIZES_IN = (15, 18, 21, 24, 27, 30, 36, 42, 48, 54, 60, 72, 84, 96, 120, 144, 180, 240)
_LENGTH_FT, _SLOPE = 200.0, 0.008
_AREA_AC, _C, _TC_MIN = 0.25, 0.5, 10.0
# The peers take I = a/(t + b)^c. This is close to the 10-year curve of the fort-smith pack.
IDF = (60.0, 10.0, 0.76)


def subdivision(pipes: int) -> dict[str, Any]:
    """A curb inlet and a basin at the head of each pipe, in lines of about eight that branch at random."""
    rng = random.Random(pipes)
    parents = [0, 0] + [i - 1 if i % 8 else rng.randrange(1, i) for i in range(2, pipes + 1)]
    drained = [1] * (pipes + 1)
    for i in range(pipes, 0, -1):
        drained[parents[i]] += drained[i]
    sizes = [
        next((d for d in _SIZES_IN if 35.6 * (d / 12) ** (8 / 3) * _SLOPE**0.5 > count * 0.9), _SIZES_IN[-1])
        for count in drained
    ]
    points, crowns = [(0.0, 0.0)], [420.0]
    design: dict[str, Any] = {
        "project": {"name": f"{pipes:,} pipes", "land_use": "residential"},
        "design_points": [{"id": "DP"}],
        "streets": [
            {"id": "Street", "classification": "residential", "width_ft": 27, "cross_slope_ftft": 0.03,
             "curb_height_in": 6, "n": 0.016}
        ],
        "structures": [
            {"id": "S0", "kind": "outfall", "to": "DP", "x_ft": 0, "y_ft": 0, "tailwater_ft": 419.0,
             "end_treatment": "headwall", "dissipator": True}
        ],
        "basins": [],
        "pipes": [],
    }  # fmt: skip
    for i in range(1, pipes + 1):
        (x, y), below_ft = points[parents[i]], crowns[parents[i]]
        points.append((x + 160, y + rng.choice((-120, 120))) if i % 8 == 0 else (x + _LENGTH_FT, y))
        crowns.append(round(below_ft + _LENGTH_FT * _SLOPE, 3))
        design["structures"].append(
            {"id": f"S{i}", "kind": "curb_inlet", "street": "Street", "x_ft": points[i][0],
             "y_ft": points[i][1], "rim_ft": crowns[i] + 6.5, "gutter_ft": crowns[i] + 6,
             "opening_length_ft": 10, "opening_height_in": 6, "depression_in": 2, "depression_width_ft": 2,
             "shaped_invert": True, "grade_ftft": _SLOPE,
             "bypass_to": f"S{parents[i]}" if parents[i] else "DP"}
        )  # fmt: skip
        design["basins"].append(
            {"id": f"A{i}", "condition": "post", "to": f"S{i}", "method": "rational", "tc_min": _TC_MIN,
             "covers": [{"cover": "single_family", "area_ac": _AREA_AC, "c": _C}]}
        )  # fmt: skip
        design["pipes"].append(
            {"id": f"P{i}", "from": f"S{i}", "to": f"S{parents[i]}", "shape": "circular",
             "diameter_in": sizes[i], "material": "rcp", "pipe_class": "III", "n": 0.013,
             "wall_in": sizes[i] / 12 + 1, "length_ft": _LENGTH_FT,
             "invert_up_ft": crowns[i] - sizes[i] / 12, "invert_down_ft": below_ft - sizes[i] / 12}
        )  # fmt: skip
    return design


def bare_sewer(pipes: int) -> dict[str, Any]:
    """The same network with only what `stormsewer` is given: no streets, and junctions for inlets."""
    design = subdivision(pipes)
    kept = ("id", "x_ft", "y_ft", "rim_ft")
    design["structures"][1:] = [
        {"kind": "junction", **{key: each[key] for key in kept}} for each in design["structures"][1:]
    ]
    for pipe in design["pipes"]:
        for key in ("shape", "material", "pipe_class", "wall_in"):
            del pipe[key]
    del design["streets"]
    return design


def _inverts_ft(design: dict[str, Any]) -> dict[str, float]:
    inverts = {pipe["from"]: pipe["invert_up_ft"] for pipe in design["pipes"]}
    return inverts | {"S0": design["pipes"][0]["invert_down_ft"]}


def as_stormsewer(design: dict[str, Any]) -> str:
    inverts = _inverts_ft(design)
    lines = [
        "IDF {} {} {}".format(*IDF),
        "TAILWATER 419",
        "MINTC 5",
        f"NODE S0 outfall 0 0 {inverts['S0']} 425",
    ]
    for each in design["structures"][1:]:
        place = f"{each['x_ft']} {each['y_ft']} {inverts[each['id']]} {each['rim_ft']}"
        lines.append(f"NODE {each['id']} inlet {place} {_AREA_AC} {_C} {_TC_MIN}")
    lines += [
        f"PIPE {p['id']} {p['from']} {p['to']} {p['length_ft']} {p['diameter_in'] / 12} {p['n']}"
        for p in design["pipes"]
    ]
    return "\n".join(lines)


def as_swmm(design: dict[str, Any]) -> str:
    """A three-hour storm under dynamic wave, with SWMM's usual variable step."""
    inverts, inlets, pipes = _inverts_ft(design), design["structures"][1:], design["pipes"]
    sections = {
        "OPTIONS": ["FLOW_UNITS CFS", "FLOW_ROUTING DYNWAVE", "LINK_OFFSETS ELEVATION", "END_TIME 03:00",
                    "START_DATE 01/01/2020", "END_DATE 01/01/2020", "REPORT_STEP 00:15:00", "ROUTING_STEP 20",
                    "VARIABLE_STEP 0.75"],
        "JUNCTIONS": [f"{s['id']} {inverts[s['id']]} {s['rim_ft'] - inverts[s['id']]}" for s in inlets],
        "OUTFALLS": [f"S0 {inverts['S0']} FIXED 419"],
        "CONDUITS": [
            f"{p['id']} {p['from']} {p['to']} {p['length_ft']} {p['n']} "
            f"{p['invert_up_ft']} {p['invert_down_ft']}"
            for p in pipes
        ],
        "XSECTIONS": [f"{p['id']} CIRCULAR {p['diameter_in'] / 12} 0 0 0" for p in pipes],
        "TIMESERIES": ["Storm 0 0", "Storm 0.8 0.05", "Storm 1 0.77", "Storm 1.3 0.05", "Storm 3 0"],
        "INFLOWS": [f"{s['id']} FLOW Storm" for s in inlets],
    }  # fmt: skip
    return "".join(f"[{name}]\n" + "\n".join(rows) + "\n" for name, rows in sections.items())
