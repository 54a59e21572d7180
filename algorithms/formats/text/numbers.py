"""Numbers as people write them: 0.5, 0,5, 1 234,5, 1,234.5, −2."""

import math
import re
from collections.abc import Iterable

from algorithms.text import excerpt

_TIDY = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "’": "'"})
_SPELLINGS = {
    decimal: re.compile(
        rf"[-+]?(\d+|[1-9]\d{{0,2}}([{group} '])\d{{3}}(\2\d{{3}})*|(?=[{decimal}]\d))([{decimal}]\d*)?([eE][-+]?\d+)?",
        re.ASCII,
    )
    for decimal, group in (".,", ",.")
}
_NOT_FINITE = re.compile(r"[-+]?(nan|inf|infinity|∞)|#?n/a|na|null", re.IGNORECASE)


def _readings(field: str) -> dict[str, float]:
    """Return a field's value under each decimal mark with which it is a number."""
    text = field.translate(_TIDY)
    return {
        decimal: float(re.sub(rf"[^-+\deE{decimal}]", "", text).replace(",", "."))
        for decimal, spelling in _SPELLINGS.items()
        if spelling.fullmatch(text)
    }


def is_number(field: str) -> bool:
    """Whether a field is meant as a number, even if it is NaN."""
    return field.isdigit() or bool(_readings(field) or _NOT_FINITE.fullmatch(field))


def decimal_mark(fields: Iterable[str]) -> str | None:
    """Return the decimal mark of the first number that can be read in only one way."""
    only = (readings for field in fields if not field.isdigit() and len(readings := _readings(field)) == 1)
    return next(iter(next(only, [])), None)


def parse_weight(field: str, decimal: str | None) -> float:
    """Return a field as a finite number, or raise ValueError with a sentence about it."""
    if decimal != "," and "_" not in field:
        try:
            if math.isfinite(value := float(field)):
                return value
        except ValueError:
            pass
    readings = _readings(field)
    if decimal is None and len(set(readings.values())) > 1:
        raise ValueError(
            f"the weight {field} could be {readings[',']:g} or {readings['.']:g}; "
            "give --decimal comma or --decimal point"
        )
    if decimal and readings and decimal not in readings:
        mark = "comma" if decimal == "," else "point"
        raise ValueError(f"the weight {excerpt(field)} does not fit the decimal {mark} in use; see --decimal")
    value = readings[decimal or next(iter(readings))] if readings else math.nan
    if not math.isfinite(value):
        wanted = "a finite number" if is_number(field) else "a number"
        raise ValueError(f"the weight {excerpt(field)} is not {wanted}")
    return value


def whole_numbers(fields: list[str]) -> list[int] | None:
    """Return the fields as integers, or None unless all are plain digits."""
    for field in fields:
        if not (field.isascii() and field.isdigit() and len(field) < 40):
            return None
    return list(map(int, fields))
