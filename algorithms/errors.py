"""What can go wrong."""

from collections.abc import Sequence


class InputError(ValueError):
    """A parameter, graph or file cannot be used. The message names the cause."""

    details: Sequence[str] = ()
    """Printable lines to show under the message."""


class RunError(RuntimeError):
    """The input was sound, but the machine failed to run it."""


class VerificationError(Exception):
    """A result lacks a property that every correct result has."""


def require(holds: object, failure: str) -> None:
    """Raise VerificationError with the message `failure` unless the condition holds."""
    if not holds:
        raise VerificationError(failure)
