"""The ways a service refuses. Pages and the API each turn them into their own kind of answer."""

from collections.abc import Mapping, Sequence


class ServiceError(Exception):
    """A refusal whose text can be shown to the person who asked."""


class NotFound(ServiceError):
    """It does not exist, or this user may not know that it does."""

    def __init__(self, message: str = "Not found.") -> None:
        super().__init__(message)


class Forbidden(ServiceError):
    """The user can see it, but their role does not allow the action."""


class Conflict(ServiceError):
    """The action does not fit the present state, or someone else changed that state first."""


class Invalid(ServiceError):
    """The input is at fault. `problems` maps each field's name to its messages."""

    def __init__(self, problems: Mapping[str, str | Sequence[str]]) -> None:
        self.problems = {
            field: [messages] if isinstance(messages, str) else list(messages)
            for field, messages in problems.items()
        }
        super().__init__(" ".join(message for messages in self.problems.values() for message in messages))
