"""Turns a report into the lines of a review page: like findings together, consequences under their cause."""

import hashlib
import json
import sys
import zlib
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from reviews.models import Finding, FindingGroup, Outcome, Run

NO_CALCULATIONS = "calculations"
SEVERITY = {outcome: rank for rank, outcome in enumerate(Outcome.values)}  # 0 is the worst
UNANSWERED = "unanswered"
_ELEMENTS_SHOWN = 8

Reported = dict[str, Any]
_Pass = tuple[str, str, str]  # element, key and message


@dataclass
class Line:
    """An unsaved group with its unsaved findings."""

    group: FindingGroup
    cause: "Line | None" = None
    findings: list[Finding] = field(default_factory=list)


class Report:
    """A report's JSON, read so that each pass shrinks to three strings as it is parsed.

    A large design has hundreds of thousands of passes, which as dictionaries would take most of a gigabyte.
    """

    def __init__(self, text: str) -> None:
        self.passes: dict[tuple, tuple[Reported, list[_Pass]]] = {}
        self.provisional = False
        whole = json.loads(text, object_hook=self._sift)
        self.verdict: str = whole["verdict"]
        self.engine_version: str = whole["engine_version"]
        self.pack_version: str = whole["criteria"]["version"]
        self.findings: list[Reported] = [found for found in whole["findings"] if found]

    def _sift(self, parsed: dict[str, Any]) -> dict[str, Any] | None:
        if not isinstance(parsed.get("outcome"), str) or "rule" not in parsed:
            return parsed
        self.provisional = self.provisional or bool(parsed.get("provisional"))
        if parsed["outcome"] != "pass":
            return parsed
        _, rows = self.passes.setdefault(_likeness(parsed), (parsed, []))
        rows.append((sys.intern(parsed["element"]), parsed["key"], parsed["message"]))
        return None


def lines_of(run: Run, report: Report, design: dict[str, Any]) -> list[Line]:
    if run.design_id is None:
        return [_line(run, [_nothing_checked(run)], {}, "")]
    reported = report.findings
    if not report.passes and all(found["outcome"] == Outcome.UNCHECKED for found in reported):
        reported = [_nothing_checked(run), *reported]
    roots = _root_causes({found["key"]: found for found in reported})

    members: dict[tuple, list[Reported]] = {}
    for found in reported:
        root = roots[found["key"]]
        members.setdefault((_likeness(found), _likeness(root) if root else None), []).append(found)

    elements, whole = elements_by_id(design), fingerprint(design)
    lines = {key: _line(run, like, elements, whole) for key, like in members.items()}
    for (_, cause), line in lines.items():
        line.cause = lines[cause, None] if cause else None
    return [*lines.values(), *(_passing_line(run, first, rows) for first, rows in report.passes.values())]


def count_outcomes(lines: list[Line]) -> dict[str, int]:
    counts: Counter[str] = Counter()
    for line in lines:
        counts[line.group.outcome] += line.group.count
    return dict(counts)


def standing(open_groups: Iterable[FindingGroup], verdict: str) -> str:
    """A run's verdict over the groups that still stand; "cleared" where only decisions make it ready."""
    outcomes = {
        group.outcome for group in open_groups if group.mandatory or group.outcome != Outcome.UNCHECKED
    }
    for outcome, name in (("fail", "fail"), ("unchecked", "incomplete"), ("review", "review")):
        if outcome in outcomes:
            return name
    return "ready" if verdict == "ready" else "cleared"


def worst(findings: list[Finding]) -> Finding:
    """The one furthest from its limit, which speaks for its line."""

    def shortfall(finding: Finding) -> float:
        value, limit = finding.data.get("value"), finding.data.get("limit")
        return abs(value - limit) if type(value) in (int, float) and type(limit) in (int, float) else 0

    return max(findings, key=shortfall)


