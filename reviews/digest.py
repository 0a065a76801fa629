"""Turns a report into the lines of a review page: like findings together, consequences under their cause."""

import hashlib
import json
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


@dataclass
class Line:
    """An unsaved group with its unsaved findings."""

    group: FindingGroup
    cause: "Line | None" = None
    findings: list[Finding] = field(default_factory=list)


def lines_of(run: Run, report: dict[str, Any], design: dict[str, Any]) -> list[Line]:
    reported = report["findings"]
    if run.design_id is None or all(found["outcome"] == Outcome.UNCHECKED for found in reported):
        reported = [_nothing_checked(run), *(reported if run.design_id else [])]
    by_key = {found["key"]: found for found in reported if found["outcome"] != Outcome.PASS}
    roots = _root_causes(by_key)

    members: dict[tuple, list[Reported]] = {}
    for found in reported:
        root = roots.get(found["key"]) if found["outcome"] != Outcome.PASS else None
        members.setdefault((_likeness(found), _likeness(root) if root else None), []).append(found)

    elements = elements_by_id(design)
    lines = {key: _line(run, like, elements) for key, like in members.items()}
    for (_, cause), line in lines.items():
        line.cause = lines[cause, None] if cause else None
    return list(lines.values())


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


def _line(run: Run, like: list[Reported], elements: Mapping[str, Any]) -> Line:
    first = like[0]
    named = list(dict.fromkeys(found["element"] for found in like if found.get("element")))
    group = FindingGroup(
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
        count=len(like),
    )
    if group.outcome == Outcome.PASS:
        passes = [[found.get("element"), found["message"]] for found in like]
        group.compressed_passes = zlib.compress(json.dumps(passes).encode(), 1)
        return Line(group)
    return Line(group, findings=[_finding(run, found, elements) for found in like])


def _finding(run: Run, found: Reported, elements: Mapping[str, Any]) -> Finding:
    behind = [_rounded(found.get(name)) for name in ("outcome", "value", "comparison", "limit", "stated")]
    if found["rule"] == NO_CALCULATIONS:
        behind.append(run.submittal_id)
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
        "title": "Calculations are checked",
        "force": "shall",
        "element": "project",
        "outcome": Outcome.UNCHECKED.value,
        "missing": ["design"],
        "message": f"{why}, so none of its calculations has been checked.",
    }
