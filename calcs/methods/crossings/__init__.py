"""Culverts and bridges."""
