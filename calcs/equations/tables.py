"""The standard tables in `calcs/data`, whose sources are in its README."""

import csv
from functools import cache
from importlib.resources import files


@cache
def table(name: str) -> tuple[dict[str, str], ...]:
    text = files("calcs").joinpath("data", f"{name}.csv").read_text(encoding="utf-8")
    return tuple(csv.DictReader(text.splitlines()))


@cache
def column(name: str, heading: str) -> tuple[float, ...]:
    return tuple(float(row[heading]) for row in table(name))
