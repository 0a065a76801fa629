"""Reading uploaded design files. This runs in a child process, so it imports no Django."""

from typing import Any


def read(named: list[tuple[str, bytes]]) -> tuple[dict[str, Any] | None, list[str]]:
    """The design and the import's notes; or None and the problems."""
    import calcs
    import intake

    try:
        imported = intake.read_files(named)
    except calcs.DesignError as error:
        return None, [str(problem) for problem in error.problems]
    return imported.design.as_dict(), list(imported.notes)
