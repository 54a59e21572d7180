"""The runs that a lesson's pages show. All are set up before any is made, so that a script's can share a process."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from functools import partial
from typing import NamedTuple

from algorithms.errors import InputError
from algorithms.formats.readers import read_text
from algorithms.graph import Graph
from algorithms.reporting import current_notice_listener, notices_to
from algorithms.scripting.recording import Recording
from algorithms.scripting.script import Script
from lessons.engine.conditions import unknown
from lessons.engine.lesson import Lesson, Page, is_a_file, lesson_names
from tui.session.algorithm import Algorithm
from tui.session.comparing.sides import modes_of, split_side
from tui.session.mode import MOST_EDGES, MOST_VERTICES, Mode
from tui.session.scripted import named_algorithm
from tui.session.sources import Source, example, open_source
from tui.terminal.quoting import command_line

STARTS_A_RUN = ("graph", "edges", "directed", "options", "mistake")


class Plan(NamedTuple):
    """What one page runs. Pages that go on with a run have the very same modes."""

    mode: Mode
    sides: tuple[Mode, Mode] | None

    @property
    def modes(self) -> tuple[Mode, ...]:
        return self.mode, *(self.sides or ())


def plans_of(lesson: Lesson, script: str = "") -> list[Plan]:
    """Return a plan for each page. `script` is the Python file that the user named, and no other is ever read."""
    algorithm, plans = _algorithm(lesson, script), list[Plan]()
    for page, previous in zip(lesson.pages, [None, *lesson.pages], strict=False):
        goes_on = plans and not any(key in page.settings for key in STARTS_A_RUN)
        with lesson.at(page.line):
            mode = plans[-1].mode if goes_on else _mode(lesson, page, algorithm, plans)
        if "compare" not in page.settings:
            sides = None
        elif goes_on and previous and previous.settings.get("compare") == page.settings["compare"]:
            sides = plans[-1].sides
        else:
            with blame(lesson, page, "compare"):
                sides = _sides(page.settings["compare"], mode, lesson, script)
        plans.append(Plan(mode, sides))
    return plans


def record_together(plans: Sequence[Plan]) -> None:
    """Make the scripts' runs, with one process for each script. A run after one that fails is left for later."""
    batches: dict[tuple[Script, float], dict[Recording, None]] = {}
    for mode in (mode for plan in plans for mode in plan.modes):
        if recording := mode.recording:
            batches.setdefault((recording.script, mode.options["time_limit"]), {})[recording] = None
    for first, *others in sorted(batches.values(), key=len):
        if others:
            Recording.run_together([first, *others])
        else:
            first.start()  # It runs while the longer batches are waited for.


def blame(lesson: Lesson, page: Page, *keys: str) -> AbstractContextManager[None]:
    """Report any error in this block at the line of the first of these settings that the page has."""
    return lesson.at(next((page.lines[key] for key in keys if key in page.settings), page.line))


def _algorithm(lesson: Lesson, script: str) -> Algorithm:
    name = lesson.algorithm
    with blame(lesson, lesson.pages[0], "algorithm"):
        if is_a_file(name) and not script:
            command = command_line(["graphstep", "lesson", lesson.name, "--script", lesson.beside(name)])
            raise InputError(f"a lesson never runs Python on its own; if you trust {name}, type: {command}")
        if script and not is_a_file(name):
            raise InputError(
                f'this lesson is about {name}; --script is for one that names a file, as in algorithm = "mine.py"'
            )
    if script and not is_a_file(script):
        raise InputError(f"--script takes a Python file, and {script} does not end in .py")
    return named_algorithm(script or name)


def _mode(lesson: Lesson, page: Page, algorithm: Algorithm, earlier: Sequence[Plan]) -> Mode:
    """Set up a page's run. The graph stays until another is named, but options and the mistake do not."""
    at, settings = partial(blame, lesson, page), page.settings
    with at("graph", "edges", "directed"):
        source = _source(lesson, page, algorithm, earlier[-1].mode.source if earlier else None)
    with at("mistake"):
        algorithm = algorithm.mistaken() if settings.get("mistake") else algorithm
    with at("options", *STARTS_A_RUN):
        given = {key.replace("-", "_"): value for key, value in settings.get("options", {}).items()}
        if algorithm.script and not algorithm.script.tree.body:  # It is not Python, and its run will say so.
            given = {}
        return Mode.of(algorithm, {**given, **algorithm.fixed}, source)


def _source(lesson: Lesson, page: Page, algorithm: Algorithm, source: Source | None) -> Source | None:
    settings = page.settings
    if not algorithm.takes_graph:
        if settings.keys() & {"graph", "edges", "directed"}:
            raise InputError(f"{algorithm.name} makes its own graph; give it options instead")
        return None
    if "graph" in settings and "edges" in settings:
        raise InputError("give graph or edges, not both")
    if "edges" in settings:
        source = Source("the lesson's graph", _written_out(settings["edges"], settings.get("directed")))
    elif (text := settings.get("graph")) == "-" or "\0" in (text or ""):
        raise InputError("graph must be a file, an example or a spec")
    elif text is not None:
        source = open_source(lesson.beside(text), settings.get("directed"))
    source = source or example(algorithm.narration.examples[0])
    if not Mode.of(algorithm, source=source).drawable:
        raise InputError(f"a lesson's graph has at most {MOST_VERTICES} vertices and {MOST_EDGES:,} edges")
    return source.with_direction(settings.get("directed"))


def _written_out(edges: Sequence[str], directed: bool | None) -> Graph:
    tell = current_notice_listener()
    try:
        with notices_to(
            lambda words: tell(words.replace("give --directed", "give this page directed = true"))
        ):
            return read_text("\n".join(edges), "edges", format="edgelist", header=False, directed=directed)
    except InputError as error:
        cause = str(error).replace("edges, line", "edge", 1)
        raise InputError(
            f"""{cause} (a name with a space goes in quotes, as in '"New York" Cork 1')"""
        ) from None


def _sides(texts: Sequence[str], own: Mode, lesson: Lesson, script: str) -> tuple[Mode, Mode]:
    """Set up a comparison. A side that is the lesson's script has the ends of its `own` run, unless it gives others."""

    def with_ends(side: Mode) -> Mode:
        if not own.algorithm.script or side.name != own.name:
            return side
        ends = {end: own.given.get(end) for end in ("source", "sink")}
        return side.changed(ends | dict(side.given), side.source)

    def allowed(text: str) -> str:
        name, options = split_side(text)
        if script and name == lesson.algorithm:
            return f"{script}:{options}"
        if is_a_file(name):
            raise InputError(f"a lesson cannot run {name}: the only file that it runs is its own algorithm")
        if name not in lesson_names():
            raise unknown("algorithm", name, lesson_names())
        lesson.require_version_for(name)
        return text

    if len(texts) != 2:
        raise InputError('compare takes two runs, as in ["prim", "boruvka"]')
    first, second = modes_of(allowed(texts[0]), allowed(texts[1]), own.source, scripts=True)
    return with_ends(first), with_ends(second)
