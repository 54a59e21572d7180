"""A lesson made ready to play: every run made, every stop found, every value filled in and every claim checked."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

from algorithms.errors import InputError
from algorithms.formats.clashes import Use, graph_files
from algorithms.reporting import notice
from lessons.engine.conditions import Condition, unknown
from lessons.engine.facts import in_words
from lessons.engine.lesson import Lesson, Page
from lessons.engine.markup import Block, Span
from lessons.engine.narration import Phrase, formatted
from lessons.engine.question import Choice, Question
from lessons.engine.stops import find_stop
from tui.session.mode import Mode
from tui.session.scripted import script_files
from tui.session.sources import file_named
from tui.teaching.compared import Compared
from tui.teaching.outcome import LONGEST_RUN, Outcome
from tui.teaching.runs import STARTS_A_RUN, Plan, blame, plans_of, record_together
from tui.teaching.staging import MARKS, Staging, require_drawn, stage
from tui.terminal.quoting import command_line
from tui.views.frame import Frame

_ONE_OF = ("until", "play", "ask", "bench", "challenge")
_PICTURES = ("chart", "view", "bench", "compare")
"""The settings that each put something in place of the algorithm's own picture."""


class Slide(NamedTuple):
    page: Page
    outcome: Outcome
    steps: range
    """The indexes of the steps that the page shows."""
    blocks: list[Block]
    question: Question | None
    goals: list[Condition]
    staging: Staging
    concealed: bool = False
    """Whether a later page asks about this run, so that what would give its answer away is hidden."""
    script: str = ""
    """The Python file that the user named for the lesson, if any."""

    @property
    def stops(self) -> Sequence[int]:
        """The steps that the key goes through before it turns the page. The steps between two are played."""
        return sorted({self.steps[0], self.steps[-1]}) if "play" in self.page.settings else self.steps


def prepare(lesson: Lesson, script: str = "") -> list[Slide]:
    """Return the lesson's slides. `script` is the Python file that the user named. This waits for any script's runs."""
    plans, slides = plans_of(lesson, script), list[Slide]()
    preparation = None
    with ExitStack() as running:
        for mode in (mode for plan in plans for mode in plan.modes):
            if mode.recording:
                running.callback(mode.recording.cancel)
        record_together(plans)
        for page, plan in zip(lesson.pages, plans, strict=True):
            with lesson.at(page.line):
                may_fail = _is_shown_failing(lesson, plans, plan.mode)
                preparation = _Preparation(lesson, page, plan, preparation, may_fail)
                slides.append(preparation.slide()._replace(script=script))
    last_asked = {slide.outcome: i for i, slide in enumerate(slides) if slide.page.settings.get("ask")}
    return [
        slide._replace(concealed=i < last_asked.get(slide.outcome, 0))
        for i, slide in enumerate(slides)
        if slide.blocks
    ]


def lesson_files(lesson: Lesson, script: str = "") -> list[Use]:
    """Return what an output must not replace: the lesson's own file, its script, and the graphs that it names."""
    if lesson.folder is None:
        return []
    named = (page.settings["graph"] for page in lesson.pages if "graph" in page.settings)
    paths = filter(None, (file_named(lesson.beside(text)) for text in named))
    graphs = [use for path in paths for use in graph_files(path, "the lesson's graph")]
    scripts = script_files(os.path.expanduser(script)) if script else []
    return [Use("the lesson", os.path.expanduser(lesson.name)), *scripts, *graphs]


def page_command(argument: str, script: str, number: int) -> str:
    """Return the command that opens a page of a lesson."""
    flag = ["--script", script] if script else []
    return command_line(["graphstep", "lesson", argument, *flag, "--page", str(number)])


def _is_shown_failing(lesson: Lesson, plans: Sequence[Plan], mode: Mode) -> bool:
    """Return whether a page stops at this run's failure, which shows that the author means it to fail."""
    pages = (page for page, plan in zip(lesson.pages, plans, strict=True) if plan.mode is mode)
    return any(page.settings.get(key) == "failed" for page in pages for key in ("at", "until", "play"))


