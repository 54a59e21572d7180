"""The parameters of an R-MAT graph, checked and made exact."""

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from algorithms.errors import InputError
from algorithms.reporting import notice
from algorithms.stepping.parameters import SEED, Parameter, as_text, fraction, number, resolve, switch, whole
from algorithms.text import counted

MAX_SCALE = 30
DRAW_RANGE = 2**32
"""A draw is a 32-bit number, so a probability is honoured to within 2^-32."""
DRAWS_A_DESCENT = 16
"""The hashes set aside for each descent of an item, which are enough for the largest scale."""
PATIENCE = 64
"""After this many collisions in a row, edges are drawn from the free cells only."""


def probabilities(value: Any) -> tuple[Fraction, ...]:
    """Parse four fractions or percentages, from a sequence or text, and scale them to sum to exactly 1."""
    if isinstance(value, str):
        value = re.split(r"\s*[,;]\s*|\s+", value.replace("%", "").strip("[]() "))
    try:
        parts = [number(part) for part in value] if isinstance(value, Iterable) else []
    except ValueError:
        parts = []
    if len(parts) != 4:
        raise ValueError("be four numbers a,b,c,d")
    if min(parts) < 0:
        raise ValueError("be zero or more")
    total = sum(parts, Fraction())
    # Enough for values rounded to two places, such as 0.33, 0.33, 0.33, 0.
    if not any(abs(total - whole) <= Fraction(whole, 100) for whole in (1, 100)):
        raise ValueError(f"sum to 1 or to 100 (these sum to {float(min(total, Fraction(10**300))):g})")
    return tuple(part / total for part in parts)


class Part(NamedTuple):
    number: int
    of: int

    def __str__(self) -> str:
        return f"{self.number}/{self.of}"


def part(value: Any) -> Part:
    match = re.fullmatch(r"\(?\s*(\d{1,18})\s*[/,]\s*(\d{1,18})\s*\)?", str(value))
    if not match or not 1 <= int(match[1]) <= int(match[2]):
        raise ValueError("be I/N, with I from 1 to N")
    return Part(int(match[1]), int(match[2]))


def _told_apart(ours: tuple[Fraction, ...], rival: tuple[Fraction, ...]) -> str:
    if len(set(ours)) == 1:
        return "even"
    return "skewed" if len(set(rival)) == 1 else ",".join(f"{float(100 * p):.3g}" for p in ours)


_USUAL = probabilities("0.57,0.19,0.19,0.05")
_GRAPH500 = {"collisions": "keep", "loops": True, "scramble": True}

PARAMETERS = (
    Parameter("scale", "The graph has 2^scale vertices.", whole(1, MAX_SCALE), 4, group="size"),
    Parameter(
        "vertices", "Rounded down to a power of two.", whole(2, 2**MAX_SCALE), group="size", aliases=("n",)
    ),
    Parameter(
        "edges",
        "By default 16 a vertex, up to a fifth of the cells.",
        whole(0, 2**60),
        group="fill",
    ),
    Parameter("edge_factor", "Edges for each vertex.", fraction(0, 2**MAX_SCALE), group="fill"),
    Parameter("density", "The share of the fillable cells to fill.", fraction(0, 1), group="fill"),
    Parameter(
        "probabilities",
        "a,b,c,d: top left, top right, bottom left, bottom right.",
        probabilities,
        _USUAL,
        metavar="A,B,C,D",
        contrast=_told_apart,
    ),
    Parameter("directed", "Draw arcs; otherwise each edge is mirrored.", switch, False),
    Parameter("loops", "Allow edges on the diagonal.", switch, False),
    Parameter(
        "collisions",
        "What happens to a draw that hits a filled cell.",
        str,
        "redraw",
        ("redraw", "backtrack", "keep"),
    ),
    Parameter(
        "scramble", "Relabel the vertices, so that a label says nothing about a degree.", switch, False
    ),
    Parameter(
        "preset",
        "graph500 is keep, loops, scramble and 16 edges a vertex.",
        str,
        "none",
        ("none", "graph500"),
    ),
    Parameter("part", "With keep: only the I-th of N equal slices of the edges.", part, metavar="I/N"),
    SEED,
)


