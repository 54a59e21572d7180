"""The review with which a lesson or a prediction ends."""

from collections.abc import Callable, Sequence
from functools import partial

from textual.app import ComposeResult
from textual.message import Message

from tui import actions
from tui.screens.common.base import ActionScreen
from tui.teaching.review import Entry, Review
from tui.widgets.bars import KeyBar, TitleBar
from tui.widgets.review import ReviewList


class QuizBegan(Message):
    """Gives the app a review, whose score is printed when the app ends."""

    def __init__(self, review: Review) -> None:
        super().__init__()
        self.review = review


class ReviewScreen(ActionScreen):
    ACTIONS = actions.REVIEW
    BINDINGS = actions.bindings(ACTIONS)

    def __init__(
        self,
        review: Review,
        heading: str,
        notes: Sequence[str],
        revisit: Callable[[Entry], None],
        finish: Callable[[], None],
        go_on: Callable[[], None] | None,
        last: Entry | None = None,
        reached: int = 0,
    ) -> None:
        """Closing the screen calls `revisit`, `finish` or `go_on`. Without `go_on`, Escape finishes.

        The list starts on `last`, the entry that was revisited last. It leaves out open questions from `reached` on.
        """
        super().__init__()
        self._listed = [
            entry
            for entry in review.entries
            if entry.outcome in ("wrong", "skipped") or (entry.outcome == "open" and entry.place < reached)
        ]
        self._title_bar = TitleBar(review.title, heading)
        self._revisit, self._finish, self._go_on = revisit, finish, go_on
        chosen = self._listed.index(last) if last in self._listed else 0
        self.list = ReviewList(review, self._listed, notes, chosen)

    def compose(self) -> ComposeResult:
        yield from (self._title_bar, self.list, KeyBar(self.available))

    def about(self) -> tuple[str, str]:
        return "The review", (
            "Choose a question to go back to where it was put, and press Escape there to return. Only your first "
            "answer counts. Quitting prints the score in the terminal."
        )

    def available(self) -> list[actions.Action]:
        unused = set() if self._go_on else {"back"}
        if not self._listed:
            unused |= {"move(-1)", "move(1)", "revisit"}
        return [action for action in self.ACTIONS if action.call not in unused]

    def _close_and(self, then: Callable[[], None]) -> None:
        if self.is_active:
            self.dismiss()
            self.app.screen.call_later(then)

    def action_move(self, by: int) -> None:
        self.list.move(by)

    def action_revisit(self, index: int | None = None) -> None:
        """Go back to the question with this index, or to the chosen one. With none listed, finish."""
        if self._listed:
            self._close_and(
                partial(self._revisit, self._listed[self.list.chosen if index is None else index])
            )
        else:
            self.action_finish()

    def action_finish(self) -> None:
        self._close_and(self._finish)

    def action_back(self) -> None:
        self._close_and(self._go_on or self._finish)
