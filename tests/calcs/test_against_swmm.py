"""Ponds and grade lines against EPA SWMM, which rates the outlets and routes the water by itself."""

import random

import pytest
from swmm.toolkit import shared_enum, solver

from calcs import Basis
from tests.engine import run

OPTIONS = """[OPTIONS]
FLOW_UNITS CFS
FLOW_ROUTING DYNWAVE
LINK_OFFSETS ELEVATION
START_DATE 01/01/2020
END_DATE 01/01/2020
END_TIME {hours}:00
REPORT_STEP 01:00:00
ROUTING_STEP {step}
VARIABLE_STEP 0
INERTIAL_DAMPING FULL
HEAD_TOLERANCE 0.0005
MAX_TRIALS 20
"""


def swmm(folder, sections, nodes, hours, step_s):
    """Each named node's last head, highest head and highest inflow."""
    text = OPTIONS.format(hours=hours, step=step_s)
    text += "".join(f"[{name}]\n" + "".join(f"{row}\n" for row in rows) for name, rows in sections.items())
    (folder / "model.inp").write_text(text)
    solver.swmm_open(*(str(folder / f"model.{ending}") for ending in ("inp", "rpt", "out")))
    try:
        solver.swmm_start(0)
        while solver.swmm_step():
            pass
        found = {}
        for name in nodes:
            index = solver.project_get_index(shared_enum.ObjectType.NODE, name)
            invert = solver.node_get_parameter(index, shared_enum.NodeProperty.INVERT_ELEVATION)
            stats = solver.node_get_stats(index)
            head = solver.node_get_result(index, shared_enum.NodeResult.HEAD)
            found[name] = (head, invert + stats.maxDepth, stats.maxInflow)
        solver.swmm_end()
    finally:
        solver.swmm_close()
    return found


def random_pond(name, rng):
    area_ac = rng.uniform(2, 60)
    floor_sqft = area_ac * rng.uniform(700, 2500)
    stages = [{"elevation_ft": 100 + 2 * i, "area_sqft": floor_sqft * (1 + 0.2 * i) ** 2} for i in range(9)]
    outlets = [{"kind": "orifice", "diameter_in": rng.choice([4, 8, 12, 18, 24]), "invert_ft": 100}]
    crest_ft = 100 + rng.uniform(0.5, 3)
    weir = {
        "kind": "sharp_weir",
        "length_ft": rng.uniform(4, 12),
        "coefficient": 3.33,
        "contractions": rng.choice([0, 2]),
    }
    notch = {"kind": "v_notch", "angle_deg": 90}
    outlets.append(rng.choice([weir, notch]) | {"crest_ft": crest_ft})
    covers = [{"area_ac": area_ac, "cn": rng.uniform(70, 98)}]
    basin = {
        "id": f"A{name}",
        "to": name,
        "condition": "post",
        "covers": covers,
        "tc_min": rng.uniform(6, 60),
    }
    return basin, {"id": name, "kind": "dry_pond", "stages": stages, "outlets": outlets}


