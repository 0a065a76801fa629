"""From files to a design."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field

from calcs import Design, DesignError, parse_design
from calcs.design.errors import Problem


@dataclass(frozen=True)
class Imported:
    design: Design
    notes: list[str] = field(default_factory=list)


def read_files(files: Sequence[tuple[str, bytes]]) -> Imported:
    """Read named files into one design. Raises `DesignError` with every problem."""
    if len(files) != 1:
        raise DesignError([Problem("design", "give exactly one design file")])
    name, content = files[0]
    try:
        data = json.loads(content)
    except json.JSONDecodeError as error:
        raise DesignError(
            [Problem(f"{name}, line {error.lineno}", f"is not valid JSON: {error.msg}")]
        ) from None
    except (ValueError, RecursionError):
        raise DesignError([Problem(name, "is not a JSON design file")]) from None
    return Imported(parse_design(data))
