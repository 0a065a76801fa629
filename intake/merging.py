"""Several readings as one design: elements are matched by id, and a later value replaces an earlier one."""

from collections.abc import Iterator, Sequence
from math import isclose
from typing import Any

from calcs.design.document import ELEMENT_TYPES
from intake.reader import Path, Reading
from intake.values import number_text

_LINKS = ("from", "to", "bypass_to", "street", "beside")
# Where two kinds of element share an id, the kind named first keeps it: links name those most.
_KEEPS_ID = ("structures", "ponds", "design_points", "treatments", "streets", "channels", "culverts", "pipes")
_NODES = _KEEPS_ID[:4]
_MOST_CONFLICTS = 150
_NAMED = 12


def named(names: Sequence[str]) -> str:
    rest = f" and {len(names) - _NAMED:,} more" if len(names) > _NAMED else ""
    return ", ".join(names[:_NAMED]) + rest


def elements_in(data: dict[str, Any]) -> Iterator[tuple[str, dict[str, Any]]]:
    for group in ELEMENT_TYPES:
        rows = data.get(group)
        for row in rows if isinstance(rows, list) else []:
            if isinstance(row, dict):
                yield group, row


def links_in(row: dict[str, Any]) -> Iterator[tuple[dict[str, Any], str]]:
    """Each mapping and key by which an element names another."""
    for holder, keys in ((row, _LINKS), (row.get("overflow"), ("to",))):
        if isinstance(holder, dict):
            yield from ((holder, key) for key in keys if isinstance(holder.get(key), str))
    forebays = row.get("forebays")
    for forebay in forebays if isinstance(forebays, list) else []:
        if isinstance(forebay, dict) and isinstance(forebay.get("serves"), str):
            yield forebay, "serves"


def relink(data: dict[str, Any], new_ids: dict[str, str]) -> None:
    """Make whatever named an element by its old id name it by its new one."""
    for _, row in elements_in(data):
        for holder, key in links_in(row):
            holder[key] = new_ids.get(holder[key], holder[key])
    entries = data.get("unmodelled")
    for entry in entries if isinstance(entries, list) else []:
        if isinstance(entry, dict) and isinstance(entry.get("affects"), list):
            entry["affects"] = [new_ids.get(str(name), name) for name in entry["affects"]]


