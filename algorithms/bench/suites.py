"""What each algorithm's benchmark runs, and on what."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, ClassVar

from algorithms import cliques
from algorithms.backends import Backend
from algorithms.bfs import BreadthFirstTree, breadth_first_tree
from algorithms.forest import Forest
from algorithms.graph import Graph
from algorithms.spanning import minimum_spanning_forest
from algorithms.workloads.generators import GENERATORS
from algorithms.workloads.specs import Spec

SIZES = ("quick", "full")
Given = Mapping[str, Any]
"""What the user set in the step-through mode."""


class Suite(ABC):
    subject: str
    """What the sweep is, in a few words."""
    unit = "edges"
    """What the size of a problem is counted in."""
    takes_graph = True
    threaded = True
    python_limit = 20_000
    """The stepper is timed too, on problems up to this size."""

    @abstractmethod
    def sweep(self, size: str, given: Given) -> list[Spec]:
        """Workloads, smallest first."""

    def prepare(self, spec: Spec) -> Any:
        return spec.build()

    @abstractmethod
    def run(self, problem: Any, backend: Backend, given: Given) -> Any:
        """The timed region."""

    def warm_up(self, backend: Backend, given: Given) -> None:
        """Run tiny problems, which compiles the kernels or loads them from the cache."""
        if backend.name != "python":
            self.run(
                self.prepare(Spec("ba", {"m": 3, "weights": 9})), backend, {"variant": given.get("variant")}
            )

    @abstractmethod
    def verify(self, problem: Any, result: Any) -> bool:
        """Raises VerificationError. Returns False if the result is too large to check."""

    def size(self, problem: Any, result: Any) -> int:
        return int(problem.edge_count)

    def answer(self, result: Any) -> dict[str, float]:
        return {}


class _Generating(Suite):
    takes_graph = False
    python_limit = 5_000
    generator: str
    tiny: ClassVar[Given]

    def prepare(self, spec: Spec) -> Any:
        return spec.model

    def run(self, problem: Any, backend: Backend, given: Given) -> Graph:
        return GENERATORS[self.generator].generate(problem, backend)

    def warm_up(self, backend: Backend, given: Given) -> None:
        rule = {name: given.get(name) for name in ("collisions", "preset", "method") if name in given}
        if backend.name != "python":
            self.run(Spec(self.generator, {**self.tiny, **rule}).model, backend, given)

    def verify(self, problem: Any, result: Graph) -> bool:
        GENERATORS[self.generator].verify(problem, result)
        return True

    def size(self, problem: Any, result: Graph) -> int:
        return result.edge_count

    @staticmethod
    def edge_counts(size: str) -> list[int]:
        return [4**power for power in range(4, 12 if size == "quick" else 14)]

    @staticmethod
    def kept(given: Given, *replaced: str) -> dict[str, Any]:
        return {name: value for name, value in given.items() if name not in replaced}


class Rmat(_Generating):
    subject = "ever more edges in one matrix"
    generator = "rmat"
    tiny: ClassVar[Given] = {"scale": 3, "density": 1, "probabilities": "97,1,1,1"}

    def sweep(self, size: str, given: Given) -> list[Spec]:
        shape = self.kept(given, "scale", "vertices", "edges", "edge_factor", "density", "part")
        scale = 18 if size == "quick" else 22
        return [Spec("rmat", {"scale": scale, "edges": edges, **shape}) for edges in self.edge_counts(size)]


class Roll(_Generating):
    subject = "ever more vertices"
    generator = "ba"
    threaded = False
    tiny: ClassVar[Given] = {}

    def sweep(self, size: str, given: Given) -> list[Spec]:
        model, shape = Spec("ba", given).model, self.kept(given, "vertices")
        counts = dict.fromkeys(model.n0 + -(-edges // model.m) for edges in self.edge_counts(size))
        return [Spec("ba", {"vertices": vertices, **shape}) for vertices in counts]


class Cliques(Suite):
    subject = "counting on R-MAT graphs"
    unit = "cliques"
    python_limit = 4_000
    MOST_VERIFIED = 20_000_000

    def sweep(self, size: str, given: Given) -> list[Spec]:
        if given.get("variant") == "plain":  # It visits every clique, and R-MAT's hubs make billions.
            return [
                Spec("er", {"vertices": 2**power, "p": "0.25"})
                for power in range(4, 10 if size == "quick" else 12)
            ]
        scales = range(6, 13 if size == "quick" else 15)
        return [Spec("rmat", {"scale": scale, "edge_factor": 13}) for scale in scales]

    def run(self, problem: Graph, backend: Backend, given: Given) -> cliques.CliqueCount:
        variant = cliques.VARIANT.value(given.get("variant"))
        return cliques.count_cliques(problem, variant=variant, backend=backend.name, threads=backend.threads)

    def verify(self, problem: Graph, result: cliques.CliqueCount) -> bool:
        from algorithms.cliques.verify import verify

        if result.count > self.MOST_VERIFIED:
            return False
        verify(problem, cliques.batches(problem, Backend("numba", 1)), result.sizes)
        return True

    def size(self, problem: Graph, result: cliques.CliqueCount) -> int:
        return result.count

    def answer(self, result: cliques.CliqueCount) -> dict[str, float]:
        return {"count": result.count, "largest": result.largest}


def _rmat_sweep(size: str, **more: Any) -> list[Spec]:
    return [Spec("rmat", {"scale": scale, **more}) for scale in range(6, 19 if size == "quick" else 23, 2)]


class Spanning(Suite):
    subject = "R-MAT graphs with random weights"

    def __init__(self, algorithm: str) -> None:
        self._algorithm = algorithm

    def sweep(self, size: str, given: Given) -> list[Spec]:
        return _rmat_sweep(size, weights=10**9)

    def run(self, problem: Graph, backend: Backend, given: Given) -> Forest:
        return minimum_spanning_forest(
            problem, self._algorithm, backend=backend.name, threads=backend.threads
        )

    def verify(self, problem: Graph, result: Forest) -> bool:
        from algorithms.verify_forest import verify

        verify(result)
        return True

    def answer(self, result: Forest) -> dict[str, float]:
        return {"weight": result.weight, "components": result.components}


class Bfs(Suite):
    subject = "R-MAT graphs, from vertex 0"

    def sweep(self, size: str, given: Given) -> list[Spec]:
        return _rmat_sweep(size)

    def run(self, problem: Graph, backend: Backend, given: Given) -> BreadthFirstTree:
        return breadth_first_tree(problem, given.get("source"), backend=backend.name, threads=backend.threads)

    def verify(self, problem: Graph, result: BreadthFirstTree) -> bool:
        from algorithms.bfs.verify import verify

        verify(result)
        return True

    def answer(self, result: BreadthFirstTree) -> dict[str, float]:
        return {"reached": result.reached, "depth": result.depth}


SUITES: dict[str, Suite] = {
    "rmat": Rmat(),
    "roll": Roll(),
    "cliques": Cliques(),
    "boruvka": Spanning("boruvka"),
    "prim": Spanning("prim"),
    "bfs": Bfs(),
}