def _require_success(mode: Mode) -> None:
    if recording := mode.recording:
        recording.finish()
        if recording.failure:
            raise InputError(recording.failure.summary(recording.script))


class _Preparation:
    def __init__(
        self, lesson: Lesson, page: Page, plan: Plan, previous: "_Preparation | None", may_fail: bool
    ) -> None:
        self._lesson, self._page, self._settings = lesson, page, page.settings
        self._at, self._sides = partial(blame, lesson, page), plan.sides
        self._place: tuple[Outcome, int]
        """Where the lesson's own run has come to. A comparison leaves it there."""
        if previous and previous._place[0].mode is plan.mode:
            self._place = previous._place
        else:
            self._place = self._run(plan.mode, may_fail), 0
        self._outcome, self._index = self._place
        if previous and plan.sides and previous._sides is plan.sides:
            self._outcome, self._index = previous._outcome, previous._index
        elif plan.sides:
            with self._at("compare"):
                for side in plan.sides:
                    _require_success(side)
                self._outcome, self._index = Compared(*plan.sides), 0

    def slide(self) -> Slide:
        self._check_combination()
        self._index = self._stop("at")
        end = "play" if "play" in self._settings else "until"
        steps = range(self._index, self._stop(end) + 1)
        if "compare" in self._settings and not self._settings.keys() & {"at", end}:
            steps = range(self._index, len(self._outcome.steps))
        if not steps:
            with self._at(end):
                raise InputError(f"{self._settings[end]} comes before this page's first step; try 'next'")
        self._check_looks()
        facts = self._outcome.values(self._index)
        staging = stage(self._page, self._outcome, steps, facts, self._at)
        with self._at("expect"):
            for claim in map(Condition.parse, self._settings.get("expect", ())):
                require_drawn(claim.name, facts, self._settings)
                if not claim.holds(facts):
                    raise InputError(f"the lesson expects {claim}, but it is {in_words(facts[claim.name])}")
        blocks = [block._replace(runs=self._filled(block.runs, facts)) for block in self._page.blocks]
        question = self._own_question(facts) if self._page.options else self._prediction()
        self._index = steps[-1]
        if "compare" not in self._settings:
            self._place = self._outcome, self._index
        return Slide(self._page, self._outcome, steps, blocks, question, self._goals(), staging)

    def _check_combination(self) -> None:
        given = [key for key, value in self._settings.items() if value and (key, value) != ("view", "graph")]
        answers = ["a list of answers"] if self._page.options else []
        drawn = [key for key in given if key in ("point", *MARKS)]
        for kinds in (
            [key for key in _ONE_OF if key in given] + answers,
            [key for key in _PICTURES if key in given],
            [key for key in given if key in ("chart", "ask")],
            [key for key in given if key in ("compare", "ask", "challenge", "panel")]
            if "compare" in given
            else [],
            drawn[:1] + [key for key in given if key in ("bench", "compare")],
        ):
            if len(kinds) > 1 and set(kinds) != {"view", "bench"}:  # Version 1 let that pair pass.
                with self._at(kinds[0]):
                    raise InputError(f"a page cannot have both {kinds[0]} and {kinds[1]}")
        if "reveal" in given and not (drawn and (answers or "ask" in given)):
            with self._at("reveal"):
                raise InputError(
                    "reveal needs a question, and something to draw or point at once it is answered"
                )

    def _run(self, mode: Mode, may_fail: bool) -> Outcome:
        with self._at("options", *STARTS_A_RUN):
            if not may_fail:
                _require_success(mode)
            outcome = Outcome(mode)
        with self._at(*STARTS_A_RUN):
            if not outcome.finished:
                raise InputError(f"this run takes over {LONGEST_RUN:,} steps, which is too long for a lesson")
        return outcome

    def _stop(self, key: str) -> int:
        if key not in self._settings:
            return self._index
        with self._at(key):
            return find_stop(self._settings[key], self._outcome, self._index)

    def _filled(self, runs: Sequence[Span], facts: Mapping[str, Any]) -> list[Span]:
        def text(run: Span) -> str:
            name, _, spec = run.text.partition(":")
            with self._lesson.at(run.line):
                require_drawn(name, facts, self._settings)
                if name not in facts:
                    raise InputError(
                        f"{unknown('value', name, facts)} (braces in backticks stay as they are)"
                    )
                try:
                    return formatted(facts, name, spec)
                except (ValueError, TypeError, KeyError, OverflowError):
                    raise InputError(
                        f"{name} is {in_words(facts[name])}, which cannot be written as {spec!r}"
                    ) from None

        return [run._replace(text=text(run)) if run.style == "value" else run for run in runs]

    def _check_looks(self) -> None:
        view, panel, mode = (
            self._settings.get("view", "graph"),
            self._settings.get("panel"),
            self._outcome.mode,
        )
        if view == "graph" and panel is None:
            return
        frame = Frame(mode, self._outcome.view)
        views = [
            "graph",
            *(
                ["algebra"]
                if frame.view.has_algebra and not mode.algorithm.is_mistaken and not self._settings.get("ask")
                else []
            ),
        ]
        with self._at("view"):
            if view not in views:
                raise unknown("view here called", view, views)
        names = (frame if view == "graph" else Frame(mode, frame.view.algebra())).panel_names
        with self._at("panel"):
            if panel is not None and panel.lower() not in names:
                raise unknown("panel", panel, names)

    def _prediction(self) -> Question | None:
        if not self._settings.get("ask"):
            return None
        mode, steps = self._outcome.mode, self._outcome.steps
        with self._at("ask"):
            if mode.algorithm.is_mistaken:
                raise InputError("a run with the mistake has no right answers to ask for")
            if question := self._index and mode.question(steps[self._index - 1], steps[self._index]):
                return question
            asked = [i for i, pair in enumerate(pairwise(steps), 1) if mode.question(*pair)]
            if mode.algorithm.script:
                nearest = sorted(sorted(asked, key=lambda i: abs(i - self._index))[:3])
                places = [f'"{self._outcome.sentence(i)}"' for i in nearest]
            else:
                places = list(dict.fromkeys(steps[i].event for i in asked))
            raise InputError(
                f"there is nothing to predict here; this run asks at {', '.join(places) or 'no step'}"
            )

    def _own_question(self, facts: Mapping[str, Any]) -> Question:
        def told(runs: Sequence[Span]) -> Iterator[Phrase]:
            return (Phrase(run.text, run.style == "value") for run in self._filled(runs, facts))

        options = self._page.options
        choices = [
            Choice(("word", i), "".join(phrase.text for phrase in told(option.label)), option.right)
            for i, option in enumerate(options)
        ]
        reasons = {
            choice.target: list(told(option.reason)) for choice, option in zip(choices, options, strict=True)
        }
        answer = next(choice for choice in choices if choice.right)

        def why(choice: Choice | None) -> list[Phrase]:
            return reasons[(choice or answer).target] or reasons[answer.target]

        return Question("", [], choices, choices, why)

    def _goals(self) -> list[Condition]:
        with self._at("challenge"):
            goals = [Condition.parse(text) for text in self._settings.get("challenge", ())]
            if goals and self._outcome.mode.algorithm.is_mistaken:
                raise InputError(
                    "a challenge needs a run without the mistake; name its graph or options again"
                )
            if goals and all([goal.holds(self._outcome.figures) for goal in goals]):  # noqa: C419 (each is checked)
                notice(
                    f"{self._lesson.name}, line {self._page.lines['challenge']}: this challenge is met from the start"
                )
            return goals
