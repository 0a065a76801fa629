"""YAML as people mean it: `no`, `on` and `3:1` are text, a key is given once, and aliases cannot swell it."""

import re
from collections.abc import Callable
from typing import Any

import yaml

Path = tuple[str | int, ...]

DEEPEST = 30
_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}
_WHOLE = re.compile(r"[-+]?\d{1,15}")
_DECIMAL = re.compile(r"[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?")
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


class YamlError(ValueError):
    def __init__(self, reason: str, line: int | None = None) -> None:
        super().__init__(reason)
        self.reason = reason
        self.line = line


def plain_value(text: str) -> Any:
    """Unquoted text as a number, true, false or null where it is one."""
    if text.lower() in _WORDS:
        return _WORDS[text.lower()]
    if _WHOLE.fullmatch(text):
        return int(text)
    return float(text) if _DECIMAL.fullmatch(text) else text


def load_yaml(
    text: str,
    *,
    most_values: int,
    unquoted: Callable[[str, Path], Any],
    lines: dict[Path, int] | None = None,
) -> Any:
    """One document as plain data, with text keys. Raises `YamlError`.

    `unquoted` gives the value of unquoted text at a path. `lines`, if given, is filled with each path's line.
    """
    try:
        return _Reader(text, most_values, unquoted, lines).document()
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        cause = getattr(error, "problem", None) or getattr(error, "reason", error)
        raise YamlError(f"is not valid YAML: {cause}", mark.line + 1 if mark else None) from None


def _line(event: Any) -> int:
    return event.start_mark.line + 1


class _Reader:
    def __init__(
        self, text: str, most_values: int, unquoted: Callable[[str, Path], Any], lines: dict[Path, int] | None
    ) -> None:
        self.events = yaml.parse(text, Loader=_LOADER)
        self.most_values = most_values
        self.unquoted = unquoted
        self.lines = lines
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.size = 0  # with aliases expanded

    def document(self) -> Any:
        values = (self.value(event, ()) for event in self.events if isinstance(event, yaml.NodeEvent))
        documents = [value for value in values if value is not None]
        if len(documents) > 1:
            raise YamlError("holds more than one YAML document")
        return documents[0] if documents else None

    def value(self, event: Any, path: Path) -> Any:
        line = _line(event)
        if len(path) > DEEPEST:
            raise YamlError(f"is too deeply nested; the limit is {DEEPEST} levels", line)
        if self.lines is not None:
            self.lines.setdefault(path, line)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise YamlError(f'there is no anchor "{event.anchor}" above this', line)
            value, size = self.anchors[event.anchor]
            self.grow(size, line)
            return value
        before = self.size
        self.grow(1, line)
        if isinstance(event, yaml.ScalarEvent):
            is_text = event.style or event.tag == "tag:yaml.org,2002:str"
            value = event.value if is_text else self.unquoted(event.value, path)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = []
            while not isinstance(item := next(self.events), yaml.SequenceEndEvent):
                value.append(self.value(item, (*path, len(value))))
        else:
            value = self.mapping(path, line)
        if event.anchor:
            self.anchors[event.anchor] = value, self.size - before
        return value

    def grow(self, count: int, line: int) -> None:
        self.size += count
        if self.size > self.most_values:
            raise YamlError(f"is too large; the limit is {self.most_values:,} values, aliases included", line)

    def mapping(self, path: Path, first_line: int) -> dict[str, Any]:
        own: dict[str, Any] = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            line = _line(event)
            if not isinstance(event, yaml.ScalarEvent):
                raise YamlError("a key must be plain text; quote a value that starts with { or [", line)
            if event.value in own:
                raise YamlError(f'"{event.value}" is given twice', line)
            if self.lines is not None:
                self.lines[(*path, event.value)] = line
            own[event.value] = self.value(next(self.events), (*path, event.value))
        if "<<" not in own:
            return own
        inherited = own.pop("<<")
        for base in inherited if isinstance(inherited, list) else [inherited]:
            if not isinstance(base, dict):
                raise YamlError('"<<" must name a mapping, or a list of them', first_line)
            own = {**base, **own}
        return own
