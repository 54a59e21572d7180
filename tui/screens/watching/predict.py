"""Predicting: the player, stopping before each decision to ask for it."""

from itertools import pairwise, starmap

from rich.table import Table
from rich.text import Text
from textual import events

from algorithms.text import counted, printable
from lessons.engine.scripts.decisions import ScriptDecisions
from tui import actions
from tui.figure.cells.prose import clickable, paragraph
from tui.screens.common.message import MessageScreen
from tui.screens.watching.helpers.answering import Answering
from tui.screens.watching.helpers.playback import Playback
from tui.screens.watching.scene import SceneScreen
from tui.session.display import CodeMarks, Display
from tui.session.mode import Mode
from tui.session.trace import Trace
from tui.teaching.attempt import Attempt
from tui.teaching.quiz import Quiz
from tui.terminal.palette import colour
from tui.views.aside import Aside, Lines
from tui.views.scene import Scene
from tui.widgets.timeline import Timeline

_NOTHING_TO_ASK = "There is nothing to ask. Predict needs a call of ask, or one vertex or edge as show's now."
_ANOTHER = [("There is another question about this step, so it is not shown yet.", "muted")]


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
        self.playback = Playback(self, self.timeline, self._stage_step, route=self.quiz.go_to)
        self.answering = Answering(self.open_attempt, self.playback.stop)
        self.add_actions_of(self.playback, self.answering)

    def on_mount(self) -> None:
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
        labels = {"next_question": "score"} if self._is_over else {}
        offered = self.answering.offered(super().available())
        return [action._replace(label=labels.get(action.call, action.label)) for action in offered]

    @property
    def _is_over(self) -> bool:
        return self.trace.at_end and not self.quiz.has_more

    def open_attempt(self) -> Attempt | None:
        return self.quiz.attempt if self.quiz.asking else None

    def _stage_step(self) -> None:
        attempt, tally = self.open_attempt(), self.quiz.tally()
        if attempt:
            self.playback.set_playing(False)
        self.scene.step = self.quiz.step
        self.scene.prompt = attempt.advice() if attempt else _ANOTHER if self.quiz.has_more else ()
        title = f"Predict, {tally['right']} of {tally.total()} right" if tally else "Predict"
        self.scene.aside = Aside(title, lambda width: [self._lines(width)], least=6, in_focus=True)
        self.scene.verdicts = self.quiz.attempt.verdicts() if self.quiz.attempt else ()
        self.playback.catch_up()
        self.key_bar.redraw()

    def _lines(self, width: int) -> Lines:
        attempt = self.quiz.attempt
        if attempt and not attempt.outcome:
            return attempt.lines(width)
        what = " shows your score" if self._is_over else " next question"
        hint = clickable([("enter", "bold sky"), (what, "muted")], "next_question")
        answer: Lines = [*attempt.lines(width), []] if attempt else []
        return [*answer, *paragraph(hint, width)]

    def action_step(self, by: int) -> None:
        if by > 0 and (attempt := self.open_attempt()):
            attempt.skip()
            self.playback.stop()
        elif by > 0 and (self.quiz.has_more or self.trace.at_end):
            self.action_next_question()
        else:
            self.playback.action_step(by)

    def action_next_question(self) -> None:
        if self.quiz.has_more and not self.quiz.asking:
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
        """Show the score before closing. With nothing answered in an unfinished run, close at once."""
        quiz, tally = self.quiz, self.quiz.tally()
        if not tally and not self.trace.at_end:
            self.dismiss()
            return
        table = Table("", "right", "wrong", "skipped", box=None, header_style=colour("muted"), pad_edge=False)
        for column in table.columns[1:]:
            column.justify = "right"
        for topic in dict.fromkeys(attempt.question.topic for attempt in quiz.answered):
            counts = quiz.tally(topic)
            table.add_row(
                Text(printable(topic)), *(str(counts[outcome]) for outcome in ("right", "wrong", "skipped"))
            )
        if tally:
            score = f"{tally['right']} of {counted(tally.total(), 'question')} right"
            extent = "." if quiz.furthest + 1 == self.trace.total else f", up to step {quiz.furthest + 1}."
            headline = Text.assemble((score, f"bold {colour('yellow')}"), extent, "\n")
            parts: list[Text | Table] = [headline, table]
        else:
            parts = [Text("There was nothing to decide in the rest of this run.")]
        keys = {"enter": "finish", **({} if self.trace.at_end else {"escape": "go on"})}
        self.app.push_screen(
            MessageScreen("Your score", parts, keys),
            lambda key: self.close() if key == "enter" or self.trace.at_end else None,
        )

    def action_finish(self) -> None:
        self.leave()
