"""Answering a question, by key or by click."""

from collections.abc import Callable

from textual import events

from lessons.engine.question import Target
from tui.actions import SUBMIT, Action
from tui.teaching.attempt import Attempt


class Answering:
    def __init__(self, open_attempt: Callable[[], Attempt | None], answered: Callable[[], None]) -> None:
        """`open_attempt` gives the question that awaits an answer, and `answered` shows what became of it."""
        self._open_attempt, self._answered = open_attempt, answered

    def offered(self, actions: list[Action]) -> list[Action]:
        """Return the screen's actions, less those whose keys the open question has taken."""
        if not (attempt := self._open_attempt()):
            return actions
        submit = [SUBMIT] if attempt.question.several else []
        return [*submit, *(action for action in actions if action.shown not in (*attempt.keys, "enter"))]

    def take_key(self, event: events.Key) -> None:
        """Answer with the key if the open question uses it, and keep it from the screen's bindings."""
        attempt = self._open_attempt()
        if attempt and (choice := attempt.keys.get((event.character or "").lower())):
            self.action_touch(choice.target)
        elif attempt and event.key == "enter":
            self.action_submit()
        else:
            return
        event.stop()
        event.prevent_default()

    def action_touch(self, target: Target) -> None:
        if attempt := self._open_attempt():
            attempt.choose(target)
            self._answered()

    def action_submit(self) -> None:
        if attempt := self._open_attempt():
            attempt.submit()
            self._answered()
