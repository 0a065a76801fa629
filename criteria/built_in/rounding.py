"""How exact a stated figure claims to be."""

from decimal import Decimal


def rounding_of(stated: float) -> float:
    """Half a unit in its last place: 0.5 for 4, and 0.05 for 4.0."""
    return 0.5 * 10.0 ** min(int(Decimal(repr(stated)).as_tuple().exponent), 0)
