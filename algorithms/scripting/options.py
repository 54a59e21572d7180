"""A script's parameters as options: its source, its sink, its time limit, and any others that have defaults."""

import ast
from collections.abc import Container, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from algorithms.scripting import limits
from algorithms.scripting.script import Script
from algorithms.stepping.parameters import Parameter, number, switch
from algorithms.stepping.stepper import SINK, SOURCE

_LONGEST_LIMIT = 86_400


def _seconds(text: Any) -> float:
    if not 0.01 <= (seconds := number(text)) <= _LONGEST_LIMIT:
        raise ValueError(f"be from 0.01 to {_LONGEST_LIMIT:,}")
    return float(seconds)


TIME_LIMIT = Parameter(
    "time_limit", "Stop the file after this many seconds.", _seconds, limits.SECONDS, metavar="SECONDS"
)


def parameters_of(script: Script) -> tuple[Parameter, ...]:
    ours = {SOURCE.name, SINK.name, TIME_LIMIT.name}
    ends = [
        end if name in ours else replace(end, aliases=(name,))
        for end, name in ((SOURCE, script.source_parameter), (SINK, script.sink_parameter))
        if name
    ]
    return *ends, *(_setting(*pair) for pair in script.settings.items() if pair[0] not in ours), TIME_LIMIT


def settings_in(
    options: Mapping[str, Any], parameters: Sequence[Parameter], names: Container[str]
) -> dict[str, Any]:
    """Return the keywords for `run`: those settings that differ from their defaults.

    Where a default tells no type, the text is a vertex's name if it can be, or else a Python literal if it is one.
    """
    settings = {}
    for parameter in parameters:
        if parameter.is_setting and (value := options[parameter.name]) != parameter.default:
            is_untyped = parameter.default is None and value not in names
            settings[parameter.name] = _literal(value, value) if is_untyped else value
    return settings


def _setting(name: str, default: ast.expr) -> Parameter:
    """Return a parameter that takes values of its default's type, if that is a truth value, a number or text."""
    value = _literal(default, None)
    converters: dict[type, Any] = {bool: switch, int: _number, float: _float, str: str}
    convert = converters.get(type(value))
    about = f"A parameter of run. By default, {ast.unparse(default)}."
    return Parameter(
        name, about, convert or str, value if convert else None, metavar="VALUE", is_setting=True
    )


def _literal(source: str | ast.expr, otherwise: object) -> object:
    with suppress(ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        return ast.literal_eval(source)
    return otherwise


def _number(text: Any) -> float:
    exact = number(text)
    return int(exact) if exact.denominator == 1 else float(exact)


def _float(text: Any) -> float:
    try:
        return float(text) if str(text).lower().lstrip("+-") == "inf" else float(number(text))
    except OverflowError:
        raise ValueError("be a smaller number") from None
