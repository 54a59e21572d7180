"""The two sides of a comparison: reading `ALGO:option=value,...`, and naming each so that they are told apart."""

import re
from typing import Any

from algorithms.errors import InputError
from algorithms.registry import ALGORITHMS
from algorithms.stepping.parameters import Parameter, as_text, resolve
from algorithms.text import did_you_mean, excerpt
from tui.session.mode import MOST_EDGES, MOST_VERTICES, Mode
from tui.session.sources import Source


def parse_side(text: str) -> tuple[str, dict[str, Any]]:
    """An algorithm's name and its options. A value may hold commas, so one counts only before another option."""
    name, _, rest = text.partition(":")
    if name not in ALGORITHMS:
        hint = did_you_mean(name, ALGORITHMS) or f"there are {', '.join(ALGORITHMS)}"
        raise InputError(f"there is no algorithm {excerpt(name)}; {hint}")
    parameters = ALGORITHMS[name].parameters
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
    """The text that `parse_side` reads back."""
    options = ",".join(f"{key}={as_text(value)}" for key, value in mode.given.items())
    return f"{mode.name}:{options}" if options else mode.name


def require_one_input(names: tuple[str, str], has_graph: bool) -> None:
    makers = [name for name in names if not ALGORITHMS[name].takes_graph]
    if len(makers) == 1:
        reader = names[names[0] in makers]
        raise InputError(
            f"{names[0]} and {names[1]} cannot share an input: {makers[0]} makes a graph, and {reader} takes one"
        )
    if makers and has_graph:
        raise InputError(f"{makers[0]} makes its own graph, so it takes options and no GRAPH")


def modes_of(first: str, second: str, source: Source | None = None) -> tuple[Mode, Mode]:
    """Without a source, those that take a graph get the first side's usual example."""
    (name, given), (other, its_given) = parse_side(first), parse_side(second)
    require_one_input((name, other), source is not None)
    mode = Mode.of(name, given, source)
    return mode, Mode.of(other, its_given, mode.source)


def require_drawable(mode: Mode) -> None:
    if mode.source and not mode.drawable:
        raise InputError(
            f"{mode.source.caption} is too large to draw; the limit is {MOST_VERTICES} vertices and "
            f"{MOST_EDGES:,} edges, and graphstep bench times larger graphs"
        )


def labels_of(first: Mode, second: Mode) -> tuple[str, str]:
    """The algorithms' titles; or for two runs of one algorithm, the options in which they differ."""
    if first.name != second.name:
        labels = first.narration.title, second.narration.title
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
    if parameter.name == "probabilities":
        even, rival_even = (len(set(each)) == 1 for each in (value, rival))
        return (
            "even" if even else "skewed" if rival_even else ",".join(f"{float(100 * p):.3g}" for p in value)
        )
    if parameter.is_switch:
        return parameter.label if value else f"not {parameter.label}"
    return as_text(value) if parameter.choices else f"{parameter.label} {as_text(value)}"
