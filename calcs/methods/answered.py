"""Answers to a pack's questions, as the types that a method needs, however a workbook spelt them."""

from collections.abc import Collection
from math import inf, isfinite, nan
from typing import Any

from calcs.analysis.gaps import Missing, gap
from calcs.analysis.sheet import Sheet


def numbers(sheet: Sheet, *names: str, least: float = 0.0, most: float = inf) -> list[float]:
    """Those answers, or `Missing` naming all that are absent or the first that is out of range."""
    if absent := [f"details.{name}" for name in names if name not in sheet.element.details]:
        raise Missing(gap(sheet.id, *absent))
    values = [_as_number(sheet.detail(name)) for name in names]
    for name, value in zip(names, values, strict=True):
        if not (isfinite(value) and least <= value <= most):
            bounds = f" from {least:g} to {most:g}" if most < inf else f" of at least {least:g}"
            reason = f"it must be a number{bounds if least > -inf else ''}"
            raise Missing(gap(sheet.id, f"details.{name}", reason=reason))
    return values


def _as_number(answer: Any) -> float:
    if isinstance(answer, float):
        return answer
    try:
        return nan if isinstance(answer, bool) else float(answer)
    except ValueError:
        return nan


def word(element: Any, name: str) -> str:
    """A choice in lower case with underscores; empty if there is no answer."""
    return str(element.details.get(name, "")).casefold().replace(" ", "_")


def is_yes(element: Any, name: str) -> bool:
    return word(element, name) in ("yes", "y", "true")


def choice(sheet: Sheet, name: str, choices: Collection[str]) -> str:
    answer = word(sheet.element, name)
    if answer not in choices:
        raise Missing(gap(sheet.id, f"details.{name}"))
    sheet.detail(name)
    return answer
