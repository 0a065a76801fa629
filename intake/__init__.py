"""Reads the files that engineers have into one design."""

from intake.reading import Imported, read_files

__all__ = ["Imported", "read_files"]
