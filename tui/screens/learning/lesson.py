"""A lesson, played beside the live picture."""

from collections.abc import Sequence
from functools import cache, partial
from math import ceil
from time import monotonic
from typing import Any

from textual import events, work
from textual.app import App
from textual.timer import Timer

from algorithms.formats.clashes import Use
from algorithms.text import counted
from lessons.engine.lesson import built_in
from lessons.engine.syllabus import topics
from tui import actions
from tui.editing.history import History
from tui.figure.cells.prose import clickable, paragraph
from tui.screens.common.review import QuizBegan, ReviewScreen
from tui.screens.common.waiting import WaitingScreen
from tui.screens.graphs.editor import EditorScreen
from tui.screens.learning.lesson_timing import LessonTiming
from tui.screens.watching.dialogs.mode_options import mode_options
from tui.screens.watching.helpers.answering import Answering
from tui.screens.watching.player import PlayerScreen
from tui.screens.watching.scene import SceneScreen
from tui.session.display import CodeMarks, Display
from tui.session.mode import Mode
from tui.teaching.attempt import Attempt
from tui.teaching.course import Slide, page_command, prepare
from tui.teaching.outcome import Outcome
from tui.teaching.pages import rows_kept, set_blocks, set_question, wants_width
from tui.teaching.review import Entry, Review, lesson_entry
from tui.teaching.showing import slide_step, slide_view
from tui.teaching.staging import Staging
from tui.views.aside import Aside, Lines
from tui.views.scene import Scene
from tui.views.transition import STEP_SECONDS
from tui.widgets.timeline import PageLine

_LAST_LEAF = 10**6
_LONGEST_PLAY, _SHORTEST_BEAT = 5, 0.16
"""The seconds that a stretch may play for, and that each step must have. A longer stretch passes over some."""


def built_in_lesson(algorithm: str) -> "LessonScreen":
    lesson = built_in(algorithm)
    return LessonScreen(algorithm, lesson.title, prepare(lesson))


def open_built_in_lesson(app: App[Any], algorithm: str) -> None:
    """Open the lesson on a built-in algorithm at once, or that on a topic when its script has run."""

    def show(slides: list[Slide] | None) -> None:
        if slides:
            app.push_screen(LessonScreen(algorithm, lesson.title, slides))

    if algorithm not in topics():
        app.push_screen(built_in_lesson(algorithm))
    elif not topics()[algorithm].lesson:
        app.notify(f"There is no lesson on {algorithm} yet.", markup=False)
    else:
        lesson = built_in(algorithm)
        app.push_screen(WaitingScreen(f"Opening {lesson.title}…", partial(prepare, lesson)), show)


