"""The generated graphs that suites make their workloads of."""

from collections.abc import Mapping
from typing import Any

from algorithms.bench.workloads import Workload
from algorithms.generators.specs import Spec

Given = Mapping[str, Any]

# Stand-ins with the sizes of the graphs on which spanning-tree codes for GPUs are usually compared.
_LITERATURE: dict[str, tuple[str, dict[str, Any]]] = {
    "co-authorship-like": ("coauthor", {"vertices": 540_000, "degree": 56}),
    "DBLP-like": ("coauthor", {"vertices": 540_000, "degree": 56, "largest_degree": 2000}),
    "Kronecker": ("rmat", {"scale": 21, "edges": 32_000_000}),
    "geometric": ("geometric", {"vertices": 2**22, "degree": "14.4"}),
    "road-like": ("road", {"vertices": 24_000_000, "degree": "2.42"}),
    "Delaunay": ("delaunay", {"vertices": 2**24}),
}
_WITHOUT_WEIGHTS = "co-authorship-like", "Kronecker"
_ROADS = (1, 3.6, 6.3, 14.1, 24)  # In millions of vertices.


def generated(generator: str, given: Given, title: str = "", **values: Any) -> Workload:
    spec = Spec.of(generator, {**values, "seed": given.get("seed")})
    return Workload(spec, f"{title} (synthetic)" if title else "")


def literature(given: Given, weighted: bool, titles: tuple[str, ...] = tuple(_LITERATURE)) -> list[Workload]:
    random_weights = {"weights": "1G"} if weighted else {}
    return [
        generated(generator, given, title, **values, **(random_weights if title in _WITHOUT_WEIGHTS else {}))
        for title, (generator, values) in _LITERATURE.items()
        if title in titles
    ]


def roads(given: Given) -> list[Workload]:
    generator, values = _LITERATURE["road-like"]
    return [
        generated(
            generator, given, f"road-like {millions}M", **{**values, "vertices": round(millions * 10**6)}
        )
        for millions in _ROADS
    ]
