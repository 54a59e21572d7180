"""Choosing among the readings of a text file. Only one that accounts for the whole file can be taken."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from algorithms.errors import InputError
from algorithms.formats.direction import ParsedGraph, settle
from algorithms.formats.reading import Format, Odds
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.textfile import LineError, TextFile
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints, pair_keys, unordered_keys
from algorithms.reporting import notice, notices_to
from algorithms.text import counted

_MATRICES = ("matrix", "mtx", "tsplib")
_WITHOUT_COLUMNS = (*_MATRICES, "adjlist", "dimacs", "graph6", "metis", "npz")


class Fit(NamedTuple):
    format: Format
    odds: Odds
    parsed: ParsedGraph
    graph: Graph
    notices: list[str]
    """Held back until it is chosen."""


class Misfit(NamedTuple):
    format: Format
    odds: Odds
    error: LineError


class AmbiguousError(InputError):
    def __init__(self, message: str, formats: Sequence[Format]) -> None:
        super().__init__(message)
        self.formats = formats


def choose(text: TextFile, hints: Hints, directed: bool | None, formats: Sequence[Format]) -> list[Fit]:
    """The reading that is taken, and then the others that fit and give other graphs."""
    candidates = _candidates(text, hints, formats)
    fits: list[Fit] = []
    misfits: list[Misfit] = []
    for place, (odds, format) in enumerate(candidates, 1):
        if not _is_worth_trying(text, odds, fits, misfits):
            break
        text.rereadable = any(later > Odds.REMOTE or odds < Odds.PLAUSIBLE for later, _ in candidates[place:])
        try:
            fit = attempt(text, hints, directed, format, odds)
        except LineError as error:
            misfits.append(Misfit(format, odds, error))
        else:
            if not any(_same(fit.graph, other.graph) for other in fits):
                fits.append(fit)
    if not fits:
        raise _nearest(text, misfits)
    likelier = [misfit for misfit in misfits if misfit.odds > max(fits[0].odds, Odds.UNLIKELY)]
    if likelier and (fits[0].odds <= Odds.UNLIKELY or likelier[0].odds == Odds.VERY_LIKELY):
        # A small fault in the likelier reading must not turn the file into another graph.
        raise AmbiguousError(f"{_nearest(text, likelier)}; {_rivals(fits)}", [fit.format for fit in fits])
    if len(tied := [fit for fit in fits if fit.odds == fits[0].odds]) > 1:
        choices = ", or ".join(f"as {_described(fit)} with --format {fit.format.name}" for fit in tied)
        raise AmbiguousError(
            f"{text.name} can be read in {len(tied)} ways: {choices}", [fit.format for fit in tied]
        )
    _tell(text, fits, likelier)
    return fits


def _is_worth_trying(text: TextFile, odds: Odds, fits: Sequence[Fit], misfits: Sequence[Misfit]) -> bool:
    if not fits:
        return odds > Odds.REMOTE or all(misfit.odds < Odds.PLAUSIBLE for misfit in misfits)
    if odds == fits[0].odds:
        return True
    # A long file that bears out the likelier reading to its last line is not read again.
    return text.complete and odds >= (Odds.LIKELY if fits[0].odds == Odds.VERY_LIKELY else Odds.UNLIKELY)


def attempt(text: TextFile, hints: Hints, directed: bool | None, format: Format, odds: Odds) -> Fit:
    require_use(text.name, format.name, format.title, hints)
    notices: list[str] = []
    with notices_to(notices.append):
        parsed = format.read(text, hints)
        return Fit(format, odds, parsed, settle(parsed, directed, text.name), notices)


def require_use(name: str, format: str, title: str, hints: Hints) -> None:
    """An option that the reading would ignore is an error."""
    if reason := _unused(format, hints):
        raise InputError(f"{name} is read as {title}, and {reason}")


def _unused(format: str, hints: Hints) -> str:
    if hints.columns and format in _WITHOUT_COLUMNS:
        return "that has no columns for --columns to choose"
    if hints.no_edge is not None and format not in _MATRICES:
        return "--no-edge is only for a matrix; if it is one, give --format matrix"
    return ""


def _candidates(text: TextFile, hints: Hints, formats: Sequence[Format]) -> list[tuple[Odds, Format]]:
    """The likeliest first."""
    rated = []
    for format in formats:
        if (odds := format.odds(text, hints)) == Odds.CERTAIN:
            return [(odds, format)]
        rated.append((odds, format))
    possible = [each for each in rated if each[0]]
    usable = [each for each in possible if not _unused(each[1].name, hints)]
    return sorted(usable or possible, key=lambda each: -each[0])


def _same(one: Graph, other: Graph) -> bool:
    """Whether they have the same edges, in whatever order."""
    if (one.vertex_count, one.edge_count, one.directed) != (
        other.vertex_count,
        other.edge_count,
        other.directed,
    ):
        return False
    numbers = {name: number for number, name in enumerate(one.names[:])}
    renumbered = np.array([numbers.get(name, -1) for name in other.names[:]], np.int32)
    return bool((renumbered >= 0).all()) and np.array_equal(
        _sorted_edges(one, np.arange(one.vertex_count, dtype=np.int32)), _sorted_edges(other, renumbered)
    )


def _sorted_edges(graph: Graph, numbers: Ints) -> Ints:
    keys = (pair_keys if graph.directed else unordered_keys)(numbers[graph.sources], numbers[graph.targets])
    order = np.lexsort((graph.weights, keys))
    return np.concatenate([keys[order], graph.weights[order].view(np.int64)])


def _described(fit: Fit) -> str:
    return f"{fit.format.title} ({size_of(fit.graph)})"


def size_of(graph: Graph) -> str:
    return f"{counted(graph.vertex_count, 'vertex')}, {counted(graph.edge_count, 'edge')}"


def _rivals(fits: Sequence[Fit]) -> str:
    return ", and ".join(f"--format {fit.format.name} reads it as {_described(fit)}" for fit in fits)


def _nearest(text: TextFile, misfits: Sequence[Misfit]) -> InputError:
    if not misfits:
        return InputError(f"{text.name} is not in a format that graphstep reads")
    format, odds, error = max(misfits, key=lambda misfit: (misfit.odds, misfit.error.line))
    return error if odds == Odds.CERTAIN else InputError(f"{error} (it came nearest to being {format.title})")


def _tell(text: TextFile, fits: Sequence[Fit], likelier: Sequence[Misfit]) -> None:
    taken, *others = fits
    for message in taken.notices:
        notice(message)
    for format, _, error in likelier[:1]:
        notice(
            f"{text.name} was read as {_described(taken)}. It looks like {format.title}, but at line {error.line} "
            f"that fails: {error.cause}; --format {taken.format.name} confirms this reading"
        )
    if others:
        notice(f"{text.name} was read as {_described(taken)}; {_rivals(others)}")
