"""How a pack is refused: every problem at once, each with its place and reason."""

from collections.abc import Iterable

from calcs.design.errors import Problem


class PackError(ValueError):
    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class ExpressionError(ValueError):
    """An expression cannot be read, or names something that does not exist."""


def refusal(where: str, reason: str) -> PackError:
    return PackError([Problem(where, reason)])
