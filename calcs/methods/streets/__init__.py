"""Gutters, and the inlets that drain them."""