def elements_by_id(design: Mapping[str, Any]) -> dict[str, Any]:
    lists = [rows for kind, rows in design.items() if isinstance(rows, list) and kind != "unmodelled"]
    elements = {row["id"]: row for rows in lists for row in rows if isinstance(row, dict) and "id" in row}
    return elements | {"project": design.get("project", {})}


def fingerprint(*values: Any) -> str:
    return hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()[:32]


def _likeness(found: Reported) -> tuple:
    return found["rule"], found["outcome"], found.get("checklist_item"), found.get("force")


def _root_causes(by_key: Mapping[str, Reported]) -> dict[str, Reported | None]:
    """The finding at the top of each chain of causes. A failure never folds under something milder."""
    roots: dict[str, Reported | None] = {}
    for start in by_key.values():
        chain: dict[str, None] = {}
        found = start
        while found["key"] not in roots:
            cause = by_key.get(found.get("caused_by") or "")
            chain[found["key"]] = None
            if cause is None or cause["key"] in chain or _is_milder(cause, found):
                roots[found["key"]] = None
            else:
                found = cause
        root = roots[found["key"]] or found
        roots |= {key: root for key in chain if key != root["key"]}
    return roots


def _is_milder(cause: Reported, effect: Reported) -> bool:
    return SEVERITY[cause["outcome"]] > SEVERITY[effect["outcome"]]


def _line(run: Run, like: list[Reported], elements: Mapping[str, Any], whole: str) -> Line:
    group = _group(run, like[0], [found["element"] for found in like])
    return Line(group, findings=[_finding(run, found, elements, whole) for found in like])


def _passing_line(run: Run, first: Reported, rows: list[_Pass]) -> Line:
    group = _group(run, first, [row[0] for row in rows])
    group.compressed_passes = zlib.compress(json.dumps([row[1:] for row in rows]).encode(), 1)
    return Line(group)


def _group(run: Run, first: Reported, elements: list[str]) -> FindingGroup:
    named = list(dict.fromkeys(elements))
    return FindingGroup(
        run=run,
        rule=first["rule"],
        outcome=first["outcome"],
        title=first["title"],
        section=first.get("section") or "",
        checklist_item=first.get("checklist_item") or "",
        mandatory=first["outcome"] == Outcome.FAIL or first.get("force") != "should",
        asks_for_details=first["rule"] == UNANSWERED,
        elements=named[:_ELEMENTS_SHOWN],
        element_count=len(named),
        count=len(elements),
    )


def _finding(run: Run, found: Reported, elements: Mapping[str, Any], whole: str) -> Finding:
    """`whole` is the fingerprint of the whole design."""
    names = ("outcome", "force", "value", "comparison", "limit", "stated")
    behind = [_rounded(found.get(name)) for name in names]
    if found["rule"] == NO_CALCULATIONS:
        behind.append(run.submittal_id)
    elif found["outcome"] == Outcome.UNCHECKED:
        # Nothing was computed, so nothing shows that a change upstream leaves it as it was.
        behind += [found["message"], whole]
    elif type(found.get("value")) not in (int, float):
        # With no figure to go by, any change to the element may bear on it.
        behind += [found["message"], elements.get(found.get("element") or "project")]
    return Finding(
        run=run,
        key=found["key"],
        rule=found["rule"],
        element=found.get("element") or "",
        outcome=found["outcome"],
        message=found["message"],
        data=found,
        fingerprint=fingerprint(*behind),
    )


def _rounded(value: Any) -> Any:
    return f"{value:.8g}" if type(value) in (int, float) else value


def _nothing_checked(run: Run) -> Reported:
    """Stands in for every rule, so that an empty list of findings cannot be approved as a clean one."""
    why = "The design holds too little to check" if run.design_id else "This submittal has no design file"
    return {
        "key": f"{NO_CALCULATIONS}/project",
        "rule": NO_CALCULATIONS,
        "title": "The calculations need checking",
        "force": "shall",
        "element": "project",
        "outcome": Outcome.UNCHECKED.value,
        "missing": ["design"],
        "message": f"{why}, so none of its calculations has been checked.",
    }
