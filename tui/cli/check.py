"""The `check` command."""

import csv
import io
import os
import shutil
import textwrap
from collections import Counter
from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from typing import Any, NamedTuple

import click

from algorithms.checking.problems import PROBLEMS, Problem
from algorithms.checking.verdicts import SECONDS, Checker, Verdict
from algorithms.errors import InputError
from algorithms.reporting import notice, waiting
from algorithms.scripting.options import TIME_LIMIT
from algorithms.scripting.script import Script
from algorithms.stepping.parameters import SEED
from algorithms.text import counted, did_you_mean, json_text, not_a_formula, printable
from tui.cli import completion, options, progress
from tui.cli.paths import Read, Written, refuse_to_replace
from tui.cli.running import check_output
from tui.session.homework import command_to_play, graph_names, save_failure, short_names, submissions_in
from tui.session.scripted import script_files
from tui.terminal.text import text_width

_SEED = replace(SEED, help="Make other graphs to try. Every file gets the same ones.")
_TIME_LIMIT = replace(TIME_LIMIT, help="The limit on one call of run.", default=SECONDS)
_COLOURS = {"right": "green", "wrong": "red", "error": "magenta", "timeout": "yellow"}
_LONGEST_NAME, _NARROWEST_REASON = 36, 30
_PROBLEMS_HELP = "\b\nPROBLEM is your own FILE.py, or one of these:\n" + "\n".join(
    f"  {name:<15}{problem.signature:<21}{problem.returns.partition(',')[0]}"
    for name, problem in PROBLEMS.items()
)


class Result(NamedTuple):
    """One row of the output. The fields are the keys of --json."""

    file: str
    verdict: str
    reason: str
    slope: float | None = None
    vertices: int | None = None
    edges: int | None = None
    saved: str | None = None
    command: str | None = None


@click.command(epilog=_PROBLEMS_HELP)
@click.argument("problem", shell_complete=completion.words(lambda: PROBLEMS, files=True))
@click.argument(
    "paths",
    type=Read("the submission"),
    metavar="FILE_OR_FOLDER...",
    nargs=-1,
    required=True,
    shell_complete=completion.FILES,
)
@options.as_json
@click.option(
    "-o", "--output", type=Written("the results"), metavar="FILE.csv", help="Write a gradebook here too."
)
@click.option(
    "--failures",
    metavar="FOLDER",
    default="failures",
    show_default=True,
    help="The folder for the failing graphs.",
)
@options.flags([_SEED, _TIME_LIMIT])
def check(
    problem: str, paths: tuple[str, ...], as_json: bool, output: str | None, failures: str,
    seed: str | None, time_limit: str | None,
) -> int:  # fmt: skip
    """Check homework, and find a small graph on which each wrong file fails.

    This is not a sandbox: every file runs with all your rights. The exit code is 0 if all are right, and otherwise 1.
    """
    check_output(output, as_json)
    if output and output != "-" and not output.lower().endswith(".csv"):
        raise InputError(f"the gradebook is CSV, so its name must end in .csv, unlike {output}")
    if os.path.exists(failures) and not os.path.isdir(failures):
        raise InputError(f"--failures needs a folder, and {failures} is a file")
    checker = Checker(_SEED.value(seed), _TIME_LIMIT.value(time_limit))
    teacher = _teachers_file(problem)
    files = submissions_in(paths, teacher.path if teacher else "")
    inputs = [use for file in (*files, *([problem] if teacher else [])) for use in script_files(file)]
    refuse_to_replace(inputs, Written("the results").uses(output) if output else [])
    notice("this is not a sandbox: each file runs with all your rights")
    with waiting("Making the graphs"):
        chosen = checker.problem_of(teacher) if teacher else PROBLEMS[problem]
    table = None if as_json or output == "-" else _Table(files)
    results = _results(checker, chosen, files, failures, table)
    if output:
        options.write_text(output, [_as_csv(results)])
    if as_json:
        print(json_text({"problem": problem, "results": [result._asdict() for result in results]}))
    elif table:
        table.finish(results)
    return int(any(result.verdict != "right" for result in results))


def _teachers_file(problem: str) -> Script | None:
    if problem in PROBLEMS:
        return None
    if problem.lower().endswith(".py"):
        return Script.read(problem)
    hint = did_you_mean(problem, PROBLEMS) or f"give your own FILE.py, or one of {', '.join(PROBLEMS)}"
    raise InputError(f"there is no problem {problem!r}; {hint}")


def _results(
    checker: Checker, problem: Problem, files: Sequence[str], folder: str, table: "_Table | None"
) -> list[Result]:
    read = list(map(_read, files))  # All are read before any runs, so that none can change another.
    results = []
    with closing(checker.check_all([each for each in read if isinstance(each, Script)], problem)) as verdicts:
        for file, script, name in zip(files, read, graph_names(files), strict=True):
            if isinstance(script, Script):
                results.append(_result(script, next(verdicts), os.path.join(folder, name)))
            else:
                results.append(Result(file, "error", script))
            if table:
                table.add(results[-1])
    return results


def _read(file: str) -> Script | str:
    """Return a file's script, or else why it cannot be read."""
    try:
        return Script.read(file)
    except InputError as error:
        return str(error).removeprefix(f"{file}, ")


def _result(script: Script, verdict: Verdict, path: str) -> Result:
    result = Result(script.argument, verdict.verdict, verdict.reason, verdict.slope)
    if not verdict.case:
        return result
    result = result._replace(vertices=verdict.case.size[0], edges=verdict.case.size[1])
    try:
        save_failure(verdict, path)
    except InputError as error:  # The verdicts are worth having without it.
        notice(str(error))
        return result
    return result._replace(saved=path, command=command_to_play(script, verdict, path))


def _as_csv(results: Sequence[Result]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(Result._fields)
    writer.writerows([_cell(value) for value in result] for result in results)
    return text.getvalue()


def _cell(value: Any) -> Any:
    return not_a_formula(printable(value)) if isinstance(value, str) else value


class _Table:
    """Prints each row as soon as it is known."""

    def __init__(self, files: Sequence[str]) -> None:
        self._names = dict(zip(files, map(printable, short_names(files)), strict=True))
        self._width = min(max(4, *map(text_width, self._names.values())), _LONGEST_NAME) + 2
        self._indent = self._width + len("verdict  slope  ")
        progress.clear()
        click.secho(f"{'file':<{self._width}}verdict  slope  reason", bold=True)

    def add(self, result: Result) -> None:
        name, slope = self._names[result.file], "" if result.slope is None else f"{result.slope:.1f}"
        name += " " * gap if (gap := self._width - text_width(name)) > 0 else "\n" + " " * self._width
        room = max(shutil.get_terminal_size((1000, 0)).columns - self._indent, _NARROWEST_REASON)
        reason = ("\n" + " " * self._indent).join(textwrap.wrap(printable(result.reason), room))
        progress.clear()
        click.echo(
            f"{name}{click.style(f'{result.verdict:<9}', _COLOURS[result.verdict])}{slope:>5}  {reason}"
        )
        if result.command:
            click.secho(f"  {printable(result.command)}", dim=True)

    @staticmethod
    def finish(results: Sequence[Result]) -> None:
        counts = Counter(result.verdict for result in results)
        progress.clear()
        tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in _COLOURS if counts[verdict])
        print(f"\n{counted(len(results), 'file')}: {tally}.")
        if any(result.slope is not None for result in results):
            print("A slope of 1 means time that is linear in the edges, and 2 quadratic.")
