"""Choosing the column of weights. Where there is a choice, none is taken or left without a notice."""

import re

from algorithms.formats.text.headers import plain_labels
from algorithms.formats.text.numbers import is_number
from algorithms.formats.text.sample import Sample
from algorithms.formats.text.units import unit_of
from algorithms.reporting import notice
from algorithms.text import excerpt

_NO_MEASURE = re.compile(r"(?i:\bid\b|_id\b|index|label)|[a-z]I[dD]\b")
_CODE = re.compile("line|route", re.IGNORECASE)
_MOMENT = re.compile("stamp|date|year", re.IGNORECASE)
_MEASURE = re.compile(
    r".*(weight|cost|distance|length|duration|minutes|price).*|(travel)?time|km|miles|mins?|fare"
)


def find_weight(
    name: str, sample: Sample, columns: dict[str, int], first: int, by_position: bool
) -> int | None:
    """Return the column of the weights, or None.

    `columns` has the ends, and any weight that a heading or position suggests. Those before `first` number the rows.
    """
    ends, expected = (columns["source"], columns["target"]), columns.get("weight")
    if plain_labels([sample.label(expected)]) == ["weight"]:
        return expected
    others = [
        place
        for place in sample.places[first:]
        if place not in columns.values()
        and not _NO_MEASURE.search(sample.label(place))
        and (by_position or sample.label(place) or not sample.labels)
        and not (place < min(ends) and sample.is_serial(place))
    ]
    numeric = [place for place in others if place in sample.numeric]
    amounts = [place for place in numeric if not holds_moments(sample, place)]
    if expected is not None and not amounts:
        return expected
    choices = amounts if expected is None else [expected, *amounts]
    if len(numeric) == 1 and expected is None and not _MOMENT.search(sample.label(numeric[0])):
        choices = numeric
    taken = expected
    measures = [place for place in choices if _MEASURE.fullmatch(plain_labels([sample.label(place)])[0])]
    if len(choices) == 1 and not _CODE.fullmatch(sample.label(choices[0])):
        taken = choices[0]
    elif len(measures) == 1 and (expected is None or by_position):
        taken = measures[0]
    elif expected is None and len(later := [place for place in choices if place > max(ends)]) == 1 < len(
        choices
    ):
        taken = later[0]
    left = [place for place in choices or numeric if place != taken]
    if taken in measures and not left and plain_labels([sample.label(taken)]) != ["time"]:
        return taken  # Its heading vouches for it, and there is no other.
    if taken is not None:
        rival = f", and not {sample.describe(*left)}" if left else ""
        change = f"{sample.flag([*ends, *left[:1]])} {'takes another' if left else 'reads no weights'}"
        notice(f"{name}: {sample.describe(taken)} was taken as the weight{rival}; {change}")
    elif left:
        notice(
            f"{name}: no column is called weight, so the edges have none; "
            f"{sample.flag([*ends, left[0]])} takes {'one of ' if len(left) > 1 else ''}{sample.describe(*left)}"
        )
    elif nearly := nearly_numeric(sample, others):
        odd = next((value for value in sample.column(nearly[0]) if not is_number(value)), "")
        notice(
            f"{name}: {sample.describe(nearly[0])} has {excerpt(odd) if odd else 'a gap'}, so the edges have no "
            f"weights; once every row has a number, all in one unit, {sample.flag([*ends, nearly[0]])} takes it"
        )
    return taken


def holds_moments(sample: Sample, place: int) -> bool:
    """Whether a column holds dates, or seconds since 1970."""
    return bool(_MOMENT.search(sample.label(place))) or all(
        re.fullmatch(r"\d{9,13}(\.\d*)?", value) for value in sample.column(place)
    )


def nearly_numeric(sample: Sample, places: list[int]) -> list[int]:
    """Return the columns in which most rows have a number, with or without a unit."""
    return [
        place
        for place in places
        if 2 * sum(is_number(value) or bool(unit_of(value)) for value in sample.column(place))
        > len(sample.body)
    ]
