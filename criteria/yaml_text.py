"""YAML as a pack's author means it: `no`, `on` and `3:1` are text, and section 4.10 is not 4.1."""

import re
from typing import Any

import yaml

from criteria.errors import refusal

_MOST_VALUES = 500_000
_DEEPEST = 30
_TEXT_KEYS = frozenset({"id", "section", "version", "advisory_sections"})
_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}
_WHOLE = re.compile(r"[-+]?\d{1,15}")
_DECIMAL = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


def plain_value(text: str) -> Any:
    """Unquoted text as a number, true, false or null where it is one."""
    if text.lower() in _WORDS:
        return _WORDS[text.lower()]
    if _WHOLE.fullmatch(text):
        return int(text)
    return float(text) if _DECIMAL.fullmatch(text) else text


def read_yaml(text: str, name: str) -> Any:
    """One document as plain data, with text keys. Raises `PackError` with the line of a fault."""
    try:
        reader = _Reader(text, name)
        return reader.document()
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        where = f"{name}, line {mark.line + 1}" if mark else name
        raise refusal(where, f"is not valid YAML: {getattr(error, 'problem', error)}") from None


class _Reader:
    def __init__(self, text: str, name: str) -> None:
        self.events = yaml.parse(text, Loader=_LOADER)
        self.name = name
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.size = 0  # with aliases expanded

    def document(self) -> Any:
        documents = [
            self.value(event, 0, as_text=False) for event in self.events if isinstance(event, yaml.NodeEvent)
        ]
        if len(documents) > 1:
            raise refusal(self.name, "holds more than one YAML document")
        return documents[0] if documents else None

    def refuse(self, event: Any, reason: str) -> Exception:
        return refusal(f"{self.name}, line {event.start_mark.line + 1}", reason)

    def value(self, event: Any, depth: int, *, as_text: bool) -> Any:
        if depth > _DEEPEST or self.size > _MOST_VALUES:
            raise self.refuse(event, "is too large or too deeply nested")
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise self.refuse(event, f'there is no anchor "{event.anchor}" above this')
            value, size = self.anchors[event.anchor]
            self.size += size
            return value
        before = self.size
        self.size += 1
        if isinstance(event, yaml.ScalarEvent):
            value = event.value if as_text or event.style else plain_value(event.value)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = []
            while not isinstance(item := next(self.events), yaml.SequenceEndEvent):
                value.append(self.value(item, depth + 1, as_text=as_text))
        else:
            value = self.mapping(depth + 1)
        if event.anchor:
            self.anchors[event.anchor] = value, self.size - before
        return value

    def mapping(self, depth: int) -> dict[str, Any]:
        own: dict[str, Any] = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise self.refuse(event, "a key must be plain text; quote a value that starts with { or [")
            if event.value in own:
                raise self.refuse(event, f'"{event.value}" is given twice')
            own[event.value] = self.value(next(self.events), depth, as_text=event.value in _TEXT_KEYS)
        return {**own.pop("<<"), **own} if isinstance(own.get("<<"), dict) else own
