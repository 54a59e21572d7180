"""Choosing between two values without a branch. It can be called only from compiled code."""

from collections.abc import Callable
from typing import Any

from numba import types
from numba.extending import intrinsic


def _select(_: Any, condition: Any, if_true: Any, if_false: Any) -> tuple[Any, Callable[..., Any]]:
    """Choose between two values of one type, telling LLVM not to turn the choice back into a branch."""

    def emit(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        choice = builder.select(*args)
        choice.set_metadata("unpredictable", builder.module.add_metadata([]))
        return choice

    return if_true(types.boolean, if_true, if_true), emit


select: Callable[..., Any] = intrinsic(_select)
