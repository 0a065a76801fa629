"""Workings, recorded from the very calls that produce the results, for the elements that ask for them."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, ParamSpec, TypeVar

from calcs.analysis.quantities import unit_of
from calcs.analysis.sheet import Key, Sheet

P = ParamSpec("P")
T = TypeVar("T")
F = TypeVar("F", bound=Callable[..., Any])


def equation(title: str, formula: str) -> Callable[[F], F]:
    """Name a pure function for the workings. Its own name and its arguments' names carry their units."""

    def label(function: F) -> F:
        function.__dict__.update(title=title, formula=formula)
        return function

    return label


@dataclass(frozen=True)
class Origin:
    """Where a number came from: a `field` of the design, an earlier `result`, or an earlier `step`."""

    kind: str
    element: str
    name: str
    storm: str | None = None


@dataclass(frozen=True)
class Term:
    name: str
    value: Any
    unit: str
    origin: Origin | None = None  # None for a constant of the method or a value derived in passing


@dataclass(frozen=True)
class Step:
    title: str
    formula: str = ""
    inputs: tuple[Term, ...] = ()
    outputs: tuple[Term, ...] = ()


@dataclass(frozen=True)
class Working:
    """How one result was reached: the fields and earlier results that were read, then the steps in order."""

    result: Term
    storm: str | None
    read: tuple[Term, ...]
    steps: tuple[Step, ...] = field(default=())


class _Traced(float):
    origin: Origin


def _traced(value: Any, origin: Origin) -> Any:
    if not isinstance(value, float):
        return value
    traced = _Traced(value)
    traced.origin = origin
    return traced


def _term(name: str, value: Any) -> Term:
    if isinstance(value, float):
        return Term(name, float(value), unit_of(name), getattr(value, "origin", None))
    if (
        isinstance(value, list | tuple)
        and len(value) <= 24
        and all(isinstance(v, int | float) for v in value)
    ):
        return Term(name, [float(item) for item in value], unit_of(name))
    if value is None or isinstance(value, bool | int | str):
        return Term(name, value, unit_of(name))
    # A section or a curve says what it is through `__str__`; a long table is not repeated.
    described = type(value).__str__ is not object.__str__ and not hasattr(value, "shape")
    return Term(name, str(value) if described else "(table)", "")


class RecordingSheet(Sheet):
    __slots__ = ("_read", "_steps", "workings")

    def __init__(self, element: Any) -> None:
        super().__init__(element)
        self.workings: dict[Key, Working] = {}
        self._steps: list[Step] = []
        self._read: dict[Origin, Term] = {}

    def attempt(self, names: tuple[str, ...], storm: str | None = None) -> Sheet:
        self._steps, self._read = [], {}
        return super().attempt(names, storm)

    def need(self, *fields: str, of: Any = None, at: str = "") -> list[Any]:
        values = super().need(*fields, of=of, at=at)
        owner = self.id if at or of is None else of.id
        origins = [Origin("field", owner, f"{at}.{name}" if at else name) for name in fields]
        return [self._remember(value, origin) for value, origin in zip(values, origins, strict=True)]

    def detail(self, name: str) -> Any:
        return self._remember(super().detail(name), Origin("field", self.id, f"details.{name}"))

    def use(self, name: str, of: Sheet | None = None, storm: str | None = None) -> Any:
        value = super().use(name, of, storm)
        source = self if of is None else of
        storm = (storm or self.storm) if type(source.values[name]) is dict else None
        return self._remember(value, Origin("result", source.id, name, storm))

    def _remember(self, value: Any, origin: Origin) -> Any:
        term = _term(origin.name, value)
        self._read[origin] = Term(term.name, term.value, term.unit, origin)
        return _traced(value, origin)

    def calc(self, equation: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> T:
        result: Any = equation(*args, **kwargs)
        arguments = inspect.signature(equation).bind(*args, **kwargs).arguments
        inputs = [_term(name, value) for name, value in arguments.items()]
        if inspect.ismethod(equation):
            inputs.insert(0, _term("of", equation.__self__))
        title = getattr(equation, "title", equation.__name__.replace("_", " ").capitalize())
        origin = Origin("step", self.id, title, self.storm)
        if hasattr(result, "_fields"):
            outputs = tuple(_term(name, value) for name, value in result._asdict().items())
            result = result._make(_traced(value, origin) for value in result)
        else:
            outputs = (_term(equation.__name__, result),)
            result = _traced(result, origin)
        self._steps.append(Step(title, getattr(equation, "formula", ""), tuple(inputs), outputs))
        return result

    def note(self, text: str) -> None:
        self._steps.append(Step(text))

    def put(self, name: str, value: T) -> T:
        term = _term(name, value)
        self.workings[name, self.storm] = Working(
            term, self.storm, tuple(self._read.values()), tuple(self._steps)
        )
        super().put(name, term.value if isinstance(value, float) else value)
        return value
