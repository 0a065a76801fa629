"""From files to a design."""

import importlib
import json
import pkgutil
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache

from calcs import Design, DesignError, parse_design
from calcs.design.errors import Problem
from intake import formats
from intake.reader import Reader, Source


@dataclass(frozen=True)
class Imported:
    design: Design
    notes: list[str] = field(default_factory=list)


@cache
def _readers() -> list[Reader]:
    names = sorted(module.name for module in pkgutil.iter_modules(formats.__path__))
    modules = [importlib.import_module(f"{formats.__name__}.{name}") for name in names]
    return sorted((each.READER for each in modules if hasattr(each, "READER")), key=lambda each: each.rank)


def read_files(files: Sequence[tuple[str, bytes]]) -> Imported:
    """Read named files into one design. Raises `DesignError` with every problem."""
    sources = [Source(name, content) for name, content in files]
    for reader in _readers():
        results = [each for each in sources if reader.recognises_results and reader.recognises_results(each)]
        models = [each for each in sources if each not in results]
        if len(models) == 1 and reader.recognises(models[0]):
            reading = reader.read(models[0], results)
            if reading.problems:
                raise DesignError(reading.problems)
            return Imported(parse_design(reading.data), reading.notes)
    if len(files) != 1:
        raise DesignError([Problem("design", "give exactly one design file")])
    try:
        data = json.loads(sources[0].text)
    except json.JSONDecodeError as error:
        raise sources[0].refusal(f"is not valid JSON: {error.msg}", error.lineno) from None
    except (ValueError, RecursionError):
        raise sources[0].refusal("is not a JSON design file") from None
    return Imported(parse_design(data))
