"""A rule compiled for one kind of element, and its judgement of one element."""

import operator
from dataclasses import dataclass
from typing import Any, NamedTuple

from calcs.analysis.gaps import Gap
from criteria.definition import COMPARISONS, Rule
from criteria.errors import ExpressionError
from criteria.expressions import uncertain
from criteria.expressions.compiler import Language
from criteria.expressions.functions import row_of
from criteria.expressions.nodes import ELEMENT, LIST, NUMBER, TEXT, TRUTH, Node
from criteria.expressions.scope import Item, Scope
from criteria.expressions.uncertain import Uncertain

MET, UNKNOWN, WAIVED, MISSED = range(4)  # from best to worst
_TESTS = {name: getattr(uncertain, name) for name in COMPARISONS}
_EXACT = dict(zip(COMPARISONS, (operator.ge, operator.gt, operator.le, operator.lt), strict=True))


class Judgement(NamedTuple):
    state: int
    value: Any = None
    comparison: str | None = None
    limit: Any = None
    gap: Gap | None = None  # what an unknown needs; on a miss, what the best case leaves out
    part: str = ""

    @property
    def margin(self) -> float:
        if type(self.value) is not float or type(self.limit) is not float:
            return 0.0
        return self.value - self.limit if self.comparison in COMPARISONS[:2] else self.limit - self.value


@dataclass(frozen=True)
class Check:
    rule: Rule
    group: str
    part: str  # the field whose rows are judged, or nothing for the element itself
    checklist: str | None
    when: Node | None
    value: Node | None
    limits: tuple[tuple[str, Node], ...]
    require: Node | None
    best_case: Node | None
    met_by: Node | None
    unless: Node | None
    waiver: Node | None
    involves: Node | None
    follows: tuple[tuple[str, Node], ...]
    storm: Node | None  # chooses one storm for each element

    @property
    def unit(self) -> str:
        if self.rule.unit is not None:
            return self.rule.unit
        return self.value.unit if self.value else ""

    def judge(self, item: Item, scope: Scope) -> Judgement | None:
        """None where the rule does not apply. Of several parts, the worst speaks for the element."""
        if not self.part:
            return self._judge(item, scope)
        judged = [(self._judge(part, scope), part.path) for part in item.parts(self.part)]
        found = [judgement._replace(part=path) for judgement, path in judged if judgement]
        if not found:
            return None
        worst = max(found, key=lambda judgement: (judgement.state, -judgement.margin))
        if worst.state != UNKNOWN:
            return worst
        return worst._replace(gap=uncertain.gap_of(Uncertain(each.gap) for each in found if each.gap))

    def _judge(self, item: Item, scope: Scope) -> Judgement | None:
        if self.when is not None:
            applies = self.when.evaluate(item, scope)
            if type(applies) is Uncertain:
                return Judgement(UNKNOWN, gap=applies.gap)
            if not applies:
                return None
        judgement = self._test(item, scope)
        if judgement.state == MET:
            return judgement
        if self.met_by is not None:
            otherwise = self.met_by.evaluate(item, scope)
            if type(otherwise) is Uncertain:
                known_miss = judgement.state == MISSED
                judgement = Judgement(
                    UNKNOWN, gap=otherwise.gap.merged(None if known_miss else judgement.gap)
                )
            elif otherwise:
                return Judgement(MET)
        if self.unless is not None:
            exempt = self.unless.evaluate(item, scope)
            if type(exempt) is not Uncertain and exempt:
                return None
            if type(exempt) is Uncertain and judgement.state == MISSED:
                return Judgement(UNKNOWN, gap=exempt.gap)
        if (
            judgement.state == MISSED
            and self.waiver is not None
            and self.waiver.evaluate(item, scope) is True
        ):
            return judgement._replace(state=WAIVED)
        return judgement

    def _test(self, item: Item, scope: Scope) -> Judgement:
        if self.value is None:
            assert self.require is not None
            truth = self.require.evaluate(item, scope)
            if type(truth) is Uncertain:
                return Judgement(UNKNOWN, gap=truth.gap)
            return Judgement(MET if truth else MISSED)
        value = self.value.evaluate(item, scope)
        if len(self.limits) == 1:
            comparison, limit = self.limits[0]
            bound = limit.evaluate(item, scope)
            judgement = _against(value, comparison, bound)
            if judgement.state == UNKNOWN and self.best_case is not None:
                at_best = _against(self.best_case.evaluate(item, scope), comparison, bound)
                if at_best.state == MISSED:
                    return at_best._replace(gap=Gap(judgement.gap.needs if judgement.gap else ()))
            return judgement
        if self.limits:
            both = [_against(value, name, limit.evaluate(item, scope)) for name, limit in self.limits]
            return max(both, key=lambda judgement: (judgement.state, -judgement.margin))
        allowed = self.rule.one_of or []
        if type(value) is Uncertain:
            return Judgement(UNKNOWN, None, "one_of", allowed, value.gap)
        return Judgement(
            MET if row_of(dict.fromkeys(allowed, True), value) else MISSED, value, "one_of", allowed
        )


