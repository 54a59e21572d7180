"""Keys that were typed ahead, each held until the one before has had its effect.

Over a slow line keys arrive in bunches. Textual would send them all to the screen that the first of them closes.
"""

import asyncio
from collections import deque
from time import monotonic
from typing import Any

from textual.app import App
from textual.events import Event

_QUIET_TURNS = 4
_LONGEST_WAIT = 1.0


class TypeAhead:
    def __init__(self, app: App[Any]) -> None:
        self._app = app
        self._held: deque[Event] = deque()
        self._released: Event | None = None
        self._task: asyncio.Task[None] | None = None

    @property
    def is_busy(self) -> bool:
        return self._task is not None and not self._task.done()

    def holds(self, event: Event) -> bool:
        """Whether an event is held back. If so, the app gets it again when its turn comes, unless it is closing."""
        if not self._app.is_running or not self._app.screen_stack:
            self._held.clear()
            self._released = None
            return True
        if event is self._released:
            self._released = None
            return False
        if self.is_busy:
            self._held.append(event)
            return True
        self._task = asyncio.create_task(self._release())
        return False

    async def _release(self) -> None:
        await self._settle()
        while self._held:
            self._released = self._held.popleft()
            self._app.post_message(self._released)
            await self._settle()

    async def _settle(self) -> None:
        quiet, deadline = 0, monotonic() + _LONGEST_WAIT
        while quiet < _QUIET_TURNS and monotonic() < deadline:
            await asyncio.sleep(0)
            if not self._app.screen_stack:
                return
            screen = self._app.screen
            on_its_way = (screen.focused or screen).ancestors_with_self
            busy = (
                self._released or not screen.is_mounted or any(node.message_queue_size for node in on_its_way)
            )
            quiet = 0 if busy else quiet + 1
