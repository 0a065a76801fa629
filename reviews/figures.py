"""A finding's numbers as a page shows them."""

from decimal import Decimal
from typing import Any

_COMPARISONS = {"at_least": "at least", "at_most": "at most", "above": "above", "below": "below"}


def figures(finding: dict[str, Any]) -> dict[str, str]:
    """A finding's value and limit with their unit, to as many digits as it takes to tell them apart."""
    value, limit = finding.get("value"), finding.get("limit")
    relation = _COMPARISONS.get(finding.get("comparison") or "", "")
    if "stated" in finding:
        limit, relation = finding["stated"], "stated"
    digits = 3
    if _is_number(value) and _is_number(limit):
        while digits < 12 and value != limit and _figure(value, digits) == _figure(limit, digits):
            digits += 1
    unit = finding.get("unit") or ""
    shown = [f"{_figure(one, digits)} {unit}".strip() if one is not None else "" for one in (value, limit)]
    return {"value": shown[0], "limit": f"{relation} {shown[1]}".strip() if shown[1] else ""}


def _is_number(value: Any) -> bool:
    return type(value) in (int, float)


def _figure(value: Any, digits: int) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return ", ".join(_figure(one, digits) for one in value)
    if not _is_number(value):
        return str(value).replace("_", " ")
    magnitude = Decimal(value).adjusted() + 1 if value else 1
    # Elevations run to hundreds or thousands of feet, and are read to the hundredth.
    decimals = max(digits - magnitude, digits - 1 if 3 <= magnitude <= 4 else 0, 0)
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text
