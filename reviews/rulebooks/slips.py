"""Mistakes that a pack loads with: a limit that nothing can meet, or a storm that is never analysed."""

import re
from collections.abc import Iterator

import calcs
from calcs.methods.rain.rainfall import Rainfall
from criteria import Pack
from criteria.definition import Rule
from criteria.expressions.nodes import key_of
from criteria.modules.expanding import storms_needed
from criteria.modules.options import catalog
from criteria.modules.samples import samples_for
from reviews.rulebooks import reading, wording

_FIGURE = re.compile(r"(?<![\w.])\d+(?:\.\d+)?")
_MAY_BE_UNDER_ONE_PCT = ("diverted_pct", "redevelopment_from_pct")


def in_pack(pack: Pack) -> list[str]:
    kinds = (_empty_ranges, _unanalysed_storms, _storms_without_rain, _fractions_for_percents)
    return list(dict.fromkeys(slip for kind in kinds for slip in kind(pack)))


def stale_words(before: Pack, after: Pack) -> Iterator[tuple[str, str]]:
    """Each rule whose words still quote a figure that its test no longer has, with that figure."""
    earlier = {each.rule.id: each for each in reading.rules(before)}
    for each in reading.rules(after):
        rule = each.rule
        if rule.id in earlier and not rule.switched_off:
            gone = _figures_tested(earlier[rule.id]) - _figures_tested(each)
            if quoted := gone & _figures(
                rule.title, rule.message, rule.limit_is, rule.waiver_is, rule.advice
            ):
                yield rule.id, f"{min(quoted):g}"


def advisory_limits(before: Pack, after: Pack) -> Iterator[Rule]:
    """Each rule whose limit has changed, but which a design can miss without failing."""
    earlier = {each.rule.id: each.statement for each in reading.rules(before)}
    for each in reading.rules(after):
        rule = each.rule
        is_changed = earlier.get(rule.id, each.statement) != each.statement
        if is_changed and rule.force == "should" and not rule.switched_off:
            yield rule


def _figures_tested(each: reading.RuleInWords) -> set[float]:
    return _figures(each.statement, each.rule.when or "", *(meaning for _, meaning in each.meanings))


def _figures(*texts: str) -> set[float]:
    return {float(figure) for figure in _FIGURE.findall(" ".join(texts))}


def _empty_ranges(pack: Pack) -> Iterator[str]:
    for check in pack.checks:
        limits = {name: node.constant for name, node in check.limits}
        low = limits.get("at_least", limits.get("more_than"))
        high = limits.get("at_most", limits.get("less_than"))
        if _is_reversed(low, high):
            yield f"Rule {check.rule.id} could never be met: its minimum, {low:g}, is above {high:g}."
    settings = pack.definition.settings
    for name, least in settings.items():
        most = settings.get(name.replace("min_", "max_", 1)) if name.startswith("min_") else None
        if most and _is_reversed(least.value, most.value):
            yield f"“{least.label or name}” is above “{most.label or 'its maximum'}”."
    for name, table in pack.definition.tables.items():
        for key, row in table.items():
            if isinstance(row, dict) and _is_reversed(row.get("low"), row.get("high")):
                yield f"{wording.label(name)}: the low value for {key} is above the high."


def _is_reversed(low: object, high: object) -> bool:
    return isinstance(low, int | float) and isinstance(high, int | float) and low > high


def _unanalysed_storms(pack: Pack) -> Iterator[str]:
    analysed = pack.definition.storms
    if not analysed:
        return  # each design brings its own
    named: dict[str, str] = {}
    for name, setting in pack.definition.settings.items():
        if name.endswith(("storm", "storm_yr")) and isinstance(setting.value, float):
            named.setdefault(key_of(setting.value), f"“{setting.label or name}”")
    for check in pack.checks:
        for storm in check.rule.storms if check.storm is None else ():
            named.setdefault(storm, f"Rule {check.rule.id}")
    for storm, user in named.items():
        if storm not in (*analysed, "each"):
            yield f"{user} needs {wording.storms([storm])}, but Outfall analyzes only {', '.join(analysed)}."


def _fractions_for_percents(pack: Pack) -> Iterator[str]:
    """A share of 0.9, meant as 90%, would pass nearly every design."""
    for name, figures in pack.definition.modules.items():
        for key, figure in figures.items():
            option = catalog()[name].options[key]
            if key.endswith("_pct") and option.most >= 100 and key not in _MAY_BE_UNDER_ONE_PCT:
                for each in figure.values() if isinstance(figure, dict) else [figure]:
                    if 0 < each < 1:
                        yield f"“{option.label}” is in percent: give {each:g} as {100 * each:g}."


def _storms_without_rain(pack: Pack) -> Iterator[str]:
    rainfall = pack.basis.method(Rainfall)
    if not (pack.definition.modules and rainfall.is_given):
        return
    rain = rainfall.at(calcs.parse_design(samples_for(pack)[0]))
    for name, figures in pack.definition.modules.items():
        for storm in storms_needed(name, figures):
            if storm not in rain.curves and storm not in rain.depths_24h_in:
                yield f"“{catalog()[name].title}” needs {wording.storms([storm])}. Add it to the rainfall."
