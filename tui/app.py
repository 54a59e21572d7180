"""The Textual app."""

import asyncio
import gc
import os
import signal
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from time import monotonic
from typing import TYPE_CHECKING, Any, ClassVar

from rich.text import Text
from textual import events
from textual.app import App, SystemCommand
from textual.binding import Binding, BindingType
from textual.filter import LineFilter, Monochrome
from textual.screen import Screen
from textual.widgets import Input, TextArea

from algorithms.bench.rehearsal import Rehearsal
from algorithms.registry import PACKAGES, UnfinishedError
from algorithms.reporting import notices_to
from algorithms.text import printable
from tui.editing.rescue import newly_rescued, rescue
from tui.screens.common.base import ActionScreen
from tui.screens.common.message import MessageScreen
from tui.screens.starting.home import HomeScreen
from tui.session.precompiler import PRECOMPILER
from tui.session.settings import remember, remembered_theme, wants_motion
from tui.terminal.capabilities import TERMINAL, colours_of
from tui.terminal.filters import TerminalFilter
from tui.terminal.hangup import exit_on_hangup
from tui.terminal.interrupts import STOPPING
from tui.terminal.pacing import QUESTION, Pacer
from tui.terminal.palette import THEMES, current_theme, use_theme
from tui.terminal.themes import textual_theme
from tui.terminal.typeahead import TypeAhead
from tui.terminal.updates import compacted

if TYPE_CHECKING:
    from tui.screens.common.review import QuizBegan
    from tui.teaching.review import Review

_TIME_TO_READ = 1.0
"""Seconds after which a key takes a notice away. Keys before then were typed without seeing it."""
_TIME_TO_DRAW = 0.3
"""Seconds that a new screen has to itself before compiling starts."""


def _collect_little_and_often() -> None:
    """Tune the collector after start-up. Scanning all that start-up made, or much at once, would delay a frame."""
    gc.freeze()
    gc.set_threshold(10_000, 20, 20)


