"""A finding's value and limit as a page shows them, to the same digits as its message."""

from typing import Any, TypeGuard

from criteria import wording


def figures(finding: dict[str, Any]) -> dict[str, str]:
    value, limit = finding.get("value"), finding.get("limit")
    relation = (finding.get("comparison") or "").replace("_", " ")
    if finding.get("rule") == "stated-value":
        relation = "stated as"
    if isinstance(value, bool):
        return {}
    unit = finding.get("unit") or ""
    if _is_number(value) and _is_number(limit):
        value, limit = (wording.with_unit(text, unit) for text in wording.figures(value, limit))
    shown_limit = _text(limit, unit)
    return {"value": _text(value, unit), "limit": f"{relation} {shown_limit}".strip() if shown_limit else ""}


def _is_number(value: Any) -> TypeGuard[float]:
    return type(value) in (int, float)


def _text(value: Any, unit: str) -> str:
    if isinstance(value, list):
        return ", ".join(_text(one, unit) for one in value)
    if _is_number(value):
        return wording.with_unit(wording.figure(value), unit)
    return "" if value is None else str(value).replace("_", " ")
