"""The rules that run under every pack."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from criteria.built_in import completeness
from criteria.report import Finding

if TYPE_CHECKING:
    from criteria.checker import Checker

RULES: dict[str, Callable[["Checker"], Iterable[Finding]]] = {
    "empty-design": completeness.empty_design,
    "unmodelled": completeness.unmodelled,
    "details": completeness.unusable_details,
}
