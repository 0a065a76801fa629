"""The rules that run under every pack."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from criteria.built_in import balance, completeness, rainfall, stated
from criteria.report import Finding

if TYPE_CHECKING:
    from criteria.checker import Checker

RULES: dict[str, Callable[["Checker"], Iterable[Finding]]] = {
    "empty-design": completeness.empty_design,
    "unmodelled": completeness.unmodelled,
    "stated-value": stated.stated_values,
    "area-balance": balance.area_balance,
    "rainfall": rainfall.rainfall,
    "details": completeness.unusable_details,
}
