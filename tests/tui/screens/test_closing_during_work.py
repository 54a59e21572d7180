"""A screen's work ends before its widgets go."""

import asyncio

import pytest
from helpers import playing

from tui.screens.measuring.background_work import BackgroundWorkScreen
from tui.session.mode import Mode
from tui.widgets.bars import KeyBar


class Busy(BackgroundWorkScreen):
    """Its work has a new result at every turn of the event loop."""

    shown = 0

    def compose(self):
        yield from (self.progress_row, KeyBar(self.available))

    def on_mount(self):
        self.start_work(self.go_on)

    async def go_on(self):
        while True:
            await asyncio.sleep(0)
            self.show()

    def show(self):
        self.query_one(KeyBar)
        self.shown += 1


@pytest.mark.parametrize("leaves_first", [True, False])
async def test_a_result_that_comes_while_the_screen_closes_is_dropped(leaves_first):
    app, screen = playing(Mode.of("prim")), Busy()
    async with app.run_test():
        await app.push_screen(screen)
        while screen.shown < 3:
            await asyncio.sleep(0)
        if leaves_first:
            await app.pop_screen()
    assert not app.return_code
