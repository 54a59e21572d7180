"""Commands that have a subcommand for every algorithm."""

from collections.abc import Callable, Sequence
from typing import Any

import click
from click.shell_completion import CompletionItem

from algorithms.errors import InputError
from algorithms.registry import UnfinishedError
from algorithms.scripting.options import TIME_LIMIT, parameters_of
from algorithms.stepping.stepper import SINK, SOURCE
from algorithms.text import excerpt
from lessons.engine.syllabus import topics
from tui.cli import completion, options
from tui.cli.commands import Group
from tui.cli.graphs import open_graph
from tui.cli.paths import ReadScript
from tui.session.algorithm import Algorithm
from tui.session.built_in import ALGORITHMS
from tui.session.display import Display
from tui.session.mode import MOST_EDGES, MOST_VERTICES, Mode
from tui.session.reproduce import take_display
from tui.session.scripted import (
    advice_on,
    named_algorithm,
    named_mode,
    names_a_script,
    open_script,
)

_ANY_FILE = "FILE.py"
_ABOUT_A_FILE = """Your own algorithm, in one Python file.

The file defines run(G), run(G, source) or run(G, source, sink), where G is a NetworkX graph. Each call of show, from
`from algorithms import show`, is one step. The file runs with all your rights, so name only one that you trust.
"""
_SET = click.option(
    "--set", "settings", multiple=True, metavar="NAME=VALUE", help="Give another parameter of run a value."
)


class _Algorithms(Group):
    """A group of algorithms, in which any name that ends in .py is a command too."""

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return self.commands.get(cmd_name) or (self.commands[_ANY_FILE] if names_a_script(cmd_name) else None)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections = {"Algorithms": list(ALGORITHMS), "The syllabus": list(topics()), "Your own": [_ANY_FILE]}
        width = max(map(len, self.commands))
        for title, names in sections.items():
            with formatter.section(title):
                formatter.write_dl(
                    [(name.ljust(width), self.commands[name].get_short_help_str(60)) for name in names]
                )

    def advice_on(self, word: str) -> str:
        return advice_on(word)

    def shell_complete(self, ctx: click.Context, incomplete: str) -> list[CompletionItem]:
        named = [item for item in super().shell_complete(ctx, incomplete) if item.value != _ANY_FILE]
        return [*named, *map(CompletionItem, completion.python_files(incomplete))]


class _ScriptCommand(click.Command):
    """A command that takes its own name as its first argument, so that the file is guarded like any other input."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        return super().parse_args(ctx, [str(ctx.info_name), *args])

    def collect_usage_pieces(self, ctx: click.Context) -> list[str]:
        return ["[OPTIONS]", "[GRAPH]"]


def per_algorithm(*extra: Any) -> Callable[[Callable[..., None]], click.Group]:
    """Make a group of a function that takes an algorithm's name, the `extra` options and those of `mode_of`."""

    def decorate(action: Callable[..., None]) -> click.Group:
        group = _Algorithms(action.__name__, subcommand_metavar="ALGO [GRAPH] [OPTIONS]")
        for name in ALGORITHMS:
            try:
                group.add_command(_subcommand(ALGORITHMS[name], action, *extra))
            except UnfinishedError as error:
                group.add_command(_unfinished(name, error))
        for name in (*topics(), _ANY_FILE):
            group.add_command(_script_subcommand(name, action, *extra))
        return group

    return decorate


def _unfinished(name: str, error: UnfinishedError) -> click.Command:
    """Return a subcommand that says what is missing, whatever it is given."""

    def refuse(**_: Any) -> None:
        raise error

    anything = {"ignore_unknown_options": True, "allow_extra_args": True}
    return click.Command(name, anything, refuse, help=str(error), short_help="Unfinished.")


def _subcommand(algorithm: Algorithm, action: Callable[..., None], *extra: Any) -> click.Command:
    narration = algorithm.narration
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


def _script_subcommand(name: str, action: Callable[..., None], *extra: Any) -> click.Command:
    example = None if name == _ANY_FILE else open_script(name)
    about = example.about if example else _ABOUT_A_FILE
    parameters = parameters_of(example) if example else (SOURCE, SINK, TIME_LIMIT)
    flagged = [parameter for parameter in parameters if not parameter.is_setting]
    own = [] if example and len(flagged) == len(parameters) else [_SET]

    @click.command(name, _ScriptCommand, help=about, epilog=options.GRAPH_HELP)
    @click.argument("file", type=ReadScript())
    @options.graph_argument("graph", required=False)
    @options.stacked(options.reading, options.flags(flagged), *own, *extra)
    def command(file: str, **arguments: Any) -> None:
        action(file, **arguments)

    return command


def display_of(name: str, arguments: dict[str, Any]) -> Display:
    """Remove the values of the `DISPLAY` flags from a command's arguments."""
    if arguments["view"] == "algebra" and "algebra" not in named_algorithm(name).narration.listings:
        raise InputError(f"{name} has no algebra view")
    return take_display(arguments)


def mode_of(name: str, graph: str | None = None, settings: Sequence[str] = (), **given: Any) -> Mode:
    if name in ALGORITHMS and not ALGORITHMS[name].takes_graph:
        return Mode.of(name, given)
    reading = options.take_reading(given)
    for setting in settings:
        key, equals, value = (part.strip() for part in setting.partition("="))
        if not equals:
            raise InputError(f"write --set NAME=VALUE, not --set {excerpt(setting)}")
        if given.get(key) is not None:
            raise InputError(f"{key} is given twice")
        given[key] = value
    source = named_mode(name, {}).source if graph is None else open_graph(graph, **reading)
    return named_mode(name, given, source and source.with_direction(reading["directed"]))


def require_drawable(mode: Mode, what: str) -> None:
    if mode.source and not mode.drawable:
        limit = f"{MOST_VERTICES} vertices and {MOST_EDGES:,} edges"
        raise InputError(f"{mode.source.caption} is too large for {what}; the limit is {limit}")
