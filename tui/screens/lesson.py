"""A lesson, played beside the live picture."""

from collections.abc import Sequence
from functools import partial

from rich.text import Text
from textual import work

from algorithms.bench.job import Job
from algorithms.bench.measure import measure
from algorithms.errors import InputError
from algorithms.reporting import progress_to
from algorithms.text import counted, printable
from lessons.engine.lesson import built_in
from tui import actions
from tui.charts import timings
from tui.editing.history import History
from tui.figure.cells.prose import clickable
from tui.screens.answering import AnsweringScreen
from tui.screens.editor import EditorScreen
from tui.screens.message import MessageScreen
from tui.screens.mode_options import mode_options
from tui.screens.player import PlayerScreen
from tui.session.child import ChildError, run_in_child
from tui.session.display import Display
from tui.session.mode import Mode
from tui.teaching.attempt import Attempt
from tui.teaching.course import Slide, prepare
from tui.teaching.outcome import Outcome
from tui.teaching.pages import set_blocks, set_question
from tui.terminal.palette import colour
from tui.terminal.quoting import command_line
from tui.views.aside import Aside, Lines
from tui.views.full_size import FullSizeView
from tui.views.scene import Scene
from tui.widgets.timeline import PageLine

_LAST_LEAF = 10**6


def built_in_lesson(algorithm: str) -> "LessonScreen":
    lesson = built_in(algorithm)
    return LessonScreen(algorithm, lesson.title, prepare(lesson))


