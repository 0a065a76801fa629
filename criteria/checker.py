"""From a design and a pack to findings."""

from collections.abc import Callable, Collection, Iterator
from typing import Any

import calcs
from calcs import Design
from calcs.analysis.gaps import Gap, Need
from calcs.collector import collector_paused
from criteria import built_in, folding
from criteria.causes import explain_disagreements
from criteria.expressions.nodes import Node, key_of
from criteria.expressions.scope import Item, Read, Scope, TooMuchWork
from criteria.expressions.uncertain import Uncertain
from criteria.pack import Pack
from criteria.report import OUTCOMES, Finding, Report
from criteria.rules import MET, MISSED, UNKNOWN, WAIVED, Check, Judgement
from criteria.wording import Phrasing, name_of

Progress = Callable[[float, str], None]

_ANALYSIS_SHARE = 0.7
# These are not works, so they have no owner and no shortfall of their own.
_NOT_WORKS = ("project", "basins", "design_points")
_OUTCOMES = {MET: "pass", UNKNOWN: "unchecked", WAIVED: "review"}
_NO_STORMS = Gap((Need("project", "rainfall"),), "there is no storm to analyse")
_TOO_MUCH_WORK = Judgement(UNKNOWN, gap=Gap((), "the rule is too costly for a design of this size"))
_NOT_EVALUATED = Judgement(UNKNOWN, gap=Gap((), "the rule does not suit this element's values"))


@collector_paused()
def check(design: Design, pack: Pack, progress: Progress | None = None) -> Report:
    """Recompute a design and hold it against a pack. `progress` is given a fraction and a short step."""
    tell = progress or (lambda fraction, step: None)
    results = calcs.analyse(
        design, pack.basis, lambda fraction: tell(fraction * _ANALYSIS_SHARE, "Computing flows and levels")
    )
    tell(_ANALYSIS_SHARE, "Checking the rules")
    report = Checker(design, pack, results).report()
    tell(1.0, "Done")
    return report


