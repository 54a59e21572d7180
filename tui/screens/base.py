"""What the full screens share."""

from typing import ClassVar

from textual.screen import Screen

from tui.actions import Action
from tui.screens.help import HelpScreen


class ActionScreen(Screen[None]):
    ACTIONS: ClassVar[tuple[Action, ...]] = ()

    def available(self) -> list[Action]:
        """The actions that apply just now."""
        return [action for action in self.ACTIONS if self.applies(action.call)]

    def applies(self, call: str) -> bool:
        return True

    def about(self) -> tuple[str, str]:
        """A title and a paragraph for help."""
        raise NotImplementedError

    def action_help(self) -> None:
        async def run(call: str | None) -> None:
            if call:
                await self.app.run_action(call, self)

        self.app.push_screen(HelpScreen(*self.about(), self.available()), run)

    def action_back(self) -> None:
        self.dismiss()