class LessonScreen(SceneScreen):
    ACTIONS = actions.LESSON
    BINDINGS = actions.bindings(ACTIONS)

    def __init__(
        self, argument: str, title: str, slides: Sequence[Slide], number: int = 0, files: Sequence[Use] = ()
    ) -> None:
        """`argument` is what `graphstep lesson` knows it by, and `files` are those that it was read from."""
        self.files_in_use = files
        self._argument, self._title, self.slides = argument, title, list(slides)
        self.number, self.index = number, slides[number].steps[0]
        self._shown = self.index
        """The step in the picture. While a stretch plays, it lags behind `index`, which the keys act on."""
        self._playing: Timer | None = None
        self.review = Review(
            title, [lesson_entry(i, slide) for i, slide in enumerate(slides) if slide.question]
        )
        self.attempts = {entry.place: entry.attempt for entry in self.review.entries}
        self._reached = number
        """The furthest page so far. A question before it that is still open has been passed over."""
        self._revisited: Entry | None = None
        self._left_at = number
        """The question that was chosen in the review, and the page from which the review was opened."""
        self._histories: dict[int, History] = {}
        self._timing = LessonTiming(has_code=not any(slide.outcome.mode.recording for slide in slides))
        self._line = PageLine(len(slides), [i for i, slide in enumerate(slides) if slide.page.opens_section])
        outcome = self.slide.outcome
        super().__init__(Scene(outcome.mode, outcome.steps[0], view=outcome.view), self._line)
        self.answering = Answering(self.open_attempt, self._show_answer)
        self.add_actions_of(self.answering)

    @property
    def slide(self) -> Slide:
        return self.slides[self.number]

    @property
    def _command(self) -> str:
        return page_command(self._argument, self.slide.script, self.number + 1)

    def on_mount(self) -> None:
        self.post_message(QuizBegan(self.review))
        self._turn_to(self.number)

    def on_key(self, event: events.Key) -> None:
        self.answering.take_key(event)

    def about(self) -> tuple[str, str]:
        return self._title, (
            "One key goes through the whole lesson: →, space, or a clicker's PageDown. Answer a question by its key "
            "or with a click. Going on from an open question shows the answer, and earns nothing."
        )

    def available(self) -> list[actions.Action]:
        offered = self.answering.offered(super().available())
        return [actions.TO_REVIEW if self._revisited and each.call == "back" else each for each in offered]

    def applies(self, call: str) -> bool:
        if call == "edit":
            return bool(self.slide.goals)
        if call == "explore":
            elsewhere = any(map(self.slide.page.settings.get, ("bench", "compare")))
            return not (self.mode.algorithm.is_mistaken or self.open_attempt() or elsewhere)
        return super().applies(call)

    def unsaved(self) -> History | None:
        return next((history for history in self._histories.values() if history.unsaved), None)

    def open_attempt(self) -> Attempt | None:
        attempt = self.attempts.get(self.number)
        return attempt if attempt and not attempt.outcome else None

    def _show_answer(self) -> None:
        self._show(_LAST_LEAF)

    # Showing a page

    def _turn_to(self, number: int, from_behind: bool = False) -> None:
        self.workers.cancel_node(self)
        if self._revisited and abs(number - self._revisited.place) > 1:
            self._revisited = None  # The reader has gone on with the lesson from there.
        self.number, self._reached = number, max(number, self._reached)
        slide, old = self.slide, self.scene
        settings, same_run = slide.page.settings, old.mode is slide.outcome.mode
        self.index = slide.stops[-1 if from_behind else 0]
        display = old.display if same_run else Display(focus=old.display.focus, layout=old.display.layout)
        old.display = display._replace(
            algebra=settings.get("view") == "algebra", page=0, code=CodeMarks(slide.staging.code)
        )
        self._show(_LAST_LEAF if from_behind else 0, glides=same_run)
        if settings.get("bench") and not self._timing.finished:
            self._run_at_full_size()

    def _show(
        self, leaf: int, index: int | None = None, glides: bool = True, seconds: float = STEP_SECONDS
    ) -> None:
        """Show that leaf of the page. While a stretch plays, `index` is a step on the way to `self.index`."""
        if self._playing:
            self._playing.stop()
        slide, old, attempt = self.slide, self.scene, self.attempts.get(self.number)
        index = self.index if index is None else index
        backwards, self._shown = index < self._shown, index
        answered, bench = not self.open_attempt(), slide.page.settings.get("bench")
        view = self._timing.view if bench else slide_view(slide, answered)
        if view is not old.drawing:
            self.stage.scene = Scene(slide.outcome.mode, old.step, old.display, view)
            self.scene.picture = old.picture  # To glide from.
        scene = self.scene
        scene.step, scene.frame.offers_algebra = slide_step(slide, index, answered), False
        wide = wants_width(self.slides, slide)
        scene.aside = Aside(
            slide.page.heading,
            partial(self._paragraphs, slide, attempt),
            panel=slide.page.settings.get("panel", "code" if slide.staging.code and not wide else "").lower(),
            leafed=True,
            footer=self._footer,
            rows=cache(partial(rows_kept, self.slides, slide)),
            wide=wide,
        )
        scene.aside.leaf = leaf
        scene.verdicts = attempt.verdicts() if attempt and attempt.question.posed else ()
        mistake = self.mode.narration.tagline if self.mode.algorithm.is_mistaken else ""
        detail = mistake or ("" if bench else scene.heading[1])
        self.title_bar.show(self._title, detail, "bold red" if mistake else "muted")
        self._line.show(self.number)
        if glides:
            self.stage.glide(backwards, seconds)
        else:
            self.stage.redraw()
        self.key_bar.redraw()

    def _move_to(self, index: int, leaf: int) -> None:
        """Jump or play to that step. The clock says which step is due, so a slow terminal sees fewer of them."""
        start, began, self.index = self._shown, monotonic(), index
        count = abs(index - start)
        seconds = min(count * STEP_SECONDS, _LONGEST_PLAY)
        beat = max(seconds / max(count, 1), _SHORTEST_BEAT)

        def go_on() -> None:
            share = min((monotonic() - began + beat / 2) / seconds, 1)
            due = start + ceil(share * count) * (1 if index > start else -1)
            self._show(leaf, due, seconds=beat)
            if due != index:
                self._playing = self.set_timer(beat, go_on)

        if count > 1 and "play" in self.slide.page.settings and getattr(self.app, "motion", False):
            go_on()
        else:
            self._show(leaf)

    def _paragraphs(self, slide: Slide, attempt: Attempt | None, width: int) -> list[Lines]:
        paragraphs = set_blocks(slide.blocks, width)
        if attempt:
            return [*paragraphs, *set_question(attempt, width)]
        if slide.goals:
            what = " edit the graph" if self.mode.source else " set the options"
            offer = clickable([(" e ", "bold paper on sky"), (what, "text")], "edit")
            return [*paragraphs, [*slide.outcome.checklist(slide.goals, width), [], offer]]
        if slide.page.settings.get("bench"):
            return [*paragraphs, paragraph([self._timing.report], width)]
        return paragraphs

    def _footer(self, width: int) -> Lines:
        """Return how to answer, or how far a stretch has come. The step's own sentence shows only here."""
        slide, attempt = self.slide, self.open_attempt()
        if attempt and attempt.question.posed:
            return paragraph(attempt.advice(), width) if attempt.question.several else []
        if self._revisited and self._revisited.place == self.number:
            return paragraph(
                clickable([("esc", "bold sky"), (" back to the review", "muted")], "back"), width
            )
        done, spans = self._shown - slide.steps[0], []
        if "play" in slide.page.settings:
            offer = f"plays {counted(len(slide.steps) - 1, 'step')} "
            spans = [] if done else clickable([("→ ", "bold sky"), (offer, "muted")], "next")
        elif len(slide.steps) > 1:
            spans = clickable([("→ ", "bold sky"), (f"{done + 1} of {len(slide.steps)} ", "sky")], "next")
        if "compare" in slide.page.settings or (done and "until" in slide.page.settings):
            if spans:
                spans.append(("· ", "muted"))
            spans.append((slide.outcome.sentence(self._shown), "muted"))
        return paragraph(spans, width) if spans else []

    @work(exclusive=True)
    async def _run_at_full_size(self) -> None:
        def changed() -> None:
            if self.scene.drawing is self._timing.view:
                self.stage.redraw()

        await self._timing.run(self.mode, changed)

    # Moving through the lesson

    def action_next(self) -> None:
        aside, attempt = self.scene.aside, self.open_attempt()
        assert aside
        if aside.leaf + 1 < aside.leaves:
            self._show(aside.leaf + 1)
        elif attempt:
            attempt.skip("shown")
            self._show_answer()
        elif self.index < self.slide.stops[-1]:
            self._move_to(next(stop for stop in self.slide.stops if stop > self.index), aside.leaf)
        elif self.number + 1 < len(self.slides):
            self._turn_to(self.number + 1)
        else:
            self._show_review("End of the lesson")

    def action_previous(self) -> None:
        aside = self.scene.aside
        assert aside
        if self.index > self.slide.stops[0]:
            self._move_to(max(stop for stop in self.slide.stops if stop < self.index), aside.leaf)
        elif aside.leaf:
            self._show(aside.leaf - 1)
        elif self.number:
            self._turn_to(self.number - 1, from_behind=True)

    def action_go_to(self, number: int) -> None:
        self._turn_to(number)

    def action_last(self) -> None:
        self._turn_to(len(self.slides) - 1)

    def action_section(self, direction: int) -> None:
        ahead = [number for number in self._line.marks if (number - self.number) * direction > 0]
        self._turn_to(min(ahead, key=lambda number: abs(number - self.number), default=self.number))

    def action_command(self) -> None:
        self.show_command(self._command, "page")

    def action_explore(self) -> None:
        if self.applies("explore"):
            self.app.push_screen(
                PlayerScreen(self.mode, self.index, self.scene.display._replace(code=CodeMarks()))
            )

    def action_edit(self) -> None:
        def judge(mode: Mode | None) -> None:
            if mode and mode.recording:
                waiting = WaitingScreen(
                    "Running it on your graph…", partial(Outcome, mode), mode.recording.cancel
                )
                self.app.push_screen(waiting, show)
            elif mode:
                show(Outcome(mode))

        def show(outcome: Outcome | None) -> None:
            if outcome:
                last = len(outcome.steps) - 1
                self.slides[self.number] = self.slide._replace(
                    outcome=outcome, steps=range(last, last + 1), staging=Staging()
                )
                self._turn_to(self.number, from_behind=True)

        if not self.slide.goals:
            return
        if self.mode.source:
            history = self._histories.setdefault(self.number, History(self.mode))
            self.app.push_screen(EditorScreen(history, self.slide.goals), lambda _: judge(history.mode()))
        elif options := mode_options(self.mode):
            self.app.push_screen(options, judge)

    def action_back(self) -> None:
        if self._revisited:
            self._show_review("The review")
        elif self.number or self.review.has_answers:
            self._show_review("Leave the lesson?", f"To come back to this page: {self._command}")
        else:
            self.leave()

    def _show_review(self, heading: str, *advice: str) -> None:
        """Open the review. Staying leads back to the page from which it was first opened."""

        def revisit(entry: Entry) -> None:
            self._revisited = entry
            self._turn_to(entry.place, from_behind=bool(entry.attempt.outcome))

        def go_on() -> None:
            if self._revisited:
                self._revisited = None
                self._turn_to(self._left_at, from_behind=True)

        if not self._revisited:
            self._left_at = self.number
        solved = [slide.outcome.meets(slide.goals) for slide in self.slides if slide.goals]
        notes = [*(f"The challenge is {'solved' if done else 'still open'}." for done in solved), *advice]
        self.app.push_screen(
            ReviewScreen(
                self.review, heading, notes, revisit, self.leave, go_on, self._revisited, self._reached
            )
        )
