"""The first rows of a table, seen by column."""

import re
from collections.abc import Iterable
from functools import cached_property

from algorithms.formats.text.numbers import is_number
from algorithms.text import excerpt

_MOST_COLUMNS = 40
"""How many columns are judged. --columns can still name further ones."""


class Sample:
    def __init__(self, labels: list[str], body: list[list[str]]) -> None:
        self.labels, self.body = labels, body
        self.width = max(map(len, [labels, *body]))
        self.places = range(min(self.width, _MOST_COLUMNS))
        self.described: set[int] = set()
        """The columns that some notice has named."""

    def column(self, place: int | None) -> list[str]:
        return [row[place] for row in self.body if place is not None and place < len(row) and row[place]]

    def label(self, place: int | None) -> str:
        return self.labels[place] if place is not None and place < len(self.labels) else ""

    @cached_property
    def full(self) -> list[int]:
        """The columns with a value in every row."""
        return [place for place in self.places if self.body and len(self.column(place)) == len(self.body)]

    @cached_property
    def numeric(self) -> list[int]:
        """The columns with a number in every row."""
        return [place for place in self.full if all(map(is_number, self.column(place)))]

    def is_unique(self, place: int) -> bool:
        return len(set(self.column(place))) == len(self.body)

    def is_serial(self, place: int) -> bool:
        """Whether a column counts the rows, as 1, 2, 3 or as e1, e2, e3."""
        counts = [re.sub(r"^\D{0,9}0*(?=\d)|[.):]$", "", value) for value in self.column(place)]
        return any(counts == [str(i + start) for i in range(len(self.body))] for start in (0, 1))

    def shared(self, one: int, other: int) -> float:
        """Return the share of these two columns' values that occur in both."""
        these, those = set(self.column(one)), set(self.column(other))
        return len(these & those) / max(len(these | those), 1)

    def describe(self, *places: int) -> str:
        """Name columns for a notice, as "the column 'km'" or "columns 3 and 4", and note them as `described`."""
        self.described.update(places)
        headed = all(map(self.label, places))
        words = [excerpt(self.label(place)) if headed else str(place + 1) for place in places]
        *most, last = words if len(words) < 6 else [*words[:4], f"{len(words) - 4} more"]
        listed = f"columns {', '.join(most)} and {last}" if most else f"column {last}"
        return f"the {listed}" if headed else listed

    def flag(self, places: Iterable[int]) -> str:
        """Return the option that chooses these columns, fit to be pasted into a shell."""
        words = [
            label
            if re.fullmatch(r"[^\W\d]\w{0,30}", label := self.label(place)) and self.labels.count(label) == 1
            else str(place + 1)
            for place in places
        ]
        return f"--columns {','.join(words)}"