class Rmat(NamedTuple):
    scale: int
    edges: int
    probabilities: tuple[Fraction, ...]
    directed: bool
    loops: bool
    collisions: str
    scramble: bool
    part: Part | None
    seed: int

    @property
    def has_independent_edges(self) -> bool:
        return self.collisions == "keep"

    @property
    def numbers(self) -> range:
        """The numbers of the edges to make: all of them, or those of `part`."""
        index, parts = self.part or (1, 1)
        return range(self.edges * (index - 1) // parts, self.edges * index // parts)

    @property
    def folds(self) -> bool:
        """Whether b is folded into c on the diagonal, so that every edge is drawn in the lower triangle."""
        return self.collisions == "backtrack" and not self.directed

    @property
    def vertices(self) -> int:
        return 1 << self.scale

    @property
    def bounds(self) -> tuple[int, ...]:
        """The bounds between quadrants: a draw r selects q if `bounds[q] <= r < bounds[q + 1]`."""
        return (0, *(round(total * DRAW_RANGE) for total in accumulate(self.probabilities)))

    @property
    def shares(self) -> tuple[float, ...]:
        """The probabilities as the draws realise them."""
        return tuple((high - low) / DRAW_RANGE for low, high in pairwise(self.bounds))

    @property
    def fillable(self) -> int:
        return self._cells(True, True, True, True)

    @property
    def reachable(self) -> int:
        """The fillable cells whose probability is above zero."""
        return self._cells(*(share > 0 for share in self.shares))

    def _cells(self, a: bool, b: bool, c: bool, d: bool) -> int:
        diagonal: int = (a + d) ** self.scale
        others: int = (a + b + c + d) ** self.scale - diagonal
        if not self.directed and b and c:
            others //= 2  # A cell and its mirror image are both reachable, and are one edge.
        return others + diagonal * self.loops


def configure(given: Mapping[str, Any]) -> Rmat:
    values = resolve(PARAMETERS, given)
    if values["preset"] == "graph500":
        values |= {name: value for name, value in _GRAPH500.items() if given.get(name) is None}
    keep = values["collisions"] == "keep"
    if values["part"] and not keep:
        raise InputError(
            "part needs collisions keep: under the other rules each edge depends on all before it"
        )
    scale = values["scale"]
    if (vertices := values["vertices"]) is not None:
        scale = vertices.bit_length() - 1
        if vertices != 1 << scale:
            notice(
                f"R-MAT needs a power of two, so {vertices:,} vertices were rounded down to {1 << scale:,}"
            )
    model = Rmat(scale, 0, *(values[name] for name in Rmat._fields[2:]))
    if values["edges"] is not None:
        edges, origin = values["edges"], ""
    elif values["edge_factor"] is not None:
        edges, origin = (
            int(values["edge_factor"] * model.vertices),
            f"edge-factor {as_text(values['edge_factor'])}",
        )
    elif values["density"] is not None:
        edges, origin = int(values["density"] * model.fillable), f"density {as_text(values['density'])}"
    elif values["preset"] == "graph500":
        edges, origin = 16 * model.vertices, "preset graph500"
    elif model.reachable:
        edges, origin = min(16 * model.vertices, max(1, model.fillable // 5), model.reachable), ""
    else:
        raise InputError(
            "no edge can be drawn: with b and c at 0 every draw lands on the diagonal, and loops are not allowed"
        )
    if (min(edges, 1) if keep else edges) > model.reachable:
        kind = f"{'directed' if model.directed else 'undirected'}, {'with' if model.loops else 'no'} loops"
        why = "" if model.reachable == model.fillable else " that these probabilities can reach"
        wanted = f"the {counted(edges, 'edge')} of {origin}" if origin else counted(edges, "edge")
        raise InputError(
            f"no room for {wanted}: scale {scale} ({kind}) has only {counted(model.reachable, 'cell')}{why}"
        )
    model = model._replace(edges=edges)
    if values["preset"] == "graph500" and (changes := _departures_from_graph500(model)):
        notice(f"other options override preset graph500: {'; '.join(changes)}")
    return model


def _departures_from_graph500(model: Rmat) -> list[str]:
    standard = {**_GRAPH500, "probabilities": _USUAL, "edges": 16 * model.vertices}
    return [
        f"{name} {as_text(getattr(model, name))} in place of {as_text(value)}"
        for name, value in standard.items()
        if getattr(model, name) != value
    ]
