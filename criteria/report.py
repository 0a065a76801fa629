"""Findings, the verdict, and the report as other programs read it."""

import json
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import calcs
from calcs.analysis.gaps import Gap
from criteria.pack import BUILT_IN_RULES, Pack

OUTCOMES = ("fail", "review", "warn", "unchecked", "pass")  # in the order of a report
_PIECE = 1000  # findings


@dataclass(slots=True)
class Finding:
    key: str
    rule: str
    title: str
    element: str
    outcome: str
    message: str
    force: str = "shall"
    section: str = ""
    checklist_item: str | None = None
    also: tuple[str, ...] = ()
    storm: str | None = None
    value: Any = None
    comparison: str | None = None
    limit: Any = None
    unit: str = ""
    provisional: bool = False
    gap: Gap | None = None
    caused_by: str | None = None
    fix: dict[str, Any] | None = None
    extra: dict[str, Any] | None = None  # further keys of the report, such as `stated` and `cause`

    @property
    def missing(self) -> list[str]:
        """The element's own fields by their bare names, and another's as `P3.n`."""
        if self.gap is None or self.outcome != "unchecked":
            return []
        return [name if owner == self.element else f"{owner}.{name}" for owner, name in self.gap.needs]

    @property
    def may_have_fix(self) -> bool:
        return self.outcome in ("fail", "warn") and self.rule not in BUILT_IN_RULES

    def as_dict(self) -> dict[str, Any]:
        value, limit = _tidy(self.value), _tidy(self.limit)
        if value == limit and self.value != self.limit:
            value, limit = self.value, self.limit
        entry = {
            "key": self.key,
            "rule": self.rule,
            "also": list(self.also),
            "title": self.title,
            "section": self.section,
            "checklist_item": self.checklist_item,
            "force": self.force,
            "element": self.element,
            "storm": self.storm,
            "outcome": self.outcome,
            "value": value,
            "comparison": self.comparison,
            "limit": limit,
            "unit": self.unit,
            "missing": self.missing,
            "caused_by": self.caused_by,
            "provisional": self.provisional,
            "message": self.message,
            "fix": self.fix,
        }
        return entry | self.extra if self.extra else entry


def _tidy(value: Any) -> Any:
    if not isinstance(value, float):
        return list(value) if isinstance(value, list) else value
    if not math.isfinite(value):
        return None
    if value.is_integer():
        return int(value)
    rounded = round(float(value), 4 if abs(value) >= 1 else 7)
    return int(rounded) if rounded.is_integer() else rounded


@dataclass
class Report:
    pack: Pack
    results: Any
    findings: list[Finding] = field(default_factory=list)
    has_fixes: bool = False  # they have been searched for

    @property
    def is_final(self) -> bool:
        """Whether the search for fixes is over, or would have nothing to do."""
        return self.has_fixes or not any(finding.may_have_fix for finding in self.findings)

    @property
    def verdict(self) -> str:
        outcomes = {finding.outcome for finding in self.findings}
        if "fail" in outcomes:
            return "fail"
        undecided = any(each.outcome == "unchecked" and each.force == "shall" for each in self.findings)
        if undecided or outcomes <= {"unchecked"}:
            return "incomplete"
        return "review" if "review" in outcomes else "ready"

    def as_dict(self) -> dict[str, Any]:
        findings = [finding.as_dict() for finding in self.findings]
        return self._head() | {"results": self.results.as_dict(), "findings": findings}

    def to_json(self) -> str:
        return "".join(self.json_pieces())

    def json_pieces(self) -> Iterator[str]:
        """The JSON of `as_dict`, a little at a time, since a large design has 100 MB of it."""
        yield _json(self._head())[:-1] + ', "results": '
        yield _json(self.results.as_dict())
        yield ', "findings": ['
        for start in range(0, len(self.findings), _PIECE):
            entries = [finding.as_dict() for finding in self.findings[start : start + _PIECE]]
            yield ", " * bool(start) + _json(entries)[1:-1]
        yield "]}"

    def _head(self) -> dict[str, Any]:
        return {
            "format": 1,
            "engine_version": calcs.ENGINE_VERSION,
            "criteria": {"id": self.pack.id, "version": self.pack.version},
            "verdict": self.verdict,
            "final": self.is_final,
        }


def _json(value: Any) -> str:
    return json.dumps(value, allow_nan=False)
