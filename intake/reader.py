"""What a file format's reader is given, and what it gives back."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from calcs import DesignError
from calcs.design.errors import Problem
from intake.text import decode

Path = tuple[str | int, ...]

_HEAD_BYTES = 65_536


@dataclass(frozen=True)
class Source:
    """One file as it was handed in."""

    name: str
    content: bytes

    @cached_property
    def text(self) -> str:
        """The whole file, decoded, with `\\n` line ends."""
        return decode(self.content)

    @cached_property
    def head(self) -> str:
        """The start of `text`: enough to tell a format by."""
        return decode(self.content[:_HEAD_BYTES])

    def problem(self, reason: str, line: int | None = None) -> Problem:
        return Problem(self.name if line is None else f"{self.name}, line {line}", reason)

    def refusal(self, reason: str, line: int | None = None) -> DesignError:
        return DesignError([self.problem(reason, line)])


@dataclass
class Reading:
    """What one file holds. It is validated later, once all files are merged."""

    data: dict[str, Any]  # shaped as a design file
    notes: list[str] = field(default_factory=list)  # what was converted, left blank or not understood
    # Where a part of `data` stands in the file, such as {("pipes", 3): "line 57"}. The longest match is used.
    places: dict[Path, str] = field(default_factory=dict)
    # Faults to report together with those that validation finds. Any one refuses the file.
    problems: list[Problem] = field(default_factory=list)


@dataclass(frozen=True)
class Reader:
    title: str  # completes "Read site.inp as ...", such as "an EPA SWMM model"
    recognises: Callable[[Source], bool]  # by content, quickly, and without raising
    # Given the file and the results files that belong to it. Raises `DesignError` to refuse.
    read: Callable[[Source, Sequence[Source]], Reading]
    recognises_results: Callable[[Source], bool] | None = None
    # General formats, such as a table, are tried after those with a signature.
    rank: int = 0
