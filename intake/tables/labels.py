"""The design's fields in an engineer's words."""

from calcs.analysis.quantities import unit_of

# Where the field's name, without its unit, would not say what to enter.
_LABELS = {
    "swmm": "SWMM", "inlet": "Inlet that takes from it", "stop_ft": "Pump stops at",
    "id": "ID", "n": "Manning's n", "c": "Runoff coefficient C", "cn": "Curve number", "to": "Drains to",
    "depth_24h_in": "24-hour depth", "x_ft": "Easting", "y_ft": "Northing", "invert_up_ft": "Upstream invert",
    "invert_down_ft": "Downstream invert", "offsite": "Off-site", "table": "Rating",
    "impervious_pre_pct": "Impervious before development", "pond_swamp_pct": "Ponds and swamps",
    "impervious_post_pct": "Impervious after development", "cells": "Underground cells",
    "wall_in": "Wall thickness", "bend_deg": "Bend angle", "road_ft": "Road elevation",
    "gutter_ft": "Gutter elevation", "throat_ft": "Throat elevation", "top_ft": "Top elevation",
    "floor_ft": "Floor elevation", "rim_ft": "Rim elevation", "n_left": "Manning's n, left overbank",
    "n_right": "Manning's n, right overbank", "claimed_cuft": "Claimed volume", "sag": "In a sag",
    "pretreatment_cuft": "Pretreatment volume", "infiltration_in_per_hr": "Infiltration rate",
    "extended_detention_ft": "Extended detention elevation", "depression_in": "Depression depth",
    "grate": "Grate type", "grade_ftft": "Longitudinal slope", "through": "Discharges through",
    "lids": "LID controls", "drain_to": "Underdrain leads to", "surface_n": "Manning's n of the surface",
    "moisture": "Antecedent moisture", "right_of_way_ft": "Right-of-way width",
}  # fmt: skip
_CAPITALS = {"tc": "Tc", "hgl": "HGL", "egl": "EGL", "cn": "CN", "ca": "CA", "wqv": "WQv", "tss": "TSS"}
_UNIT_WORDS = {"ft/day": 3, "in/h": 3, "H:1V": 3, "csm/in": 3, "": 0}
_UNITS_IN_WORDS = {
    "in": "inches",
    "ft": "feet",
    "ac": "acres",
    "min": "minutes",
    "%": "percent",
    "‰": "per mille",
}


def label_of(name: str) -> str:
    """A field's name in words, without its unit."""
    return _LABELS.get(name) or plain_label(name)


def plain_label(name: str) -> str:
    """The name's own words. Workbooks that are in use have these for headings."""
    words = name.split("_")
    words = words[: len(words) - _UNIT_WORDS.get(unit_of(name), 1)] or words
    text = " ".join(_CAPITALS.get(word, word) for word in words)
    return text[:1].upper() + text[1:]


def path_label(steps: tuple[str | int, ...]) -> str:
    """A field within an element, such as "outlet 2 diameter", for the middle of a sentence."""
    words: list[str] = []
    for step in steps:
        if isinstance(step, int):
            words[-1:] = [f"{''.join(words[-1:]).removesuffix('s')} {step + 1}".strip()]
        elif step[:1].isdigit():
            words.append(f"({storm_label(step)})")
        elif step != "details":
            words.append(mid_sentence(label_of(step.rpartition(".")[2])))
    return " ".join(words)


def unit_in_words(unit: str) -> str:
    return _UNITS_IN_WORDS.get(unit, unit)


def storm_label(storm: str) -> str:
    return f"{storm}-year" if storm.replace(".", "").isdigit() else f"storm {storm}"


def mid_sentence(label: str) -> str:
    is_name = label[1:2].isupper() or label.startswith(("Tc", "Manning"))
    return label if is_name else label[:1].lower() + label[1:]
