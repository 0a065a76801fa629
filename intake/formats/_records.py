"""A block of labelled values that knows which of them no reader has asked for."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from intake.formats._draft import Draft, Row
from intake.formats._values import scaled


@dataclass(frozen=True)
class Entry:
    label: str
    text: str
    line: int


@dataclass
class Record:
    """Labels are matched whole, in any letter case."""

    draft: Draft
    kind: str
    line: int
    _entries: dict[str, list[Entry]] = field(default_factory=dict)
    _asked: set[str] = field(default_factory=set)

    def put(self, label: str, text: str, line: int) -> None:
        label = " ".join(label.split())
        self._entries.setdefault(label.casefold(), []).append(Entry(label, text.strip(), line))

    def __contains__(self, label: str) -> bool:
        return label.casefold() in self._entries

    def all(self, label: str) -> list[Entry]:
        self._asked.add(label.casefold())
        return self._entries.get(label.casefold(), [])

    def _one(self, label: str) -> Entry | None:
        entries = self.all(label)
        for other in entries[1:]:
            if other.text != entries[0].text:
                self.draft.fault(f"{label} was already given, on line {entries[0].line}", other.line)
        return entries[0] if entries else None

    def text(self, label: str) -> str:
        entry = self._one(label)
        return entry.text if entry else ""

    def number(self, label: str, factor: float = 1.0) -> float | None:
        entry = self._one(label)
        return scaled(self.draft.number(entry.text, label, entry.line), factor) if entry else None

    def numbers(self, label: str, count: int, separator: str | None = None) -> list[float | None]:
        """The first `count` numbers of a value; None for those that it lacks."""
        entry = self._one(label)
        words = entry.text.split(separator)[:count] if entry else []
        values = [self.draft.number(word, label, entry.line) for word in words] if entry else []
        return values + [None] * (count - len(values))

    def ignore(self, labels: Iterable[str]) -> None:
        self._asked.update(label.casefold() for label in labels)

    def unread(self) -> list[Entry]:
        return [entries[0] for key, entries in self._entries.items() if key not in self._asked]

    def distrust_unread(self, *rows: Row) -> None:
        """A key that we do not know may change the hydraulics, so its element is left unchecked."""
        for entry in self.unread():
            reason = f'"{entry.label[:60]}" on line {entry.line} is not understood'
            self.draft.unmodelled(rows[0]["id"], "unknown key", reason, rows)
