"""Numbers and choices as people type them. What could mean two things is refused, never guessed."""

import re
from collections.abc import Iterable, Sequence
from math import isfinite

from calcs.design.errors import suggestion
from intake.units import converted, unit_named

_BLANKS = frozenset({"", "-", "--", "---", "–", "—", "n/a", "(n/a)", "na", "n.a.", "<none>", "null"})
_YES_NO = {
    **dict.fromkeys(["yes", "y", "true", "t", "1", "x", "✓"], True),
    **dict.fromkeys(["no", "n", "false", "f", "0"], False),
}
_LONGEST_NUMBER = 60
_TYPOGRAPHY = str.maketrans("−–\u00a0\u202f\u2009′’″”", "--   ''\"\"")
_DIGITS = r"[\d.,]*\d\.?"
_PLAIN = re.compile(r"-?(0|[1-9]\d{0,2})?\.\d{1,2}|-?\d{1,15}")
_QUANTITY = re.compile(rf"([-+]?(?:\d{{1,3}}(?: \d{{3}})+(?:[.,]\d+)?|{_DIGITS})(?:e[-+]?\d+)?) *(.*)")
_STATION = re.compile(r"(?:sta\.? *)?(-?)(\d+)\+(\d{2,3})(?:[.,](\d+))?")
_FEET_AND_INCHES = re.compile(r"(\d+) *(?:'|ft) *-? *(\d+(?:\.\d+)?) *(?:\"|''|in)")
_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+)/(2|4|8|16) *(\"|in)?")
_CLOCK = re.compile(r"(?:(\d+) +)?(\d+):([0-5]\d):([0-5]\d)")
_IN_PARENTHESES = re.compile(r"\( *(\.?\d[^()]{0,30}?) *\)")
# These are never negative, so parentheses can only set them apart.
_SIZES = frozenset({"size", "diameter_in", "span_in", "rise_in", "length_ft", "n"})
# Hydraflow marks a surcharge, a jump and inlet control after a grade line.
_FLAGGED = re.compile(r"(-?[\d.,]{1,20})(?: ?(?:\*\*?|[ij])){1,2}")
_RATIO = re.compile(rf"({_DIGITS}) *([hv]?) *(?::|to|on|in) *({_DIGITS}) *([hv]?)")
_GROUPED = {
    ".": re.compile(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ",": re.compile(r"[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}
_SHOWS_MARK = re.compile(r"[-+]?[\d.,]*\d([.,])(?:\d{1,2}|\d{4,})|[-+]?(?:0|\d{4,})([.,])\d+")

# Other words for a choice, folded. One counts only where its choice is on offer.
_OTHER_WORDS = {
    "junction": "manhole mh stormmanhole junctionbox jb sdmh stmh",
    "curb_inlet": "curb curbopening curbopeninginlet",
    "grate_inlet": "grate grated gratedinlet",
    "combination_inlet": "combination combo comboinlet",
    "area_inlet": "areadrain yardinlet fieldinlet",
    "slotted_inlet": "slotted slotteddrain",
    "outfall": "outlet",
    "circular": "circle round cir circ",
    "box": "rectangular rectangle rect rectclosed",
    "elliptical": "ellipse ell",
    "arch": "pipearch",
    "trapezoidal": "trapezoid trap",
    "triangular": "triangle v vditch",
    "rcp": "reinforcedconcrete reinforcedconcretepipe",
    "rcb": "rcbc reinforcedconcretebox",
    "concrete": "conc",
    "cmp": "corrugatedmetal corrugatedmetalpipe corrugatedsteel csp",
    "hdpe": "highdensitypolyethylene polyethylene",
    "pp": "polypropylene",
    "ductile_iron": "dip di",
    "clay": "vcp vitrifiedclay",
    "flared_end": "fes flaredendsection",
    "pre": "predevelopment predeveloped existing",
    "post": "postdevelopment postdeveloped proposed developed",
    "existing": "ex exist",
    "proposed": "prop new",
    "type_i": "i",
    "type_ia": "ia",
    "type_ii": "ii",
    "type_iii": "iii",
    "rational": "rationalmethod",
    "nrcs": "scs tr20 scsunithydrograph nrcsunithydrograph",
    "sharp_weir": "sharpcrestedweir",
    "broad_weir": "broadcrestedweir",
    "v_notch": "vnotchweir",
    "sheet": "sheetflow",
    "shallow": "shallowconcentrated shallowconcentratedflow",
}
_MEANINGS: dict[str, list[str]] = {}
for _choice, _words in _OTHER_WORDS.items():
    for _word in _words.split():
        _MEANINGS.setdefault(_word, []).append(_choice)


class Unclear(ValueError):
    """Why typed text is not the value that its place needs."""


def shown(text: str) -> str:
    return f'"{text[:60]}"'


def folded(text: str) -> str:
    """Letters and digits alone, in one case."""
    return re.sub(r"[\W_]+", "", text.casefold())


def is_blank(text: str) -> bool:
    return text.strip().casefold() in _BLANKS


def decimal_mark(texts: Iterable[str]) -> str:
    """ "." or "," where a table's numbers show one of them, and only one; else empty."""
    marks = set()
    for text in texts:
        if len(text) < _LONGEST_NUMBER and (found := _SHOWS_MARK.fullmatch(text.rstrip("%‰\"' "))):
            marks.add(found[1] or found[2])
    return marks.pop() if len(marks) == 1 else ""


def without_marks(text: str, key: str) -> str:
    """A cell of this field, without the marks that cannot change its number."""
    pattern = _IN_PARENTHESES if key in _SIZES else _FLAGGED if key.startswith("stated.hgl") else None
    found = pattern.fullmatch(text) if pattern else None
    return found[1] if found else text


def read_number(text: str, unit: str = "", *, given_in: str = "", mark: str = "") -> float:
    """The number in `unit`. One with no unit of its own is taken to be in `given_in`, if that is set."""
    value, own_unit = (float(text), "") if _PLAIN.fullmatch(text) else _quantity(text, unit, given_in, mark)
    source = own_unit or given_in or unit
    result = converted(value, source, unit)
    if result is None:
        raise Unclear(f"{shown(text)} has the unit {source}, but this takes {unit or 'none'}")
    if not isfinite(result):
        raise Unclear(f"{shown(text)} is too large")
    return result


def _quantity(text: str, unit: str, given_in: str, mark: str) -> tuple[float, str]:
    typed = text.translate(_TYPOGRAPHY).strip().casefold()
    if len(typed) > _LONGEST_NUMBER:
        raise Unclear(f"{shown(text)} is not a number")
    if unit == "ft" and (station := _STATION.fullmatch(typed)):
        if len(station[3]) == 3 and given_in != "m":
            raise Unclear(f"{shown(text)} is a metric station; put (m) in its heading")
        return float(f"{station[1]}{station[2]}{station[3]}.{station[4] or 0}"), ""
    if both := _FEET_AND_INCHES.fullmatch(typed):
        return 12 * float(both[1]) + float(both[2]), "in"
    if unit == "in" and (parts := _FRACTION.fullmatch(typed)):
        return float(parts[1] or 0) + float(parts[2]) / float(parts[3]), "in" if parts[4] else ""
    if unit in ("H:1V", "ft/ft") and (ratio := _RATIO.fullmatch(typed)):
        return _slope(text, ratio, unit, mark), unit
    # Elsewhere, 10:30:00 may be what Excel made of ten and a half minutes.
    if given_in == "days hh:mm:ss" and (clock := _CLOCK.fullmatch(typed)):
        return ((24 * int(clock[1] or 0) + int(clock[2])) * 60 + int(clock[3])) * 60.0 + int(clock[4]), "s"
    if inner := _IN_PARENTHESES.fullmatch(typed):
        raise Unclear(
            f"{shown(text)} could be a negative number or an existing value; write -{inner[1]} or {inner[1]}"
        )
    found = _QUANTITY.fullmatch(typed)
    own_unit = unit_named(found[2]) if found and found[2] else ""
    if not found or own_unit is None:
        raise Unclear(f"{shown(text)} is not a number")
    return _decimal(text, found[1].replace(" ", ""), mark), own_unit


def _decimal(text: str, digits: str, mark: str) -> float:
    separators = digits.count(",") + digits.count(".")
    if _GROUPED["."].fullmatch(digits) and (separators > 1 or mark != ","):
        if separators == 1 and not mark:
            raise _two_readings(text, digits)
        digits = digits.replace(",", "")
    elif _GROUPED[","].fullmatch(digits) and (separators > 1 or mark == ","):
        if separators == 1:
            raise _two_readings(text, digits)
        digits = digits.replace(".", "")
    try:
        return float(digits.replace(",", "."))
    except ValueError:
        raise Unclear(f"{shown(text)} is not a number") from None


def _two_readings(text: str, digits: str) -> Unclear:
    whole, decimal = re.sub("[.,]", "", digits), digits.replace(",", ".")
    return Unclear(f"{shown(text)} could be {whole} or {decimal}; write {whole} or {decimal}0")


def _slope(text: str, ratio: re.Match[str], unit: str, mark: str) -> float:
    run, rise = _decimal(text, ratio[1], mark), _decimal(text, ratio[3], mark)
    if ratio[2] and ratio[2] == ratio[4]:
        raise Unclear(f"{shown(text)} is not a slope")
    if ratio[2] == "v" or ratio[4] == "h":
        run, rise = rise, run
    elif not ratio[2] and not ratio[4] and run == 1 < rise:
        if unit == "H:1V":
            raise Unclear(f"{shown(text)} is written both ways round; write {rise:g}H:1V or 1H:{rise:g}V")
        run, rise = rise, run
    top, bottom = (run, rise) if unit == "H:1V" else (rise, run)
    if not bottom:
        raise Unclear(f"{shown(text)} is not a slope")
    return top / bottom


def read_yes_no(text: str) -> bool:
    answer = _YES_NO.get(text.strip().casefold())
    if answer is None:
        raise Unclear(f"{shown(text)} is not yes or no")
    return answer


def known_choice(text: str, choices: Sequence[str]) -> str | None:
    if text in choices:
        return text
    word = folded(text[:200])
    meant = [choice for choice in choices if folded(choice) == word]
    return next(iter(meant or [each for each in _MEANINGS.get(word, []) if each in choices]), None)


def read_choice(text: str, choices: Sequence[str]) -> str:
    choice = known_choice(text, choices)
    if choice is None:
        raise Unclear(f"{shown(text)} is not one of {', '.join(choices)}{suggestion(text, choices)}")
    return choice


def read_storm(text: str) -> str:
    """ "10-yr" and "10 Year" are the storm "10"."""
    years = re.fullmatch(r"(\d{1,4}(?:\.\d{1,3})?)[ _-]?(?:yrs?|years?)\.?", text.strip(), re.IGNORECASE)
    return years[1] if years else text.strip()


def number_text(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(value).removesuffix(".0")
