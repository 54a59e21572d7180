"""`show` and `trace`: one subcommand of each for every algorithm."""

import json
import os
import sys
from collections.abc import Callable
from typing import Any

import click

from algorithms.algorithm import Algorithm
from algorithms.errors import InputError
from algorithms.registry import ALGORITHMS
from algorithms.reporting import notices_to
from algorithms.text import printable
from lessons.narration import load_narration
from tui.cli import options
from tui.hangup import exit_on_hangup
from tui.mode import Mode
from tui.sources import open_source


@click.group(cls=options.OrderedGroup, subcommand_metavar="ALGO [GRAPH] [OPTIONS]")
def show() -> None:
    """Open one step-through mode."""


@click.group(cls=options.OrderedGroup, subcommand_metavar="ALGO [GRAPH] [OPTIONS]")
def trace() -> None:
    """Print an algorithm's steps."""


def open_app(mode: Mode | None, notices: list[str] | None = None) -> None:
    if not sys.stdout.isatty() or not _attach_keyboard():
        raise InputError("the app needs a terminal; without one, use trace, generate, cliques, mst or bench")
    from tui.app import GraphstepApp

    app = GraphstepApp(mode, notices or [])
    exit_on_hangup(0)
    app.run_with_notices()
    if app.return_code:
        raise click.exceptions.Exit(app.return_code)


def _attach_keyboard() -> bool:
    """Standard input may have been a graph, and the keys must then come from the terminal itself."""
    if not os.isatty(0):
        try:
            os.dup2(os.open(os.ttyname(1), os.O_RDONLY), 0)
        except (OSError, AttributeError):
            return False
    return True


def _mode(name: str, graph: str | None = None, **given: Any) -> Mode:
    if not ALGORITHMS[name].takes_graph:
        return Mode.of(name, given)
    reading = options.take_reading(given)
    source = Mode.of(name).source if graph is None else open_source(graph, **reading)
    return Mode.of(name, given, source and source.with_direction(reading["directed"]))


def _show(name: str, **arguments: Any) -> None:
    notices: list[str] = []
    with notices_to(notices.append):
        mode = _mode(name, **arguments)
    open_app(mode, notices)


def _trace(name: str, as_json: bool, **arguments: Any) -> None:
    mode = _mode(name, **arguments)
    for number, step in enumerate(mode.steps(), 1):
        facts = mode.facts(step)
        text = mode.narration.tell(step.event, facts).sentence
        if as_json:
            print(
                json.dumps(
                    {"step": number, "event": step.event, "depth": step.depth, "facts": facts, "text": text}
                )
            )
        else:
            print(f"{number:>4}  {'  ' * step.depth}{printable(text)}")


def _subcommand(algorithm: Algorithm, action: Callable[..., None], *extra: Any) -> click.Command:
    narration = load_narration(algorithm.name)
    graph: list[Any] = (
        [click.argument("graph", required=False), options.reading] if algorithm.takes_graph else []
    )

    @click.command(
        algorithm.name,
        help=narration.about,
        short_help=f"{narration.title}: {narration.tagline[0].lower()}{narration.tagline[1:]}.",
        epilog=options.GRAPH_HELP if graph else None,
    )
    @options.stacked(*graph, options.flags(algorithm.parameters), *extra)
    def command(**arguments: Any) -> None:
        action(algorithm.name, **arguments)

    return command


_JSON_LINES = click.option("--json", "as_json", is_flag=True, help="Print one JSON object a step.")
for _algorithm in ALGORITHMS.values():
    show.add_command(_subcommand(_algorithm, _show))
    trace.add_command(_subcommand(_algorithm, _trace, _JSON_LINES))
