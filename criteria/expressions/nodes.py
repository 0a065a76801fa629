"""A compiled expression, and what is known about it before any design is seen."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from criteria.errors import ExpressionError
from criteria.expressions.scope import Item, Scope

Evaluate = Callable[[Item, Scope], Any]

NUMBER, TEXT, TRUTH = "a number", "text", "true or false"
ELEMENT, LIST, TABLE, ANY = "an element", "a list", "a table", "any value"


@dataclass(frozen=True)
class Node:
    evaluate: Evaluate
    type: str
    unit: str = ""
    label: str = ""
    choices: tuple[str, ...] = ()  # all that a text can be
    groups: tuple[str, ...] = ()  # all that an element can be
    member: "Node | None" = None  # what a list or a table holds
    columns: tuple[str, ...] = ()  # a table's keys
    constant: Any = None
    needs_storm: bool = False
    size: int = 1  # with terms written out

    def expect(self, wanted: str, source: str) -> "Node":
        loose = self.type == ANY and wanted in (NUMBER, TEXT, TRUTH)
        if self.type != wanted and not loose:
            raise ExpressionError(f'"{source}" is {self.type}, where {wanted} is needed')
        return self


def combined(evaluate: Evaluate, type: str, sources: list[Node], **facts: Any) -> Node:
    facts.setdefault("needs_storm", any(source.needs_storm for source in sources))
    return Node(evaluate, type, size=1 + sum(source.size for source in sources), **facts)


def alike(evaluate: Evaluate, options: list[Node], others: list[Node] | None = None, **facts: Any) -> Node:
    """A node whose value is that of one of `options`."""
    types = {option.type for option in options}
    if len(types) > 1 and not types <= {NUMBER, TEXT, TRUTH, ANY}:
        raise ExpressionError(f"it mixes {' and '.join(sorted(types))}")
    units = {option.unit for option in options if option.constant is None}
    members = [option.member for option in options if option.member]
    closed = all(option.choices for option in options)
    return combined(
        evaluate,
        types.pop() if len(types) == 1 else ANY,
        [*options, *(others or [])],
        unit=units.pop() if len(units) == 1 else "",
        choices=_union(option.choices for option in options) if closed else (),
        groups=_union(option.groups for option in options),
        columns=_union(option.columns for option in options),
        member=alike(evaluate, members) if members else None,
        **facts,
    )


def _union(tuples: Any) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for names in tuples for name in names))


def elements(evaluate: Evaluate, groups: tuple[str, ...]) -> Node:
    return Node(evaluate, LIST, member=Node(evaluate, ELEMENT, groups=groups))


def key_of(value: Any) -> str:
    """A storm or a table's key as text, so that 10 and "10" are the same."""
    return value if type(value) is str else str(value).lower() if type(value) is bool else f"{value:.12g}"


def constant(value: Any) -> Node:
    """A number, text, list or table that the pack spells out."""
    if isinstance(value, dict):
        rows = {str(key): constant(row) for key, row in value.items() if row is not None}
        table = {key: row.constant for key, row in rows.items()}
        member = alike(_nothing, list(rows.values())) if rows else None
        return Node(lambda item, scope: table, TABLE, member=member, columns=tuple(table), constant=table)
    if isinstance(value, list):
        entries = [constant(entry) for entry in value]
        values = [entry.constant for entry in entries]
        member = alike(_nothing, entries) if entries else None
        return Node(lambda item, scope: values, LIST, member=member, constant=values)
    if isinstance(value, bool):
        return Node(lambda item, scope: value, TRUTH, constant=value)
    if isinstance(value, str):
        return Node(lambda item, scope: value, TEXT, constant=value)
    if not isinstance(value, int | float) or not abs(value) < 1e15:
        raise ExpressionError("it holds a value that is not text, true, false or a number of sensible size")
    number = float(value)
    return Node(lambda item, scope: number, NUMBER, constant=number)


def _nothing(item: Item, scope: Scope) -> None:
    return None
