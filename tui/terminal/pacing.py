"""Skipping frames when keys come faster than the terminal can show them.

Over SSH, output vanishes into buffers at once however slow the line is, so writing tells us nothing. During a burst
each frame is therefore followed by a question to the terminal, and the next waits for its answer.
"""

import asyncio
from collections.abc import Callable
from time import monotonic

QUESTION = "\x1b[6n"
_SHORTEST_GAP = 1 / 50
_BURST = 0.3
"""A frame within this many seconds of another is part of a burst."""
_PATIENCE = 3.0
_FIRST_PATIENCE = 1.0
"""The seconds to wait for a terminal that has not answered yet, and may never."""


class Pacer:
    def __init__(self, ask: Callable[[], object]) -> None:
        """Pace frames with `ask`, which must send the question after what has been drawn."""
        self._ask = ask
        self._wanted: dict[Callable[[], object], None] = {}
        self._timer: asyncio.TimerHandle | None = None
        self._last, self._in_burst = -_BURST, False
        self._answers: bool | None = None
        self._settled = asyncio.Event()
        self._settled.set()

    def request(self, draw: Callable[[], object]) -> None:
        self._wanted[draw] = None
        self._in_burst |= monotonic() - self._last < _BURST or not self._settled.is_set()
        if self._timer is None:
            self._schedule()

    def answered(self) -> None:
        self._answers = True
        self._settled.set()
        if self._timer:
            self._timer.cancel()
            self._schedule()

    async def settled(self) -> None:
        """Stop asking, and wait briefly for the last answer, which would otherwise be typed into the shell."""
        self._answers = False
        try:
            await asyncio.wait_for(self._settled.wait(), 0.5)
        except TimeoutError:
            return

    def _schedule(self) -> None:
        gap = _SHORTEST_GAP if self._settled.is_set() else _PATIENCE if self._answers else _FIRST_PATIENCE
        self._timer = asyncio.get_running_loop().call_later(self._last + gap - monotonic(), self._flush)

    def _flush(self) -> None:
        in_burst, self._in_burst = self._in_burst, False
        if not self._settled.is_set() and self._answers is None:
            self._answers = False
        self._settled.set()
        wanted, self._wanted, self._timer = self._wanted, {}, None
        for draw in wanted:
            draw()
        self._last = monotonic()
        if in_burst and self._answers is not False:
            self._settled.clear()
            self._ask()
