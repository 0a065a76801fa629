"""From a pack's folder to one mapping."""

import csv
import io
from pathlib import Path
from typing import Any

from calcs.yaml_text import plain_value
from criteria.errors import refusal
from criteria.yaml_text import read_yaml

BUILT_IN = Path(__file__).parent / "packs"
_MAIN_FILE = "pack.yaml"
_NOT_DEFINITION = ("cases", "samples")


def pack_ids() -> list[str]:
    """The packs that come with Outfall."""
    return sorted(main.parent.name for main in BUILT_IN.glob(f"*/{_MAIN_FILE}"))


def read_folder(folder: Path) -> dict[str, Any]:
    """Every YAML and CSV file of a pack, joined. Lists add up; any other value may be given only once."""
    if not (folder / _MAIN_FILE).is_file():
        raise refusal(str(folder), f"is not a pack: it has no {_MAIN_FILE}")
    joined: dict[str, Any] = {}
    for path in sorted(folder.rglob("*"), key=lambda path: (path.name != _MAIN_FILE, path.parts)):
        relative = path.relative_to(folder)
        if relative.parts[0] in _NOT_DEFINITION or any(part.startswith(".") for part in relative.parts):
            continue
        name = relative.as_posix()
        if path.suffix in (".yaml", ".yml"):
            content = read_yaml(read_text(path), name) or {}
            if not isinstance(content, dict):
                raise refusal(name, "must be a mapping, with keys such as rules or settings")
        elif path.suffix == ".csv" and name.startswith("clauses"):
            content = {"clauses": _rows(path, name)}
        elif path.suffix == ".csv" and relative.parts[0] == "tables":
            content = {"tables": {path.stem: _table(path, name)}}
        else:
            continue
        for key, value in content.items():
            both_lists = isinstance(value, list) and isinstance(joined.get(key), list)
            joined[key] = joined[key] + value if both_lists else _joined(joined.get(key), value, name, key)
    return joined


def read_text(path: Path) -> str:
    try:
        content = path.read_bytes()
    except OSError as error:
        raise refusal(str(path), f"cannot be read: {error.strerror}") from None
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


def _joined(old: Any, new: Any, file: str, place: str) -> Any:
    if old is None:
        return new
    if not (isinstance(old, dict) and isinstance(new, dict)):
        raise refusal(file, f"{place} is already given in another file")
    return old | {key: _joined(old.get(key), value, file, f"{place}.{key}") for key, value in new.items()}


def _rows(path: Path, name: str) -> list[dict[str, Any]]:
    reader = csv.DictReader(io.StringIO(read_text(path), newline=""))
    rows = []
    try:
        for row in reader:
            if None in row:
                raise refusal(f"{name}, line {reader.line_num}", "has more cells than the heading")
            rows.append({key.strip(): cell.strip() for key, cell in row.items() if cell and cell.strip()})
    except csv.Error as error:
        raise refusal(f"{name}, line {reader.line_num}", f"is not valid CSV: {error}") from None
    return [row for row in rows if row]


def _table(path: Path, name: str) -> dict[str, Any]:
    """Rows by their `key` column. A table whose only other column is `value` holds plain values."""
    table: dict[str, Any] = {}
    for row in _rows(path, name):
        key = row.pop("key", None)
        if key is None or key in table:
            raise refusal(name, 'every row needs a "key" of its own')
        cells = {column: plain_value(cell) for column, cell in row.items()}
        table[key] = cells["value"] if list(cells) == ["value"] else cells
    return table
