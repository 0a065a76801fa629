"""The names that the design gives to expressions: fields, parts and the links between elements."""

from collections.abc import Callable
from functools import cache, lru_cache
from math import inf
from typing import Annotated, Any, Literal, get_args, get_origin

from pydantic import BaseModel

from calcs.analysis.gaps import Gap, Need, gap
from calcs.analysis.quantities import unit_of
from calcs.design.document import ELEMENT_TYPES
from calcs.design.land import Project
from calcs.design.network import DRAINING_GROUPS
from criteria.expressions.nodes import ELEMENT, NUMBER, TEXT, TRUTH, Evaluate, Node, elements
from criteria.expressions.rows import Column, Rows
from criteria.expressions.scope import Item, Read, Scope
from criteria.expressions.uncertain import Uncertain

_RECEIVING = tuple(group for group in DRAINING_GROUPS if group != "basins")
_LINKS = {
    "street": ("streets",),
    "from_": _RECEIVING,
    "to": _RECEIVING,
    "bypass_to": _RECEIVING,
    "beside": (*_RECEIVING, "streets"),
    "serves": DRAINING_GROUPS,
}


def _leaves(annotation: Any) -> list[Any]:
    """An annotation, and all that it is made of."""
    found = [annotation]
    for each in found:
        found.extend(get_args(each)[:1] if get_origin(each) is Annotated else get_args(each))
    return found


def _part_model(annotation: Any) -> type[BaseModel] | None:
    models = (each for each in _leaves(annotation) if get_origin(each) is None and isinstance(each, type))
    return next((model for model in models if issubclass(model, BaseModel)), None)


@cache
def models() -> dict[str, type[BaseModel]]:
    """Everything that a rule can be for: "project", "ponds", "ponds.outlets"."""
    found: dict[str, type[BaseModel]] = {"project": Project, **ELEMENT_TYPES}
    for group, model in list(found.items()):
        for name, field in model.model_fields.items():
            if part := _part_model(field.annotation):
                found[f"{group}.{name}"] = part
    return found


@cache
def fields_of(group: str) -> dict[str, Node]:
    nodes = {}
    for name, field in models()[group].model_fields.items():
        leaves = _leaves(field.annotation)
        origins = {get_origin(leaf) for leaf in leaves}
        if f"{group}.{name}" in models():
            nodes[name] = _parts(group, name, many=list in origins)
        elif name in _LINKS:
            nodes["source" if name == "from_" else name] = _link(name)
        elif list not in origins and name not in ("stated", "details"):
            nodes[name] = _field(name, leaves, field.metadata, per_storm=dict in origins)
    return nodes


def _is_never_negative(leaves: list[Any], metadata: list[Any]) -> bool:
    infos = [info for leaf in leaves if get_origin(leaf) is Annotated for info in get_args(leaf)[1:]]
    limits = [*metadata, *(limit for info in infos for limit in getattr(info, "metadata", ()))]
    floors = [limit.ge for limit in limits if hasattr(limit, "ge")]
    return bool(floors) and min(floors) >= 0


def _field(name: str, leaves: list[Any], metadata: list[Any], *, per_storm: bool) -> Node:
    literals = [value for leaf in leaves if get_origin(leaf) is Literal for value in get_args(leaf)]
    is_number = float in leaves or int in leaves or any(type(value) is int for value in literals)
    low = 0.0 if is_number and _is_never_negative(leaves, metadata) else -inf

    def read(rows: Rows) -> Column:
        values = [item.fields[name] for item in rows.items]
        if per_storm:
            values = [value.get(rows.storm) if type(value) is dict else value for value in values]
        if is_number and int in map(type, values):
            values = [float(value) if type(value) is int else value for value in values]
        return as_field(rows, name, values, low)

    if is_number:
        return Node(read, NUMBER, unit_of(name), label_of(name), needs_storm=per_storm)
    return Node(read, TRUTH if bool in leaves else TEXT, label=label_of(name), choices=tuple(literals))


def as_field(rows: Rows, name: str, values: Column, low: float) -> Column:
    """Note that a field was read. `low` is the least that a missing number could be."""
    rows.note(values, lambda item, value: Read("field", item.id, item.path + name, None, value))
    return _or_needed(rows, name, values, low)


