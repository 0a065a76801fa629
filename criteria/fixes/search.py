"""For each miss: find the least step of each lever that clears it, then see what else that step does."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from itertools import zip_longest
from math import inf, isclose
from typing import Any

from criteria.built_in.stated import stated_values
from criteria.checker import Checker
from criteria.expressions.scope import Read
from criteria.fixes.candidates import candidates
from criteria.fixes.changing import with_fields
from criteria.fixes.levers import Lever
from criteria.fixes.trials import Allowance, Bench, OutOfWork, is_local, small_benches, whole_bench
from criteria.report import OUTCOMES, Finding, Report
from criteria.wording import listed, uncapitalised

_SEARCH_WORK = 100_000
_VERIFYING_WORK = 64_000
_FEWEST_VERIFICATIONS = 4  # A design too large for this many gets none, and keeps its check quick.
_MOST_ALTERNATIVES = 5
_STRIDE = 4
_NAMED_BREAKS = 3


class _Step(Enum):
    SHORT = auto()
    CLEARS = auto()
    TOO_FAR = auto()  # past the other limit, impossible, or beyond what can be computed


@dataclass
class _Fix:
    lever: Lever
    step: Any
    broken: list[Finding] | None  # None where the whole design was not recomputed
    outdated: list[Finding]  # stated results that would no longer agree

    @property
    def harm(self) -> tuple[int, int]:
        broken = self.broken or []
        return sum(each.outcome == "fail" for each in broken), len(broken)


def suggest_fixes(report: Report) -> None:
    """Give a report's failures and warnings their `fix`, where one is found, and make the report final."""
    misses: dict[tuple[str, str], list[Finding]] = {}
    for finding in report.findings:
        if finding.may_have_fix:
            misses.setdefault((finding.rule, finding.element), []).append(finding)
    if misses:
        search = _Search(Checker(report.results.site.design, report.pack, report.results))
        for findings in _in_turn(list(misses.values())):
            with suppress(OutOfWork):
                search.fix(findings)
    report.has_fixes = True


def _in_turn(misses: list[list[Finding]]) -> list[list[Finding]]:
    """Failures before warnings and causes before consequences; then each rule's first, second and so on."""
    tiers: dict[tuple[bool, bool], dict[str, list[list[Finding]]]] = {}
    for findings in misses:
        first = findings[0]
        tier = tiers.setdefault((first.outcome != "fail", first.caused_by is not None), {})
        tier.setdefault(first.rule, []).append(findings)
    return [
        each for key in sorted(tiers) for turn in zip_longest(*tiers[key].values()) for each in turn if each
    ]


class _Search:
    def __init__(self, checker: Checker) -> None:
        self.checker, self.pack = checker, checker.pack
        self.searching, self.verifying = Allowance(_SEARCH_WORK), Allowance(_VERIFYING_WORK)
        self.whole = whole_bench(checker)
        if self.whole.work * _FEWEST_VERIFICATIONS > _VERIFYING_WORK:
            self.verifying.left = 0

    def fix(self, findings: list[Finding]) -> None:
        """One change for all of a rule's storms at an element, or failing that for each by itself."""
        self.searching.spend(len(findings) * 10)
        if found := self._best(findings):
            for finding in findings:
                _write_up(finding, found)
        elif len(findings) > 1:
            for finding in findings:
                self.fix([finding])

    def _best(self, findings: list[Finding]) -> _Fix | None:
        first, scope = findings[0], self.checker.scope
        reads = [read for finding in findings for read in self.checker.reads(finding)]
        if not (self._can_verify() or is_local(scope, reads)):
            return None
        levers = candidates(self.pack, scope, first, reads)
        if not levers:
            return None
        bench = self._bench(findings, reads, levers)
        fixes: list[_Fix] = []
        with suppress(OutOfWork):
            for lever in levers:
                step = self._least_step(bench, lever, findings)
                if step is None:
                    continue
                if not self._can_verify():
                    if not fixes and is_local(scope, reads):
                        fixes.append(_Fix(lever, step, None, []))
                    break
                if fix := self._verified(lever, step, findings):
                    fixes.append(fix)
                    if not fix.broken or len(fixes) == _MOST_ALTERNATIVES:
                        break
        return min(fixes, key=lambda fix: fix.harm, default=None)

    def _can_verify(self) -> bool:
        return self.verifying.left >= self.whole.work

    def _bench(self, findings: list[Finding], reads: list[Read], levers: list[Lever]) -> Bench:
        first = findings[0]
        storms = {each.storm for each in (*reads, *findings) if each.storm} & set(self.checker.results.storms)  # type: ignore[attr-defined]
        movable = {lever.item.id for lever in levers}
        for bench in small_benches(self.checker, first, reads, movable, storms):
            again = _by_key(bench.checker(bench.design, self.pack, self.searching), first)
            if all(_is_same(each, again.get(each.key)) for each in findings):
                return bench
        return self.whole

    def _changed(self, bench: Bench, lever: Lever, step: Any, allowance: Allowance) -> Checker | None:
        design = with_fields(bench.design, lever.item.data, lever.fields(step))
        if design is None:
            allowance.spend(len(bench.design.pipes) + 1)
            return None
        try:
            return bench.checker(design, self.pack, allowance)
        except (ArithmeticError, ValueError):
            return None  # The far steps of a lever can take a method outside its range.

    def _least_step(self, bench: Bench, lever: Lever, findings: list[Finding]) -> Any:
        def attempt(index: int) -> tuple[_Step, float | None]:
            checker = self._changed(bench, lever, lever.steps[index], self.searching)
            return _judge(findings, _by_key(checker, findings[0])) if checker else (_Step.TOO_FAR, None)

        index = _first_clearing(attempt, len(lever.steps), _shortfall(findings))
        return None if index is None else lever.steps[index]

    def _verified(self, lever: Lever, step: Any, findings: list[Finding]) -> _Fix | None:
        checker = self._changed(self.whole, lever, step, self.verifying)
        if checker is None:
            return None
        after = _outcomes(checker)
        if _judge(findings, after)[0] is not _Step.CLEARS:
            return None
        worse = [each for key, each in after.items() if _is_worse(each, self._before.get(key))]
        worse.sort(key=lambda each: OUTCOMES.index(each.outcome))
        outdated = [each for each in worse if each.rule == "stated-value"]
        return _Fix(lever, step, [each for each in worse if each.rule != "stated-value"], outdated)

    @cached_property
    def _before(self) -> dict[str, Finding]:
        return _outcomes(self.checker)


