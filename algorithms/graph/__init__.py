"""The one graph type."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, fields, replace
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from algorithms.errors import InputError
from algorithms.graph.arrays import Floats, Ints, distinct, frozen
from algorithms.graph.deferred import Deferred, FetchedOnRead, stored
from algorithms.graph.frames import from_pandas
from algorithms.graph.interop import from_networkx, from_scipy, to_networkx, to_scipy
from algorithms.graph.names import Names, NumberNames, WordNames
from algorithms.reporting import notice

if TYPE_CHECKING:
    import networkx
    import scipy.sparse

MAX_VERTICES = 2**31 - 1


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """An immutable list of edges between vertices numbered from 0. Build one with `from_edges`.

    Loops and repeated edges are kept as given; each algorithm says what it makes of them.
    An undirected edge is listed once.

    >>> g = Graph.from_edges([0, 1], [1, 2], weights=[0.5, 2], names=["Ann", "Bo", "Cy"])
    >>> g.vertex_count, g.edge_count, g.names[g.targets[0]]
    (3, 2, 'Bo')
    """

    sources: FetchedOnRead[Ints] = FetchedOnRead()
    targets: FetchedOnRead[Ints] = FetchedOnRead()
    names: Names  # type: ignore[misc]  # mypy takes the two descriptors for defaults.
    directed: bool = False
    _weights: FetchedOnRead[Floats | None] = FetchedOnRead(None)
    positions: Floats | None = None
    """Where to draw each vertex: a row of x (rightwards) and y (upwards)."""
    origin: str = ""
    """For a generated graph, the command that makes it again."""

    def __post_init__(self) -> None:
        for name in ("sources", "targets", "_weights", "positions"):
            if not isinstance(array := stored(self, name), Deferred | None):
                object.__setattr__(self, name, frozen(np.ascontiguousarray(array)))

    @classmethod
    def from_edges(
        cls,
        sources: ArrayLike,
        targets: ArrayLike,
        weights: ArrayLike | None = None,
        vertices: int | None = None,
        directed: bool = False,
        *,
        names: Iterable[object] | None = None,
        positions: ArrayLike | None = None,
    ) -> Graph:
        """Make a graph from checked copies of the arrays. `vertices` defaults to what the names or edges need.

        If the edges alone decide that, and leave most of the vertices unused, there is a `Notice`.
        """
        tails, heads = _indices(sources, "sources"), _indices(targets, "targets")
        if len(tails) != len(heads):
            raise InputError(f"there are {len(tails)} sources but {len(heads)} targets")
        needed = int(max(tails.max(initial=-1), heads.max(initial=-1))) + 1
        words = None if names is None else WordNames.checked(names)
        if vertices is None and words is None and positions is None:
            _warn_if_mostly_unused(tails, heads, needed)
        if vertices is None:
            vertices = needed if words is None else len(words)
        if not isinstance(vertices, int | np.integer) or not 0 <= vertices <= MAX_VERTICES:
            raise InputError(f"vertices must be a whole number from 0 to {MAX_VERTICES:,}, not {vertices!r}")
        if vertices < needed:
            raise InputError(f"an edge uses vertex {needed - 1}, but there are only {vertices} vertices")
        if words is not None and len(words) != vertices:
            raise InputError(f"there are {len(words)} names for {vertices} vertices")
        return cls(
            tails,
            heads,
            NumberNames(range(vertices)) if words is None else words,
            bool(directed),
            None if weights is None else _finite(weights, "weights", (len(tails),)),
            None if positions is None else _finite(positions, "positions", (vertices, 2)),
        )

    @property
    def vertex_count(self) -> int:
        return len(self.names)

    @property
    def edge_count(self) -> int:
        return len(stored(self, "sources"))

    @property
    def weighted(self) -> bool:
        return stored(self, "_weights") is not None

    @property
    def weights(self) -> Floats:
        """The weight of each edge, which is 1 throughout if the graph has none."""
        return np.broadcast_to(1.0, self.edge_count) if self._weights is None else self._weights

    def degrees(self, direction: Literal["both", "in", "out"] = "both") -> Ints:
        """Return the number of edge ends at each vertex. A repeated edge counts again, and a loop twice.

        In a directed graph, "in" counts only the arcs that arrive, and "out" those that leave.

        >>> g = Graph.from_edges([0, 0, 1], [1, 2, 2], directed=True)
        >>> g.degrees().tolist(), g.degrees("in").tolist()
        ([2, 2, 2], [0, 1, 2])
        """
        if direction not in ("both", "in", "out"):
            raise InputError(f"direction must be both, in or out, not {direction!r}")
        n = self.vertex_count
        if self.directed and direction != "both":
            return np.bincount(self.targets if direction == "in" else self.sources, minlength=n)
        return np.bincount(self.sources, minlength=n) + np.bincount(self.targets, minlength=n)

    def with_direction(self, directed: bool) -> Graph:
        """Return the same list of edges, read as arcs or not."""
        return self if directed == self.directed else altered(self, directed=directed, origin="")

    def __reduce__(self) -> tuple[type[Graph], tuple[Any, ...]]:
        # Through the constructor, so that an unpickled graph is read-only too.
        return Graph, tuple(getattr(self, each.name) for each in fields(self))

    def __repr__(self) -> str:
        kind = "directed" if self.directed else "undirected"
        return f"<Graph: {kind}, {self.vertex_count:,} vertices, {self.edge_count:,} edges>"

    @classmethod
    def from_networkx(cls, graph: networkx.Graph[Any], weight: str | None = "weight") -> Graph:
        """Convert a NetworkX graph, keeping its nodes' order. Names are their `str`, and positions their `pos`.

        An edge without the key `weight` weighs 1, with a `Notice` unless the graph is plainly unweighted.
        """
        if not hasattr(graph, "is_directed"):
            raise TypeError(f"graph must be a NetworkX graph, not {type(graph).__name__}")
        return Graph.from_edges(**from_networkx(graph, weight)._asdict())

    def to_networkx(self, *, named: bool = False) -> networkx.Graph[Any]:
        """Convert to NetworkX. Nodes are the names, as integers if all are, and repeated edges give a multigraph.

        With `named`, the nodes are always strings, as they are in named results.
        """
        return to_networkx(
            self.sources, self.targets, self._weights, self.names, self.directed, self.positions, named
        )

    @classmethod
    def from_pandas(
        cls,
        frame: Any,
        source: Hashable,
        target: Hashable,
        weight: Hashable | None = None,
        *,
        directed: bool = False,
    ) -> Graph:
        """Convert a data frame that has a row for each edge, given the labels of its columns.

        Names may be of any type. Each becomes its `str`, and the vertices are numbered as they first appear.
        """
        return Graph.from_edges(**from_pandas(frame, source, target, weight, directed)._asdict())

    @classmethod
    def from_scipy(cls, matrix: Any, directed: bool | None = None) -> Graph:
        """Convert a matrix. Each stored entry is an edge, zeros too, and a symmetric one is undirected by default.

        A masked entry is no edge, and nor is a zero in BSR or DIA, which use zeros as padding.
        """
        return Graph.from_edges(**from_scipy(matrix, directed)._asdict())

    def to_scipy(self) -> scipy.sparse.csr_array[np.float64]:
        """Return the adjacency matrix: symmetric if undirected, with the lightest of repeated edges."""
        return to_scipy(self.sources, self.targets, self.weights, self.vertex_count, self.directed)


def require_graph(value: object) -> None:
    """Raise TypeError unless the value is a `Graph`. Every public function that takes one begins with this."""
    if isinstance(value, Graph):
        return
    maker = converter_for(value) or "read_graph, generate_graph or Graph.from_edges"
    kind = f"{type(value).__module__}.{type(value).__name__}".removeprefix("builtins.")
    raise TypeError(f"graph must be an algorithms.Graph, not {kind}; make one with {maker}")


def converter_for(value: object) -> str | None:
    """Return the name of the function that makes a graph of another library's object, if there is one."""
    converters = {
        "networkx": "Graph.from_networkx",
        "pandas": "Graph.from_pandas(frame, source, target)",
        "scipy": "Graph.from_scipy",
    }
    libraries = (kind.__module__.partition(".")[0] for kind in type(value).__mro__)
    return next((converters[library] for library in libraries if library in converters), None)


