"""Loops over arrays that are compiled only when the arrays are long enough to repay importing Numba."""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar, cast

_Function = TypeVar("_Function", bound=Callable[..., Any])

WORTH_COMPILING = 50_000


def for_size(function: _Function, items: int) -> _Function:
    """Return the function, compiled if there are enough items. It must run both as Python and under Numba."""
    return function if items < WORTH_COMPILING else cast(_Function, _compiled(function))


@cache
def _compiled(function: Callable[..., Any]) -> Callable[..., Any]:
    from algorithms.runtime.cpu import kernel

    return kernel(function)
