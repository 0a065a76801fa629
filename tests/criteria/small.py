"""Packs of one rule, and the findings that they give."""

import calcs
import criteria

RAIN = {"intensity_in_per_hr": {"10": [[5, 6], [60, 2]], "100": [[5, 9], [60, 3]]}}


def pack_of(*rules, **more):
    defaults = {"title": "A rule", "for": "pipes"}
    rules = [{"id": f"R{number}", **defaults, **rule} for number, rule in enumerate(rules, 1)]
    basis = {"storms": [10, 100], "methods": {"rainfall": RAIN}}
    return criteria.build_pack(
        {"id": "town", "version": "1", "title": "Town", "rules": rules, **basis, **more}
    )


def report_of(design, *rules, **more):
    return criteria.check(calcs.parse_design(design), pack_of(*rules, **more))


def findings_of(design, *rules, **more):
    return {finding["key"]: finding for finding in report_of(design, *rules, **more).as_dict()["findings"]}


def drain(**pipe):
    """One acre giving 3 cfs in the 10-year storm and 4.5 cfs in the 100-year, into one pipe."""
    basin = {"id": "A", "condition": "both", "to": "I", "tc_min": 5, "covers": [{"area_ac": 1, "c": 0.5}]}
    fields = {"id": "P", "from": "I", "to": "O", "diameter_in": 18, "n": 0.013, "length_ft": 100}
    fields |= {"invert_up_ft": 101, "invert_down_ft": 100, **pipe}
    return {
        "basins": [basin],
        "structures": [{"id": "I", "kind": "junction", "rim_ft": 105}, {"id": "O", "kind": "outfall"}],
        "pipes": [{name: value for name, value in fields.items() if value is not None}],
    }
