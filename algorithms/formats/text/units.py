"""Columns of numbers that all carry one unit or tag: `3 km`, `$5`, `weight=2`."""

import re
from typing import NamedTuple

from algorithms.formats.text.fields import UNITS
from algorithms.formats.text.headers import WEIGHT_WORDS, Row
from algorithms.formats.text.numbers import is_number

_MEASURED = re.compile(
    rf"([$€£¥] ?|(?:{WEIGHT_WORDS})=)?([-+−]?\d(?:[\d.,]*\d)?)( ?(?:[^\W\d_]{{1,10}}(?:/[a-z])?|[$€£¥%]))?"
)
_COLUMNS = range(2, 12)


class Unit(NamedTuple):
    before: str = ""
    after: str = ""

    def removed(self, field: str) -> str:
        """Return a field without this unit. A field with another unit stays as it is."""
        number = field.removeprefix(self.before).removesuffix(self.after).strip()
        return number if is_number(number) else field


def unit_of(field: str) -> Unit | None:
    match = None if is_number(field) else _MEASURED.fullmatch(field)
    return match and Unit((match[1] or "").strip(), (match[3] or "").strip())


def mixed_units(column: list[str]) -> list[str]:
    """Return the units that a column names, if it names several and nothing else."""
    names = sorted(set(column))
    return names if len(names) > 1 and all(re.fullmatch(UNITS, name) for name in names) else []


def without_units(rows: list[Row]) -> tuple[list[Row], dict[int, Unit]]:
    """Strip the unit from each column that has just one, and return the rows and those units by column."""
    units = {}
    for place in _COLUMNS:
        found = [unit for row in rows if place < len(row.fields) and (unit := unit_of(row.fields[place]))]
        if len(set(found)) == 1 and 2 * len(found) >= len(rows):
            units[place] = found[0]
    if not units:
        return rows, units
    return [
        Row(line, [units[i].removed(field) if i in units else field for i, field in enumerate(row)])
        for line, row in rows
    ], units
