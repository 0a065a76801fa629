"""Outfall's engineering: the typed design, and the analysis that computes its results."""

from calcs.analysis.method import Basis
from calcs.analysis.results import Results
from calcs.analysis.walk import analyse
from calcs.design.document import Design
from calcs.design.errors import DesignError
from calcs.parsing import parse_design

ENGINE_VERSION = "0.1.0"

__all__ = ["ENGINE_VERSION", "Basis", "Design", "DesignError", "Results", "analyse", "parse_design"]
