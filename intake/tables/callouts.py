"""A pipe's size as plans call it out: 18" RCP CL III, 2-24" RCP, 19"x30" HERCP, 3-6'x4' RCB."""

import re
from typing import Any

from intake.tables.layout import tables
from intake.values import Unclear, known_choice, read_number, shown

_SIZE = re.compile(
    r"(.*?(?:\d|[\"'″”′’]|mm|in|ft|inch)\.?)(?:\s*(?:dia\.?|ø))?"
    r"(?:(?:[\s,-]+|(?<=[\"\'″”]))([a-z][a-z .,-]+))?"
)
_BY = re.compile(r"\s*(?:x|×|by)\s*")
_CLASS = re.compile(r"[(,]? ?\b(?:class|cl)\b\.?[ -]?(he-)?(iv|v|i{1,3}|[1-5])\b\)?")
_ROMAN = dict(zip("12345", ("I", "II", "III", "IV", "V"), strict=True))
_EXISTING = re.compile(r"(?:ex|exist|existing)\b\.? *|\(e\) *")
_LENGTH = re.compile(r"([\d.,]+) ?l\.? ?f\.?(?: of| ?[-~])? +")
_SLOPE = re.compile(r" ?(?:@|\bat) ?([\d.]+ ?[%‰])$")
_COUNT_WORDS = {"single": 1, "twin": 2, "dual": 2, "double": 2, "dbl": 2, "triple": 3, "quad": 4}
_COUNT = re.compile(
    rf"\((\d{{1,2}})\)[ -]*|({'|'.join(_COUNT_WORDS)})\.?[ -]*"
    r"|(\d{1,2}) ?(?:[-–~@]|ea\.? |barrels? |cells? )[ -]*(?=\d)(?!\d+/)"
)
# Each says more than one choice does.
_KINDS: dict[str, dict[str, str]] = {
    "hercp": {"material": "rcp", "shape": "elliptical", "lies": "flat"},
    "rchep": {"material": "rcp", "shape": "elliptical", "lies": "flat"},
    "vercp": {"material": "rcp", "shape": "elliptical", "lies": "upright"},
    "ercp": {"material": "rcp", "shape": "elliptical"},
    "rcep": {"material": "rcp", "shape": "elliptical"},
    "rcap": {"material": "rcp", "shape": "arch"},
    "rcpa": {"material": "rcp", "shape": "arch"},
    "cmpa": {"material": "cmp", "shape": "arch"},
    "horiz_ellipse": {"shape": "elliptical", "lies": "flat"},
    "vert_ellipse": {"shape": "elliptical", "lies": "upright"},
    "horizontal": {"lies": "flat"},
    "vertical": {"lies": "upright"},
    "pipe": {},
    "culvert": {},
    "storm": {},
    "sewer": {},
}
_MOST_BARRELS = 6
_LEAST_PIPE_IN = 10
_WIDEST_BOX_FT = 20


def read_callout(text: str, unit: str, mark: str) -> dict[str, Any]:
    """Its fields. `lies` is for `lay_section`, once the row's other columns have given the shape."""
    fields, rest = _without_class(text)
    if existing := _EXISTING.match(rest):
        fields["status"], rest = "existing", rest[existing.end() :]
    if length := _LENGTH.match(rest):
        fields["length_ft"], rest = read_number(length[1], mark=mark), rest[length.end() :]
    if slope := _SLOPE.search(rest):
        fields["slope_ftft"], rest = read_number(slope[1], "ft/ft"), rest[: slope.start()]
    if count := _COUNT.match(rest):
        fields["barrels"] = _COUNT_WORDS.get(count[2]) or int(count[1] or count[3])
        rest = rest[count.end() :]
    found = _SIZE.fullmatch(re.sub(r"(?<=\d) +(?=(ft|in|inch|mm)\b)", "", rest))
    sides = _BY.split(found[1]) if found else []
    if not found or len(sides) > 3:
        raise Unclear(f"{shown(text)} is not a size")
    # In 4 x 3 ft, the last unit is that of both.
    last_unit = sides[-1].lstrip("0123456789., ")
    measured = [side + last_unit if re.fullmatch(r"[\d.,]+", side) else side for side in sides]
    sizes = [read_number(side, "in", given_in=unit, mark=mark) for side in measured]
    # No conduit is 2 in wide and 24 in tall, so 2x24" is two barrels.
    is_count = sides[0].isdecimal() and (
        len(sides) == 3 or (int(sides[0]) <= _MOST_BARRELS and sizes[0] < _LEAST_PIPE_IN <= sizes[-1])
    )
    if is_count and "barrels" not in fields:
        fields["barrels"], sizes = int(sides[0]), sizes[1:]
    if len(sizes) > 2:
        raise Unclear(f"{shown(text)} is not a size")
    fields |= zip(("span_in", "rise_in") if sizes[1:] else ("diameter_in",), sizes, strict=True)
    try:
        fields |= read_kind(found[2] or "")
    except Unclear as unclear:
        raise Unclear(f"{shown(text)} is not a size: {unclear}") from None
    # Plans give boxes in feet, even in a column of inches.
    is_small = max(sizes) <= _WIDEST_BOX_FT if fields.get("shape") == "box" else min(sizes) < _LEAST_PIPE_IN
    if len(sides) > 1 and not last_unit and unit in ("", "in") and is_small:
        span, rise = sides[-2].rstrip("'′’ft"), sides[-1]
        raise Unclear(f"{shown(text)} could be in feet or inches; write {span}'x{rise}' or {span}\"x{rise}\"")
    return fields


def read_kind(text: str) -> dict[str, Any]:
    """The material, shape and class in words such as "Elliptical RCP, Class III"."""
    fields, rest = _without_class(text)
    words = rest.replace(",", " ").split()
    while words:
        # The longest phrase first, since "reinforced concrete" is not "concrete".
        tried = ((end, _meant(" ".join(words[:end]))) for end in range(len(words), 0, -1))
        end, meant = next((each for each in tried if each[1] is not None), (0, None))
        if meant is None:
            raise Unclear(f'"{words[0]}" is no material or shape that Outfall knows')
        fields, words = fields | meant, words[end:]
    if fields.get("material") == "rcb":
        fields.setdefault("shape", "box")
    return fields


def lay_section(conduit: dict[str, Any], lies: str) -> bool:
    """Catalogs name an ellipse rise by span, and plans either way. True if its lie had to be assumed."""
    sides = [conduit.get("span_in"), conduit.get("rise_in")]
    if conduit.get("shape") not in ("elliptical", "arch") or None in sides:
        return False
    conduit["span_in"], conduit["rise_in"] = sorted(map(float, sides), reverse=lies != "upright")  # type: ignore[arg-type]
    return not lies and conduit["shape"] == "elliptical"


def _without_class(text: str) -> tuple[dict[str, Any], str]:
    rest = " ".join(text[:100].casefold().split())
    found = _CLASS.search(rest)
    if not found:
        return {}, rest
    name = f"{found[1] or ''}{_ROMAN.get(found[2], found[2])}".upper()
    return {"pipe_class": name}, f"{rest[: found.start()]} {rest[found.end() :]}".strip()


def _meant(phrase: str) -> dict[str, str] | None:
    for key in ("material", "shape"):
        column = tables()["pipes"].column(key)
        if column and (choice := known_choice(phrase, column.scalar.choices)):
            return {key: choice}
    return _KINDS.get(phrase.replace(".", ""))
