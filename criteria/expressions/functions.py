"""The functions that an expression may call."""

import ast
import math
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from calcs.analysis.gaps import Gap, gap
from calcs.design.errors import suggestion
from criteria.errors import ExpressionError
from criteria.expressions import uncertain
from criteria.expressions.nodes import ANY, LIST, NUMBER, TABLE, TEXT, TRUTH, Node, alike, combined, key_of
from criteria.expressions.scope import Item, Scope
from criteria.expressions.uncertain import UNDEFINED, Uncertain

if TYPE_CHECKING:
    from criteria.expressions.compiler import Compiler

_NOTHING = Uncertain(Gap((), "the design has nothing to measure this on"))
_RISING: dict[str, Callable[[float], float]] = {
    "sqrt": math.sqrt, "ln": math.log, "log10": math.log10, "exp": math.exp,
    "ceil": math.ceil, "floor": math.floor,
}  # fmt: skip
_NOT_ALPHANUMERIC = re.compile(r"[^a-z0-9.]+")


@lru_cache(maxsize=4096)
def _squeezed(text: str) -> str:
    return _NOT_ALPHANUMERIC.sub("", text.casefold())


def row_of(table: dict[str, Any], key: Any) -> Any:
    """A table's row, whatever the key's case, spaces and hyphens; None if it has none."""
    name = key_of(key)
    if name in table or type(key) is not str:
        return table.get(name)
    squeezed = _squeezed(name)
    return next((row for other, row in table.items() if _squeezed(other) == squeezed), None)


def is_in(value: Any, options: Any) -> bool | Uncertain:
    if type(value) is Uncertain or type(options) is Uncertain:
        return uncertain.unknown(value, options)
    if type(options) is dict:
        return row_of(options, value) is not None
    if value in options:
        return True
    if type(value) is str and Uncertain not in map(type, options):
        return False
    return uncertain.settle((uncertain.equal(value, option) for option in options), True)


def call(compiler: "Compiler", tree: ast.Call) -> Node:
    name = ast.unparse(tree.func)
    if name not in _FUNCTIONS:
        raise ExpressionError(f'there is no function "{name}"{suggestion(name, _FUNCTIONS)}')
    build, count = _FUNCTIONS[name]
    if not tree.args or count not in (None, len(tree.args)):
        raise ExpressionError(f"{name}() takes {count or 'one or more'} value{'' if count == 1 else 's'}")
    if tree.keywords and (name not in ("min", "max") or [k.arg for k in tree.keywords] != ["default"]):
        raise ExpressionError(f'{name}() has no option "{tree.keywords[-1].arg}"')
    return build(compiler, name, tree)


def _series(compiler: "Compiler", tree: ast.expr, wanted: str | None) -> Node:
    """`x for each in list if test`, or a plain list. Its value yields pairs: is it counted, and x."""
    if not isinstance(tree, ast.GeneratorExp):
        each = ast.Name("_")
        tree = ast.GeneratorExp(each, [ast.comprehension(each, tree, [], 0)])
    loop = tree.generators[0]
    if len(tree.generators) > 1 or len(loop.ifs) > 1 or not isinstance(loop.target, ast.Name):
        raise ExpressionError('write a series as "x for one in list", with at most one "if" after it')
    source = compiler.node(loop.iter, LIST)
    slot = object()
    outer = compiler.variables
    variable = replace(
        source.member or Node(source.evaluate, ANY),
        evaluate=lambda item, scope: scope.variables[slot],
        constant=None,
        size=1,
    )
    compiler.variables = {**outer, loop.target.id: variable}
    tests = [compiler.node(test, TRUTH) for test in loop.ifs]
    body = compiler.node(tree.elt, wanted)
    compiler.variables = outer

    def evaluate(item: Item, scope: Scope) -> Iterator[tuple[Any, Any]]:
        members = source.evaluate(item, scope)
        if type(members) is Uncertain:
            yield members, members
            return
        scope.spend(len(members))
        for member in members:
            scope.variables[slot] = member
            counted = tests[0].evaluate(item, scope) if tests else True
            if counted:
                yield counted, body.evaluate(item, scope)

    return combined(evaluate, LIST, [source, *tests, body], unit=body.unit, member=body)


