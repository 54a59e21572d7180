"""Processor instructions that Numba does not expose. They can be called only from compiled code."""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

Emit = Callable[..., Any]

LANES = 8
"""How many items `copy_lanes` and `fill_lanes` store at once."""


def instruction(typer: Callable[..., tuple[Any, Emit] | None]) -> Callable[..., Any]:
    return intrinsic(typer)  # type: ignore[no-any-return]


def element(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    """Emit the address of `args[0][args[1]]`."""
    array = context.make_array(signature.args[0])(context, builder, args[0])
    return builder.gep(array.data, [args[1]])


@instruction
def popcount(_: Any, word: Any) -> tuple[Any, Emit]:
    return types.int64(types.uint64), lambda _c, builder, _s, args: builder.ctpop(args[0])


@instruction
def lowest_bit(_: Any, word: Any) -> tuple[Any, Emit]:
    """Return the index of the lowest set bit of a non-zero word."""
    return types.int64(types.uint64), lambda _c, builder, _s, args: builder.cttz(args[0], cgutils.true_bit)


@instruction
def multiply_high(_: Any, first: Any, second: Any) -> tuple[Any, Emit]:
    """Return the upper half of the 128-bit product."""

    def emit(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        wide = ir.IntType(128)
        product = builder.mul(builder.zext(args[0], wide), builder.zext(args[1], wide))
        return builder.trunc(builder.lshr(product, wide(64)), ir.IntType(64))

    return types.int64(types.uint64, types.uint64), emit


def _fetching(to_write: bool) -> Emit:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        int32 = ir.IntType(32)
        address = builder.bitcast(element(context, builder, signature, args), cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, int32, int32, int32])
        function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(function, [address, int32(int(to_write)), int32(3), int32(1)])

    return emit


@instruction
def prefetch(_: Any, array: Any, index: Any) -> tuple[Any, Emit]:
    """Start fetching `array[index]` into the cache."""
    return types.void(array, types.int64), _fetching(to_write=False)


@instruction
def prefetch_to_write(_: Any, array: Any, index: Any) -> tuple[Any, Emit]:
    """Start fetching `array[index]` into the cache, and taking it away from the caches of other cores."""
    return types.void(array, types.int64), _fetching(to_write=True)


def _lanes_at(context: Any, builder: Any, kind: Any, array: Any, index: Any) -> Any:
    address = builder.gep(context.make_array(kind)(context, builder, array).data, [index])
    return builder.bitcast(address, ir.VectorType(context.get_data_type(kind.dtype), LANES).as_pointer())


@instruction
def copy_lanes(_: Any, target: Any, at: Any, source: Any, start: Any) -> tuple[Any, Emit] | None:
    """Set `target[at : at + LANES] = source[start : start + LANES]`, with no check of the bounds."""

    def emit(context: Any, builder: Any, _signature: Any, args: Any) -> None:
        items = builder.load(_lanes_at(context, builder, source, *args[2:]), align=1)
        builder.store(items, _lanes_at(context, builder, target, *args[:2]), align=1)

    fits = target.dtype == source.dtype and target.layout == source.layout == "C"
    return (types.void(target, types.int64, source, types.int64), emit) if fits else None


@instruction
def fill_lanes(_: Any, target: Any, at: Any, value: Any) -> tuple[Any, Emit] | None:
    """Set `target[at : at + LANES] = value`, for a contiguous array. No bounds are checked."""

    def emit(context: Any, builder: Any, _signature: Any, args: Any) -> None:
        items = ir.VectorType(args[2].type, LANES)(ir.Undefined)
        for lane in range(LANES):
            items = builder.insert_element(items, args[2], ir.IntType(32)(lane))
        builder.store(items, _lanes_at(context, builder, target, *args[:2]), align=1)

    return (types.void(target, types.int64, target.dtype), emit) if target.layout == "C" else None
