"""Units as people write them, and the factors between them."""

import re
from functools import lru_cache

from calcs.equations.numerics import AC_PER_SQMI, SQFT_PER_AC

FT_PER_M = 1 / 0.3048
MM_PER_IN = 25.4
_SQFT_PER_SQM = FT_PER_M**2
_CUFT_PER_CUM = FT_PER_M**3
AC_PER_HA = 10_000 * _SQFT_PER_SQM / SQFT_PER_AC
CFS_PER_CMS = _CUFT_PER_CUM
_CUFT_PER_GALLON = 231 / 1728

# For each dimension, each unit's size and its other spellings. The names are those of `unit_of`.
_DIMENSIONS: dict[str, dict[str, tuple[float, str]]] = {
    "length": {
        "ft": (1, "feet foot ' lf"),
        "in": (1 / 12, "inch inches \" ''"),
        "mi": (5280, "mile miles"),
        "m": (FT_PER_M, "meter meters metre metres"),
        "cm": (FT_PER_M / 100, ""),
        "mm": (FT_PER_M / 1000, ""),
        "km": (FT_PER_M * 1000, ""),
    },
    "area": {
        "sq ft": (1, "sf ft2 squarefeet"),
        "ac": (SQFT_PER_AC, "acre acres"),
        "sq mi": (AC_PER_SQMI * SQFT_PER_AC, "mi2 squaremiles"),
        "m²": (_SQFT_PER_SQM, "m2 sqm"),
        "ha": (_SQFT_PER_SQM * 1e4, "hectare hectares"),
        "km²": (_SQFT_PER_SQM * 1e6, "km2 sqkm"),
    },
    "volume": {
        "cu ft": (1, "cf ft3 cubicfeet"),
        "ac-ft": (SQFT_PER_AC, "acft af acre-ft acre-feet acrefeet acreft"),
        "cu yd": (27, "cy yd3"),
        "gal": (_CUFT_PER_GALLON, "gallons"),
        "m³": (_CUFT_PER_CUM, "m3 cum"),
    },
    "flow": {
        "cfs": (1, "ft3/s cuft/s ft3/sec cuft/sec"),
        "gpm": (_CUFT_PER_GALLON / 60, "gal/min"),
        "MGD": (_CUFT_PER_GALLON * 1e6 / 86_400, ""),
        "m³/s": (_CUFT_PER_CUM, "m3/s cms m3/sec"),
        "L/s": (_CUFT_PER_CUM / 1000, "lps l/sec"),
    },
    "speed": {"ft/s": (1, "fps ft/sec"), "m/s": (FT_PER_M, "m/sec")},
    "rate": {
        "in/h": (1, "in/hr inches/hour in/hour iph"),
        "ft/day": (0.5, "ft/d"),
        "mm/h": (1 / MM_PER_IN, "mm/hr"),
    },
    "time": {
        "min": (1, "mins minute minutes"),
        "h": (60, "hr hrs hour hours"),
        "s": (1 / 60, "sec seconds"),
        "days hh:mm:ss": (1440, ""),
    },
    "ratio": {
        "ft/ft": (1, "m/m '/' decimal fraction ratio"),
        "%": (0.01, "percent pct ft/100ft m/100m"),
        "‰": (0.001, "permille per-mille permil promille o/oo 0/00 %o m/km mm/m ft/1000ft"),
        "in/ft": (1 / 12, ""),
    },
    "side slope": {"H:1V": (1, "h:v h/v")},
    "angle": {"°": (1, "deg degree degrees")},
}
METRIC = frozenset({"m", "cm", "mm", "km", "m²", "ha", "km²", "m³", "m³/s", "L/s", "m/s", "mm/h"})

_UNITS = {
    unit: (dimension, size) for dimension, units in _DIMENSIONS.items() for unit, (size, _) in units.items()
}
_FOLDED = str.maketrans("²³′’″”º", "23''\"\"°", " .^\u00a0")


def _folded(text: str) -> str:
    return text.casefold().translate(_FOLDED)


_SPELLINGS = {
    _folded(spelling): unit
    for units in _DIMENSIONS.values()
    for unit, (_, others) in units.items()
    for spelling in (unit, *others.split())
}
_DATUM = re.compile(r"[ ,]*\b(navd|ngvd|a?msl).*", re.IGNORECASE | re.DOTALL)


@lru_cache(maxsize=1024)
def unit_named(text: str) -> str | None:
    """Our name for a unit, however it is spelt."""
    return _SPELLINGS.get(_folded(_DATUM.sub("", text[:60])))


def units_like(unit: str) -> list[str]:
    """The units that convert to this one, itself first."""
    if unit not in _UNITS:
        return [unit] if unit else []
    return [unit, *(other for other in _DIMENSIONS[_UNITS[unit][0]] if other != unit)]


def converted(value: float, source: str, target: str) -> float | None:
    """None where the two do not measure the same thing. An empty target is a pure number."""
    if source == target:
        return value
    target = target or "ft/ft"
    if source not in _UNITS or target not in _UNITS or _UNITS[source][0] != _UNITS[target][0]:
        return None
    # Twelve digits, so that 457.2 mm is 18 in and not a hair under a limit.
    return float(f"{value * _UNITS[source][1] / _UNITS[target][1]:.12g}")