class Checker:
    """One design under one pack. To try a change cheaply, ask a new checker for a few rules or elements."""

    def __init__(self, design: Design, pack: Pack, results: Any = None) -> None:
        self.design = design
        self.pack = pack
        self.results = calcs.analyse(design, pack.basis) if results is None else results
        self.scope = Scope(design, self.results)
        self._names = {name: name_of(item) for name, item in self.scope.items.items()}
        self._storms: dict[tuple[str, str], Any] = {}

    def report(self) -> Report:
        findings = folding.gather_unanswered(self.findings(), self.pack, self.scope)
        explain_disagreements(self, findings)
        folding.link_causes(findings, self.pack, self.scope)
        rank = {outcome: place for place, outcome in enumerate(OUTCOMES)}
        findings.sort(key=lambda finding: rank[finding.outcome])
        return Report(self.pack, self.results, findings)

    def findings(
        self, rules: Collection[str] | None = None, elements: Collection[str] | None = None
    ) -> list[Finding]:
        """Each rule's own findings, before they are gathered, linked and sorted."""
        found: list[Finding] = []
        for each in self.pack.checks:
            items = self.scope.groups[each.group]
            if items and (rules is None or each.rule.id in rules):
                found += self._apply(
                    each, items if elements is None else [i for i in items if i.id in elements]
                )
        for name, rule in built_in.RULES.items():
            if rules is None or name in rules:
                found += (f for f in rule(self) if elements is None or f.element in elements)
        return found

    def reads(self, finding: Finding) -> list[Read]:
        """The fields, results and settings that decided a finding, in the order in which they were read."""
        item = self.scope.items.get(finding.element)
        if item is None:
            return []
        if quantity := (finding.extra or {}).get("quantity"):
            return [
                Read("result", item.id, quantity, finding.storm, item.sheet.peek(quantity, finding.storm))
            ]
        reads = self.scope.reads = []
        self.scope.storm = finding.storm
        self.scope.renew_allowance()
        for each in self.pack.checks:
            if each.rule.id == finding.rule and each.group == item.group:
                self._judge(each, item)
        self.scope.reads = None
        return list({read[:4]: read for read in reads}.values())

    def storm_of(self, item: Item, name: str, chooser: Node) -> str | Uncertain:
        """An element's own storm, by a name such as `design_storm`."""
        if (item.id, name) not in self._storms:
            try:
                storm = chooser.evaluate(item, self.scope)
                self._storms[item.id, name] = storm if type(storm) is Uncertain else key_of(storm)
            except (TooMuchWork, TypeError, ValueError):
                self._storms[item.id, name] = Uncertain(Gap((), f"its {name} could not be worked out"))
        return self._storms[item.id, name]

    def _judge(self, check: Check, item: Item) -> Judgement | None:
        try:
            return check.judge(item, self.scope)
        except TooMuchWork:
            return _TOO_MUCH_WORK
        except (TypeError, ValueError, AttributeError):
            # A table with uneven rows can give text where the rule wants a number.
            return _NOT_EVALUATED

    def _judgements(self, check: Check, item: Item) -> Iterator[tuple[str | None, Judgement | None]]:
        """The rule's judgement in each storm that it names for this element."""
        scope, named = self.scope, check.rule.storms
        storms: list[Any] = (scope.storms if named == ["each"] else named) or [None]
        if check.storm is not None:
            storms = [self.storm_of(item, f"{named[0]}_storm", check.storm)]
        for storm in storms:
            scope.provisional = check.rule.provisional
            if type(storm) is Uncertain:
                yield self._judge_without_storm(check, item, storm)
            else:
                scope.storm = storm
                yield storm, self._judge(check, item)

    def _judge_without_storm(
        self, check: Check, item: Item, storm: Uncertain
    ) -> tuple[str | None, Judgement | None]:
        """A rule that is missed in every storm that this could be is missed."""
        scope = self.scope
        if key_of(storm.low) in scope.storms:
            for candidate in reversed(scope.storms[scope.storms.index(key_of(storm.low)) :]):
                scope.storm = candidate
                judgement = self._judge(check, item)
                if judgement is None or judgement.state != MISSED:
                    break
            else:
                return scope.storm, judgement
        scope.storm, scope.storm_gap = None, storm.gap
        judgement = self._judge(check, item)
        scope.storm_gap = _NO_STORMS
        return None, judgement

    def _apply(self, check: Check, items: list[Item]) -> Iterator[Finding]:
        rule, scope = check.rule, self.scope
        phrasing = Phrasing(check)
        keyed_by_storm = rule.storms == ["each"] or len(rule.storms) > 1
        also, unit = tuple(rule.also), check.unit
        private_force = self._force_on_private(check)
        scope.renew_allowance()
        scope.storm_gap = _NO_STORMS
        for item in self._concerned(check, items):
            force = private_force if private_force and self._is_private(item) else rule.force
            for storm, judgement in self._judgements(check, item):
                if judgement is None:
                    continue
                message = phrasing.message(judgement, item, self._names[item.id], storm, force)
                outcome = _OUTCOMES.get(judgement.state)
                if outcome is None:
                    outcome, remark = self._miss(check, item, force)
                    message += remark
                key = f"{rule.id}/{item.id}/{storm}" if keyed_by_storm and storm else f"{rule.id}/{item.id}"
                yield Finding(
                    key, rule.id, rule.title, item.id, outcome, message, force, rule.section, check.checklist,
                    also, storm, judgement.value, judgement.comparison, judgement.limit, unit,
                    scope.provisional and outcome != "unchecked", judgement.gap,
                )  # fmt: skip

    def _concerned(self, check: Check, items: list[Item]) -> list[Item]:
        """A quick first pass, since most rules concern few of the elements that they are for."""
        if check.when is None or check.when.needs_storm or check.part:
            return items
        applies, scope = check.when.evaluate, self.scope
        try:
            return [item for item in items if applies(item, scope)]
        except (TooMuchWork, TypeError, ValueError, AttributeError):
            return items
        finally:
            scope.renew_allowance()

    def _miss(self, check: Check, item: Item, force: str) -> tuple[str, str]:
        """The outcome of a miss, and a remark where that is milder than the rule's wording."""
        if force == "should":
            return "warn", "" if check.rule.force == "should" else " On private works this is advice."
        if check.rule.refer:
            return "review", ""
        if self._is_existing(check, item):
            return "review", " It is existing, so the reviewer decides."
        return "fail", ""

    def _force_on_private(self, check: Check) -> str | None:
        if check.rule.force_on_private or check.group in _NOT_WORKS:
            return check.rule.force_on_private
        advisory = self.pack.definition.private_works.advisory_sections
        return "should" if any(f"{check.rule.section}.".startswith(f"{each}.") for each in advisory) else None

    def _is_private(self, item: Item) -> bool:
        if self.design.ownership_of(item.data) == "public":
            return False
        unless = self.pack.definition.private_works.unless
        try:
            return not unless or self.pack.condition(unless, item.group).evaluate(item, self.scope) is False
        except (TooMuchWork, TypeError, ValueError):
            return False

    def _is_existing(self, check: Check, item: Item) -> bool:
        """Whether a shortfall is wholly that of existing works."""
        involved = [item] if check.involves is None else [item, check.involves.evaluate(item, self.scope)]
        return all(
            type(each) is Item
            and each.group not in _NOT_WORKS
            and self.design.status_of(each.data) == "existing"
            for each in involved
        )
