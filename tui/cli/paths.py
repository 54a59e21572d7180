"""The types of the arguments that name files, and the one check that every command passes before it runs."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Any

import click

if TYPE_CHECKING:
    from algorithms.formats.clashes import Use


class FileName(click.types.StringParamType):
    def __init__(self, what: str) -> None:
        """`what` is what messages call the file's contents."""
        self.what = what

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        text = super().convert(value, param, ctx)
        return os.path.expanduser(text) if sys.platform == "win32" else text  # Its shells leave ~ to us.

    def uses(self, text: str) -> list[Use]:
        from algorithms.formats.clashes import Use

        return [Use(self.what, text)]


class Written(FileName):
    pass


def _as_named(text: str) -> str:
    return text if os.path.exists(text) else os.path.expanduser(text)


class Read(FileName):
    def __init__(self, what: str, locate: Callable[[str], str] = _as_named) -> None:
        """`locate` gives the file that an argument stands for."""
        super().__init__(what)
        self._locate = locate

    def uses(self, text: str) -> list[Use]:
        return super().uses(self._locate(text))


class ReadGraph(Read):
    def __init__(self) -> None:
        super().__init__("the graph")

    def uses(self, text: str) -> list[Use]:
        from algorithms.formats.clashes import graph_files

        return graph_files(self._locate(text))


class ReadProgram(Read):
    def __init__(self) -> None:
        super().__init__("the program's description")

    def uses(self, text: str) -> list[Use]:
        from algorithms.bench.programs.finding import program_files

        return program_files(text)


class ReadScript(Read):
    def __init__(self) -> None:
        super().__init__("the algorithm's file")

    def uses(self, text: str) -> list[Use]:
        from tui.session.scripted import path_of, script_files

        return script_files(path_of(text))


def refuse_to_replace(inputs: list[Use], outputs: list[Use]) -> None:
    """Refuse to write over an input, or twice to one file. Standard output counts as one more output."""
    from algorithms.formats.clashes import Use, refuse_clashes

    refuse_clashes(inputs, [*outputs, Use("what is printed", "-")])


def guard(command: click.Command) -> None:
    """Have the command refuse, before any work, to write over an input or twice to one file."""
    action = command.callback
    if action is None or not any(isinstance(parameter.type, FileName) for parameter in command.params):
        return

    @wraps(action)
    def checked(**arguments: Any) -> Any:
        from algorithms.formats.atomic import check_writable

        outputs = _uses(command, arguments, Written)
        refuse_to_replace(_uses(command, arguments, Read), outputs)
        for output in outputs:
            check_writable(output.path)
        return action(**arguments)

    command.callback = checked


def _uses(command: click.Command, arguments: dict[str, Any], kind: type[FileName]) -> list[Use]:
    uses = []
    for parameter in command.params:
        if isinstance(parameter.type, kind) and (value := arguments[str(parameter.name)]):
            for text in value if isinstance(value, tuple) else [value]:
                uses += parameter.type.uses(text)
    return uses