def altered(graph: Graph, **changes: Any) -> Graph:
    """Return a changed copy, like `dataclasses.replace`, but leave edges that are on a GPU there."""
    return Graph(**{**vars(graph), **changes})


def numbered_graph(
    sources: Ints | Deferred, targets: Ints | Deferred, vertices: int, origin: str, directed: bool = False
) -> Graph:
    """Wrap int32 arrays that our own code made, without checking or copying them."""
    return Graph(sources, targets, NumberNames(range(vertices)), directed, origin=origin)


def keep_edges(graph: Graph, edges: Ints) -> Graph:
    """Return the graph with all its vertices, and only the edges at these indices."""
    weights = graph.weights[edges] if graph.weighted else None
    return replace(
        graph, sources=graph.sources[edges], targets=graph.targets[edges], _weights=weights, origin=""
    )


def keep_vertices(graph: Graph, vertices: Sequence[int] | Ints) -> Graph:
    """Return the subgraph induced by these vertices, renumbered in the order given."""
    kept = np.asarray(vertices, np.intp)
    index = np.full(graph.vertex_count, -1, np.int32)
    index[kept] = np.arange(len(kept))
    inner = keep_edges(graph, np.flatnonzero((index[graph.sources] >= 0) & (index[graph.targets] >= 0)))
    return replace(
        inner,
        sources=index[inner.sources],
        targets=index[inner.targets],
        names=WordNames(graph.names.take(kept)),
        positions=None if graph.positions is None else graph.positions[kept],
    )


