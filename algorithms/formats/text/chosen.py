"""The columns that the user chose with --columns."""

from algorithms.errors import InputError
from algorithms.formats.text.headers import Row, plain_labels
from algorithms.formats.text.sample import Sample
from algorithms.text import did_you_mean, excerpt


def _is_place(word: str) -> bool:
    return word.isascii() and word.isdigit() and len(word) < 10


def _headed(word: str, labels: list[str]) -> list[int]:
    """Return the columns with this heading, or else with one that differs only in case, units or punctuation."""
    if word in labels:
        return [place for place, label in enumerate(labels) if label == word]
    (plain,) = plain_labels([word])
    return [place for place, label in enumerate(plain_labels(labels)) if plain and label == plain]


def chosen_header(rows: list[Row], chosen: tuple[str, ...]) -> Row | None:
    headings = [word for word in chosen if not _is_place(word)]
    return next(
        (row for row in rows[:12] if headings and all(_headed(word, row.fields) for word in headings)), None
    )


def chosen_columns(name: str, sample: Sample, chosen: tuple[str, ...]) -> dict[str, int]:
    places = [_place(name, sample, word) for word in chosen]
    if twice := [place for place in places if places.count(place) > 1]:
        raise InputError(f"{name}: --columns names {sample.describe(twice[0])} twice; {_column_list(sample)}")
    return dict(zip(("source", "target", "weight"), places, strict=False))


def _place(name: str, sample: Sample, word: str) -> int:
    if _is_place(word) and 1 <= int(word) <= sample.width:
        return int(word) - 1
    places = _headed(word, sample.labels)
    if len(places) > 1:
        raise InputError(
            f"{name} has {len(places)} columns called {excerpt(word)}, so give a number; {_column_list(sample)}"
        )
    if not places:
        guess = did_you_mean(word, sample.labels)
        missing = word if _is_place(word) else excerpt(word)
        message = f"{name} has no column {missing}; {_column_list(sample)}"
        raise InputError(f"{message}; {guess}" if guess else message)
    return places[0]


def _column_list(sample: Sample) -> str:
    top = sample.labels or next(iter(sample.body), [])
    listed = ", ".join(f"{place} {excerpt(value)}" for place, value in enumerate(top[:20], 1))
    more = ", …" if len(top) > 20 else ""
    return f"its columns {'are' if sample.labels else 'begin'} {listed}{more}"
