"""How exact a stated figure claims to be."""

from decimal import Decimal


def rounding_of(stated: float) -> float:
    """Half a unit in its last place. A file keeps no trailing zeros, so 4.0 is read as 4."""
    exponent = Decimal(repr(float(stated))).normalize().as_tuple().exponent
    return 0.5 * 10.0 ** min(int(exponent), 0)