class LessonScreen(AnsweringScreen):
    ACTIONS = actions.LESSON
    BINDINGS = actions.bindings(ACTIONS)

    def __init__(self, argument: str, title: str, slides: Sequence[Slide], number: int = 0) -> None:
        """`argument` is what `graphstep lesson` knows it by."""
        self._argument, self._title, self.slides = argument, title, list(slides)
        self.number, self.index = number, slides[number].steps[0]
        self.attempts = {i: Attempt(slide.question) for i, slide in enumerate(slides) if slide.question}
        self._histories: dict[int, History] = {}
        self._timings, self._timed = FullSizeView(), ""
        """What the full-size run came to, once it has."""
        self._line = PageLine(len(slides), [i for i, slide in enumerate(slides) if slide.page.opens_section])
        super().__init__(Scene(self.slide.outcome.mode, self.slide.outcome.steps[0]), self._line)

    @property
    def slide(self) -> Slide:
        return self.slides[self.number]

    @property
    def _command(self) -> str:
        return command_line(["graphstep", "lesson", self._argument, "--page", str(self.number + 1)])

    def on_mount(self) -> None:
        self._turn_to(self.number)

    def about(self) -> tuple[str, str]:
        return self._title, (
            "One key goes through the whole lesson: →, space, or a clicker's PageDown. Answer a question by its key "
            "or with a click. Going on from an open question shows the answer, and earns nothing."
        )

    def applies(self, call: str) -> bool:
        if call == "edit":
            return bool(self.slide.goals)
        if call == "explore":
            return not (self.mode.mistaken or self.open_attempt() or self.slide.page.settings.get("bench"))
        return super().applies(call)

    def unsaved(self) -> History | None:
        return next((history for history in self._histories.values() if history.unsaved), None)

    def open_attempt(self) -> Attempt | None:
        attempt = self.attempts.get(self.number)
        return attempt if attempt and not attempt.outcome else None

    def answered(self) -> None:
        self._show(_LAST_LEAF, 0)

    # Showing a page

    def _turn_to(self, number: int, from_behind: bool = False) -> None:
        self.workers.cancel_node(self)
        self.number = number
        slide, old, index = self.slide, self.scene, self.index
        self.index = slide.steps[-from_behind]
        bench, algebra = slide.page.settings.get("bench"), slide.page.settings.get("view") == "algebra"
        if bench or old.drawing is self._timings or old.mode is not slide.outcome.mode:
            view = self._timings if bench else None
            display = Display(focus=old.display.focus, layout=old.display.layout)
            self.stage.scene = Scene(slide.outcome.mode, old.step, display, view)
        was_algebra = old.display.algebra
        self.scene.display = self.scene.display._replace(algebra=algebra, page=0)
        self.scene.frame.offers_algebra = False
        same_picture = self.scene is old and was_algebra == algebra
        self._show(_LAST_LEAF * from_behind, self.index - index if same_picture else None)
        if bench and not self._timed:
            self._run_at_full_size()

    def _show(self, leaf: int, steps_moved: int | None = None) -> None:
        slide, scene, attempt = self.slide, self.scene, self.open_attempt()
        posed = attempt and attempt.question.posed
        scene.step = posed or slide.outcome.steps[self.index]
        if any(
            later.outcome is slide.outcome and later.page.settings.get("ask")
            for later in self.slides[self.number + 1 :]
        ):
            scene.step = self.mode.decisions.concealed(scene.step)
        scene.prompt = attempt.advice() if attempt and posed else ()
        if scene.drawing is self._timings:
            scene.prompt = [(self._timed or "Starting", "bold text")]
        scene.aside = Aside(
            slide.page.heading,
            partial(self._paragraphs, slide, self.attempts.get(self.number)),
            panel=slide.page.settings.get("panel", "").lower(),
            in_focus=bool(slide.question or slide.goals),
            leafed=True,
        )
        scene.aside.leaf = leaf
        asked = self.attempts.get(self.number)
        scene.verdicts = (
            asked.verdicts() if asked and asked.question.posed and self.index == slide.steps[0] else ()
        )
        mistake = self.mode.narration.tagline if self.mode.mistaken else ""
        self.title_bar.show(
            self._title,
            mistake or (scene.heading[1] if scene.drawing is not self._timings else ""),
            "bold red" if mistake else "muted",
        )
        self._line.show(self.number, self.index, len(slide.outcome.steps))
        if steps_moved in (-1, 0, 1):
            self.stage.glide(backwards=steps_moved == -1)
        else:
            self.stage.redraw()
        self.key_bar.redraw()

    def _paragraphs(self, slide: Slide, attempt: Attempt | None, width: int) -> list[Lines]:
        paragraphs = set_blocks(slide.blocks, width)
        if attempt:
            return [*paragraphs, *set_question(attempt, width)]
        if slide.goals:
            what = " edit the graph" if self.mode.source else " set the options"
            offer = clickable([(" e ", "bold paper on sky"), (what, "text")], "edit")
            return [*paragraphs, [*slide.outcome.checklist(slide.goals, width), [], offer]]
        if len(slide.steps) > 1:
            done = self.index - slide.steps[0] + 1
            return [*paragraphs, [[("→ ", "bold sky"), (f"{done} of {len(slide.steps)} steps", "muted")]]]
        return paragraphs

    @work(exclusive=True)
    async def _run_at_full_size(self) -> None:
        def show_progress(task: str, share: float | None) -> None:
            if self.scene.drawing is self._timings:
                self.scene.prompt = [(f"{task}…", "muted")]
                self.stage.redraw()

        try:
            with progress_to(show_progress):
                await run_in_child(measure, (Job(self.mode.name),), self._timings.receive)
            assert self._timings.run
            self._timed = words = timings.headline(self._timings.run)
        except (InputError, ChildError) as error:
            words = f"Stopped: {error}"
        self.scene.prompt = [(words, "bold yellow" if self._timed else "red")]
        self.stage.redraw()

    # Moving through the lesson

    def action_next(self) -> None:
        aside, attempt = self.scene.aside, self.open_attempt()
        assert aside
        if aside.leaf + 1 < aside.leaves:
            self._show(aside.leaf + 1)
        elif attempt:
            attempt.skip("shown")
            self.answered()
        elif self.index < self.slide.steps[-1]:
            self.index += 1
            self._show(aside.leaf, 1)
        elif self.number + 1 < len(self.slides):
            self._turn_to(self.number + 1)
        else:
            self._sum_up("End of the lesson")

    def action_previous(self) -> None:
        aside = self.scene.aside
        assert aside
        if self.index > self.slide.steps[0]:
            self.index -= 1
            self._show(aside.leaf, -1)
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
            self.app.push_screen(PlayerScreen(self.mode, self.index, self.scene.display))

    def action_edit(self) -> None:
        def judge(mode: Mode | None) -> None:
            if mode:
                outcome = Outcome(mode)
                last = len(outcome.steps) - 1
                self.slides[self.number] = self.slide._replace(outcome=outcome, steps=range(last, last + 1))
                self._turn_to(self.number, from_behind=True)

        if not self.slide.goals:
            return
        if self.mode.source:
            history = self._histories.setdefault(self.number, History(self.mode))
            self.app.push_screen(EditorScreen(history, self.slide.goals), lambda _: judge(history.mode()))
        elif options := mode_options(self.mode):
            self.app.push_screen(options, judge)

    def action_back(self) -> None:
        if self.number:
            self._sum_up("Leave the lesson?", f"To come back to this page: {printable(self._command)}")
        else:
            self.leave()

    def _sum_up(self, title: str, *advice: str) -> None:
        async def act(key: str | None) -> None:
            if key == "enter":
                self.leave()
            elif key == "q":
                await self.app.action_quit()

        right = sum(attempt.outcome == "right" for attempt in self.attempts.values())
        solved = [slide.outcome.meets(slide.goals) for slide in self.slides if slide.goals]
        lines = [f"{right} of {counted(len(self.attempts), 'question')} right."] * bool(self.attempts)
        lines += [f"The challenge is {'solved' if done else 'still open'}." for done in solved]
        score = Text("\n".join(lines) or "That is all." * (not advice), f"bold {colour('yellow')}")
        keys = {"enter": "leave", "escape": "stay", "q": "quit"}
        self.app.push_screen(MessageScreen(title, [score, *map(Text, advice)], keys), act)
