"""Choosing among the readings of a text file. `evidence` says how they are ranked."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from algorithms.errors import InputError
from algorithms.formats.containers import from_text
from algorithms.formats.direction import ParsedGraph, settle
from algorithms.formats.evidence import Odds, rank, standing
from algorithms.formats.reading import Format
from algorithms.formats.spellings import point_out_lookalikes, with_normal_forms_joined
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.section import is_row
from algorithms.formats.text.textfile import LineError, TextFile
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints, pair_keys, unordered_keys
from algorithms.reporting import notice, notices_to
from algorithms.text import counted

_MOST_PREAMBLE = 20
_MATRICES = ("matrix", "mtx", "tsplib")
_WITHOUT_COLUMNS = (*_MATRICES, "adjlist", "dimacs", "graph6", "metis", "npz")
_WITHOUT_DECLARATIONS = ("edgelist", "csv", "tsv", "counted", "adjlist", "literal", "dot", "mermaid")
"""The formats in which any new spelling makes a vertex. Others declare theirs, so two that look alike are meant."""


class Fit(NamedTuple):
    format: Format
    odds: Odds
    """The format's odds, adjusted by the evidence of this reading."""
    parsed: ParsedGraph
    graph: Graph
    notices: list[str]
    """The reader's notices, held back until this reading is chosen."""

    @property
    def rank(self) -> tuple[bool, Odds]:
        return rank(self.odds, self.parsed.evidence)


class Misfit(NamedTuple):
    format: Format
    odds: Odds
    error: LineError


class AmbiguousError(InputError):
    def __init__(self, message: str, formats: Sequence[Format]) -> None:
        super().__init__(message)
        self.formats = formats


def choose(text: TextFile, hints: Hints, directed: bool | None, formats: Sequence[Format]) -> list[Fit]:
    """Return the reading that is taken, and then the others that fit and give other graphs."""
    fits, misfits = _try_candidates(text, hints, directed, formats)
    if not fits:
        raise _best_error(text, misfits)
    taken, *others = fits
    likelier = [misfit for misfit in misfits if misfit.odds > max(taken.odds, Odds.UNLIKELY)]
    if taken.odds == Odds.REMOTE and any(misfit.odds >= Odds.PLAUSIBLE for misfit in misfits):
        raise _best_error(text, misfits)
    rivals = [fit for fit in others if _is_a_rival(fit, taken)]
    if likelier and (taken.odds <= Odds.UNLIKELY or likelier[0].odds == Odds.VERY_LIKELY):
        # A small fault in the likelier reading must not turn the file into another graph.
        fits = [taken, *rivals]
        raise AmbiguousError(f"{_best_error(text, likelier)}; {_rivals(fits)}", [fit.format for fit in fits])
    if len(tied := [fit for fit in fits if fit.rank == taken.rank]) > 1:
        choices = ", or ".join(f"as {_described(fit)} with --format {fit.format.name}" for fit in tied)
        raise AmbiguousError(
            f"{text.name} can be read in {len(tied)} ways: {choices}", [fit.format for fit in tied]
        )
    _give_notices(text, [taken, *rivals], likelier)
    return [taken, *rivals]


def _try_candidates(
    text: TextFile, hints: Hints, directed: bool | None, formats: Sequence[Format]
) -> tuple[list[Fit], list[Misfit]]:
    """Return the readings that fit, best first and each with a graph of its own, and those that fail."""
    candidates = _candidates(text, hints, formats)
    fits: list[Fit] = []
    misfits: list[Misfit] = []
    for place, (odds, format) in enumerate(candidates, 1):
        # A long file that bears out a reading to its last line is not read again for a less likely one.
        if not text.complete and fits and fits[0].rank > (True, odds):
            break
        text.rereadable = place < len(candidates)
        try:
            fits.append(attempt(text, hints, directed, format, odds))
        except LineError as error:
            misfits.append(Misfit(format, odds, error))
        fits.sort(key=lambda fit: fit.rank, reverse=True)
    unique = [fit for i, fit in enumerate(fits) if not any(_same_edges(fit.graph, f.graph) for f in fits[:i])]
    return unique, misfits


