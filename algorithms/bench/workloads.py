"""The inputs of a benchmark: what they cost to make, and getting hold of them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from algorithms.errors import InputError
from algorithms.formats import read_graph
from algorithms.generators.specs import Spec
from algorithms.graph import Graph
from algorithms.runtime.memory import free_memory, gigabytes

# The Python interpreter with Numba, in each of the two processes that may be running.
_OVERHEAD = 300 * 2**20


@dataclass(frozen=True)
class Workload:
    """A spec, the path of a file, or a graph already in memory."""

    source: Spec | str | Graph
    title: str = ""
    reading: Mapping[str, Any] = field(default_factory=dict)
    is_kept: bool = True
    """Whether its graph goes into the cache, if it is slow to build."""

    @property
    def name(self) -> str:
        return self.title or str(self.source)

    def load(self) -> Graph:
        from algorithms.bench import cache

        if isinstance(self.source, str):
            return read_graph(self.source, **self.reading)
        graph = self.source if isinstance(self.source, Graph) else cache.built(self.source, self.is_kept)
        directed = self.reading.get("directed")
        return graph if directed is None else graph.with_direction(directed)


def next_larger(smaller: Workload, larger: Workload) -> Spec | None:
    """Return the spec that continues a sweep by the same factor, or None if there can be none."""
    if not isinstance(smaller.source, Spec) or not isinstance(spec := larger.source, Spec):
        return None
    vertices = spec.model.vertices**2 // smaller.source.model.vertices
    size = {"scale": vertices.bit_length() - 1} if "scale" in spec.given else {"vertices": vertices}
    try:
        grown = Spec.of(spec.generator, {**spec.given, **size})
        return grown if grown.model.edges > spec.model.edges else None
    except InputError:
        return None


def require_room(spec: Spec, needed: Callable[[Spec], int]) -> None:
    """Refuse a spec that will not fit, naming the largest of its kind that would."""
    free = free_memory() - _OVERHEAD
    if needed(spec) <= free:
        return
    smaller: Spec | None = spec
    share = 1.0
    while smaller and needed(smaller) > free:
        share *= 0.95
        smaller = _shrunk(spec, share)
    fits = f"the largest that fits is about {smaller}" if smaller else "no size of it fits"
    raise InputError(
        f"it needs about {gigabytes(needed(spec))} and {gigabytes(max(free, 0))} is free; {fits}"
    )


def _shrunk(spec: Spec, share: float) -> Spec | None:
    """Return a spec with about that share of the vertices and edges, in round numbers, or None if too small."""

    def part(count: int) -> int:
        return int(float(f"{count * share:.2g}"))

    given = {name: value for name, value in spec.given.items() if name not in ("n", "vertices", "scale")}
    if hasattr(spec.model, "scale"):
        given = {name: value for name, value in given.items() if name not in ("edge_factor", "density")}
        given |= {
            "scale": (2 * int(spec.model.vertices * share)).bit_length() - 1,
            "edges": part(spec.model.edges),
        }
    else:
        given["vertices"] = part(spec.model.vertices)
        if given.get("edges") is not None:
            given["edges"] = part(spec.model.edges)
    try:
        smaller = Spec.of(spec.generator, given)
        return smaller if smaller.model.vertices > 16 else None
    except InputError:
        return None
