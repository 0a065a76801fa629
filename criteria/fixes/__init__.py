"""The smallest practical change that clears a finding, verified by recomputing."""

from criteria.fixes.changing import apply_fix
from criteria.fixes.search import suggest_fixes

__all__ = ["apply_fix", "suggest_fixes"]
