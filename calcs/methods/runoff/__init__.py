"""Basins, the methods that give their runoff, and the points at which it is compared."""
