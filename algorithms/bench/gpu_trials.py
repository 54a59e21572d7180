"""Every GPU form against Numba, for `graphstep doctor --gpu`."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from algorithms import cliques
from algorithms.bfs import breadth_first_tree
from algorithms.errors import require
from algorithms.generators.specs import Spec
from algorithms.reporting import notices_to, progress
from algorithms.runtime.backends import Backend, choose_backend
from algorithms.spanning import minimum_spanning_forest


class Trial(NamedTuple):
    form: str
    spec: str
    fault: str
    """Empty if the two agree."""


def _edges(spec: Spec, backend: Backend) -> Any:
    graph = spec.build(backend)
    return np.stack([graph.sources, graph.targets])


def _forest(algorithm: str, spec: Spec, backend: Backend) -> Any:
    return minimum_spanning_forest(spec.build(), algorithm, **backend.keywords).edges


def _levels(spec: Spec, backend: Backend) -> Any:
    from algorithms.bfs.verify import verify

    tree = breadth_first_tree(spec.build(), **backend.keywords)
    verify(tree)
    return tree.levels


def _sizes(spec: Spec, backend: Backend) -> Any:
    return list(cliques.count_cliques(spec.build(), **backend.keywords).sizes.items())


def _listing(spec: Spec, backend: Backend) -> Any:
    found = cliques.find_cliques(spec.build(), backend=backend.name, device=backend.device)
    return [v for clique in sorted(found) for v in (*clique, -1)]


_Answer = Callable[[Spec, Backend], Any]
# Large enough to keep a GPU's threads racing, and small enough to take seconds.
CASES: tuple[tuple[str, _Answer, str], ...] = (
    ("R-MAT, keep", _edges, "rmat:scale=17,collisions=keep,scramble"),
    ("R-MAT, redraw", _edges, "rmat:scale=16"),
    ("R-MAT, with a tail on the CPU", _edges, "rmat:scale=8,density=1,directed"),
    ("Barabási–Albert, copy", _edges, "ba:n=200k,m=8,method=copy"),
    ("Borůvka, tied weights", partial(_forest, "boruvka"), "rmat:scale=16,weights=9"),
    ("Borůvka, real weights", partial(_forest, "boruvka"), "road:n=100k"),
    ("Prim", partial(_forest, "prim"), "rmat:scale=12,weights=99"),
    ("BFS, with hubs", _levels, "rmat:scale=16,directed"),
    ("BFS, with many levels", _levels, "road:n=50k"),
    ("cliques, counted", _sizes, "rmat:scale=10"),
    ("cliques, listed", _listing, "er:n=300,p=0.2"),
)


def trials(device: int) -> Iterator[Trial]:
    for done, (form, answer, text) in enumerate(CASES):
        progress(form, done / len(CASES))
        spec, fault = Spec.parse(text), ""
        assert spec
        try:
            with notices_to(lambda _: None):
                ours, expected = (
                    answer(spec, choose_backend("cupy", None, device)),
                    answer(spec, choose_backend()),
                )
            require(np.array_equal(ours, expected), "it differs from Numba's answer")
        except Exception as error:  # Whatever went wrong belongs in the report.
            fault = f"{type(error).__name__}: {error}"
        yield Trial(form, text, fault)
