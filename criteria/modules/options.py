"""A module, the figures that it asks for, and how they are checked."""

import re
from functools import cache
from itertools import pairwise
from math import isfinite
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict

from calcs.design.errors import suggestion
from criteria.files import read_text
from criteria.yaml_text import read_yaml

_CATALOG = Path(__file__).parent / "catalog"
_STORM = re.compile(r"\d{1,4}(\.\d)?")


class Option(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True, coerce_numbers_to_str=True)

    label: str
    help: str = ""
    # `by_storm` maps storms to numbers, `storm_pairs` to storms, and `by_key` its choices to numbers.
    type: Literal[
        "number",
        "yes_no",
        "choice",
        "several",
        "text",
        "storm",
        "storms",
        "by_storm",
        "storm_pairs",
        "by_key",
    ] = "number"
    required: bool = False
    default: Any = None
    least: float = 0
    most: float = 1e6
    whole: bool = False
    rises: bool = False  # a rarer storm's figure is never the lower
    needs: list[str] = []  # it has no effect without one of these options
    zero_needs: list[str] = []  # at zero, the module requires nothing without one of these
    choices: dict[str, str] = {}  # also the keys of `by_key`, each with its words

    def read(self, value: Any) -> Any:
        """The value as it is stored. Raises `ValueError` with what it must be."""
        if self.type == "number":
            return self._number(value)
        if self.type == "storm":
            return _storm(value)
        if self.type == "storms":
            return sorted(
                {_storm(each) for each in (value if isinstance(value, list) else [value])}, key=float
            )
        if self.type == "several":
            chosen = {self._key(each) for each in (value if isinstance(value, list) else [value])}
            return [key for key in self.choices if key in chosen]
        if self.type == "yes_no":
            if not isinstance(value, bool):
                raise ValueError("must be true or false")
            return value
        if self.type == "text":
            if not isinstance(value, str) or len(value) > 40 or not value.isprintable():
                raise ValueError("must be text of at most 40 characters")
            return value
        return self._key(value) if self.type == "choice" else self._table(value)

    def _table(self, value: Any) -> dict[str, Any]:
        if not isinstance(value, dict):
            raise ValueError('must be a mapping, such as {"2": 1, "100": 2}')
        if self.type == "by_key":
            return (self.default or {}) | {self._key(key): self._number(each) for key, each in value.items()}
        cell = _storm if self.type == "storm_pairs" else self._number
        cells = {_storm(key): cell(each) for key, each in value.items()}
        storms = sorted(cells, key=float)
        if self.type == "storm_pairs" and any(float(cells[storm]) > float(storm) for storm in storms):
            raise ValueError("must give the rarer storm of each pair first")
        for storm, rarer in pairwise(storms) if self.rises else ():
            if float(cells[rarer]) < float(cells[storm]):
                raise ValueError(f"must not be lower in the {rarer}-year storm than in the {storm}-year")
        return {storm: cells[storm] for storm in storms}

    def _key(self, value: Any) -> str:
        if not isinstance(value, str) or value not in self.choices:
            raise ValueError(f"must be one of {', '.join(self.choices)}")
        return value

    def _number(self, value: Any) -> float:
        if type(value) not in (int, float) or not abs(value) < 1e15 or not isfinite(value):
            raise ValueError("must be a number")
        if not self.least <= value <= self.most:
            raise ValueError(f"must be from {self.least:g} to {self.most:,.10g}")
        if self.whole and value % 1:
            raise ValueError("must be a whole number")
        return float(value)


def is_given(figure: Any) -> bool:
    """Zero is a figure, and "no" is none."""
    return figure is not None and figure is not False and figure != {}


def _storm(value: Any) -> str:
    if type(value) not in (int, float, str) or not _STORM.fullmatch(str(value)) or not float(value):
        raise ValueError("must give each storm as a return period in years, such as 10")
    return f"{float(value):g}"


class Module(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    name: str
    title: str
    question: str  # as the guided set-up asks it
    topic: str  # the step of the set-up that asks
    sources: dict[str, str] = {}  # ordinances that its options were drawn from, with their addresses
    options: dict[str, Option]
    one_of: list[str] = []  # at least one of these options must be given
    under: str = "project"  # the kind of element whose checklist item it reports under
    limits_release: bool = False
    capacity: str = ""  # the result by which a practice earns credit, for `$capacity`
    required: str = ""  # the project's result that this credit must meet, for `$required`
    methods: dict[str, dict[str, Any]] = {}
    questions: list[dict[str, Any]] = []
    rules: list[dict[str, Any]] = []
    clauses: list[dict[str, Any]] = []
    documents: list[dict[str, Any]] = []

    def checked(self, given: Any) -> tuple[dict[str, Any], dict[str, str]]:
        """The figures that were given, as they are stored; and by option, what is wrong with any."""
        if not isinstance(given, dict):
            return {}, {"": "must be a mapping of its options to their figures; {} takes the defaults"}
        figures, faults = {}, {}
        for name, value in given.items():
            if name not in self.options:
                faults[str(name)] = f"is not one of its options{suggestion(str(name), self.options)}"
            elif value not in (None, "", [], {}):
                try:
                    figures[name] = self.options[name].read(value)
                except ValueError as error:
                    faults[name] = str(error)
        for name, option in self.options.items():
            if option.required and name not in figures:
                faults.setdefault(name, "is required")
            is_set = figures.get(name, option.default) != option.default
            for applies, others, fault in (
                (is_set, option.needs, "has no effect"),
                (figures.get(name) == 0, option.zero_needs, "must be above 0"),
            ):
                if applies and others and not any(each in figures or each in faults for each in others):
                    labels = " or ".join(f"“{self.options[each].label}”" for each in others)
                    faults[name] = f"{fault} without {labels}"
        if self.one_of and not faults and not any(is_given(figures.get(name)) for name in self.one_of):
            faults[self.one_of[0]] = "is required, unless another of the module's limits is given"
        return figures, faults

    def filled(self, figures: dict[str, Any]) -> dict[str, Any]:
        return {name: figures.get(name, option.default) for name, option in self.options.items()}


@cache
def shared() -> dict[str, Any]:
    return dict(read_yaml(read_text(_CATALOG / "_shared.yaml"), "_shared.yaml"))


@cache
def catalog() -> dict[str, Module]:
    """In the order in which the set-up asks."""
    modules = {}
    for name in shared()["order"]:
        data = read_yaml(read_text(_CATALOG / f"{name}.yaml"), f"{name}.yaml")
        for group in data.pop("shares", []):
            for key, entries in shared()[group].items():
                data[key] = (
                    data.get(key, {}) | entries if isinstance(entries, dict) else data.get(key, []) + entries
                )
        modules[name] = Module.model_validate({"name": name, **data})
    return modules


@cache
def own_topics() -> frozenset[str]:
    """The methods that only modules use."""
    methods = (pair for module in catalog().values() for pair in module.methods.items())
    return frozenset(topic for topic, template in methods if not template.get("stays"))
