"""The two sides of a comparison: reading `ALGO:option=value,...`, and naming each so that they are told apart."""

import os
import re
from collections.abc import Sequence
from typing import Any

from algorithms.errors import InputError
from algorithms.scripting.options import TIME_LIMIT
from algorithms.stepping.parameters import Parameter, as_text, resolve
from algorithms.stepping.stepper import SINK, SOURCE
from algorithms.text import did_you_mean, excerpt, printable
from lessons.engine.syllabus import topics
from tui.session.built_in import ALGORITHMS
from tui.session.mode import MOST_EDGES, MOST_VERTICES, Mode
from tui.session.scripted import advice_on, named_algorithm, named_mode, names_a_script, path_of
from tui.session.sources import Source


def split_side(text: str) -> tuple[str, str]:
    """Split a side into its name and its options. A path may hold colons, and a vertex's name may end in .py."""
    name, _, rest = text.partition(":")
    if name in ALGORITHMS or name in topics():
        return name, rest
    ends = [match.end() for match in re.finditer(r"\.py(?=:|$)", text, re.IGNORECASE)]
    end = next((end for end in ends if os.path.isfile(path_of(text[:end]))), ends[0] if ends else len(name))
    return text[:end], text[end + 1 :]


def parameters_of(name: str) -> Sequence[Parameter]:
    """Return what a side may be given."""
    try:
        return named_algorithm(name).parameters
    except InputError:
        if name in ALGORITHMS:
            raise
        return SOURCE, SINK, TIME_LIMIT  # Whoever opens the file says why it cannot be read.


def parse_side(text: str, scripts: bool = False) -> tuple[str, dict[str, Any]]:
    """Return a side's algorithm and options. A value may hold commas, so one splits only before another option.

    `scripts` is for what the user typed. Without it, as for a lesson, no side can be a script.
    """
    name, rest = split_side(text)
    if name not in ALGORITHMS and not (scripts and names_a_script(name)):
        known = [*ALGORITHMS, *(topics() if scripts else ())]
        hint = (scripts and advice_on(name)) or did_you_mean(name, known) or f"there are {', '.join(known)}"
        raise InputError(f"there is no algorithm {excerpt(name)}; {hint}")
    parameters = parameters_of(name)
    endings = [r"[A-Za-z][\w-]*\s*=", *(rf"{p.label}\s*(?:,|$)" for p in parameters if p.is_switch)]
    given: dict[str, Any] = {}
    for part in filter(None, re.split(rf",\s*(?={'|'.join(endings)})", rest.strip(" ,"))):
        key, equals, value = part.partition("=")
        key = key.strip().replace("-", "_")
        parameter = next((p for p in parameters if key in (p.name, *p.aliases)), None)
        if not equals and not (parameter and parameter.is_switch):
            meant = next((f"{p.label}={key}" for p in parameters if key in p.choices), "option=value")
            raise InputError(f"in {excerpt(text)}, write {meant}, not {excerpt(part)}")
        if (key := parameter.name if parameter else key) in given:
            raise InputError(f"{key} is given twice in {excerpt(text)}")
        given[key] = value.strip() if equals else "true"
    try:
        resolve(parameters, given)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    return name, given


def spec_of(mode: Mode) -> str:
    """Return the mode as the text that `parse_side` reads back."""
    options = ",".join(f"{key}={as_text(value)}" for key, value in mode.given.items())
    return f"{mode.name}:{options}" if options else mode.name


def require_one_input(names: tuple[str, str], has_graph: bool) -> None:
    makers = [name for name in names if name in ALGORITHMS and not ALGORITHMS[name].takes_graph]
    if len(makers) == 1:
        reader = names[names[0] in makers]
        raise InputError(
            f"{names[0]} and {names[1]} cannot share an input: {makers[0]} makes a graph, and {reader} takes one"
        )
    if makers and has_graph:
        raise InputError(f"{makers[0]} makes its own graph, so it takes options and no GRAPH")


def modes_of(
    first: str, second: str, source: Source | None = None, scripts: bool = False
) -> tuple[Mode, Mode]:
    """Return both sides' modes. Without a source, those that take a graph get the first side's usual example."""
    (name, given), (other, its_given) = parse_side(first, scripts), parse_side(second, scripts)
    require_one_input((name, other), source is not None)
    mode = named_mode(name, given, source)
    return mode, named_mode(other, its_given, mode.source)


def require_drawable(mode: Mode) -> None:
    if mode.source and not mode.drawable:
        raise InputError(
            f"{mode.source.caption} is too large to draw; the limit is {MOST_VERTICES} vertices and "
            f"{MOST_EDGES:,} edges, and graphstep bench times larger graphs"
        )


def labels_of(first: Mode, second: Mode) -> tuple[str, str]:
    """Return the algorithms' titles or, for two runs of one algorithm, the options in which they differ."""
    if first.name != second.name:
        labels = first.narration.title, second.narration.title
        if labels[0] == labels[1]:  # Two files of one name.
            labels = printable(first.name), printable(second.name)
    else:
        parameters = first.algorithm.parameters
        ours, theirs = (resolve(parameters, mode.given) for mode in (first, second))
        differing = [p for p in parameters if ours[p.name] != theirs[p.name]]
        one, other = (
            ", ".join(filter(None, (_setting(mode, p, own[p.name], rival[p.name]) for p in differing)))
            or mode.narration.title
            for mode, own, rival in ((first, ours, theirs), (second, theirs, ours))
        )
        labels = one, other
    return labels if labels[0] != labels[1] else ("first", "second")


def _setting(mode: Mode, parameter: Parameter, value: Any, rival: Any) -> str:
    if parameter.name == "source" and mode.source:
        return f"from {mode.source.graph.names[mode.options['source'] or 0]}"
    if value is None or value == "none":
        return ""
    if parameter.contrast:
        return parameter.contrast(value, rival)
    if parameter.is_switch:
        off = "undirected" if parameter.name == "directed" else f"no {parameter.label}"
        return parameter.label if value else off
    return as_text(value) if parameter.choices else f"{parameter.label}={as_text(value)}"