def _values(series: Node, item: Item, scope: Scope) -> list[Any]:
    pairs = series.evaluate(item, scope)
    return [uncertain.unknown(counted, x) if type(counted) is Uncertain else x for counted, x in pairs]


def _extreme(compiler: "Compiler", name: str, tree: ast.Call) -> Node:
    pick = min if name == "min" else max
    if len(tree.args) > 1:
        options = [compiler.node(each, NUMBER) for each in tree.args]
        reads = [option.evaluate for option in options]
        return alike(lambda item, scope: uncertain.extreme(pick, [r(item, scope) for r in reads]), options)
    series = _series(compiler, tree.args[0], NUMBER)
    defaults = [compiler.node(keyword.value, NUMBER) for keyword in tree.keywords]

    def evaluate(item: Item, scope: Scope) -> Any:
        if values := _values(series, item, scope):
            return uncertain.extreme(pick, values)
        return defaults[0].evaluate(item, scope) if defaults else _NOTHING

    return combined(evaluate, NUMBER, [series, *defaults], unit=series.unit)


def _sum(compiler: "Compiler", name: str, tree: ast.Call) -> Node:
    series = _series(compiler, tree.args[0], NUMBER)

    def evaluate(item: Item, scope: Scope) -> Any:
        values = _values(series, item, scope)
        total: Any = math.fsum(value for value in values if type(value) is not Uncertain)
        for value in values:
            if type(value) is Uncertain:
                total = uncertain.add(total, value)
        return total

    return combined(evaluate, NUMBER, [series], unit=series.unit)


def _count(compiler: "Compiler", name: str, tree: ast.Call) -> Node:
    series = _series(compiler, tree.args[0], None)

    def evaluate(item: Item, scope: Scope) -> Any:
        counted = [counted for counted, _ in series.evaluate(item, scope)]
        sure = float(sum(type(each) is not Uncertain for each in counted))
        return sure if sure == len(counted) else Uncertain(uncertain.gap_of(counted), sure)

    return combined(evaluate, NUMBER, [series])


def _any_or_all(compiler: "Compiler", name: str, tree: ast.Call) -> Node:
    series = _series(compiler, tree.args[0], TRUTH)
    decisive = name == "any"

    def truths(item: Item, scope: Scope) -> Iterator[Any]:
        for counted, truth in series.evaluate(item, scope):
            # A member that may not count matters only if it could decide.
            in_doubt = type(counted) is Uncertain and truth is not (not decisive)
            yield uncertain.unknown(counted, truth) if in_doubt else truth

    return combined(lambda item, scope: uncertain.settle(truths(item, scope), decisive), TRUTH, [series])


def _given(compiler: "Compiler", name: str, tree: ast.Call) -> Node:
    inner = compiler.node(tree.args[0])
    read = inner.evaluate
    return combined(lambda item, scope: type(read(item, scope)) is not Uncertain, TRUTH, [inner])


def _known(compiler: "Compiler", name: str, tree: ast.Call) -> Node:
    inner = compiler.node(tree.args[0])

    def evaluate(item: Item, scope: Scope) -> Any:
        value = inner.evaluate(item, scope)
        if value == []:
            return Uncertain(gap(item.id, ast.unparse(tree.args[0])))
        return uncertain.unknown(value) if type(value) is Uncertain else True

    return combined(evaluate, TRUTH, [inner])


