"""What a rule's finding says."""

import re
from functools import lru_cache
from typing import Any

from calcs.analysis.gaps import Gap
from criteria.expressions.scope import Item
from criteria.pack import Pack
from criteria.report import Finding
from criteria.rules.compiling import Check
from criteria.rules.judging import WAIVED, Judgement
from criteria.wording import (
    figure,
    figures,
    in_storm,
    listed,
    name_of,
    needs,
    sentence,
    uncapitalised,
    with_unit,
)

_LIMITS = {
    "at_least": "the minimum is",
    "at_most": "the maximum is",
    "more_than": "it {must} be more than",
    "less_than": "it {must} be less than",
    "one_of": "it {must} be",
}
_NAME = "{element}"
_PART = re.compile(r"(\w+?)s?\[(\d+)\]\.")


class ElementNames(dict[str, str]):
    """By id, each worked out when it is first wanted."""

    def __init__(self, items: dict[str, Item]) -> None:
        self.items_by_id = items

    def __missing__(self, element: str) -> str:
        name = self[element] = name_of(self.items_by_id[element])
        return name


class Phrasing:
    """One rule's sentences, with all that is the same for every element worked out once."""

    def __init__(
        self, check: Check, pack: Pack, names: ElementNames, storm: str | None, force: str, part: str
    ) -> None:
        rule = self._rule = check.rule
        self._requirement = uncapitalised(rule.title.rstrip("."))
        what = rule.what or (check.value and check.value.label and f"the {check.value.label}")
        what = what or f"for “{self._requirement}”, the figure"
        subject = what if _NAME in what or rule.groups == ["project"] else f"{what} of {_NAME}"
        self._around_name = subject.split(_NAME)
        self._names = names
        numbered = _PART.fullmatch(part)
        self._part = f"{numbered[1].replace('flow_path', 'segment')} {numbered[2]} of " if numbered else ""
        self._labels = pack.question_labels
        self._rests_on_wall = not pack.names_tested[rule.id].isdisjoint(("cover_ft", "standard_wall_in"))
        self._in_storm = in_storm(storm)
        self._style = check.unit, storm, force, f" ({rule.limit_is})" if rule.limit_is else ""

    def passed(self, finding: Finding) -> str:
        name = self._part + self._names[finding.element]
        if finding.comparison is None:
            return sentence(f"{name} meets the requirement{self._in_storm}: {self._requirement}.")
        measured = self._measured(name, finding.value, finding.comparison, finding.limit)
        return measured + self._standard_values(finding.element)

    def unchecked(self, finding: Finding) -> str:
        name = self._part + self._names[finding.element]
        why = needs(finding.gap or Gap(), finding.element, self._labels)
        if finding.comparison is None:
            return sentence(f"{name} is not checked for “{self._requirement}”{self._in_storm}: {why}.")
        return sentence(f"{name.join(self._around_name)}{self._in_storm} is not checked: {why}.")

    def missed(self, judgement: Judgement, element: str) -> str:
        name, rule = self._part + self._names[element], self._rule
        if judgement.comparison is not None:
            text = self._measured(name, judgement.value, judgement.comparison, judgement.limit)
            text += self._standard_values(element)
            if judgement.gap:
                text += _best_case(judgement.gap)
            if rule.message:
                text += " " + sentence(rule.message.replace(_NAME, name))
        elif rule.message:
            text = rule.message.replace(_NAME, name).replace("{in_storm}", self._in_storm)
        else:
            text = f"{name} does not meet the requirement{self._in_storm}: {self._requirement}."
        if judgement.state == WAIVED:
            text += " " + (
                rule.waiver_is or "The design claims an exception, which the reviewer must confirm."
            )
        elif rule.advice:
            text += f" {rule.advice}"
        return sentence(text)

    def _standard_values(self, element: str) -> str:
        wall_in = self._rests_on_wall and self._names.items_by_id[element].sheet.peek("standard_wall_in")
        return (
            f" Its wall is taken as {figure(wall_in)} in, the standard one (ASTM C76 wall B)."
            if wall_in
            else ""
        )

    def _measured(self, name: str, value: Any, comparison: str, limit: Any) -> str:
        limit = tuple(limit) if comparison == "one_of" else limit
        subject = name.join(self._around_name)
        return f"{subject[:1].upper()}{subject[1:]}{_against_limit(value, comparison, limit, self._style)}"


@lru_cache(maxsize=1024, typed=True)
def _against_limit(value: Any, comparison: str, limit: Any, style: tuple[str, str | None, str, str]) -> str:
    unit, storm, force, note = style
    if comparison == "one_of":
        value, limit = _words(value), listed(map(_words, limit), "or")
    else:
        value, limit = figures(value, limit, unit)
        value, limit = with_unit(value, unit), with_unit(limit, unit)
    bound = _LIMITS[comparison].replace("{must}", "must" if force == "shall" else "should")
    return f" is {value}{in_storm(storm, unit)}; {bound} {limit}{note}."


def _best_case(gap: Gap) -> str:
    if gap.reason:
        return f" That is the best case, since {gap.reason.rstrip('.')}."
    return " That is the best case, whatever the missing data turn out to be."


def _words(value: Any) -> str:
    return str(value).replace("_", " ")
