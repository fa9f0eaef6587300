"""The exceptions, one for each exit code of a command, and the warning."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._result import Result

EVENTS = 3
"""The exit code of `EventError`."""


class LagwiseError(Exception):
    """A call that failed. `result` has the tables, if the run came far enough to make them."""

    def __init__(self, message: str, result: Result[Any] | None = None) -> None:
        super().__init__(message)
        self.result = result


class UsageError(LagwiseError, ValueError):
    """A wrong call, or input that cannot be read. The command exits with 2."""


class RunError(LagwiseError):
    """The run broke, or every station failed, or one did under `strict`. The command exits with 1."""


class EventError(LagwiseError):
    """`fail_on_event` was asked for, and there are events. The command exits with 3."""


class LagwiseWarning(UserWarning):
    """A station failed or has a warning, or reading skipped or changed something."""