def _at(compiler: "Compiler", name: str, tree: ast.Call) -> Node:
    storm, inner = compiler.node(tree.args[0]), compiler.node(tree.args[1])
    if storm.type != NUMBER:
        storm.expect(TEXT, ast.unparse(tree.args[0]))

    def evaluate(item: Item, scope: Scope) -> Any:
        chosen, outer = storm.evaluate(item, scope), scope.storm
        if type(chosen) is Uncertain:
            return uncertain.unknown(chosen)
        scope.storm = key_of(chosen)
        try:
            return inner.evaluate(item, scope)
        finally:
            scope.storm = outer

    return alike(evaluate, [inner], [storm], needs_storm=storm.needs_storm)


def _of_number(compiler: "Compiler", name: str, tree: ast.Call) -> Node:
    inner = compiler.node(tree.args[0], NUMBER)
    function: Callable[[float], float] = _RISING.get(name, abs)

    def evaluate(item: Item, scope: Scope) -> Any:
        value = inner.evaluate(item, scope)
        if type(value) is Uncertain:
            return uncertain.rising(function, value) if name in _RISING else Uncertain(value.gap, 0.0)
        try:
            return float(function(round(value, 9) if name in ("ceil", "floor") else value))
        except (ArithmeticError, ValueError):
            return UNDEFINED

    return combined(evaluate, NUMBER, [inner], unit=inner.unit if name in ("abs", "ceil", "floor") else "")


@lru_cache(maxsize=256)
def _phrases(text: str) -> frozenset[str]:
    pieces = re.findall(r"[a-z]+|\d+", text.casefold())[:50]
    return frozenset("".join(pieces[i:j]) for i in range(len(pieces)) for j in range(i + 1, i + 6))


def _mentions(compiler: "Compiler", name: str, tree: ast.Call) -> Node:
    text, words = compiler.node(tree.args[0], TEXT), compiler.node(tree.args[1], LIST)

    def evaluate(item: Item, scope: Scope) -> Any:
        value, wanted = text.evaluate(item, scope), words.evaluate(item, scope)
        if type(value) is Uncertain or type(wanted) is Uncertain:
            return uncertain.unknown(value, wanted)
        phrases = _phrases(value)
        return any(_squeezed(key_of(word)) in phrases for word in wanted)

    return combined(evaluate, TRUTH, [text, words])


def _interpolate(compiler: "Compiler", name: str, tree: ast.Call) -> Node:
    table, position = compiler.node(tree.args[0], TABLE), compiler.node(tree.args[1], NUMBER)
    numbered = all(re.fullmatch(r"-?\d+\.?\d*", key) for key in table.columns)
    if not (numbered and table.member and table.member.type == NUMBER):
        raise ExpressionError(
            f"interpolate() needs a table from numbers to numbers, which {table.label} is not"
        )

    def evaluate(item: Item, scope: Scope) -> Any:
        rows, x = table.evaluate(item, scope), position.evaluate(item, scope)
        if type(rows) is Uncertain or type(x) is Uncertain:
            return uncertain.unknown(rows, x)
        scope.spend(len(rows) // 10)
        for (x0, y0), (x1, y1) in pairwise(sorted((float(key), y) for key, y in rows.items())):
            if x0 < x1 and uncertain.at_least(x, x0) and uncertain.at_most(x, x1):
                return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
        return Uncertain(Gap((), f"{x:g} is outside the table {table.label}"))

    return combined(evaluate, NUMBER, [table, position], unit=table.unit)


_FUNCTIONS: dict[str, tuple[Callable[["Compiler", str, ast.Call], Node], int | None]] = {
    "min": (_extreme, None),
    "max": (_extreme, None),
    "sum": (_sum, 1),
    "count": (_count, 1),
    "any": (_any_or_all, 1),
    "all": (_any_or_all, 1),
    "given": (_given, 1),
    "known": (_known, 1),
    "at": (_at, 2),
    "mentions": (_mentions, 2),
    "interpolate": (_interpolate, 2),
    **dict.fromkeys(("abs", *_RISING), (_of_number, 1)),
}
