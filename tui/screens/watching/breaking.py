"""The base of screens with breakpoints."""

import asyncio
from typing import Any

from algorithms.stepping.step import Step
from tui.screens.watching.breakpoints import BreakpointsScreen
from tui.screens.watching.playback import SLICE, PlaybackScreen
from tui.session.breakpoints import find_idle, line_finder, nearest_stop
from tui.session.trace import Journey, Test, pursue
from tui.views.code import code_lines


class BreakingScreen(PlaybackScreen):
    """The breakpoints are kept in the scene's display, by the keys of their lines."""

    def _lines(self) -> dict[str, str]:
        return {key: text.strip() for key, text in code_lines(self.mode, self.scene.frame.view) if text}

    @property
    def breaks(self) -> frozenset[str]:
        """Those set in another variant's code wait, unseen, for its return."""
        breaks = self.scene.display.code.breaks
        return breaks and breaks.intersection(self._lines())

    def _break_test(self) -> Test:
        breaks, line_of = self.breaks, line_finder(self.mode)

        def test(before: Step[Any] | None, step: Step[Any]) -> bool:
            return line_of(step) in breaks

        return test

    def play_to(self, index: int) -> Journey:
        if not self.breaks:
            yield from super().play_to(index)
            return
        test = self._break_test()
        if index <= self.trace.index:  # Play is starting again from the beginning.
            yield from self.trace.go_to(index)
            stopped = test(None, self.trace.step)
        elif not (stopped := (yield from self.trace.seek_forward(test, index))):
            yield from self.trace.go_to(index)
        if stopped:
            self.set_playing(False)

    def show_step(self) -> None:
        super().show_step()
        self.timeline.at_break = bool(self.breaks) and self._break_test()(None, self.trace.step)

    def action_next_break(self, direction: int) -> None:
        if self.breaks:
            where = "later" if direction > 0 else "earlier"
            self.seek(direction, self._break_test(), f"No {where} step stops at a breakpoint.")
        else:
            self.say("There is no breakpoint. Click a line of the code, or press k.")

    def action_breakpoints(self) -> None:
        self.app.push_screen(
            BreakpointsScreen(self.scene, self.action_toggle_break, lambda: self._set_breaks(frozenset())),
            lambda go_on: self.action_next_break(1) if go_on else None,
        )

    def action_toggle_break(self, key: str) -> None:
        lines, breaks = self._lines(), self.scene.display.code.breaks
        if key not in lines:  # The click was on code that has been replaced since.
            return
        stop = nearest_stop(self.mode, list(lines), key)
        if not stop:
            self.say("No step stops at that line, so it takes no breakpoint.")
        elif stop != key:
            self.say(f"No step stops at that line, so the breakpoint is on “{lines[stop]}”.")
            self._set_breaks(breaks | {stop})
        else:
            self._set_breaks(breaks ^ {key})

    def _set_breaks(self, breaks: frozenset[str]) -> None:
        marks = self.scene.display.code
        self.stage.look(code=marks._replace(breaks=breaks, idle=marks.idle & breaks))
        self.show_step()
        self.timeline.redraw()
        self.key_bar.redraw()
        self.check_breaks()

    def check_breaks(self) -> None:
        """Look through the run, in the background, for breakpoints that it never reaches."""
        scene, lines = self.scene, self._lines()

        def found(idle: frozenset[str]) -> None:
            if scene is not self.scene:
                return
            marks = scene.display.code
            self.stage.look(code=marks._replace(idle=(marks.idle | idle) & marks.breaks))
            if news := [
                f"“{text}”" for key, text in lines.items() if key in (idle - marks.idle) & marks.breaks
            ]:
                self.say(f"This run never stops at {' or '.join(news)}. Another graph or seed might.")
            if isinstance(self.app.screen, BreakpointsScreen):
                self.app.screen.listing.redraw()

        async def look_through() -> None:
            journey = find_idle(scene.mode, self.breaks - scene.display.code.idle, found)
            while not pursue(journey, SLICE / 5):
                await asyncio.sleep(0.001)

        self.workers.cancel_group(self, "breaks")
        if self.breaks:
            self.run_worker(look_through, group="breaks")  # type: ignore[arg-type]
