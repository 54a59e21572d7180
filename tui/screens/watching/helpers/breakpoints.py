"""Setting breakpoints, and going to them."""

import asyncio

from tui.screens.watching.dialogs.breakpoints import BreakpointsScreen
from tui.screens.watching.helpers.playback import SLICE, Playback
from tui.screens.watching.scene import SceneScreen
from tui.session.breakpoints import find_idle, line_finder, nearest_stop
from tui.session.trace import Test, pursue
from tui.views.code import code_lines


class Breakpoints:
    """Makes the playback stop at chosen lines of code. Their keys are kept in the scene's display."""

    def __init__(self, screen: SceneScreen, playback: Playback) -> None:
        self._screen, self._playback = screen, playback
        playback.break_test = self._test

    def _lines(self) -> dict[str, str]:
        scene = self._screen.scene
        return {key: text.strip() for key, text in code_lines(scene.mode, scene.frame.view) if text}

    @property
    def active(self) -> frozenset[str]:
        """The breakpoints in the code that is shown. Those in another variant's code wait for its return."""
        breaks = self._screen.scene.display.code.breaks
        return breaks and breaks.intersection(self._lines())

    def _test(self) -> Test | None:
        if not (breaks := self.active):
            return None
        line_of = line_finder(self._screen.mode)
        return lambda before, step: line_of(step) in breaks

    def action_next_break(self, direction: int) -> None:
        if test := self._test():
            where = "later" if direction > 0 else "earlier"
            self._playback.seek(direction, test, f"No {where} step stops at a breakpoint.")
        else:
            self._screen.say("There is no breakpoint. Click a line of the code, or press k.")

    def action_breakpoints(self) -> None:
        self._screen.app.push_screen(
            BreakpointsScreen(self._screen.scene, self.action_toggle_break, lambda: self._set(frozenset())),
            lambda go_on: self.action_next_break(1) if go_on else None,
        )

    def action_toggle_break(self, key: str) -> None:
        screen = self._screen
        lines, breaks = self._lines(), screen.scene.display.code.breaks
        if key not in lines:  # The click was on code that has been replaced since.
            return
        stop = nearest_stop(screen.mode, list(lines), key)
        if not stop:
            screen.say("No step stops at that line, so it takes no breakpoint.")
        elif stop != key:
            screen.say(f"No step stops at that line, so the breakpoint is on “{lines[stop]}”.")
            self._set(breaks | {stop})
        else:
            self._set(breaks ^ {key})

    def _set(self, breaks: frozenset[str]) -> None:
        marks = self._screen.scene.display.code
        self._screen.stage.look(code=marks._replace(breaks=breaks, idle=marks.idle & breaks))
        self._playback.show()
        self._screen.key_bar.redraw()
        self.check()

    def check(self) -> None:
        """Look through the run, in the background, for breakpoints that it never reaches."""
        screen, scene, lines = self._screen, self._screen.scene, self._lines()

        def found(idle: frozenset[str]) -> None:
            if scene is not screen.scene:
                return
            marks = scene.display.code
            screen.stage.look(code=marks._replace(idle=(marks.idle | idle) & marks.breaks))
            newly_idle = (idle - marks.idle) & marks.breaks
            if quoted := [f"“{text}”" for key, text in lines.items() if key in newly_idle]:
                screen.say(f"This run never stops at {' or '.join(quoted)}. Another graph or seed might.")
            if isinstance(screen.app.screen, BreakpointsScreen):
                screen.app.screen.listing.redraw()

        async def look_through() -> None:
            journey = find_idle(scene.mode, self.active - scene.display.code.idle, found)
            while not pursue(journey, SLICE / 5):
                await asyncio.sleep(0.001)

        screen.workers.cancel_group(screen, "breaks")
        if self.active and not self._playback.pending:
            screen.run_worker(look_through, group="breaks")  # type: ignore[arg-type]