class GraphstepApp(App[None]):
    TITLE = "graphstep"
    CSS_PATH = "graphstep.tcss"
    ALLOW_SELECT = False
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+c", "interrupt", show=False, priority=True)]

    def __init__(
        self,
        first: Callable[[], ActionScreen] | None = None,
        notices: Sequence[str] = (),
        theme: str | None = None,
        motion: bool | None = None,
    ) -> None:
        """`first` makes a screen to open in place of home. `theme` and `motion` override what is remembered."""
        super().__init__()
        self._first, self._first_notices = first, list(notices)
        self.animation_level = "none"  # For Textual's own widgets.
        self.motion = wants_motion() if motion is None else motion
        self.pacer: Pacer | None = None
        self.compiles_ahead = False
        self.reviews: list[Review] = []
        """One for each lesson and prediction that has been opened."""
        self._noticed_at: float | None = None
        self._terminal_filter, self.type_ahead = TerminalFilter(), TypeAhead(self)
        for name in THEMES:
            self.register_theme(textual_theme(name))
        with notices_to(self._first_notices.append):
            self._use_theme(theme or remembered_theme())

    def _use_theme(self, name: str) -> None:
        use_theme(name)
        self.theme = f"graphstep-{name}"

    def run_with_notices(self) -> None:
        """Run the app on the real terminal, and show the library's notices in it."""
        TERMINAL.colours = colours_of(self.console.color_system)
        self.pacer = Pacer(lambda: self.screen.call_after_refresh(self._ask_terminal))
        self.compiles_ahead = True
        exit_on_hangup(0, self._wind_up)
        with notices_to(self.show_notice):
            self.run()

    async def on_event(self, event: events.Event) -> None:
        is_typed = isinstance(event, events.Key | events.Paste) and not event.is_forwarded
        if is_typed and self._noticed_at and monotonic() - self._noticed_at > _TIME_TO_READ:
            self._noticed_at = None
            self.clear_notifications()
        if not (is_typed and self.type_ahead.holds(event)):
            await super().on_event(event)

    def notify(self, *arguments: Any, **options: Any) -> None:
        self._noticed_at = monotonic()
        super().notify(*arguments, **options)

    def get_line_filters(self) -> Sequence[LineFilter]:
        usual = [each for each in super().get_line_filters() if not isinstance(each, Monochrome)]
        return [*usual, self._terminal_filter] if TERMINAL.ascii or TERMINAL.colours <= 256 else usual

    def _display(self, screen: Screen[Any], renderable: Any) -> None:
        super()._display(screen, compacted(renderable))

    def _ask_terminal(self) -> None:
        if self._driver:
            self._driver.write(QUESTION)
            self._driver.flush()

    def on_quiz_began(self, message: "QuizBegan") -> None:
        self.reviews.append(message.review)

    def on_cursor_position(self) -> None:
        if self.pacer:
            self.pacer.answered()

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        if isinstance(event.widget, Input | TextArea):
            event.widget.cursor_blink = False  # An idle screen sends nothing.

    def show_notice(self, message: str) -> None:
        if message.partition(" ")[0].isalpha():  # A file's name keeps its case.
            message = message[0].upper() + message[1:]
        self.notify(printable(message), severity="warning", markup=False, timeout=8)

    def _show_fault(self, error: UnfinishedError) -> None:
        self.notify(printable(str(error)), severity="error", markup=False, timeout=20)

    async def run_action(self, *arguments: Any, **options: Any) -> bool:
        """Run an action. If it needs a missing piece of an algorithm, say so and go on."""
        try:
            return await super().run_action(*arguments, **options)
        except UnfinishedError as error:
            self._show_fault(error)
            return True

    def on_mount(self) -> None:
        if self.pacer and os.name == "posix":
            for number in STOPPING:
                asyncio.get_running_loop().add_signal_handler(number, self._stop_on, number)
        if self.pacer:
            self.set_timer(_TIME_TO_DRAW, _collect_little_and_often)
        if self.compiles_ahead:
            self.screen_change_signal.subscribe(
                self, lambda _: self.call_after_refresh(self.set_timer, _TIME_TO_DRAW, self._compile_ahead)
            )
        if self._first is None:
            self.push_screen(HomeScreen())
        else:
            try:
                self.push_screen(self._first(), lambda _: self.push_screen(HomeScreen()))
            except UnfinishedError as error:
                self.push_screen(HomeScreen())
                self._show_fault(error)
        for message in self._first_notices:
            self.show_notice(message)
        if paths := newly_rescued():
            advice = Text("To open them, give the path to graphstep show, or to g in the player.\n")
            files = [Text(printable(str(path)), "bold", overflow="fold") for path in paths]
            self.push_screen(
                MessageScreen("Edits that were not saved last time", [advice, *files], {"enter": "go on"})
            )

    def _compile_ahead(self) -> None:
        modes = [mode for screen in self.screen_stack if (mode := getattr(screen, "mode", None))]
        modes = [mode for mode in modes if mode.name in PACKAGES]
        PRECOMPILER.want(Rehearsal.of(modes[-1].name, modes[-1].given) if modes else None)

    def on_unmount(self) -> None:
        PRECOMPILER.close()

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        for action in screen.available() if isinstance(screen, ActionScreen) else ():
            if action.call != "app.command_palette":
                yield SystemCommand(
                    action.description, f"key: {action.shown}", partial(self.run_action, action.call, screen)
                )

    def action_command_palette(self) -> None:
        from tui.screens.common.palette import ActionPalette

        if not isinstance(self.screen, ActionPalette):
            self.push_screen(ActionPalette(id="--command-palette"))

    def action_open_lesson(self, algorithm: str) -> None:
        from tui.screens.learning.lesson import open_built_in_lesson

        open_built_in_lesson(self, algorithm)

    def action_other_theme(self) -> None:
        self._use_theme(next(name for name in THEMES if name != current_theme()))
        remember("theme", current_theme())
        for screen in self.screen_stack:
            if isinstance(screen, ActionScreen):
                screen.recolour()

    def action_switch_motion(self) -> None:
        self.motion = not self.motion
        remember("motion", self.motion)
        self.notify(f"Motion is {'on' if self.motion else 'off'}.", timeout=1.5)

    async def action_quit(self) -> None:
        self._ask_then_quit([screen for screen in self.screen_stack if isinstance(screen, ActionScreen)])

    def _ask_then_quit(self, screens: Sequence[ActionScreen]) -> None:
        if screens:
            screens[-1].unless_edits_are_lost(lambda: self._ask_then_quit(screens[:-1]))
        else:
            self.run_worker(self._leave(0))

    def action_interrupt(self) -> None:
        """Stop on Ctrl+C. The first asks about unsaved edits as q does, but a second does not wait for the answer."""
        unsaved = any(isinstance(screen, ActionScreen) and screen.unsaved() for screen in self.screen_stack)
        if unsaved and not isinstance(self.screen, MessageScreen):
            self.call_later(self.action_quit)
        else:
            self._stop_on(signal.SIGINT)

    def _stop_on(self, number: int) -> None:
        self._wind_up()
        self.run_worker(self._leave(128 + number))

    def _wind_up(self) -> None:
        for screen in list(self.screen_stack):
            if isinstance(screen, ActionScreen):
                screen.end_processes()
        self.rescue_edits()

    def rescue_edits(self) -> None:
        """Write unsaved edits to a file that the next run names, when there is no chance to ask."""
        for screen in list(self.screen_stack):
            if isinstance(screen, ActionScreen) and (history := screen.unsaved()):
                rescue(history)

    async def _leave(self, code: int) -> None:
        if self.pacer:
            await self.pacer.settled()
        self.exit(return_code=code)
