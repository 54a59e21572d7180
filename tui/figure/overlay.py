"""Drawing over any figure that holds a graph: a region round some vertices, and edges with a new look."""

from collections.abc import Collection, Iterator, Mapping, Set
from itertools import combinations
from math import ceil, floor, hypot
from statistics import median
from typing import NamedTuple

from tui.figure.geometry import Extent, centre, distance_to, extent
from tui.figure.labelling import Space
from tui.figure.roles import CHOSEN, NOW, PLAIN
from tui.figure.shapes import (
    DOT,
    NORMAL,
    QUIET,
    STRONG,
    Chip,
    Figure,
    Identity,
    Line,
    Motion,
    Region,
    Shape,
    Text,
)
from tui.figure.spotlight import meant_by
from tui.terminal.text import shortened

Pair = tuple[int, int]
"""An edge's ends, the lower first."""
_MOST_LABELLED, _MOST_FILLED = 24, 12
_OF_A_GRAPH = "vertex", "edge", "weight"


class Stroke(NamedTuple):
    """How to draw an edge."""

    role: str
    emphasis: int = STRONG
    dashed: bool = False
    word: str = ""
    """A word to write after the edge's weight."""


def vertices_of(figure: Figure) -> dict[int, Chip]:
    return {int(s.id[1]): s for s in figure if isinstance(s, Chip) and s.id[0] == "vertex" and s.opacity}


def pair_of(shape: Shape) -> Pair | None:
    """Return the edge that a line or a weight belongs to, or None for any other shape."""
    kind, *ends = shape.target or shape.id
    if kind != "edge" or len(ends) != 2:
        return None
    u, v = sorted(map(int, ends))
    return u, v


def bare(figure: Figure, pairs: Collection[Pair]) -> Figure:
    """Return the graph alone, with nothing of what the run has made of it."""
    chips = [
        chip._replace(role=PLAIN, emphasis=NORMAL, marks="", dot="", sign="")
        for chip in vertices_of(figure).values()
    ]
    edges = [shape for shape in figure if shape.id[0] in _OF_A_GRAPH and pair_of(shape)]
    return stroked((*edges, *chips), dict.fromkeys(pairs, Stroke(PLAIN, NORMAL)))


def stroked(figure: Figure, strokes: Mapping[Pair, Stroke], arcs: Collection[Identity] = ()) -> Figure:
    """Return the figure with these edges restyled. An edge that the figure left out is put back.

    Of two opposite arcs, both are restyled unless just one is in `arcs`.
    """
    shapes, chips, missing = list(figure), vertices_of(figure), dict(strokes)
    is_meant = meant_by(figure, {*arcs, *(("edge", *pair) for pair in strokes)})
    for i, shape in enumerate(shapes):
        if (pair := pair_of(shape)) is None or (stroke := strokes.get(pair)) is None or not is_meant(shape):
            continue
        if isinstance(shape, Line):
            shapes[i] = shape._replace(
                role=stroke.role, emphasis=stroke.emphasis, dashed=stroke.dashed, opacity=1
            )
            missing.pop(pair, None)
        elif isinstance(shape, Text):
            shapes[i] = shape._replace(role=stroke.role, emphasis=_weight_emphasis(stroke))
    for (u, v), stroke in missing.items():
        if u in chips and v in chips:
            edge, ends = ("edge", u, v), (*centre(chips[u]), *centre(chips[v]))
            shapes.append(
                Line(edge, *ends, 0, stroke.dashed, role=stroke.role, emphasis=stroke.emphasis, target=edge)
            )
    return tuple(shapes)


def _weight_emphasis(stroke: Stroke) -> int:
    return STRONG if stroke.word else NORMAL if stroke.emphasis == STRONG else QUIET


def enclosed(figure: Figure, inside: Set[int]) -> Figure:
    """Return the figure with one rimmed region round these vertices, in place of its own regions."""
    if not inside & vertices_of(figure).keys():
        return figure
    return (
        *region_round(figure, inside, ("cut",), CHOSEN),
        *(s for s in figure if not isinstance(s, Region)),
    )


