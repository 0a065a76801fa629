"""One element's calculation sheet: its results, and for each absent or doubtful one the reason."""

from collections.abc import Callable
from types import TracebackType
from typing import Any, ParamSpec, TypeVar

from calcs.analysis.gaps import Gap, Missing, gap, merge

P = ParamSpec("P")
T = TypeVar("T")
Key = tuple[str, str | None]

_NOT_COMPUTED = Gap((), "it does not apply to this element or storm")
_NO_SOLUTION = Gap((), "the inputs are outside the range of the method")


class Sheet:
    """Methods read and write only through a sheet, so that gaps, doubts and workings follow by themselves.

    A result with a *doubt* is a best case: an input was absent, and whatever it is the true result can only
    be worse (`Quantity.unsafe`). Such a result can fail a rule, and can never pass one.
    A *provisional* result rests on stand-in data.
    """

    __slots__ = (
        "_doubt", "_names", "_provisional", "blocked", "doubts", "element", "gaps", "id", "provisional",
        "storm", "values",
    )  # fmt: skip

    def __init__(self, element: Any) -> None:
        self.element = element
        self.id: str = element.id
        self.values: dict[str, Any] = {}  # a value, or a value for each storm
        self.gaps: dict[Key, Gap] = {}
        self.doubts: dict[Key, Gap] = {}
        self.provisional: set[Key] = set()
        self.blocked: Gap | None = None  # something unmodelled affects the element
        self.storm: str | None = None
        self._names: tuple[str, ...] = ()
        self._doubt: Gap | None = None
        self._provisional = False

    def get(self, name: str, storm: str | None = None) -> Any:
        """A result, or `Missing` with what it needs. The storm is ignored for a result that has none."""
        value = self.values.get(name)
        if type(value) is dict:
            value = value.get(storm)
        if value is None:
            why = self.gaps.get((name, storm)) or self.gaps.get((name, None))
            raise Missing(why or self.blocked or _NOT_COMPUTED)
        return value

    def peek(self, name: str, storm: str | None = None) -> Any:
        """A result, or None."""
        value = self.values.get(name)
        return value.get(storm) if type(value) is dict else value

    def doubt_of(self, name: str, storm: str | None = None) -> Gap | None:
        return self.doubts.get((name, storm)) or self.doubts.get((name, None))

    def is_provisional(self, name: str, storm: str | None = None) -> bool:
        return (name, storm) in self.provisional or (name, None) in self.provisional

    def attempt(self, names: tuple[str, ...], storm: str | None = None) -> "Sheet":
        """`with sheet.attempt(NAMES, storm):` stops at `Missing`, and records it for the names not yet put.

        Attempts on one sheet do not nest.
        """
        self._names = names
        self.storm = storm
        self._doubt = None
        self._provisional = False
        return self

    def __enter__(self) -> None:
        return None

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> bool:
        if kind is None or not isinstance(error, Missing | ArithmeticError):
            return False
        why = error.gap if isinstance(error, Missing) else _NO_SOLUTION
        for name in self._names:
            if self.peek(name, self.storm) is None:
                self.gaps[name, self.storm] = why
        return True

    def need(self, *fields: str, of: Any = None, at: str = "") -> list[Any]:
        """Fields of the element, or `Missing` naming all that are absent.

        `of` reads another element instead, or with `at` (such as "outlets[2]") a part of this one.
        """
        source = self.element if of is None else of
        values = [getattr(source, fields[0])] if len(fields) == 1 else [getattr(source, f) for f in fields]
        if None in values:
            absent = [field for field, value in zip(fields, values, strict=True) if value is None]
            if at:
                raise Missing(gap(self.id, *(f"{at}.{field}" for field in absent)))
            raise Missing(gap(source.id, *absent))
        return values

    def detail(self, name: str) -> Any:
        """The answer to one of the pack's own questions."""
        if name not in self.element.details:
            raise Missing(gap(self.id, f"details.{name}"))
        return self.element.details[name]

    def use(self, name: str, of: "Sheet | None" = None, storm: str | None = None) -> Any:
        """An earlier result, for this attempt's storm. What is put from here on shares its caveats."""
        source = self if of is None else of
        storm = storm or self.storm
        value = source.values.get(name)
        if type(value) is dict:
            value, key = value.get(storm), (name, storm)
        else:
            key = (name, None)
        if value is None:
            return source.get(name, storm)
        if source.doubts:
            self._doubt = merge(self._doubt, source.doubts.get(key))
        if not self._provisional and key in source.provisional:
            self._provisional = True
        return value

    def calc(self, equation: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> T:
        """Apply an `@equation`. The workings show the calls that are made this way."""
        return equation(*args, **kwargs)

    def note(self, text: str) -> None:
        """A sentence for the workings, such as which of two cases governs."""

    def doubt(self, why: Gap | None) -> None:
        """What is put from here on in this attempt is a best case."""
        if why is not None:
            self._doubt = why.merged(self._doubt)

    def rests_on_stand_in(self) -> None:
        self._provisional = True

    def caveats(self) -> tuple[Gap | None, bool]:
        return self._doubt, self._provisional

    def put(self, name: str, value: T) -> T:
        storm = self.storm
        if storm is None:
            self.values[name] = value
        elif name in self.values:
            self.values[name][storm] = value
        else:
            self.values[name] = {storm: value}
        if self._doubt is not None:
            self.doubts[name, storm] = self._doubt
        if self._provisional:
            self.provisional.add((name, storm))
        return value
