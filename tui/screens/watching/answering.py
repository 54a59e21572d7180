"""The base of screens that put questions."""

from textual import events

from lessons.engine.question import Target
from tui.actions import SUBMIT, Action
from tui.screens.watching.staged import StagedScreen
from tui.teaching.attempt import Attempt


class AnsweringScreen(StagedScreen):
    def open_attempt(self) -> Attempt | None:
        raise NotImplementedError

    def answered(self) -> None:
        """Show what became of the attempt."""
        raise NotImplementedError

    def available(self) -> list[Action]:
        """Less those whose keys the open question has taken."""
        actions, attempt = super().available(), self.open_attempt()
        if not attempt:
            return actions
        submit = [SUBMIT] if attempt.question.several else []
        return [*submit, *(action for action in actions if action.shown not in (*attempt.keys, "enter"))]

    def on_key(self, event: events.Key) -> None:
        """While a question is open, its keys come before all others."""
        attempt = self.open_attempt()
        if attempt and (choice := attempt.keys.get((event.character or "").lower())):
            self.action_touch(choice.target)
        elif attempt and event.key == "enter":
            self.action_submit()
        else:
            return
        event.stop()
        event.prevent_default()

    def action_touch(self, target: Target) -> None:
        if attempt := self.open_attempt():
            attempt.choose(target)
            self.answered()

    def action_submit(self) -> None:
        if attempt := self.open_attempt():
            attempt.submit()
            self.answered()