def region_round(figure: Figure, inside: Set[int], area: Identity, role: str) -> list[Region]:
    """Return the pieces of a rimmed region round these vertices, and those that keep the others' ground clear."""
    chips = vertices_of(figure)
    own = [shape.radius for shape in figure if isinstance(shape, Region) and shape.id[0] == "ground"]
    radius = (
        median(own)
        if own
        else max(1.6, *(extent(chip).width / 2 + 1.6 for chip in chips.values() if chip.size), 0)
    )

    def piece(u: int, v: int) -> Region:
        ends = (*centre(chips[u]), *centre(chips[v]))
        seen = u in inside  # The ground of a vertex outside is kept clear.
        return Region(
            ("ground", *sorted((u, v))),
            *ends,
            radius,
            area,
            role,
            STRONG,
            motion=Motion(grows=True),
            opacity=seen,
        )

    def fan(u: int, v: int, w: int) -> list[Region]:
        """Return pieces that fill a triangle, whose sides alone would leave a hole, or none if it holds an outsider."""
        (x0, y0), (x1, y1) = centre(chips[v]), centre(chips[w])
        count = ceil(hypot(x1 - x0, 2 * (y1 - y0)) / (1.5 * radius))
        ends = ((x0 + (x1 - x0) * i / count, y0 + (y1 - y0) * i / count) for i in range(1, count))
        pieces = [
            piece(u, u)._replace(id=("ground", u, v, w, i), x1=x, y1=y) for i, (x, y) in enumerate(ends)
        ]
        return pieces if all(map(is_clear, pieces)) else []

    def is_clear(bridge: Region) -> bool:
        return all(
            distance_to(bridge, *centre(chip)) > radius for v, chip in chips.items() if v not in inside
        )

    pairs = set(filter(None, map(pair_of, figure)))
    bridges = {pair: bridge for pair in _bridges(chips, inside, pairs) if is_clear(bridge := piece(*pair))}
    corners = combinations(sorted(inside), 3) if len(inside) <= _MOST_FILLED else ()
    triangles = (three for three in corners if all(pair in bridges for pair in combinations(three, 2)))
    return [
        *(piece(v, v) for v in chips),
        *bridges.values(),
        *(each for three in triangles for each in fan(*three)),
    ]


def _bridges(chips: Mapping[int, Chip], inside: Set[int], pairs: Set[Pair]) -> Iterator[Pair]:
    """Yield the edges within the set, and the shortest ways between its parts that no edge joins."""
    members = sorted(inside & chips.keys())
    part = {v: v for v in members}

    def order(pair: Pair) -> tuple[bool, float]:
        a, b = chips[pair[0]], chips[pair[1]]
        return pair not in pairs, hypot(a.x - b.x, 2 * (a.y - b.y))

    for u, v in sorted(((u, v) for u in members for v in members if u < v), key=order):
        if part[u] != part[v]:
            old, new = part[v], part[u]
            part = {w: new if p == old else p for w, p in part.items()}
            yield u, v
        elif (u, v) in pairs:
            yield u, v


def labelled(
    figure: Figure,
    width: int,
    height: int,
    weights: Mapping[Pair, str],
    words: Mapping[Pair, str],
    names: Mapping[int, str],
    arcs: Collection[Identity] = (),
) -> Figure:
    """Add missing weights and names to a figure, and a word beside some edges, as far as there is room.

    Of two opposite arcs, the word goes to the one that is in `arcs`.
    """
    shapes, space, chips = list(figure), Space(width, height, figure), vertices_of(figure)
    own = list(filter(meant_by(figure, {("edge",), *arcs}), figure))
    lines = {pair: s for s in own if isinstance(s, Line) and s.opacity and (pair := pair_of(s))}
    written = {pair: extent(s) for s in own if isinstance(s, Text) and (pair := pair_of(s))}
    for pair in [pair for pair in dict.fromkeys([*words, *weights]) if pair in lines][:_MOST_LABELLED]:
        line, (x, y) = lines[pair], centre(lines[pair])
        if pair not in written:
            written[pair] = Extent(floor(x), floor(y), 1, 1)
            if text := weights.get(pair):
                spot = space.beside(written[pair], text)
                if spot:
                    written[pair] = Extent(*spot, len(text), 1)
                    emphasis = STRONG if pair in words else NORMAL
                    shapes.append(
                        Text(
                            ("weight", *pair),
                            spot[0],
                            spot[1] + 0.5,
                            text,
                            role=line.role,
                            emphasis=emphasis,
                            target=("edge", *pair),
                        )
                    )
        subject = written[pair]._replace(
            width=max(written[pair].width, 2)
        )  # A word would touch a narrower one.
        if pair in words and (spot := space.beside(subject, words[pair])):
            shapes.append(
                Text(
                    ("word", words[pair], *pair),
                    spot[0],
                    spot[1] + 0.5,
                    words[pair],
                    role=line.role,
                    emphasis=NORMAL,
                    layer=55,
                )
            )
    named = {shape.id for shape in figure}
    for v in [v for v in names if v in chips and chips[v].size == DOT and ("name", v) not in named][
        :_MOST_LABELLED
    ]:
        if spot := space.beside(extent(chips[v]), text := shortened(names[v], 10)):
            shapes.append(
                Text(("name", v), spot[0], spot[1] + 0.5, text, role=NOW, emphasis=STRONG, layer=55)
            )
    return tuple(shapes)
