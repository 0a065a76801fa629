"""A design mapping as it was typed, with its names and values brought to what the model takes."""

from typing import Any

from calcs.analysis.quantities import unit_of
from calcs.yaml_text import plain_value
from intake.reader import Path
from intake.shapes import Keyed, Many, Pair, Part, Scalar, Shape, design_shape, stated_shape
from intake.values import Unclear, read_storm


class Unquoted(str):
    """YAML's bare text. Only its place tells whether 1.10 is an id or a number."""


def tidied(data: Any) -> tuple[Any, dict[Path, str]]:
    """A tidy copy, and why each value that was left out could not be read. Other faults pass through."""
    faults: dict[Path, str] = {}
    return _tidy(data, design_shape(), (), faults), faults


def _tidy(value: Any, shape: Shape, path: Path, faults: dict[Path, str]) -> Any:
    if isinstance(value, dict) and isinstance(shape, Part | Keyed):
        return _mapping(value, shape, path, faults)
    if isinstance(value, list) and isinstance(shape, Many):
        return [_tidy(item, shape.item, (*path, index), faults) for index, item in enumerate(value)]
    if isinstance(value, list) and isinstance(shape, Pair) and len(value) == len(shape.names):
        parts = [Scalar("number", unit_of(name)) for name in shape.names]
        return [_tidy(item, parts[index], (*path, index), faults) for index, item in enumerate(value)]
    if isinstance(shape, Keyed) and shape.or_one:
        shape = shape.value
    if not isinstance(value, str):
        return value
    if not isinstance(shape, Scalar):
        return str(value)
    if shape.kind == "answer":
        return plain_value(str(value)) if isinstance(value, Unquoted) else value
    try:
        return shape.read(value)
    except Unclear as unclear:
        faults[path] = str(unclear)
        return None


def _mapping(given: dict[str, Any], shape: Part | Keyed, path: Path, faults: dict[Path, str]) -> Any:
    tidy = {}
    for typed, value in given.items():
        key = _key(typed, shape, path)
        if key != typed and (key in given or key in tidy):
            faults[(*path, typed)] = f'repeats "{key}"'
            continue
        if isinstance(shape, Keyed):
            inner = stated_shape(key) if path[-1] == "stated" else shape.value
        elif key in shape.fields:
            inner = shape.fields[key].shape
        else:
            # Kept even when blank: YAML reads the slip {length_ft:64} as one key with no value.
            tidy[key] = "" if value is None else value
            continue
        if (value := _tidy(value, inner, (*path, key), faults)) is not None:
            tidy[key] = value
    return tidy


def _key(typed: str, shape: Part | Keyed, path: Path) -> str:
    if isinstance(shape, Part) and typed in shape.fields:
        return typed
    name = "_".join(typed.casefold().replace("-", " ").split())
    if isinstance(shape, Part):
        return name if name in shape.fields else typed
    if path[-1] == "stated":
        return name
    return typed if path[-1] == "details" else read_storm(typed)
