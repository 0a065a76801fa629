"""The levels at which outlets and spillways begin to pass water."""

from collections.abc import Sequence
from math import inf
from typing import Any

_WEIRS = ("sharp_weir", "broad_weir")
_OVERFLOWS = (*_WEIRS, "riser", "grate")
_NARROWEST_OVERFLOW_FT = 2.0  # a narrower weir is a slot, which holds water back


def sill_ft(outlet: Any) -> float | None:
    """The level at which an outlet or a spillway begins to pass water."""
    kind = getattr(outlet, "kind", None)
    if kind == "rating" and len(outlet.table) > 1:
        return float(outlet.table[0][0])
    levels = (outlet.crest_ft, getattr(outlet, "invert_ft", None))
    if kind in ("orifice", "culvert", "pump"):
        levels = levels[::-1]
    return next((level for level in levels if level is not None), None)


def reached_at_ft(outlet: Any, outlets: Sequence[Any]) -> float | None:
    """Its own sill, or that of the lowest outlet that discharges through it, if that is higher."""
    sills = (sill_ft(each) for each in outlets if outlet.name and each.through == outlet.name)
    fed_ft = min((sill for sill in sills if sill is not None), default=None)
    return max((sill for sill in (sill_ft(outlet), fed_ft) if sill is not None), default=None)


def opening_levels_ft(owner: Any) -> list[float]:
    """Of each way out that a pond or a structure lists, where its level is given."""
    spillway = getattr(owner, "spillway", None)
    levels = [reached_at_ft(outlet, owner.outlets) for outlet in owner.outlets]
    return [level for level in (*levels, spillway and spillway.crest_ft) if level is not None]


def _is_overflow(outlet: Any) -> bool:
    width_ft = (outlet.length_ft or inf) * outlet.count if outlet.kind in _WEIRS else inf
    return outlet.kind in _OVERFLOWS and width_ft >= _NARROWEST_OVERFLOW_FT


def overflow_ft(owner: Any) -> float:
    """Its spillway, or else its highest weir. Orifices, slots and pumps hold water back without limit."""
    if (spillway := getattr(owner, "spillway", None)) and spillway.crest_ft is not None:
        return float(spillway.crest_ft)
    levels = (reached_at_ft(each, owner.outlets) for each in owner.outlets if _is_overflow(each))
    return max((level for level in levels if level is not None), default=inf)