class Merger:
    def __init__(self, readings: Sequence[tuple[str, Reading]]) -> None:
        self.readings = readings
        self.data: dict[str, Any] = {}
        self.notes: list[str] = []
        # For a row or a top-level key of `data`: the readings that gave it, and its path in each.
        self._origins: dict[Path, list[tuple[int, Path]]] = {}
        self._positions: dict[tuple[str, str], int] = {}
        self._conflicts: list[str] = []

        implied = self._implied_structures()
        if len(readings) > 1 or readings[0][1].is_loose:
            self._part_shared_ids(implied)
        for number, (_, reading) in enumerate(readings):
            self._add(number, reading.data)
        if implied and isinstance(self.data.setdefault("structures", []), list):
            self.data["structures"] += [{"id": name} for name in implied]
            self.notes.append(
                f"These are named as the end of a link but listed nowhere, so each was added as a bare "
                f"structure. Check that none is a misspelling: {named(implied)}."
            )
        rest = len(self._conflicts) - _MOST_CONFLICTS
        self.notes += self._conflicts[:_MOST_CONFLICTS]
        if rest > 0:
            self.notes.append(f"There are {rest:,} more conflicts. In each, the later file's value is used.")

    def origin(self, path: Path) -> tuple[int, Path] | None:
        """The reading that a part of the merged design came from, and its path there."""
        start = path[:2] if path[:2] in self._origins else path[:1]
        found = [(number, (*own, *path[len(start) :])) for number, own in self._origins.get(start, [])]
        holders = [(number, own) for number, own in found if _holds(self.readings[number][1].data, own)]
        return (holders or found)[-1] if found else None

    def _implied_structures(self) -> list[str]:
        if not any(reading.is_loose for _, reading in self.readings):
            return []
        groups: dict[str, set[str]] = {}
        for _, reading in self.readings:
            for group, row in elements_in(reading.data):
                groups.setdefault(str(row.get("id")), set()).add(group)
        nodes = {name.casefold(): name for name, found in groups.items() if not found.isdisjoint(_NODES)}
        loose = [
            each for _, reading in self.readings if reading.is_loose for each in elements_in(reading.data)
        ]
        implied: dict[str, None] = {}
        # Pipes first: a node that they imply is also what a basin means by that name.
        for group, row in sorted(loose, key=lambda each: each[0] != "pipes"):
            for key in ("from", "to", "bypass_to"):
                name = row.get(key)
                if not isinstance(name, str) or not groups.get(name, set()).isdisjoint(_NODES):
                    continue
                receivers = (
                    {"channels", "culverts"} if group == "pipes" else {"channels", "culverts", "pipes"}
                )
                if name.casefold() in nodes:
                    row[key] = nodes[name.casefold()]
                elif groups.get(name, set()).isdisjoint(
                    receivers - {group} if name == row.get("id") else receivers
                ):
                    implied[name] = None
                    nodes[name.casefold()] = name
        return list(implied)

    def _part_shared_ids(self, implied: list[str]) -> None:
        holders: dict[str, set[str]] = {name: {"structures"} for name in implied}
        for _, reading in self.readings:
            for group, row in elements_in(reading.data):
                if isinstance(row.get("id"), str):
                    holders.setdefault(row["id"], set()).add(group)
        order = list(dict.fromkeys([*_KEEPS_ID, *ELEMENT_TYPES]))
        renamed: dict[str, None] = {}
        for _, reading in self.readings:
            new_ids, kept = {}, set()
            for group, row in elements_in(reading.data):
                name = row.get("id")
                if not isinstance(name, str) or len(holders[name]) == 1:
                    continue
                if group == min(holders[name], key=order.index):
                    kept.add(name)
                    continue
                noun = ELEMENT_TYPES[group].noun
                row["id"] = new_ids[name] = f"{noun.capitalize()} {name}"
                renamed[f'{noun} {name} is now "{row["id"]}"'] = None
            if not reading.is_loose:
                relink(reading.data, {old: new for old, new in new_ids.items() if old not in kept})
        if renamed:
            self.notes.append(f"Different kinds of element shared an id, so {named(list(renamed))}.")

    def _add(self, number: int, data: dict[str, Any]) -> None:
        for key, value in data.items():
            if value is None:
                continue
            self._origins.setdefault((key,), []).append((number, (key,)))
            is_rows = key in ELEMENT_TYPES or key == "unmodelled"
            if is_rows and isinstance(value, list) and isinstance(self.data.setdefault(key, []), list):
                self._add_rows(number, key, value)
            else:
                self.data[key] = self._merged(self.data.get(key), value, number, (key,))

    def _add_rows(self, number: int, group: str, rows: list[Any]) -> None:
        merged, seen = self.data[group], set()
        for index, row in enumerate(rows):
            name = row.get("id") if isinstance(row, dict) else None
            key = (group, repr(row) if group == "unmodelled" else str(name))
            # An id that one reading gives twice stays twice, for validation to refuse.
            if name is None or key in seen or key not in self._positions:
                position = len(merged)
                merged.append(None)
                self._positions.setdefault(key, position)
            else:
                position = self._positions[key]
            seen.add(key)
            self._origins.setdefault((group, position), []).append((number, (group, index)))
            merged[position] = self._merged(merged[position], row, number, (group, position))

    def _merged(self, old: Any, new: Any, number: int, path: Path) -> Any:
        if isinstance(new, dict) and isinstance(old, dict):
            given = {key: value for key, value in new.items() if value is not None}
            return old | {
                key: self._merged(old.get(key), value, number, (*path, key)) for key, value in given.items()
            }
        if isinstance(new, dict) and old is None:
            return {key: value for key, value in new.items() if value is not None}
        if path[-1] == "covers" and all(isinstance(each, list) and len(each) == 1 for each in (old, new)):
            return [self._merged(old[0], new[0], number, (*path, 0))]
        if old is None or old == []:
            return new
        if new == [] or _agree(old, new, path):
            return old
        self._conflicts.append(self._conflict(old, new, number, path))
        return new

    def _conflict(self, old: Any, new: Any, number: int, path: Path) -> str:
        start = path[:2] if path[:2] in self._origins else path[:1]
        inner = path[len(start) :]
        earlier = [each for each in self._origins[start] if each[0] < number]
        holders = [each for each, own in earlier if _holds(self.readings[each][1].data, (*own, *inner))]
        first, second = self.readings[holders[-1] if holders else 0][0], self.readings[number][0]
        group = str(path[0])
        what = group
        if len(start) == 2:
            what = f"{ELEMENT_TYPES[group].noun} {self.data[group][path[1]]['id']}"
        field = ".".join(step for step in inner if isinstance(step, str))
        return (
            f"Conflict: {what}, {field} is {_brief(old)} in {first} but {_brief(new)} in {second}. "
            f"The value in {second} is used."
        )


def _holds(data: Any, path: Path) -> bool:
    for step in path:
        try:
            data = data[step]
        except (KeyError, IndexError, TypeError):
            return False
    return data is not None


def _agree(old: Any, new: Any, path: Path) -> bool:
    """Programs round differently: a hundredth of a foot, or one part in a thousand, is the same value."""
    if old == new or not all(type(each) in (int, float) and abs(each) < 1e15 for each in (old, new)):
        return bool(old == new)
    if any(str(step).endswith("_ft") for step in path):
        return bool(abs(old - new) <= 0.0051)
    return isclose(old, new, rel_tol=1e-3)


def _brief(value: Any) -> str:
    if isinstance(value, list | dict):
        return f"a table of {len(value):,} row{'' if len(value) == 1 else 's'}"
    return number_text(round(value, 6)) if isinstance(value, float) else str(value)[:60]
