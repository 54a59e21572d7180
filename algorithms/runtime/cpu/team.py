"""Threads that take the parts of a job in compiled code, without the interpreter.

Handing parts over through Python makes every thread queue for the GIL twice, which takes milliseconds on 16 cores.
So a team's helpers stay in one kernel for good, and watch a *board* on which the caller posts each job. After a job
they keep watching for a moment, since the next often follows at once, and then sleep.

Whoever is free takes the next part, and that includes the caller. So a helper that is asleep, or that the system is
not running, delays nobody unless it holds a part. Parts have *tickets*, which count on from job to job, so a helper
that comes late cannot take one job for another.
"""

import os
from contextlib import suppress
from threading import Thread
from typing import Any

import numpy as np
from numba import types

from algorithms.graph.arrays import Ints
from algorithms.runtime.backends import available_cores
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.atomics import (
    LOOKS_A_MILLISECOND,
    compare_and_swap,
    exchange,
    fetch_add,
    observe,
    pause,
)
from algorithms.runtime.cpu.intrinsics import Emit, instruction

ROW_BYTES = 32
"""The size of a row in a job's table, which has a row for each part."""
_LINE = 16
"""What different threads write lies this far apart on the board."""
_END, _FIRST, _THREADS, _FUNCTION, _ARGUMENTS, _TABLE, _PATIENCE = range(7)
_NEXT, _DONE, _FAILED, _MEMBERS = _LINE, 2 * _LINE, 2 * _LINE + 1, 3 * _LINE
_ASLEEP, _LOCK = range(2)
"""The places within a member's line of the board. Member 0 is the caller."""
_MOST_MEMBERS = 1024
_WOKEN_BY_ONE = 4
"""How many others each member wakes. Waking a thread is a system call, so that work is shared."""

# Python's own locks work on every system, and need no GIL.
_new_lock = types.ExternalFunction("PyThread_allocate_lock", types.intp())
_acquire = types.ExternalFunction("PyThread_acquire_lock", types.intc(types.intp, types.intc))
_release = types.ExternalFunction("PyThread_release_lock", types.void(types.intp))


class Team:
    """A board and the helper threads that watch it. It serves one caller at a time."""

    def __init__(self) -> None:
        self.board, self._members = np.zeros(_MEMBERS + _LINE * _MOST_MEMBERS, np.int64), 1
        self._cores, self._prepared_for = available_cores(), 0

    def prepare(self, threads: int) -> None:
        """Starts helpers until there are enough. If the system refuses one, the others do its share."""
        if threads == self._prepared_for:
            return
        with suppress(RuntimeError):
            while self._members < min(threads, _MOST_MEMBERS):
                if self._members == 1:
                    _join(self.board, 0, False)
                _join(self.board, self._members, False)
                helper = Thread(
                    target=_join, args=(self.board, self._members, True), name="graphstep", daemon=True
                )
                self._members += 1
                helper.start()
        self.board[_THREADS] = min(threads, self._members)
        # With more threads than cores, one that watches would keep another from working.
        self.board[_PATIENCE] = LOOKS_A_MILLISECOND // 2 if threads <= self._cores else 0
        self._prepared_for = threads


idle_teams: list[Team] = []

if hasattr(os, "register_at_fork"):  # A forked child has the teams, but none of their threads.
    os.register_at_fork(after_in_child=idle_teams.clear)


@inline
def run_job(board: Ints, function: int, arguments: int, table: Ints) -> bool:
    """Call `function(arguments, row)` with each row's address, wait for all, and return whether none failed."""
    board[_FUNCTION], board[_ARGUMENTS], board[_TABLE] = function, arguments, table.ctypes.data
    board[_FIRST], board[_FAILED] = board[_END], 0
    end = board[_END] + len(table)
    exchange(board, _END, end)
    _take_parts(board, 0, end)
    while True:
        done = observe(board, _DONE)
        if done == end:
            return not board[_FAILED]
        _wait_for_change(board, 0, _DONE, done, board[_PATIENCE])


@kernel
def _join(board: Ints, member: int, to_serve: bool) -> None:
    """Gives a member its lock or, in the member's own thread, serves for ever.

    These are one kernel so that the caller compiles it, and not a helper.
    """
    if not to_serve:
        lock = board[_MEMBERS + _LINE * member + _LOCK] = _new_lock()
        _acquire(lock, np.intc(0))
    while to_serve:
        end = observe(board, _END)
        is_wanted = member < observe(board, _THREADS)
        if is_wanted:
            _take_parts(board, member, end)
        _wait_for_change(board, member, _END, end, board[_PATIENCE] if is_wanted else 0)


@inline
def _take_parts(board: Ints, member: int, end: int) -> None:
    first_woken = _WOKEN_BY_ONE * member + 1
    for other in range(first_woken, min(first_woken + _WOKEN_BY_ONE, board[_THREADS])):
        if observe(board, _NEXT) < end:
            _wake(board, other)
    while True:
        ticket = observe(board, _NEXT)
        if ticket >= end:
            return
        if compare_and_swap(board, _NEXT, ticket, ticket + 1) == ticket:
            # The job cannot end without this part, so what the board says of it will not change.
            if not _call(
                board[_FUNCTION], board[_ARGUMENTS], board[_TABLE] + ROW_BYTES * (ticket - board[_FIRST])
            ):
                board[_FAILED] = 1
            if fetch_add(board, _DONE, 1) + 1 == end:
                _wake(board, 0)


@inline
def _wait_for_change(board: Ints, member: int, place: int, value: int, patience: int) -> None:
    """Watches that place on the board, and then sleeps until it is woken. It may return with nothing changed."""
    for _ in range(patience):
        if observe(board, place) != value:
            return
        pause()
    own = _MEMBERS + _LINE * member
    exchange(board, own + _ASLEEP, 1)
    # Whoever clears the flag decides: a waker that has cleared it will release the lock, which must then be taken.
    if observe(board, place) == value or not exchange(board, own + _ASLEEP, 0):
        _acquire(board[own + _LOCK], np.intc(1))


@inline
def _wake(board: Ints, member: int) -> None:
    own = _MEMBERS + _LINE * member
    if observe(board, own + _ASLEEP) and exchange(board, own + _ASLEEP, 0):
        _release(board[own + _LOCK])


def function_type(context: Any) -> Any:
    """Returns LLVM's type for a job's function, which takes two addresses."""
    return context.call_conv.get_function_type(types.none, (types.intp, types.intp))


@instruction
def _call(_: Any, function: Any, arguments: Any, row: Any) -> tuple[Any, Emit]:
    """Call a job's function on a row, and return whether it ended without an exception."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        callee = builder.inttoptr(args[0], function_type(context).as_pointer())
        status, _ = context.call_conv.call_function(builder, callee, types.none, signature.args[1:], args[1:])
        return status.is_ok

    return types.boolean(types.intp, types.intp, types.intp), emit
