"""Every GPU form against Numba, for `graphstep doctor --gpu`.

Each trial has a process of its own. After a fault CUDA refuses all further work from the same process, and a kernel
that hangs can be stopped only by killing it.
"""

import sys
from collections.abc import Callable, Iterator
from contextlib import nullcontext
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from algorithms import cliques
from algorithms.bfs import breadth_first_tree
from algorithms.errors import require
from algorithms.generators.specs import Spec
from algorithms.reporting import notices_to, progress
from algorithms.runtime.backends import Backend, choose_backend, on_gpu
from algorithms.runtime.processes import Child, Parent, in_background
from algorithms.spanning import minimum_spanning_forest

_SECONDS_ALLOWED = 300  # The first trial of a form compiles it, for both Numba and the GPU.
_SECONDS_TO_DIE = 5
_LINES_KEPT = 40


class Trial(NamedTuple):
    form: str
    spec: str
    fault: str
    """This is empty if the two agree."""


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


def _resident(spec: Spec, backend: Backend) -> Any:
    with nullcontext() if backend.device is None else on_gpu(backend.device):
        graph = spec.build(backend)
        tree, forest = breadth_first_tree(graph), minimum_spanning_forest(graph)
        return [tree.reached, tree.depth, forest.weight, forest.components, graph.weights.sum()]


_Answer = Callable[[Spec, Backend], Any]
# Large enough to keep a GPU's threads racing, and small enough to take seconds.
CASES: tuple[tuple[str, _Answer, str], ...] = (
    ("R-MAT, keep", _edges, "rmat:scale=17,collisions=keep,scramble"),
    ("R-MAT, redraw", _edges, "rmat:scale=16"),
    ("R-MAT, with a tail on the CPU", _edges, "rmat:scale=8,density=1,directed"),
    ("Barabási–Albert, copy", _edges, "ba:n=200k,m=8,method=copy"),
    ("Borůvka, tied weights", partial(_forest, "boruvka"), "rmat:scale=16,weights=9"),
    ("Borůvka, real weights", partial(_forest, "boruvka"), "road:n=100k"),
    ("Borůvka, no weights", partial(_forest, "boruvka"), "rmat:scale=16,collisions=keep"),
    ("Prim", partial(_forest, "prim"), "rmat:scale=12,weights=99"),
    ("BFS, with hubs", _levels, "rmat:scale=16,directed"),
    ("BFS, with many levels", _levels, "road:n=50k"),
    ("cliques, counted", _sizes, "rmat:scale=10"),
    ("cliques, on a sparse graph", _sizes, "ba:n=100k,m=8,method=copy"),
    ("a graph kept on the device", _resident, "rmat:scale=18,collisions=keep,weights=1G"),
    ("cliques, listed", _listing, "er:n=300,p=0.2"),
)


def trials(device: int) -> Iterator[Trial]:
    for case, (form, _, spec) in enumerate(CASES):
        progress(form, case / len(CASES))
        yield Trial(form, spec, _fault_in_own_process(case, spec, device))


def _fault_in_own_process(case: int, spec: str, device: int) -> str:
    written = bytearray()
    child = Child(__name__, guarded=True, environment={"PYTHONUTF8": "1"}, on_output=written.extend)
    trial = in_background(list, child.answers_to((case, spec, device)))
    try:
        trial.join(_SECONDS_ALLOWED)
        if trial.is_alive():
            return f"it had not ended after {_SECONDS_ALLOWED:g} s, and was stopped"
    finally:
        child.kill()
        trial.join(_SECONDS_TO_DIE)  # A process that is stuck in the driver may never end.
    lines = written.decode(errors="replace").strip().splitlines()[-_LINES_KEPT:]
    if child.exit_code != 1 or not lines:
        lines.append(f"its process ended with code {child.exit_code}")
    return "\n".join(lines) if child.exit_code else ""


def _fault(case: int, text: str, device: int) -> str:
    answer, spec = CASES[case][1], Spec.parse(text)
    assert spec
    try:
        with notices_to(lambda _: None):
            ours, expected = (
                answer(spec, choose_backend("cupy", None, device)),
                answer(spec, choose_backend("numba")),
            )
        require(np.array_equal(ours, expected), "it differs from Numba's answer")
    except Exception as error:  # Whatever went wrong belongs in the report.
        return f"{type(error).__name__}: {error}"
    return ""


if __name__ == "__main__":
    sys.exit(_fault(*next(Parent().requests())) or 0)
