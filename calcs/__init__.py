"""Outfall's engineering: the typed design, and the analysis that computes its results."""

from calcs.design.document import Design
from calcs.design.errors import DesignError
from calcs.parsing import parse_design

__all__ = ["Design", "DesignError", "parse_design"]
