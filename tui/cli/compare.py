"""The `compare` command."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import click
from click.shell_completion import CompletionItem

from algorithms.errors import InputError
from algorithms.registry import PACKAGES
from algorithms.reporting import notices_to
from lessons.engine.syllabus import topics
from tui.cli import completion, launch, options
from tui.cli.graphs import open_graph
from tui.session.comparing.beats import Comparison
from tui.session.comparing.sides import modes_of, parameters_of, parse_side, require_one_input, split_side
from tui.session.display import Display
from tui.session.reproduce import DISPLAY, STEP
from tui.session.scripted import named_mode, names_a_script

if TYPE_CHECKING:
    from tui.screens.common.base import ActionScreen

_FOCUS, _LAYOUT = (next(p for p in DISPLAY if p.name == name) for name in ("focus", "layout"))


def _sides_after(typed: str) -> Iterator[str]:
    name, rest = split_side(typed)
    if name == typed or not (name in PACKAGES or names_a_script(name)):
        yield from (*PACKAGES, *topics(), *completion.python_files(typed))
        return
    start = f"{name}:{rest[: rest.rfind(',') + 1]}"
    for p in parameters_of(name):
        endings = [""] if p.is_switch else [f"={choice}" for choice in p.choices] or ["="]
        yield from (start + p.label + ending for ending in endings)


def _complete_side(context: click.Context, parameter: click.Parameter, typed: str) -> list[CompletionItem]:
    return [CompletionItem(side) for side in _sides_after(typed) if side.startswith(typed)]


@click.command(epilog=options.GRAPH_HELP)
@click.argument("a", shell_complete=_complete_side)
@click.argument("b", shell_complete=_complete_side)
@options.graph_argument("graph", required=False)
@options.flags([STEP, _FOCUS, _LAYOUT, launch.THEME, launch.MOTION])
@options.reading
def compare(a: str, b: str, graph: str | None, **flags: Any) -> None:
    """Step through two runs side by side, on one input, with a count of the work that each has done.

    A and B are each ALGO or ALGO:option=value,... with the options that `graphstep show ALGO --help` lists.
    ALGO may be your own FILE.py, as in mine.py:source=B, or a topic of the syllabus.
    Both must take a graph, or both make one (rmat, roll).
    """
    names = parse_side(a, scripts=True)[0], parse_side(b, scripts=True)[0]
    require_one_input(names, graph is not None)
    index = STEP.value(flags["step"]) - 1
    display = Display(focus=_FOCUS.value(flags["focus"]), layout=_LAYOUT.value(flags["layout"]))
    reading, notices = options.take_reading(flags), list[str]()
    with notices_to(notices.append):
        source = named_mode(names[0], {}).source if graph is None else open_graph(graph, **reading)
        if source is None and (given := [name for name, value in reading.items() if value is not None]):
            raise InputError(f"there is no GRAPH for --{given[0].replace('_', '-')} to apply to")
        source = source and source.with_direction(reading["directed"])
        comparison = Comparison(*modes_of(a, b, source, scripts=True))
    is_known = not any(map(names_a_script, names))  # A script is left for the app to run.
    if index and is_known and comparison.ending and index >= len(comparison.beats):
        raise InputError(f"there is no step {index + 1:,}: the comparison has {len(comparison.beats):,}")

    def screen() -> ActionScreen:
        from tui.screens.watching.compare import CompareScreen

        return CompareScreen(comparison, index, display)

    launch.open_app(screen, list(dict.fromkeys(notices)), flags["theme"], flags["motion"])
