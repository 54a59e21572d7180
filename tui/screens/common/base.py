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
    """A screen whose keys, key bar, help and palette all come from one table of actions."""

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
        """Refuse a click, or a choice in the palette, that arrives before the screen is ready or after it closed."""
        return self.is_mounted and self in self.app.screen_stack

    async def on_prune(self, event: Prune) -> None:
        """Cancel the screen's work. Textual does so only once the widgets are gone, which a late result needs."""
        self.workers.cancel_node(self)

    def on_unmount(self) -> None:
        self.end_processes()

    def about(self) -> tuple[str, str]:
        """Return the title and the paragraph of the help page."""
        raise NotImplementedError

    def unsaved(self) -> History | None:
        """Return the edits that would be lost with this screen, if there are any."""
        return None

    def unless_edits_are_lost(self, then: Callable[[], object]) -> None:
        """Call `then` at once if no edits are unsaved, or else when the user has saved or discarded them."""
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
        """End the screen's child processes that would outlive the app. Any thread may call this."""

    def recolour(self) -> None:
        """Draw everything again after a change of theme."""
        for widget in self.query("*"):
            widget.refresh()

    def close(self) -> None:
        if self.is_active:
            self.dismiss()

    def leave(self) -> None:
        """Close the screen, after asking about any unsaved edits."""
        self.unless_edits_are_lost(self.close)

    def action_help(self) -> None:
        async def run(call: str | None) -> None:
            if call:
                await self.app.run_action(call, self)

        self.app.push_screen(HelpScreen(*self.about(), self.available()), run)

    def action_back(self) -> None:
        self.leave()
