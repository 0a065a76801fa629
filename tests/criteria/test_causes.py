"""Each slip is planted by the arithmetic of an engineer who made it."""

from math import sqrt

import pytest

import criteria
from calcs import analyse, parse_design
from criteria.cases import changed
from criteria.causes import slips
from tests.engine import chain, reference

PACK = criteria.load_pack("fort-smith")
# The pack's 15-minute intensities are 4.72, 5.25, 6.66 and 7.28 in/h for 5, 10, 50 and 100 years.
COVERS = [{"area_ac": 9, "c": 0.4}, {"area_ac": 1, "c": 0.9}]
BASIN = {"id": "A", "condition": "post", "method": "rational", "tc_min": 15, "covers": COVERS}
NRCS = {"id": "A", "condition": "post", "method": "nrcs", "tc_min": 30, "covers": [{"area_ac": 50, "cn": 70}]}
PIPE = {"id": "P", "shape": "circular", "diameter_in": 24, "n": 0.013, "slope_ftft": 0.005}
SHALLOW = {"kind": "shallow", "surface": "paved", "length_ft": 900, "slope_ftft": 0.01}
AVERAGE_RUNOFF_IN = (9.2 - 0.2 * (1000 / 70 - 10)) ** 2 / (9.2 + 0.8 * (1000 / 70 - 10))


def disagreements(data, pack=PACK):
    findings = criteria.check(parse_design(data), pack).findings
    return {f.key.removeprefix("stated-value/"): f for f in findings if "unsafe" in (f.extra or {})}


def stating(element, design=None, **stated):
    group = "pipes" if "diameter_in" in element else "basins"
    (finding,) = disagreements({group: [element | {"stated": stated}], **(design or {})}).values()
    return finding


@pytest.mark.parametrize(
    ("element", "stated", "cause", "unsafe"),
    [
        (BASIN, {"peak_cfs": {"100": round(0.45 * 7.28 * 10, 1)}}, "frequency factor left out", True),
        (BASIN, {"peak_cfs": {"100": round(0.45 * 5.25 * 10, 1)}}, "the wrong storm, the 10-year", True),
        (BASIN, {"peak_cfs": {"10": round(0.45 * 4.72 * 10, 1)}}, "the wrong storm, the 5-year", True),
        (BASIN, {"peak_cfs": {"100": round(0.45 * 1.25 * 6.66 * 10, 1)}}, "next smaller storm", True),
        (BASIN, {"peak_cfs": {"10": round(0.65 * 5.25 * 10, 1)}}, "unweighted C", False),
        (BASIN | {"condition": "pre"}, {"c": 0.65}, "unweighted C", True),
        (
            NRCS,
            {"runoff_in": {"100": round(AVERAGE_RUNOFF_IN, 2)}},
            "average curve number used for wet",
            True,
        ),
        (
            PIPE,
            {"capacity_cfs": round(0.463 / 0.013 * 2 ** (8 / 3) * sqrt(0.5), 1)},
            "percent taken as ft/ft",
            True,
        ),
        (
            BASIN | {"flow_path": [SHALLOW]},
            {"tc_min": {"10": round(900 / (20.31 * sqrt(0.0001)) / 60, 1)}},
            "slope in the wrong unit",
            True,
        ),
    ],
)
def test_a_planted_slip_is_named_with_its_side(element, stated, cause, unsafe):
    finding = stating(element, **stated)
    assert cause in finding.extra["cause"]
    assert finding.extra["unsafe"] is unsafe
    assert finding.message.endswith(f"on the {'unsafe' if unsafe else 'safe'} side.")


def test_the_designs_own_rainfall_is_named():
    rainfall = {"rainfall": {"intensity_in_per_hr": {"10": [[5, 6.0], [15, 4.3], [60, 2.0]]}}}
    finding = stating(BASIN, rainfall, peak_cfs={"10": round(0.45 * 4.3 * 10, 2)})
    assert "the design's own" in finding.extra["cause"]


