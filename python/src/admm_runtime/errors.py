"""What the package raises and warns of. The messages are the program's own."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .result import Result


class AdmmError(Exception):
    """A run failed, or the program could not be started."""


class InputError(AdmmError, ValueError):
    """The problem, its data or a setting was refused."""


class NotConvergedError(AdmmError):
    """A run ended without an answer. `result` has its history and its last estimates."""

    def __init__(self, message: str, result: Result) -> None:
        super().__init__(message)
        self.result = result

    def __reduce__(self) -> tuple[type[NotConvergedError], tuple[str, Result]]:
        return type(self), (str(self), self.result)


class AdmmWarning(UserWarning):
    """Something is doubtful about the data, the problem or the settings."""
