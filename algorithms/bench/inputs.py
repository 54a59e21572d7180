"""The workloads of each suite, by size."""

from collections.abc import Mapping
from typing import Any

from algorithms.bench.workloads import Workload
from algorithms.generators.specs import Spec

Given = Mapping[str, Any]

# Stand-ins with the sizes of the graphs on which spanning-tree codes for GPUs are usually compared.
_LITERATURE: dict[str, tuple[str, dict[str, Any]]] = {
    "co-authorship-like": ("coauthor", {"vertices": 540_000, "degree": 56}),
    "Kronecker": ("rmat", {"scale": 21, "edges": 32_000_000}),
    "geometric": ("geometric", {"vertices": 2**22, "degree": "14.4"}),
    "road-like": ("road", {"vertices": 24_000_000, "degree": "2.42"}),
    "Delaunay": ("delaunay", {"vertices": 2**24}),
}


def _made(generator: str, given: Given, title: str = "", **values: Any) -> Workload:
    spec = Spec.of(generator, {**values, "seed": given.get("seed")})
    return Workload(spec, f"{title} (synthetic)" if title else "")


def _literature(given: Given, weighted: bool, titles: tuple[str, ...] = tuple(_LITERATURE)) -> list[Workload]:
    random_weights = {"weights": "1G"} if weighted else {}
    return [
        _made(
            generator, given, title, **values, **(random_weights if generator in ("coauthor", "rmat") else {})
        )
        for title, (generator, values) in _LITERATURE.items()
        if title in titles
    ]


def rmat(size: str, given: Given) -> list[Workload]:
    shape = {
        k: v
        for k, v in given.items()
        if k not in ("scale", "vertices", "edges", "edge_factor", "density", "part", "seed")
    }
    scales = (7, 8, 10, 12, 14, 16, 18) if size == "quick" else (20, 22, 24)
    return [
        _made("rmat", given, scale=scale, edge_factor=16 if scale > 7 else 4, **shape) for scale in scales
    ]


def roll(size: str, given: Given) -> list[Workload]:
    shape = {k: v for k, v in given.items() if k not in ("vertices", "seed")}
    if size == "full":
        shape = {"m": 8, **shape}
    model = Spec.of("ba", {**shape, "vertices": 2**31 - 1}).model
    counts = [4**power for power in range(4, 12)] if size == "quick" else [10**7, 10**8]
    return [
        _made("ba", given, vertices=n, **shape)
        for n in dict.fromkeys(model.n0 + -(-e // model.m) for e in counts)
    ]


def cliques(size: str, given: Given) -> list[Workload]:
    if given.get("variant") == "plain":  # It visits every clique, and hubs make billions.
        return [
            _made("er", given, vertices=2**power, p="0.25")
            for power in (range(4, 10) if size == "quick" else (10, 11))
        ]
    scales = range(6, 13) if size == "quick" else (13,)
    sweep = [_made("rmat", given, scale=scale, edge_factor=13) for scale in scales]
    return (
        sweep if size == "quick" else sweep + _literature(given, False, ("co-authorship-like", "geometric"))
    )


def forests(size: str, given: Given) -> list[Workload]:
    if size == "full":
        return _literature(given, True)
    return [_made("rmat", given, scale=scale, weights="1G") for scale in range(6, 19, 2)]


def bfs(size: str, given: Given) -> list[Workload]:
    if size == "full":
        return _literature(given, False)
    return [_made("rmat", given, scale=scale) for scale in range(6, 19, 2)]
