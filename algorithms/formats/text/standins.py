"""What a matrix has where there is no edge: a zero, a mark such as - or INF, or a number such as -1 or 999."""

import re
from functools import lru_cache

import numpy as np

from algorithms.formats.text.hints import Hints
from algorithms.formats.text.numbers import parse_weight
from algorithms.graph import Graph, keep_edges
from algorithms.reporting import notice
from algorithms.text import counted, exact

BLANK, DASH, WORD, ZERO = "blank", "dash", "word", "zero"
_DASH = re.compile(r"[-‐-―−﹘﹣－.·•*_/\\x×]|-{2,3}")
_WORD = re.compile(
    r"\+?(?:∞|oo|(?:(?:math|np|numpy|double|float|number)\.)?(?:positive_)?(?:inf|infty|infinity|nan))"
    r"|#?n/?a|none|null|nil|false|∅|(?:int|long|llong|dbl|flt)_max|max(?:_?int)?|sys\.max(?:size|int)"
    r"|(?:integer|int|long|double|number)\.max_?value"
)
_ROUND = re.compile(r"9{2,}|10{2,}")
_LIMITS = {2**15 - 1, 2**16 - 1, 2**30 - 1, 2**30, 2**31 - 1, 2**32 - 1, 2**63, 0x3F3F3F3F, 10**9 + 7}


@lru_cache(4096)
def mark(field: str) -> str | None:
    """Return which kind of mark for no edge a field is, or None."""
    field = field.lower()
    if not field:
        return BLANK
    return DASH if _DASH.fullmatch(field) else WORD if _WORD.fullmatch(field) else None


class Cells:
    """A reader of a matrix's entries, given --no-edge. Once that names something else, a zero is a weight."""

    def __init__(self, hints: Hints, decimal: str | None) -> None:
        self._decimal = decimal
        given = "0" if hints.no_edge is None else hints.no_edge.lower()
        self._words = {word.strip() for word in (given, *given.split(","))}
        self._numbers = set()
        for word in self._words - {given} or self._words:
            try:
                self._numbers.add(parse_weight(word, "."))
            except ValueError:
                continue
        self.zero_is_edge = 0 not in self._numbers

    def meaning(self, field: str) -> float | str:
        """Return a field's weight or its kind of mark, or raise ValueError if it is neither."""
        try:
            weight = parse_weight(field, self._decimal)
        except ValueError as error:
            if kind := mark(field) or (WORD if field.lower() in self._words else None):
                return kind
            if field.isalpha() and len(field) < 20:
                raise ValueError(f"{error}; if it means no edge, give --no-edge {field}") from None
            raise
        return weight if weight not in self._numbers else WORD if weight else ZERO


def is_usual(value: float) -> bool:
    """Whether programs commonly use this value for no edge."""
    return value == -1 or value in _LIMITS or value >= 1e15 or bool(_ROUND.fullmatch(exact(value)))


def without_stand_in(name: str, graph: Graph, zeros: int) -> Graph:
    """Drop the entries of a number that probably means no edge. A notice is given even if it only might.

    `zeros` is how many of the entries off the diagonal are 0, and so compete for that meaning.
    """
    values = np.unique(graph.weights)
    if len(values) < 2:
        return graph
    negative = values[0] == -1 and values[1] >= 0
    value = -1.0 if negative else float(values[-1])
    chosen, loops = graph.weights == value, graph.sources == graph.targets
    cells = int(np.count_nonzero(chosen & ~loops))
    pairs = cells if graph.directed else 2 * cells
    on_diagonal = np.count_nonzero(chosen & loops) == graph.vertex_count
    ratio = np.inf if negative else value / max(abs(values[0]), abs(values[-2]))
    common = pairs > 2 and 5 * cells >= graph.edge_count
    if is_usual(value):
        possible = ratio >= 3 or (ratio > 1 and (common or on_diagonal or value in (999, 9999)))
        signed = values.tolist() == [-1, 1] and zeros > 0
        plain = negative or (value >= 999 and ratio >= 10) or (common and ratio >= 2)
        likely = on_diagonal or (plain and pairs > zeros and not signed)
    else:
        possible, likely = ratio >= 10 and (common or on_diagonal), on_diagonal
    if not possible or (4 * pairs < zeros and not on_diagonal):
        return graph
    spelt = exact(value)
    if not likely:
        notice(f"{spelt} in {name} was read as a weight; if it means no edge, give --no-edge {spelt}")
        return graph
    notice(
        f"{spelt} in {name} was read as no edge; --no-edge {spelt} confirms that, "
        "and --no-edge 0 reads it as a weight"
    )
    return keep_edges(graph, np.flatnonzero(~chosen))


def without_zero_loops(name: str, graph: Graph, no_edge: str) -> Graph:
    """Drop the zeros on the diagonal, which are no edges even when other zeros are weights."""
    graph = keep_edges(graph, np.flatnonzero((graph.weights != 0) | (graph.sources != graph.targets)))
    if zeros := int(np.count_nonzero(graph.weights == 0)):
        notice(
            f"{name} has {counted(zeros, 'edge')} of weight 0; if 0 means no edge too, give --no-edge 0,{no_edge}"
        )
    return graph
