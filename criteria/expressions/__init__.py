"""The language of rules. An expression is checked against the names that exist, and never run as Python."""