def _first_clearing(
    attempt: Callable[[int], tuple[_Step, float | None]], count: int, shortfall: float | None
) -> int | None:
    """Stride out until a step is no longer short, then halve. Gives up on a lever that does not help."""
    short, index, idle = -1, 0, 0
    while True:
        verdict, left = attempt(index)
        if verdict is not _Step.SHORT:
            break
        if left is not None and shortfall is not None:
            # A change of one step can be lost in the noise of routing, so a lever gets a second chance.
            idle = 0 if left < shortfall - 1e-9 else idle + 1
            if idle == 2:
                return None
            shortfall = min(shortfall, left)
        if index == count - 1:
            return None
        short, index = index, min(max(index * _STRIDE, index + _STRIDE - 1), count - 1)
    best = index if verdict is _Step.CLEARS else None
    while index - short > 1:
        middle = (short + index) // 2
        verdict, _ = attempt(middle)
        if verdict is _Step.SHORT:
            short = middle
        else:
            index = middle
            best = middle if verdict is _Step.CLEARS else best
    return best


def _judge(findings: list[Finding], after: dict[str, Finding]) -> tuple[_Step, float | None]:
    short = []
    for finding in findings:
        now = after.get(finding.key)
        if now is None:
            # A measured limit must be met, not escaped by making the rule cease to apply.
            if finding.comparison:
                return _Step.TOO_FAR, None
        elif now.outcome == "unchecked":
            # What failed even at best is unknown for a while on its way to passing.
            return _Step.SHORT if finding.gap else _Step.TOO_FAR, None
        elif now.outcome != "pass":
            if now.comparison != finding.comparison:
                return _Step.TOO_FAR, None
            short.append(now)
    return (_Step.SHORT, _shortfall(short)) if short else (_Step.CLEARS, 0.0)


def _shortfall(findings: list[Finding]) -> float | None:
    """None where there is no figure to go by: a condition, or a best case."""
    if any(each.gap or not isinstance(each.limit, float) or each.value in (inf, -inf) for each in findings):
        return None
    return sum(abs(each.value - each.limit) for each in findings)


def _by_key(checker: Checker, like: Finding) -> dict[str, Finding]:
    return {each.key: each for each in checker.findings([like.rule], [like.element])}


def _outcomes(checker: Checker) -> dict[str, Finding]:
    found = checker.findings({check.rule.id for check in checker.pack.checks})
    return {each.key: each for each in (*found, *stated_values(checker, conventions=False))}


def _is_same(finding: Finding, other: Finding | None) -> bool:
    if other is None or (other.outcome, other.storm) != (finding.outcome, finding.storm):
        return False
    pairs = ((finding.value, other.value), (finding.limit, other.limit))
    return all(isclose(a, b) if isinstance(a, float) and isinstance(b, float) else a == b for a, b in pairs)


def _is_worse(after: Finding, before: Finding | None) -> bool:
    return OUTCOMES.index(after.outcome) < OUTCOMES.index(before.outcome if before else "pass")


def _write_up(finding: Finding, fix: _Fix) -> None:
    note = f"{fix.lever.words(fix.step)}."
    if fix.broken is None:
        note += " This clears the finding; its effect on the rest of so large a design was not computed."
    elif fix.broken:
        note += f" It would then {_harm_in_words(fix.broken)}."
    else:
        note += " Recomputed, it breaks no other rule."
    if fix.outdated:
        names = list(dict.fromkeys(each.element for each in fix.outdated))
        note += f" The stated results of {_few(names)} would need updating."
    finding.fix = {"element": fix.lever.item.id, "set": fix.lever.fields(fix.step)}
    breaks = None if fix.broken is None else [each.key for each in (*fix.broken, *fix.outdated)]
    finding.extra = (finding.extra or {}) | {"fix_note": note, "fix_breaks": breaks}


def _harm_in_words(broken: list[Finding]) -> str:
    places: dict[tuple[bool, str], dict[str, None]] = {}
    for each in broken:
        places.setdefault((each.outcome == "unchecked", each.title), {})[each.element] = None
    harms = [
        f"{'leave unchecked' if is_unchecked else 'miss'} “{uncapitalised(title)}” at {_few(list(names))}"
        for (is_unchecked, title), names in places.items()
    ]
    more = len(harms) - _NAMED_BREAKS
    return listed([*harms[:_NAMED_BREAKS], *([f"affect {more} more"] if more > 0 else [])])


def _few(names: list[str]) -> str:
    more = len(names) - _NAMED_BREAKS
    return listed([*names[:_NAMED_BREAKS], f"{more:,} others"] if more > 1 else names)
