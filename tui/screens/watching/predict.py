"""Predicting: the player, stopping before each decision to ask for it."""

from functools import partial
from itertools import pairwise, starmap

from textual import events

from lessons.engine.scripts.decisions import ScriptDecisions
from tui import actions
from tui.figure.cells.prose import clickable, paragraph
from tui.screens.common.review import QuizBegan, ReviewScreen
from tui.screens.watching.helpers.answering import Answering
from tui.screens.watching.helpers.playback import Playback
from tui.screens.watching.scene import SceneScreen
from tui.session.display import CodeMarks, Display
from tui.session.mode import Mode
from tui.session.trace import Trace
from tui.teaching.attempt import Attempt
from tui.teaching.quiz import Quiz
from tui.teaching.review import Entry
from tui.views.aside import Aside, Lines
from tui.views.scene import Scene
from tui.widgets.timeline import Timeline

_NOTHING_TO_ASK = "There is nothing to ask. Predict needs a call of ask, or one vertex or edge as show's now."
_ANOTHER = [("There is another question about this step, so it is not shown yet.", "muted")]
_ROWS_UNDER = 5
"""The rows kept under a wide picture, so that it stands still between a question and its answer."""


class PredictScreen(SceneScreen):
    ACTIONS = actions.PREDICT
    BINDINGS = actions.bindings(ACTIONS)

    def __init__(self, mode: Mode, trace: Trace, display: Display) -> None:
        """The screen moves the caller's trace. It offers no linear algebra, which shows a whole round's answers."""
        self.trace, self.quiz, self.timeline = trace, Quiz(mode, trace), Timeline(trace)
        display = display._replace(algebra=False, page=0, code=CodeMarks())
        super().__init__(Scene(mode, self.quiz.step, display), self.timeline)
        self.scene.frame.offers_algebra = False
        self._is_script = bool(mode.algorithm.script)
        self._revisited: Entry | None = None
        """The question that was chosen in the review, until the user goes on from there."""
        self.playback = Playback(self, self.timeline, self._stage_step, route=self.quiz.go_to)
        self.answering = Answering(self.open_attempt, self._show_answer)
        self.add_actions_of(self.playback, self.answering)

    def on_mount(self) -> None:
        self.post_message(QuizBegan(self.quiz.review))
        if self._is_script and not any(starmap(self.mode.questions, pairwise(self.mode.steps()))):
            self.app.notify(_NOTHING_TO_ASK, markup=False, timeout=10)
            self.call_after_refresh(self.leave)
        else:
            self.playback.action_last()

    def on_screen_suspend(self) -> None:
        self.playback.stop()

    def on_key(self, event: events.Key) -> None:
        self.answering.take_key(event)

    def about(self) -> tuple[str, str]:
        ties = (
            "Only the file's own choice is right, even in a tie."
            if isinstance(self.mode.decisions, ScriptDecisions)
            else "Where several answers tie, any of them is right."
        )
        return "Predict", (
            "The run stops before each decision and asks you for it. Press the key of your answer, or click it in "
            f"the list or in the picture. {ties} Moving on from an open question skips it, which earns nothing."
        )

    def available(self) -> list[actions.Action]:
        if self._revisited:
            rest = (action for action in super().available() if action.call not in ("back", "next_question"))
            return [actions.TO_REVIEW, *rest]
        labels = {"next_question": "review"} if self._is_over else {}
        offered = self.answering.offered(super().available())
        return [action._replace(label=labels.get(action.call, action.label)) for action in offered]

    @property
    def _is_over(self) -> bool:
        return self.trace.at_end and not self.quiz.has_more

    @property
    def _attempt(self) -> Attempt | None:
        """The attempt to show. Of several at one step, it is the one chosen in the review, or else the latest."""
        if self._revisited and self._revisited.place == self.trace.index:
            return self._revisited.attempt
        return self.quiz.attempt

    def open_attempt(self) -> Attempt | None:
        return self._attempt if self._attempt and not self._attempt.outcome else None

    def _show_answer(self) -> None:
        self.quiz.record()
        self.playback.stop()

    def _stage_step(self) -> None:
        attempt, tally = self.open_attempt(), self.quiz.review.tally()
        if attempt:
            self._revisited = None
        if self.quiz.asking:
            self.playback.set_playing(False)
        self.scene.step = self.quiz.step
        is_held_back = self.quiz.has_more or self.quiz.asking
        self.scene.prompt = attempt.advice() if attempt else _ANOTHER if is_held_back else ()
        title = f"Predict, {tally['right']} of {tally.total()} right" if tally else "Predict"
        wide = self.scene.drawing.wide
        self.scene.aside = Aside(
            title,
            lambda width: [self._lines(width)],
            least=6,
            in_focus=True,
            rows=lambda _: _ROWS_UNDER,
            wide=wide,
            run_on=partial(self._lines_under, title) if wide else None,
        )
        self.scene.verdicts = self._attempt.verdicts() if self._attempt else ()
        self.playback.catch_up()
        self.key_bar.redraw()

    def _lines(self, width: int) -> Lines:
        attempt = self._attempt
        if attempt and not attempt.outcome:
            return attempt.lines(width)
        key, what = "enter", " shows your score" if self._is_over else " next question"
        answer: Lines = [*attempt.lines(width), []] if attempt else []
        if self._revisited:
            key, what = "esc", " back to the review"
            if attempt:
                answer = [*attempt.prompt(width), *answer]
        hint = clickable([(key, "bold sky"), (what, "muted")], "next_question")
        return [*answer, *paragraph(hint, width)]

    def _lines_under(self, title: str, width: int) -> Lines:
        """Return the lines without gaps, for under the picture. The last has the advice, or else the score."""
        lines = [line for line in self._lines(width) if line]
        if attempt := self.open_attempt():
            return [*lines, *paragraph(attempt.advice(), width)]
        return [*lines[:-1], *paragraph([*lines[-1], (f" · {title}", "muted")], width)]

    def action_step(self, by: int) -> None:
        if by > 0 and (attempt := self.open_attempt()):
            attempt.skip()
            self._show_answer()
        elif by > 0 and self._revisited and self.trace.index == self.quiz.furthest:
            self._go_on()
        elif by > 0 and (self.quiz.has_more or self.trace.at_end):
            self.action_next_question()
        else:
            self.playback.action_step(by)

    def action_next_question(self) -> None:
        if self._revisited:
            self.leave()
        elif self.quiz.has_more and not self.quiz.asking:
            self.quiz.put_next()
            self.playback.stop()
        elif self.trace.at_end:
            self.leave()
        else:
            self.playback.action_last()

    def action_back(self) -> None:
        if not self.playback.stop_seeking():
            self.leave()

    def leave(self) -> None:
        """Show the review before closing. With nothing answered in an unfinished run, close at once."""
        quiz = self.quiz
        if not quiz.review.entries and not self.trace.at_end:
            self.dismiss()
            return
        heading = "The run is over" if quiz.is_over else f"Up to step {quiz.furthest + 1}"
        notes = [] if quiz.review.entries else ["There was nothing to decide in the rest of this run."]
        go_on = None if quiz.is_over else self._go_on
        self.app.push_screen(
            ReviewScreen(quiz.review, heading, notes, self._revisit, self.close, go_on, self._revisited)
        )

    def _revisit(self, entry: Entry) -> None:
        self._revisited = entry
        self.playback.action_go_to(entry.place)

    def _go_on(self) -> None:
        self._revisited = None
        self.playback.action_go_to(self.quiz.furthest)

    def action_finish(self) -> None:
        self.leave()
