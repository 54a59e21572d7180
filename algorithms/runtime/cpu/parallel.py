"""Kernels that run on several threads at once.

    @parallel
    def total(part: Part, numbers: Ints) -> int:
        return numbers[part.start : part.stop].sum()

    sum(total(Split.evenly(len(numbers), threads), numbers))

Parts are taken in any order and by any thread, perhaps all by one. So a part must never wait for another without limit.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, pairwise
from typing import Any, Concatenate, NamedTuple, ParamSpec

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import register_jitable

from algorithms.graph.arrays import Ints
from algorithms.runtime.cpu import OPTIONS, kernel
from algorithms.runtime.cpu.intrinsics import Emit, instruction
from algorithms.runtime.cpu.team import Team, function_type, idle_teams, run_job
from algorithms.runtime.threads import share_count

_Arguments = ParamSpec("_Arguments")
Stretch = tuple[int, int]

PARTS_A_THREAD = 4
"""How many parts each thread gets. With several, threads of different speeds still end together."""


class Part(NamedTuple):
    number: int
    start: int
    stop: int


class Split:
    """Some stretches of items, and how many threads may work on them."""

    def __init__(self, stretches: Sequence[Stretch], threads: int) -> None:
        self.stretches, self.threads = stretches, max(1, min(threads, len(stretches)))
        self.table = np.array(
            [(i, start, stop, 0) for i, (start, stop) in enumerate(stretches)], np.int64, ndmin=2
        )
        """A `Part` in each row, and then room for its result."""

    @classmethod
    def evenly(cls, count: int, threads: int, weight: int = 1) -> "Split":
        """Cuts 0 .. count into parts that are worth sharing. An item takes `weight` times as long as the simplest."""
        parts = share_count(count * weight, threads * PARTS_A_THREAD if threads > 1 else 1)
        return cls(list(pairwise(count * i // parts for i in range(parts + 1))), threads)

    @classmethod
    def each(cls, count: int, threads: int) -> "Split":
        return cls(list(pairwise(range(count + 1))), threads)


def starts_of(counts: Iterable[int]) -> Ints:
    """Returns where each part's output begins, given how long each is. The last item is the total."""
    return np.array([0, *accumulate(counts)], np.int64)


def parallel(
    work: Callable[Concatenate[Part, _Arguments], int | None],
) -> Callable[Concatenate[Split, _Arguments], list[int]]:
    """Compiles `work`, and returns a function that calls it for each part of a split and gives the results."""
    register_jitable(**OPTIONS)(work)

    def spread(board: Ints, table: Ints, *arguments: Any) -> bool:
        function, packed = _as_job(work, arguments)
        return run_job(board, function, packed, table)

    # Machine code from the cache is linked by these names, so no two kernels may share them.
    spread.__name__, spread.__qualname__ = work.__name__, f"{work.__module__}.{work.__qualname__}.spread"
    vars(spread)["spreads"] = work
    compiled = kernel(spread)

    def call(split: Split, /, *arguments: Any, **_: Any) -> list[int]:
        if not split.stretches:
            return []
        try:
            team = idle_teams.pop()
        except IndexError:
            team = Team()
        try:
            team.prepare(split.threads)
            if not compiled(team.board, split.table, *arguments):
                raise MemoryError  # Kernels raise nothing else.
        finally:
            idle_teams.append(team)
        results: list[int] = split.table[:, 3].tolist()
        return results

    vars(call)["kernel"] = compiled
    return call


@instruction
def _as_job(typing: Any, work: Any, arguments: Any) -> tuple[Any, Emit]:
    """Returns the addresses of a function that does one row of a table, and of the arguments that it needs.

    The arguments are borrowed: they lie on the caller's stack, and the interpreter holds their arrays.
    """
    part_type = types.NamedUniTuple(types.int64, 3, Part)
    work_signature = typing.resolve_function_type(work, (part_type, *arguments), {})

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        packed, word = cgutils.alloca_once_value(builder, args[1]), ir.IntType(64)
        function = ir.Function(builder.module, function_type(context), builder.module.get_unique_name("part"))
        function.linkage = "internal"
        inside = ir.IRBuilder(function.append_basic_block())
        packed_at, row_at = context.call_conv.get_arguments(function)
        part = inside.load(inside.inttoptr(row_at, ir.ArrayType(word, 3).as_pointer()))
        values = cgutils.unpack_tuple(inside, inside.load(inside.inttoptr(packed_at, packed.type)))
        result = context.get_function(work, work_signature)(inside, (part, *values))
        if work_signature.return_type != types.none:
            place = inside.gep(inside.inttoptr(row_at, word.as_pointer()), [word(3)])
            inside.store(context.cast(inside, result, work_signature.return_type, types.int64), place)
        context.call_conv.return_native_none(inside)
        addresses = [builder.ptrtoint(each, word) for each in (function, packed)]
        return context.make_tuple(builder, signature.return_type, addresses)

    return types.UniTuple(types.intp, 2)(work, arguments), emit