def _is_a_rival(fit: Fit, taken: Fit) -> bool:
    """Whether the user should be told of this reading beside the one that was taken."""
    if taken.parsed.evidence.left_out and not fit.parsed.evidence.left_out and not taken.rank[0]:
        return True
    if fit.parsed.evidence.left_out and taken.odds >= Odds.LIKELY and not fit.rank[0]:
        return False
    return fit.odds >= (Odds.LIKELY if taken.odds == Odds.VERY_LIKELY else Odds.UNLIKELY)


def attempt(text: TextFile, hints: Hints, directed: bool | None, format: Format, odds: Odds) -> Fit:
    require_use(text.name, format.name, format.title, hints)
    notices: list[str] = []
    with notices_to(notices.append):
        parsed = format.read(text, hints)
        if format.name in _WITHOUT_DECLARATIONS and not text.is_ours:
            parsed = replace(parsed, graph=with_normal_forms_joined(parsed.graph))
        point_out_lookalikes(parsed.graph, text.name)
        return Fit(
            format, standing(odds, parsed.evidence), parsed, settle(parsed, directed, text.name), notices
        )


def require_use(name: str, format: str, title: str, hints: Hints) -> None:
    """Raise InputError if an option was given that this format would ignore."""
    if reason := _ignored_option(format, hints):
        raise InputError(f"{name} is read as {title}, and {reason}")


def _ignored_option(format: str, hints: Hints) -> str:
    if hints.columns and format in _WITHOUT_COLUMNS:
        return "that has no columns for --columns to choose"
    if hints.no_edge is not None and format not in _MATRICES:
        return "--no-edge is only for a matrix; if it is one, give --format matrix"
    return ""


def _candidates(text: TextFile, hints: Hints, formats: Sequence[Format]) -> list[tuple[Odds, Format]]:
    """Return the formats that the file could be in, with their odds, likeliest first."""
    rated = []
    for format in formats:
        if (odds := format.odds(text, hints)) == Odds.CERTAIN:
            return [(odds, format)]
        rated.append((odds, format))
    possible = [each for each in rated if each[0]]
    usable = [each for each in possible if not _ignored_option(each[1].name, hints)]
    return sorted(usable or possible, key=lambda each: -each[0])


def _same_edges(one: Graph, other: Graph) -> bool:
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


def _best_error(text: TextFile, misfits: Sequence[Misfit]) -> InputError:
    if not misfits:
        return InputError(f"{text.name} is not in a format that graphstep reads")
    format, odds, error = max(misfits, key=lambda misfit: (misfit.odds, misfit.error.line))
    if odds == Odds.CERTAIN:
        return error
    remedy = _advice_on_first_lines(text, format, error.line) if format.name == "edgelist" else ""
    return InputError(f"{error}{remedy} (it came nearest to being {format.title})")


def _advice_on_first_lines(text: TextFile, format: Format, failed_at: int) -> str:
    """Return advice for a table that is sound below its first lines, after checking that the advice works."""

    def reads(first: int, header: bool | None) -> bool:
        head = TextFile(from_text("\n".join(text.head[first - 1 :]), text.name))
        try:
            return attempt(head, Hints(header), None, format, Odds.CERTAIN).graph.edge_count > 1
        except InputError:
            return False

    rows = [number for number, line in enumerate(text.head, 1) if is_row(line)]
    if rows[:1] != [failed_at]:
        return ""
    words = text.head[failed_at - 1].split()
    worded = len(words) == 1 or any(map(str.isalpha, "".join(words)))
    if worded and reads(1, header=True):
        return "; if this line is a title, give --header"
    start = next((row for row in rows[1 : min(_MOST_PREAMBLE, len(rows) // 2 + 2)] if reads(row, None)), None)
    if worded and [start] == rows[1:2]:
        return ""  # It is a header with a fault of its own, which the error names.
    return f"; the edges seem to begin at line {start}, so begin the lines above it with #" if start else ""


def _give_notices(text: TextFile, fits: Sequence[Fit], likelier: Sequence[Misfit]) -> None:
    taken, *others = fits
    for message in taken.notices:
        notice(message)
    for format, _, error in likelier[:1]:
        notice(
            f"{text.name} was read as {_described(taken)}. It looks like {format.title}, but at line {error.line} "
            f"that fails: {error.cause}; --format {taken.format.name} confirms this reading"
        )
    if others := [fit for fit in others if f"--format {fit.format.name}" not in " ".join(taken.notices)]:
        notice(f"{text.name} was read as {_described(taken)}; {_rivals(others)}")
