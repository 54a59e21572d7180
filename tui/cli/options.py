"""Flags that several commands share, and flags made from parameter declarations."""

from collections.abc import Callable, Iterable
from typing import Any

import click

from algorithms.formats.atomic import replacing
from algorithms.formats.options import OUTPUT_FORMAT, READING
from algorithms.reporting import notice
from algorithms.runtime.backends import BACKEND, DEVICE, THREADS
from algorithms.stepping.parameters import Parameter, as_text
from tui.cli import completion
from tui.cli.paths import ReadGraph, Written

_Command = Callable[..., Any]
_Decorator = Callable[[_Command], _Command]

GRAPH_HELP = (
    "GRAPH is a file, - for standard input, a built-in example, or a spec such as rmat:scale=10,seed=3."
)


def stacked(*decorators: _Decorator) -> _Decorator:
    def apply(command: _Command) -> _Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return apply


def flags(parameters: Iterable[Parameter]) -> _Decorator:
    """Add a flag for each parameter. Values stay text, or None if not given, for the parameter itself to check."""
    return stacked(*map(_flag, parameters))


def _flag(parameter: Parameter) -> _Decorator:
    if parameter.is_switch:
        names = "/--".join(filter(None, [f"--{parameter.label}", parameter.opposite]))
        return click.option(names, is_flag=True, default=None, help=parameter.help)
    default = "" if parameter.default is None else f"  [default: {as_text(parameter.default)}]"
    choices, complete = "|".join(parameter.choices), completion.words(lambda: parameter.choices)
    if len(choices) > 30:
        return click.option(
            f"--{parameter.label}",
            metavar="NAME",
            help=f"{', '.join(parameter.choices)}. {parameter.help}",
            shell_complete=complete,
        )
    return click.option(
        f"--{parameter.label}",
        metavar=choices or parameter.metavar,
        help=parameter.help + default,
        shell_complete=complete,
    )


def graph_argument(name: str, required: bool = True) -> _Decorator:
    metavar = "GRAPH" if required else "[GRAPH]"
    return click.argument(
        name, type=ReadGraph(), metavar=metavar, required=required, shell_complete=completion.GRAPHS
    )


def reading(command: _Command) -> _Command:
    return flags(READING)(command)


def as_json(command: _Command) -> _Command:
    return click.option("--json", "as_json", is_flag=True, help="Print the results as JSON.")(command)


def running_on(backend: Parameter) -> _Decorator:
    """Return a decorator that adds the flags of a full-size run: the back end, --verify, --json and so on."""
    verify = click.option(
        "--verify", is_flag=True, help="Check the result's properties; exit 1 if one fails."
    )
    return stacked(flags((backend, THREADS, DEVICE)), verify, as_json)


running = running_on(BACKEND)


def _last_output(_: click.Context, __: click.Parameter, paths: tuple[str, ...]) -> str | None:
    if len(paths) > 1:
        notice(f"a command has one output, so only {paths[-1]} is written")
    return paths[-1] if paths else None


def output(what: str, called: str = "the result") -> _Decorator:
    return click.option(
        "-o",
        "--output",
        type=Written(called),
        multiple=True,
        callback=_last_output,
        metavar="FILE",
        help=f"Write {what} here; - is standard output.",
        shell_complete=completion.FILES,
    )


def write_text(path: str, pieces: Iterable[str]) -> None:
    """Write the text in UTF-8, whole or not at all."""
    with replacing(path) as file:
        file.writelines(piece.encode() for piece in pieces)


def graph_output(what: str) -> _Decorator:
    return stacked(output(what), flags([OUTPUT_FORMAT]))


def take_reading(arguments: dict[str, Any]) -> dict[str, Any]:
    """Remove the values of the `reading` flags from a command's arguments."""
    return {parameter.name: arguments.pop(parameter.name) for parameter in READING}
