"""Commands that have a subcommand for every algorithm."""

from collections.abc import Callable
from typing import Any

import click

from algorithms.errors import InputError
from algorithms.registry import ALGORITHMS, UnfinishedError
from algorithms.stepping.algorithm import Algorithm
from lessons.engine.narration import load_narration
from tui.cli import options
from tui.cli.commands import Group
from tui.session.mode import MOST_EDGES, MOST_VERTICES, Mode
from tui.session.sources import open_source


def per_algorithm(*extra: Any) -> Callable[[Callable[..., None]], click.Group]:
    """Make a group of a function that takes an algorithm's name, the `extra` options and those of `mode_of`."""

    def decorate(action: Callable[..., None]) -> click.Group:
        group = Group(action.__name__, subcommand_metavar="ALGO [GRAPH] [OPTIONS]")
        for name in ALGORITHMS:
            try:
                group.add_command(_subcommand(ALGORITHMS[name], action, *extra))
            except UnfinishedError as error:
                group.add_command(_unfinished(name, error))
        return group

    return decorate


def _unfinished(name: str, error: UnfinishedError) -> click.Command:
    """A subcommand that says what is missing, whatever it is given."""

    def refuse() -> None:
        raise error

    anything = {"ignore_unknown_options": True, "allow_extra_args": True}
    return click.Command(name, anything, refuse, help=str(error), short_help="Unfinished.")


def _subcommand(algorithm: Algorithm, action: Callable[..., None], *extra: Any) -> click.Command:
    narration = load_narration(algorithm.name)
    graph: list[Any] = (
        [options.graph_argument("graph", required=False), options.reading] if algorithm.takes_graph else []
    )

    @click.command(
        algorithm.name,
        help=narration.about,
        short_help=f"{narration.title}: {narration.tagline[:1].lower()}{narration.tagline[1:]}.",
        epilog=options.GRAPH_HELP if graph else None,
    )
    @options.stacked(*graph, options.flags(algorithm.parameters), *extra)
    def command(**arguments: Any) -> None:
        action(algorithm.name, **arguments)

    return command


def mode_of(name: str, graph: str | None = None, **given: Any) -> Mode:
    if not ALGORITHMS[name].takes_graph:
        return Mode.of(name, given)
    reading = options.take_reading(given)
    source = Mode.of(name).source if graph is None else open_source(graph, **reading)
    return Mode.of(name, given, source and source.with_direction(reading["directed"]))


def require_drawable(mode: Mode, what: str) -> None:
    if mode.source and not mode.drawable:
        limit = f"{MOST_VERTICES} vertices and {MOST_EDGES:,} edges"
        raise InputError(f"{mode.source.caption} is too large for {what}; the limit is {limit}")