def _warn_if_mostly_unused(tails: Ints, heads: Ints, vertices: int) -> None:
    if vertices > 16 * len(tails):  # A flag for each vertex would take more memory than the edges do.
        used = len(distinct(np.concatenate([tails, heads])))
    else:
        is_end = np.zeros(vertices, bool)
        is_end[tails] = is_end[heads] = True
        used = int(np.count_nonzero(is_end))
    if 2 * used < vertices:
        notice(
            f"vertices are numbered from 0, so the graph has {vertices:,}, and {vertices - used:,} of them have no "
            f"edge; say vertices={vertices} if that is meant, or else number them from 0 and give the ids as names"
        )


def _refuse_masked(values: ArrayLike, what: str) -> None:
    """Refuse an array with masked entries, since converting it would uncover what lies under the mask."""
    if isinstance(values, np.ndarray) and np.any(getattr(values, "mask", False)):
        raise InputError(f"{what} has masked entries; leave them out or fill them in")


def _indices(values: ArrayLike, what: str) -> Ints:
    _refuse_masked(values, what)
    try:
        array = np.asarray(values)
    except ValueError:
        array = np.asarray(None)
    if array.ndim != 1 or (array.size and array.dtype.kind not in "iu"):
        raise InputError(f"{what} must be a flat sequence of whole numbers")
    if array.size and not 0 <= array.min() <= array.max() < MAX_VERTICES:
        culprit = array.min() if array.min() < 0 else array.max()
        raise InputError(f"{what} must be vertex indices from 0 to {MAX_VERTICES - 1:,}, not {culprit}")
    return array.astype(np.int32)


def _finite(values: ArrayLike, what: str, shape: tuple[int, ...]) -> Floats:
    _refuse_masked(values, what)
    try:
        array = np.array(values, np.float64)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{what} must be numbers") from None
    if array.size == 0 and 0 in shape:
        return array.reshape(shape)
    if array.shape != shape:
        raise InputError(f"{what} must have shape {shape}, not {array.shape}")
    if len(bad := np.argwhere(~np.isfinite(array))):
        raise InputError(f"{what} must be finite, but {what}[{bad[0][0]}] is {array[bad[0][0]]}")
    return array