def test_a_hundred_random_ponds_agree_within_one_percent(tmp_path):
    rng = random.Random(2011)
    basins, ponds = zip(*(random_pond(f"P{i}", rng) for i in range(100)), strict=True)
    rainfall = {"distribution": "type_ii", "depth_24h_in": {"100": 7.0}}
    results = run({"rainfall": rainfall, "basins": list(basins), "ponds": list(ponds)}, Basis())
    names = ("OUTFALLS", "STORAGE", "ORIFICES", "WEIRS", "XSECTIONS", "CURVES", "INFLOWS", "TIMESERIES")
    model = {name: [] for name in names}
    for pond in ponds:
        name, (orifice, weir) = pond["id"], pond["outlets"]
        # An outfall takes one link, so both outlets fall into a small tank that spills freely.
        model["STORAGE"] += [f"{name} 100 16 0 TABULAR C{name}", f"T{name} 0 50 0 FUNCTIONAL 0 0 1e6"]
        model["CURVES"] += [
            f"C{name} {'Storage' * (i == 0)} {s['elevation_ft'] - 100} {s['area_sqft']}"
            for i, s in enumerate(pond["stages"])
        ]
        model["ORIFICES"].append(f"O{name} {name} T{name} SIDE 100 0.6")
        model["XSECTIONS"].append(f"O{name} CIRCULAR {orifice['diameter_in'] / 12} 0 0 0")
        if weir["kind"] == "v_notch":
            model["WEIRS"].append(f"W{name} {name} T{name} V-NOTCH {weir['crest_ft']} 2.5")
            model["XSECTIONS"].append(f"W{name} TRIANGULAR 13 26 0 0")
        else:
            model["WEIRS"].append(
                f"W{name} {name} T{name} TRANSVERSE {weir['crest_ft']} 3.33 NO {weir['contractions']}"
            )
            model["XSECTIONS"].append(f"W{name} RECT_OPEN 13 {weir['length_ft']} 0 0")
        inflow = results.site.inflows["100"][name].by_storm
        rows = zip(inflow.times_min[0, :1381], inflow.flows_cfs[0], strict=False)
        model["INFLOWS"].append(f"{name} FLOW S{name}")
        model["TIMESERIES"] += [f"S{name} {minutes / 60:.6f} {flow:.5f}" for minutes, flow in rows]
    model["OUTFALLS"].append("Unused 0 FREE")
    found = swmm(tmp_path, model, [prefix + pond["id"] for pond in ponds for prefix in ("", "T")], 23, 10)
    for pond in ponds:
        sheet = results.sheets[pond["id"]]
        assert sheet.get("outflow_cfs", "100") == pytest.approx(found[f"T{sheet.id}"][2], rel=0.01)
        assert sheet.get("stage_ft", "100") == pytest.approx(found[sheet.id][1], abs=0.02)


@pytest.mark.parametrize("seed", range(5))
def test_a_surcharged_tree_agrees_within_a_tenth_of_a_foot(tmp_path, seed):
    rng = random.Random(seed)
    structures = [{"id": "S0", "kind": "outfall", "tailwater_ft": 115.0}]
    parents = {i: rng.randrange(1, i) if i > 1 else 0 for i in range(1, 21)}
    inflows = {i: rng.uniform(0.5, 3) for i in parents}
    carried, inverts, pipes = dict(inflows), {0: 100.0}, []
    for i in range(20, 1, -1):
        carried[parents[i]] += carried[i]
    model = {
        "JUNCTIONS": [],
        "OUTFALLS": ["S0 100 FIXED 115"],
        "CONDUITS": [],
        "XSECTIONS": [],
        "LOSSES": [],
        "DWF": [],
    }
    for i, parent in parents.items():
        length, k = rng.uniform(80, 300), rng.uniform(0.2, 1.2)
        inverts[i] = inverts[parent] + length * 0.003
        rise_in = next(size for size in range(12, 97, 3) if carried[i] / (0.785 * (size / 12) ** 2) < 6)
        box = rng.random() < 0.2
        size = {"shape": "box", "span_in": rise_in, "rise_in": rise_in} if box else {"diameter_in": rise_in}
        structures.append(
            {"id": f"S{i}", "kind": "junction", "inflow_cfs": inflows[i], "loss_coefficient": k}
        )
        ends = {"invert_up_ft": inverts[i], "invert_down_ft": inverts[parent]}
        pipes.append(
            {"id": f"P{i}", "from": f"S{i}", "to": f"S{parent}", "n": 0.013, "length_ft": length}
            | size
            | ends
        )
        model["JUNCTIONS"].append(f"S{i} {inverts[i]} 90 {115 - inverts[i]}")
        model["CONDUITS"].append(f"P{i} S{i} S{parent} {length} 0.013 {inverts[i]} {inverts[parent]}")
        model["XSECTIONS"].append(
            f"P{i} {'RECT_CLOSED' if box else 'CIRCULAR'} {rise_in / 12} {rise_in / 12 * box} 0 0"
        )
        model["LOSSES"].append(f"P{i} {k} 0 0")
        model["DWF"].append(f"S{i} FLOW {inflows[i]}")
    basis = Basis(storms=["10"], methods={"grade_line": {"name": "given_losses"}})
    sheets = run({"structures": structures, "pipes": pipes}, basis).sheets
    found = swmm(tmp_path, model, [f"S{i}" for i in parents], 1, 0.5)
    assert max(head for head, _, _ in found.values()) > 117
    for name, (head, _, _) in found.items():
        assert sheets[name].get("hgl_ft", "10") == pytest.approx(head, abs=0.1)