def _against(value: Any, comparison: str, limit: Any) -> Judgement:
    if type(value) is not Uncertain and type(limit) is not Uncertain:
        value = limit if uncertain.on_limit(value, limit) else value
        return Judgement(MET if _EXACT[comparison](value, limit) else MISSED, value, comparison, limit)
    met = _TESTS[comparison](value, limit)
    gap = uncertain.gap_of((value, limit))
    if met is not False:
        # A best case can fail a rule, and can never pass one.
        return Judgement(UNKNOWN, None, comparison, None if type(limit) is Uncertain else limit, gap)
    is_floor = comparison in COMPARISONS[:2]
    best, easiest = uncertain.bounds(value)[is_floor], uncertain.bounds(limit)[not is_floor]
    return Judgement(MISSED, best, comparison, easiest, gap)


def named_storm(rule: Rule) -> str | None:
    """For `storms: design`, the name `design_storm`, which gives each element's own storm."""
    if len(rule.storms) == 1 and rule.storms[0] != "each" and rule.storms[0].isidentifier():
        return f"{rule.storms[0]}_storm"
    return None


def compile_rule(rule: Rule, scope_name: str, language: Language, checklist: str | None) -> Check:
    group, _, part = scope_name.partition(".")

    def compiled(field: str, source: str, wanted: str | None, where: str = scope_name) -> Node:
        try:
            node = language.compile(source, where, wanted)
            if node.needs_storm and not rule.storms:
                raise ExpressionError('it depends on the storm, so the rule needs "storms" or at(storm, ...)')
        except ExpressionError as error:
            raise ExpressionError(f"{field}: {error}") from None
        return node

    def optional(field: str, wanted: str, where: str = scope_name) -> Node | None:
        source = getattr(rule, field)
        return None if source is None else compiled(field, source, wanted, where)

    value = optional("value", NUMBER if rule.one_of is None else TEXT)
    if value and value.choices and (strangers := [c for c in rule.one_of or () if c not in value.choices]):
        raise ExpressionError(f'one_of: "{strangers[0]}" is not one of {", ".join(value.choices)}')
    follows = tuple((cause, compiled("follows", link, None, group)) for cause, link in rule.follows.items())
    if any(
        (link.member.type if link.type == LIST and link.member else link.type) != ELEMENT
        for _, link in follows
    ):
        raise ExpressionError("follows: each rule needs the element or elements on which to look for it")
    storm_name = named_storm(rule)
    has_storm = storm_name and language.names.bare(group, storm_name)
    return Check(
        rule=rule,
        group=group,
        part=part,
        checklist=checklist,
        when=optional("when", TRUTH),
        value=value,
        limits=tuple((name, node) for name in COMPARISONS if (node := optional(name, NUMBER))),
        require=optional("require", TRUTH),
        best_case=optional("best_case", NUMBER),
        met_by=optional("met_by", TRUTH),
        unless=optional("unless", TRUTH),
        waiver=optional("waiver", TRUTH),
        involves=optional("involves", ELEMENT, group),
        follows=follows,
        storm=compiled("storms", storm_name, None, group) if storm_name and has_storm else None,
    )
