"""Parameters, declared once. The flags, the options form, specs and validation all read these."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np

from algorithms.errors import InputError
from algorithms.text import did_you_mean

_MULTIPLES = {"k": 10**3, "m": 10**6, "g": 10**9}
_NUMBER = re.compile(r"[-+]?(\d{1,40}\.?\d{0,40}|\.\d{1,40})(e[-+]?\d{1,3})?(/[1-9]\d{0,39})?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+")


@dataclass(frozen=True)
class Parameter:
    name: str
    help: str
    convert: Callable[[Any], Any]
    """A function that converts a Python value or its text, or raises ValueError saying what the value must be."""
    default: Any = None
    choices: tuple[str, ...] = ()
    group: str = ""
    """Parameters of one group say the same thing in different ways, so at most one may be given."""
    aliases: tuple[str, ...] = field(default=(), compare=False)
    """Other names for the parameter: in a spec, or what a script calls its source or sink."""
    opposite: str = ""
    """For a switch that can also be turned off, the flag that does so."""
    metavar: str = "N"
    contrast: Callable[[Any, Any], str] | None = None
    """A function that names a value so as to tell it from a rival one, where its own text would be too long."""
    is_setting: bool = False
    """Whether it has no flag of its own, but is given as `--set NAME=VALUE`."""

    @property
    def is_switch(self) -> bool:
        return self.convert is switch

    @property
    def label(self) -> str:
        return self.name if self.is_setting else self.name.replace("_", "-")

    def value(self, given: Any) -> Any:
        return self.default if given is None else self.check(given)

    def check(self, value: Any) -> Any:
        try:
            converted = self.convert(value)
            if self.choices and converted not in self.choices:
                raise ValueError(f"be {' or '.join(self.choices)}")
        except ValueError as error:
            shown = value if isinstance(value, str) and _NUMBER.match(value) and value.isprintable() else None
            raise InputError(f"{self.label} must {error}, not {shown or repr(value)}") from None
        return converted


def resolve(parameters: Sequence[Parameter], given: Mapping[str, Any]) -> dict[str, Any]:
    """Return a checked value for every parameter. One that is missing or None in `given` gets its default."""
    known = {name: p for p in parameters for name in (p.name, *p.aliases)}
    values = {p.name: p.default for p in parameters}
    taken: dict[str, str] = {}
    for name, value in given.items():
        if name not in known:
            hint = did_you_mean(name, known) or f"there are {', '.join(values) or 'none'}"
            raise InputError(f"there is no parameter {name!r}; {hint}")
        if value is None:
            continue
        parameter = known[name]
        label = name.replace("_", "-")
        if (earlier := taken.setdefault(parameter.group or parameter.name, label)) != label:
            raise InputError(f"give {earlier} or {label}, not both")
        values[parameter.name] = parameter.check(value)
    return values


def number(value: Any) -> Fraction:
    """Return the exact value of 0.4, "0.4", "2/5", "4e6", "4M" or "4,000,000". A float means what it prints as."""
    if isinstance(value, Fraction):
        return value
    text = str(value).strip().lower().replace("_", "")
    if _THOUSANDS.fullmatch(text):
        text = text.replace(",", "")
    multiple = _MULTIPLES.get(text[-1:], 1)
    text = text[:-1] if multiple > 1 else text
    if not _NUMBER.fullmatch(text):
        raise ValueError("be a number")
    numerator, _, denominator = text.partition("/")
    return Fraction(numerator) / int(denominator or 1) * multiple


def whole(low: int, high: int) -> Callable[[Any], int]:
    def convert(value: Any) -> int:
        try:
            exact = number(value)
            if exact.denominator == 1 and low <= exact <= high:
                return int(exact)
            beyond = exact > high
        except ValueError:
            beyond = False
        limit = f"to {high:,}" if beyond or high < 2**62 else "up"
        raise ValueError(f"be a whole number from {low:,} {limit}")

    return convert


def fraction(low: int, high: int) -> Callable[[Any], Fraction]:
    def convert(value: Any) -> Fraction:
        if not low <= (exact := number(value)) <= high:
            raise ValueError(f"be from {low:,} to {high:,}")
        return exact

    return convert


def switch(value: Any) -> bool:
    if isinstance(value, bool | np.bool_):
        return bool(value)
    word = str(value).strip().lower()
    if word not in ("true", "yes", "1", "false", "no", "0"):
        raise ValueError("be true or false")
    return word in ("true", "yes", "1")


def as_text(value: Any) -> str:
    """Return a checked value as text that converts back to the same value."""
    if type(value) is tuple:
        return ",".join(map(as_text, value))
    if isinstance(value, Fraction):
        decimal = f"{float(value):.15g}"
        return decimal if Fraction(decimal) == value else str(value)
    return str(value).lower() if isinstance(value, bool) else str(value)


def as_flags(values: Mapping[str, Any]) -> list[str]:
    """Return the flags that give these values. A switch that is off needs none."""
    return [
        f"--{name.replace('_', '-')}" + ("" if value is True else f" {as_text(value)}")
        for name, value in values.items()
        if value is not None and value is not False
    ]


def command(generator: str, values: Mapping[str, Any]) -> str:
    return " ".join(["graphstep generate", generator, *as_flags(values)])


SEED = Parameter("seed", "The same seed always gives the same graph.", whole(0, 2**64 - 1), 1)
