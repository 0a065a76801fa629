"""The numbers that a text prints, and whether a value is among them."""

import re
from bisect import bisect_left
from collections.abc import Iterable
from decimal import ROUND_HALF_DOWN, ROUND_HALF_UP, Decimal

_NUMBER = re.compile(r"\d{1,3}(?:,\d{3})+(?!\d)(?:\.\d+)?|\d+(?:\.\d+)?|\.\d+", re.ASCII)
_LONGEST = 20


def printed_in(texts: Iterable[str]) -> list[str]:
    """Each number once, without its sign or thousands separators."""
    found = (number for text in texts for number in _NUMBER.findall(text) if len(number) <= _LONGEST)
    return list(dict.fromkeys(number.replace(",", "") for number in found))


class Figures:
    def __init__(self, printed: Iterable[str]) -> None:
        numbers = [Decimal(text) for text in printed]
        self._sorted = sorted(numbers)
        self._as_printed = {str(number) for number in numbers}

    def holds(self, value: float, *, factor: float = 1, is_elevation: bool = False) -> bool:
        """Whether a number rounds to the value, or the value to a number. `factor` converts its unit."""
        stated, scale = abs(Decimal(repr(value))), Decimal(repr(factor))
        half_unit = Decimal(5).scaleb(min(int(stated.as_tuple().exponent), 0) - 1) * scale
        stated *= scale
        nearest = bisect_left(self._sorted, stated - half_unit)
        if nearest < len(self._sorted) and self._sorted[nearest] <= stated + half_unit:
            return True
        return not self._as_printed.isdisjoint(_roundings(stated, is_elevation))


def _roundings(value: Decimal, is_elevation: bool) -> Iterable[str]:
    """Shorter forms that still identify it: any page number could pass for 15.4 rounded to 15."""
    for places in range(-6, 7):
        digits = value.adjusted() + 1 + places
        if digits >= 2 if places > 0 else digits >= 3 and not is_elevation:
            for rule in (ROUND_HALF_UP, ROUND_HALF_DOWN):
                yield f"{value.quantize(Decimal(1).scaleb(-places), rule):f}"
