"""Reading and writing memory that other threads use too. These can be called only from compiled code.

All threads see these operations in one order, and whoever sees one also sees what its thread did before it.
"""

import platform
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils

from algorithms.runtime.cpu.intrinsics import Emit, element, instruction

_HAS_PAUSE = platform.machine().lower() in ("x86_64", "amd64")
LOOKS_A_MILLISECOND = 1 << 15 if _HAS_PAUSE else 1 << 21
"""Roughly how often in a millisecond a loop can look at memory, if it calls `pause` in between."""


def _changing(operation: str) -> Emit:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.atomic_rmw(operation, element(context, builder, signature, args), args[2], "seq_cst")

    return emit


@instruction
def fetch_add(_: Any, array: Any, index: Any, amount: Any) -> tuple[Any, Emit]:
    """Adds to `array[index]`, and returns what it held."""
    return array.dtype(array, types.int64, array.dtype), _changing("add")


@instruction
def exchange(_: Any, array: Any, index: Any, value: Any) -> tuple[Any, Emit]:
    """Sets `array[index]`, and returns what it held."""
    return array.dtype(array, types.int64, array.dtype), _changing("xchg")


@instruction
def compare_and_swap(_: Any, array: Any, index: Any, expected: Any, value: Any) -> tuple[Any, Emit]:
    """Sets `array[index]` if it holds what is expected. Returns what it held."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        place = element(context, builder, signature, args)
        return builder.extract_value(builder.cmpxchg(place, args[2], args[3], "seq_cst", "seq_cst"), 0)

    return array.dtype(array, types.int64, array.dtype, array.dtype), emit


@instruction
def observe(_: Any, array: Any, index: Any) -> tuple[Any, Emit]:
    """Returns `array[index]`, read afresh each time."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        place = element(context, builder, signature, args)
        return builder.load_atomic(place, "seq_cst", array.dtype.bitwidth // 8)

    return array.dtype(array, types.int64), emit


@instruction
def pause(_: Any) -> tuple[Any, Emit]:
    """Tells the processor that this thread is only waiting, so that one on the same core can go faster."""

    def emit(_context: Any, builder: Any, _signature: Any, _args: Any) -> None:
        if _HAS_PAUSE:
            kind = ir.FunctionType(ir.VoidType(), [])
            builder.call(cgutils.get_or_insert_function(builder.module, kind, "llvm.x86.sse2.pause"), [])

    return types.void(), emit
