"""A design that docs/design.schema.json accepts must be accepted for ever."""

import json

import pytest

from calcs.design.schema import json_schema
from tests.processes import ROOT

KEPT = ROOT / "docs/design.schema.json"
_LOWER_BOUNDS = ["minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties"]
_UPPER_BOUNDS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties"]


def breaking_changes(old, new):
    def choices(node, document):
        if "$ref" in node:
            return choices(document["$defs"][node["$ref"].rpartition("/")[2]], document)
        parts = node.get("anyOf") or node.get("oneOf")
        return [choice for part in parts for choice in choices(part, document)] if parts else [node]

    def compare(before, after, where):
        """Each form that was accepted must still fit one of today's."""
        for was in choices(before, old):
            attempts = [list(narrowings(was, now, where)) for now in choices(after, new)]
            yield from min(attempts, key=len)

    def narrowings(was, now, where):
        widened = (was.get("type"), now.get("type")) == ("integer", "number")
        for key in ["type", "pattern", "format"]:
            if key in now and was.get(key) != now[key] and not widened:
                yield f"{where} changed its {key}"
        if _values(now) and not set(_values(was) or [...]) <= set(_values(now)):
            yield f"{where} lost a value"
        for keys, sign in [(_LOWER_BOUNDS, 1), (_UPPER_BOUNDS, -1)]:
            for key in set(keys) & set(now):
                earlier = [was[name] for name in keys if name in was and _as_strict(name, key, was, now)]
                if not any(sign * bound >= sign * now[key] for bound in earlier):
                    yield f"{where} has a tighter {key}"
        for name in set(now.get("required", [])) - set(was.get("required", [])):
            yield f"{where}.{name} is now required"
        for name, inner in was.get("properties", {}).items():
            if name not in now.get("properties", {}):
                yield f"{where}.{name} is gone"
                continue
            if inner.get("default") not in (None, now["properties"][name].get("default")):
                yield f"{where}.{name} changed its default"
            yield from compare(inner, now["properties"][name], f"{where}.{name}")
        for key in ["items", "additionalProperties", "propertyNames"]:
            if isinstance(now.get(key), dict) and was.get(key) is not False:
                yield from compare(was[key] if isinstance(was.get(key), dict) else {}, now[key], f"{where}[]")
        for before, after in zip(was.get("prefixItems", []), now.get("prefixItems", []), strict=False):
            yield from compare(before, after, f"{where}[]")

    return sorted(compare(old, new, "design"))


def _values(node):
    return [node["const"]] if "const" in node else node.get("enum")


def _as_strict(earlier, later, was, now):
    """An inclusive bound does not cover an exclusive one at the same figure."""
    return not (later.startswith("exclusive") and earlier != later and was[earlier] == now[later])


def test_no_change_refuses_a_design_that_was_valid():
    assert breaking_changes(json.loads(KEPT.read_text(encoding="utf-8")), json_schema()) == []


def _pipe(**changes):
    length = {"anyOf": [{"type": "number", "minimum": 0, "maximum": 100}, {"type": "null"}]}
    fields = {"length_ft": length, "shape": {"enum": ["box", "circular"], "default": "circular"}}
    required = changes.pop("required", [])
    fields = {name: field for name, field in (fields | changes).items() if field}
    pipe = {"type": "object", "properties": fields, "required": required}
    return {"$defs": {"Pipe": pipe}, "properties": {"pipes": {"items": {"$ref": "#/$defs/Pipe"}}}}


@pytest.mark.parametrize(
    ("change", "is_breaking"),
    [
        ({"length_ft": None}, True),
        ({"required": ["length_ft"]}, True),
        ({"length_ft": {"type": "number"}}, True),
        ({"length_ft": {"anyOf": [{"type": "number", "maximum": 99}, {"type": "null"}]}}, True),
        ({"length_ft": {"anyOf": [{"type": "number", "exclusiveMinimum": 0}, {"type": "null"}]}}, True),
        ({"shape": {"enum": ["circular"], "default": "circular"}}, True),
        ({"shape": {"enum": ["box", "circular"], "default": "box"}}, True),
        ({"shape": {"enum": ["box", "circular", "arch"], "default": "circular"}}, False),
        ({"length_ft": {"anyOf": [{"type": "string"}, {"type": "number"}, {"type": "null"}]}}, False),
        ({"wall_in": {"type": "number"}}, False),
    ],
)
def test_the_comparison_tells_a_breaking_change_from_an_addition(change, is_breaking):
    assert bool(breaking_changes(_pipe(), _pipe(**change))) is is_breaking