def _or_needed(rows: Rows, name: str, values: Column, low: float = -inf) -> Column:
    """The values, with the need for this field in place of each None."""
    if all(values):
        return values
    if not rows.trail.wants_needs:
        missing = Uncertain(Gap(), low)
        return [missing if value is None else value for value in values]
    return [
        Uncertain(Gap((Need(item.id, item.path + name),)), low) if value is None else value
        for item, value in zip(rows.items, values, strict=True)
    ]


_LABELS = {
    "froude": "Froude number",
    "impervious_pre_pct": "impervious share before development",
    "impervious_post_pct": "impervious share after development",
}


@lru_cache(maxsize=1024)
def label_of(name: str) -> str:
    """A field's name in words, without its unit."""
    words = name.split("_")
    unit = unit_of(name)
    while unit and len(words) > 1 and unit_of("_".join(words)) == unit:
        words.pop()
    if len(words) > 2 and words[-1] == "per":
        del words[-2:]
    return _LABELS.get(name) or " ".join(words)


def _link(field: str) -> Node:
    def read(rows: Rows) -> Column:
        named = rows.scope.items.get
        return _or_needed(rows, field.rstrip("_"), [named(item.fields[field]) for item in rows.items])

    return Node(read, ELEMENT, groups=_LINKS[field])


def _parts(group: str, field: str, *, many: bool) -> Node:
    # An empty list is one that was left out: `all(...)` over it must not pass.
    def parts_of(item: Item, scope: Scope) -> Any:
        parts = item.parts(field)
        if not parts:
            return Uncertain(gap(item.id, field))
        return parts if many else parts[0]

    read, groups = _each(parts_of), (f"{group}.{field}",)
    return elements(read, groups) if many else Node(read, ELEMENT, groups=groups)


def _each(read: Callable[[Item, Scope], Any]) -> Evaluate:
    return lambda rows: [read(item, rows.scope) for item in rows.items]


def _below(rows: Rows) -> Column:
    return _or_needed(rows, "to", list(map(rows.scope.below.get, rows.items)))


@cache
def relations_of(group: str) -> dict[str, Node]:
    if "." in group:
        return {
            "element": Node(_each(lambda item, scope: item.owner), ELEMENT, groups=(group.split(".")[0],))
        }
    ownership = _each(lambda item, scope: scope.design.ownership_of(item.data))
    status = _each(lambda item, scope: scope.design.status_of(item.data))
    nodes = {
        "element": Node(lambda rows: rows.items, ELEMENT, groups=(group,)),
        "id": Node(lambda rows: [item.id for item in rows.items], TEXT),
        "group": Node(lambda rows: rows.all(group), TEXT, choices=(*ELEMENT_TYPES, "project")),
        "ownership": Node(ownership, TEXT, label="ownership", choices=("public", "private")),
        "status": Node(status, TEXT, label="status", choices=("proposed", "existing")),
        "linked": elements(_each(lambda item, scope: scope.linked.get(item.id, [])), tuple(ELEMENT_TYPES)),
        "carries_offsite": Node(_each(lambda item, scope: item.id in scope.carrying_offsite), TRUTH),
        "carries_street_water": Node(
            _each(lambda item, scope: item.id in scope.carrying_street_water), TRUTH
        ),
        "detained": Node(_each(lambda item, scope: item.id in scope.detained), TRUTH),
    }
    if group in DRAINING_GROUPS:
        nodes["below"] = Node(_below, ELEMENT, groups=_RECEIVING)
        nodes["above"] = elements(_each(lambda item, scope: scope.above(item)), DRAINING_GROUPS)
        nodes["upstream"] = elements(_each(lambda item, scope: scope.upstream(item)), DRAINING_GROUPS)
        nodes["downstream"] = elements(_each(lambda item, scope: scope.downstream(item)), _RECEIVING)
        nodes["pooled"] = elements(_each(lambda item, scope: scope.pooled(item)), _RECEIVING)
    if group in ("ponds", "structures"):
        nodes["is_split"] = Node(_each(lambda item, scope: item.id in scope.network.splits), TRUTH)
    if group == "ponds":
        shares = _each(lambda item, scope: scope.network.pools.shares_spillway(item.id))
        nodes["shares_spillway"] = Node(shares, TRUTH)
        leads = _each(lambda item, scope: scope.network.pools.leader(item.id) == item.id)
        nodes["leads_its_pool"] = Node(leads, TRUTH)
    if group == "pipes":
        takes = _each(lambda item, scope: item.id in scope.network.low_flow_ways)
        nodes["takes_low_flows"] = Node(takes, TRUTH)
    return nodes
