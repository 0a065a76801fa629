"""The names that the design and the engine give to expressions: fields, results, links and answers."""

from functools import cache
from math import inf, isfinite
from typing import Annotated, Any, Literal, get_args, get_origin

from pydantic import BaseModel

from calcs.analysis.gaps import Gap, Missing, Need, gap
from calcs.analysis.method import load_methods
from calcs.analysis.quantities import QUANTITIES, Quantity, unit_of
from calcs.design.document import ELEMENT_TYPES
from calcs.design.land import Project
from calcs.design.network import DRAINING_GROUPS
from criteria.definition import Question
from criteria.expressions.nodes import ANY, ELEMENT, NUMBER, TEXT, TRUTH, Node, elements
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
_YES_NO = {"yes": True, "y": True, "true": True, "no": False, "n": False, "false": False}
_QUESTION_TYPES = {"number": NUMBER, "yes_no": TRUTH, "choice": TEXT, "text": TEXT}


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

    def read(item: Item, scope: Scope) -> Any:
        value = item.data.__dict__[name]
        if type(value) is dict:
            value = value.get(scope.storm)
        elif type(value) is int:
            value = float(value)
        if scope.reads is not None:
            scope.reads.append(Read("field", item.id, item.path + name, None, value))
        return Uncertain(Gap((Need(item.id, item.path + name),)), low) if value is None else value

    if is_number:
        return Node(read, NUMBER, unit_of(name), label_of(name), needs_storm=per_storm)
    return Node(read, TRUTH if bool in leaves else TEXT, label=label_of(name), choices=tuple(literals))


def label_of(name: str) -> str:
    """A field's name in words, without its unit."""
    words = name.split("_")
    unit = unit_of(name)
    while unit and len(words) > 1 and unit_of("_".join(words)) == unit:
        words.pop()
    if len(words) > 2 and words[-1] == "per":
        del words[-2:]
    return " ".join(words)


def _link(field: str) -> Node:
    def read(item: Item, scope: Scope) -> Any:
        target = scope.items.get(item.data.__dict__[field])
        return target or Uncertain(gap(item.id, item.path + field.rstrip("_")))

    return Node(read, ELEMENT, groups=_LINKS[field])


def _parts(group: str, field: str, *, many: bool) -> Node:
    # An empty list is one that was left out: `all(...)` over it must not pass.
    def read(item: Item, scope: Scope) -> Any:
        parts = item.parts(field)
        if not parts:
            return Uncertain(gap(item.id, field))
        return parts if many else parts[0]

    groups = (f"{group}.{field}",)
    return elements(read, groups) if many else Node(read, ELEMENT, groups=groups)


@cache
def results_of(group: str) -> dict[str, Node]:
    load_methods()
    return {name: _result(name, quantity) for name, quantity in QUANTITIES.get(group, {}).items()}


def result_gap(item: Item, name: str, storm: str | None, scope: Scope) -> Gap:
    """Why a result is absent."""
    if storm is not None and storm not in scope.storms and (name, storm) not in item.sheet.gaps:
        return gap("project", "rainfall", reason=f"there is no rainfall for storm {storm}")
    try:
        item.sheet.get(name, storm)
    except Missing as missing:
        return missing.gap
    return Gap((), "it has no single value")


def _result(name: str, quantity: Quantity) -> Node:
    per_storm = quantity.per_storm

    def read(item: Item, scope: Scope) -> Any:
        sheet = item.sheet
        storm = scope.storm if per_storm else None
        value = sheet.values.get(name)
        if type(value) is dict:
            value = value.get(storm)
        if scope.reads is not None:
            scope.reads.append(Read("result", item.id, name, storm, value))
        if value is None:
            no_storm = per_storm and storm is None
            return Uncertain(scope.storm_gap if no_storm else result_gap(item, name, storm, scope))
        if type(value) is not float and not isinstance(value, str | bool):
            value = float(value)
        if sheet.provisional and sheet.is_provisional(name, storm):
            scope.provisional = True
        if sheet.doubts and (doubt := sheet.doubt_of(name, storm)):
            if type(value) is not float:
                return Uncertain(doubt)
            return Uncertain(doubt, low=value) if quantity.unsafe == "high" else Uncertain(doubt, high=value)
        return value

    label = (
        quantity.label if quantity.label[1:2].isupper() else quantity.label[:1].lower() + quantity.label[1:]
    )
    return Node(read, NUMBER if quantity.unit else ANY, quantity.unit, label, needs_storm=per_storm)


def _below(item: Item, scope: Scope) -> Any:
    return scope.items.get(scope.network.below.get(item.id) or "") or Uncertain(gap(item.id, "to"))


@cache
def relations_of(group: str) -> dict[str, Node]:
    if "." in group:
        return {"element": Node(lambda item, scope: item.owner, ELEMENT, groups=(group.split(".")[0],))}
    nodes = {
        "element": Node(lambda item, scope: item, ELEMENT, groups=(group,)),
        "id": Node(lambda item, scope: item.id, TEXT),
        "group": Node(lambda item, scope: item.group, TEXT, choices=(*ELEMENT_TYPES, "project")),
        "ownership": Node(
            lambda item, scope: scope.design.ownership_of(item.data),
            TEXT,
            label="ownership",
            choices=("public", "private"),
        ),
        "status": Node(
            lambda item, scope: scope.design.status_of(item.data), TEXT, choices=("proposed", "existing")
        ),
        "linked": elements(lambda item, scope: scope.linked.get(item.id, []), tuple(ELEMENT_TYPES)),
        "carries_offsite": Node(lambda item, scope: item.id in scope.carrying_offsite, TRUTH),
        "detained": Node(lambda item, scope: item.id in scope.detained, TRUTH),
    }
    if group in DRAINING_GROUPS:
        nodes["below"] = Node(_below, ELEMENT, groups=_RECEIVING)
        nodes["above"] = elements(lambda item, scope: scope.above(item), DRAINING_GROUPS)
        nodes["upstream"] = elements(lambda item, scope: scope.upstream(item), DRAINING_GROUPS)
        nodes["downstream"] = elements(lambda item, scope: scope.downstream(item), _RECEIVING)
    return nodes


def understood(question: Question, answer: Any) -> Any:
    """An answer as the question's own type, however a workbook or a form spelt it; None if it is not one."""
    if question.type == "yes_no":
        return answer if type(answer) is bool else _YES_NO.get(str(answer).casefold())
    if type(answer) is bool:
        return None
    if question.type == "number":
        try:
            number = float(answer)
        except ValueError:
            return None
        return (
            number if isfinite(number) and (question.minimum is None or number >= question.minimum) else None
        )
    text = answer if isinstance(answer, str) else f"{answer:g}"
    if question.type == "text":
        return text or None
    spelt = text.casefold().replace(" ", "_")
    return next((choice for choice in question.choices if choice.casefold().replace(" ", "_") == spelt), None)


def answer_to(question: Question) -> Node:
    name, field = question.name, f"details.{question.name}"
    low = question.minimum if question.type == "number" and question.minimum is not None else -inf

    def read(item: Item, scope: Scope) -> Any:
        if question.shared and name not in item.data.details:
            item = scope.project if name in scope.project.data.details else item
        answer = item.data.details.get(name)
        value = None if answer is None else understood(question, answer)
        if scope.reads is not None:
            scope.reads.append(Read("field", item.id, item.path + field, None, value))
        return Uncertain(gap(item.id, item.path + field), low) if value is None else value

    return Node(read, _QUESTION_TYPES[question.type], question.unit, label_of(name), tuple(question.choices))
