"""What the full screens share."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, ClassVar

from rich.text import Text
from textual.messages import Prune
from textual.screen import Screen

from tui.actions import Action
from tui.screens.common.help import HelpScreen
from tui.screens.common.message import MessageScreen

if TYPE_CHECKING:
    from algorithms.formats.clashes import Use
    from tui.editing.history import History


class ActionScreen(Screen[None]):
    ACTIONS: ClassVar[tuple[Action, ...]] = ()
    files_in_use: Sequence[Use] = ()
    """Nothing may be saved over these while the screen is open."""

    def add_actions_of(self, *helpers: object) -> None:
        """Let keys and clicks reach the helpers' `action_` methods. One of the screen's own comes first."""
        for helper in helpers:
            for name in dir(helper):
                if name.startswith("action_") and not hasattr(self, name):
                    setattr(self, name, getattr(helper, name))

    def available(self) -> list[Action]:
        """Return the actions that apply just now."""
        return [action for action in self.ACTIONS if self.applies(action.call)]

    def applies(self, call: str) -> bool:
        return True

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """A click, or a choice in the palette, may arrive before the screen is ready or after it has closed."""
        return self.is_mounted and self in self.app.screen_stack

    async def on_prune(self, event: Prune) -> None:
        """Textual cancels a closing screen's work only once its widgets are gone, so a late result would miss them."""
        self.workers.cancel_node(self)

    def on_unmount(self) -> None:
        self.end_processes()

    def about(self) -> tuple[str, str]:
        """A title and a paragraph for help."""
        raise NotImplementedError

    def unsaved(self) -> History | None:
        """Edits that would be lost with this screen."""
        return None

    def unless_edits_are_lost(self, then: Callable[[], object]) -> None:
        """Go on at once, or when the user has saved or discarded the edits."""
        if (history := self.unsaved()) is None:
            then()
            return

        def act(key: str | None) -> None:
            from tui.screens.common.saving import save_graph

            if key == "s":
                self.app.push_screen(
                    save_graph(history), lambda saved: self.unless_edits_are_lost(then) if saved else None
                )
            elif key == "d":
                then()

        words = Text("The graph has edits that are not saved.")
        keys = {"s": "save them", "d": "discard them", "escape": "stay here"}
        self.app.push_screen(MessageScreen("Unsaved edits", [words], keys), act)

    def end_processes(self) -> None:
        """Those that it started and that would not end with the app. It may be called from any thread."""

    def recolour(self) -> None:
        """The theme has changed."""
        for widget in self.query("*"):
            widget.refresh()

    def close(self) -> None:
        if self.is_active:
            self.dismiss()

    def leave(self) -> None:
        self.unless_edits_are_lost(self.close)

    def action_help(self) -> None:
        async def run(call: str | None) -> None:
            if call:
                await self.app.run_action(call, self)

        self.app.push_screen(HelpScreen(*self.about(), self.available()), run)

    def action_back(self) -> None:
        self.leave()