def test_ignored_bypass_and_no_clogging_are_named():
    cedar = reference("cedar-ridge")
    sheets = analyse(parse_design(cedar), PACK.basis).sheets
    # The manual's weir equation for a sag, with all 16 ft of the opening clear.
    depth_ft = (sheets["I5"].get("approach_cfs", "10") / (2.3 * (16 + 1.8 * 2))) ** (2 / 3)
    stated = {
        "I3.stated": {"approach_cfs": {"100": round(sheets["I3"].get("local_cfs", "100"), 2)}},
        "I5.stated": {"depth_ft": {"10": round(depth_ft, 3)}},
    }
    found = disagreements(changed(cedar, stated))
    assert found["I3/approach_cfs/100"].extra["cause"] == "bypass flow ignored"
    assert found["I5/depth_ft/10"].extra["cause"] == "no clogging"


@pytest.mark.parametrize("factor", [0.31, 0.53, 0.62, 0.87, 1.07, 1.19, 1.37, 2.6])
def test_an_error_with_no_slip_behind_it_is_given_no_cause(factor):
    finding = stating(BASIN, peak_cfs={"100": round(factor * 0.45 * 1.25 * 7.28 * 10, 1)})
    assert finding.extra["cause"] is None


def test_a_slip_that_fits_one_of_three_wrong_storms_is_chance():
    # The peaks are 23.6, 36.0 and 41.0 cfs; 32.8 is the last without its frequency factor.
    found = disagreements(
        {"basins": [BASIN | {"stated": {"peak_cfs": {"10": 17.1, "50": 27.3, "100": 32.8}}}]}
    )
    assert [finding.extra["cause"] for finding in found.values()] == [None] * 3


def with_results_of(data, mistaken, basis=PACK.basis, names=("peak_cfs", "flow_cfs", "velocity_fps")):
    """The design, stating the 100-year results of a mistaken copy of itself."""
    sheets = analyse(parse_design(mistaken), basis).sheets
    for row in (*data["basins"], *data["pipes"]):
        values = {name: sheets[row["id"]].peek(name, "100") for name in names}
        row["stated"] = {name: {"100": round(value, 4)} for name, value in values.items() if value}
    return data


def test_what_follows_from_an_unexplained_error_folds_under_it():
    mistaken = chain(3)
    mistaken["basins"][0]["covers"][0]["area_ac"] *= 1.63
    found = disagreements(with_results_of(chain(3), mistaken))
    first = found.pop("A0/peak_cfs/100")
    assert (first.caused_by, first.extra["cause"]) == (None, None)
    assert {"P0/flow_cfs/100", "P2/flow_cfs/100", "P0/velocity_fps/100"} <= found.keys()
    assert {finding.caused_by for finding in found.values()} == {first.key}


def test_a_separate_error_downstream_stands_by_itself():
    mistaken = chain(3)
    mistaken["basins"][0]["covers"][0]["area_ac"] *= 1.63
    data = with_results_of(chain(3), mistaken)
    data["pipes"][2]["stated"]["flow_cfs"]["100"] *= 0.37
    assert disagreements(data)["P2/flow_cfs/100"].caused_by is None


def test_one_slip_made_everywhere_costs_a_few_analyses_and_folds_under_the_basins(monkeypatch):
    basis = PACK.basis.varied({"rational": {"frequency_factors": {}}})
    data = with_results_of(chain(40), chain(40), basis, ("peak_cfs", "flow_cfs"))
    walks, walk = [], slips.walk
    monkeypatch.setattr(slips, "walk", lambda site: walks.append(site) or walk(site))
    found = disagreements(data)
    assert len(found) == 80
    assert {finding.extra["cause"] for finding in found.values()} == {"frequency factor left out"}
    assert all(bool(finding.caused_by) == key.startswith("P") for key, finding in found.items())
    assert len(walks) <= 2
