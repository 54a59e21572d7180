"""Recognising the many ways in which a process fails when ulimit denies it memory."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from algorithms.errors import RunError
from algorithms.memory import process_limits

_SIGNS = re.compile(
    "failed to map segment|cannot map zero-fill|cannot allocate memory|can't start new thread|bad_alloc"
    "|without (setting an )?exception",
    re.IGNORECASE,
)


def _is_shortage(error: BaseException | None) -> bool:
    """A library that cannot be loaded raises an error of its own, with the system's behind it."""
    return error is not None and (
        isinstance(error, MemoryError) or bool(_SIGNS.search(str(error))) or _is_shortage(error.__context__)
    )


@contextmanager
def naming_the_limit() -> Iterator[None]:
    limits = " and ".join(map(str, process_limits()))  # Afterwards there may be no room to ask.
    try:
        yield
    except (MemoryError, ImportError, OSError, RuntimeError, SystemError) as error:
        if limits and _is_shortage(error):
            raise RunError(f"there was not enough memory: {limits}, which includes the libraries") from None
        raise
