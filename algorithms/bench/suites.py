"""What each algorithm's benchmark runs, and on what."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any

from algorithms import cliques
from algorithms.backends import Backend
from algorithms.boruvka import minimum_spanning_forest
from algorithms.graph import Graph
from algorithms.workloads.generators import GENERATORS
from algorithms.workloads.specs import Spec

SIZES = ("quick", "full")


class Suite(ABC):
    subject: str
    """What the sweep is, in a few words."""
    unit = "edges"
    """What the size of a problem is counted in."""
    takes_graph = True
    threaded = True
    python_limit = 5_000
    """The stepper is timed too, on problems up to this size."""

    @abstractmethod
    def sweep(self, size: str, given: Mapping[str, Any]) -> list[Spec]:
        """Workloads, smallest first. `given` is what the user set in the step-through mode."""

    def prepare(self, spec: Spec) -> Any:
        return spec.build()

    @abstractmethod
    def run(self, problem: Any, backend: Backend) -> Any:
        """The timed region."""

    def warm_up(self, backend: Backend) -> None:
        """Run a tiny problem, which compiles the kernels or loads them from the cache."""
        if backend.name != "python":
            self.run(self.prepare(self.sweep("quick", {})[0]), backend)

    @abstractmethod
    def verify(self, problem: Any, result: Any) -> bool:
        """Raises VerificationError. Returns False if the result is too large to check."""

    def size(self, problem: Any, result: Any) -> int:
        return int(problem.edge_count)

    def answer(self, result: Any) -> dict[str, float]:
        return {}


class _Generating(Suite):
    takes_graph = False
    generator: str

    def prepare(self, spec: Spec) -> Any:
        return spec.model

    def run(self, problem: Any, backend: Backend) -> Graph:
        return GENERATORS[self.generator].generate(problem, backend)

    def verify(self, problem: Any, result: Graph) -> bool:
        GENERATORS[self.generator].verify(problem, result)
        return True

    def size(self, problem: Any, result: Graph) -> int:
        return result.edge_count

    @staticmethod
    def edge_counts(size: str) -> list[int]:
        return [4**power for power in range(4, 12 if size == "quick" else 14)]

    @staticmethod
    def kept(given: Mapping[str, Any], *replaced: str) -> dict[str, Any]:
        return {name: value for name, value in given.items() if name not in replaced}


class Rmat(_Generating):
    subject = "ever more edges in one matrix"
    generator = "rmat"

    def sweep(self, size: str, given: Mapping[str, Any]) -> list[Spec]:
        shape = self.kept(given, "scale", "vertices", "edges", "edge_factor", "density")
        scale = 18 if size == "quick" else 22
        return [Spec("rmat", {"scale": scale, "edges": edges, **shape}) for edges in self.edge_counts(size)]


class Roll(_Generating):
    subject = "ever more vertices, by ROLL-tree"
    generator = "ba"
    threaded = False

    def sweep(self, size: str, given: Mapping[str, Any]) -> list[Spec]:
        model, shape = Spec("ba", given).model, self.kept(given, "vertices")
        counts = dict.fromkeys(model.n0 + -(-edges // model.m) for edges in self.edge_counts(size))
        return [Spec("ba", {"vertices": vertices, **shape}) for vertices in counts]


class Cliques(Suite):
    subject = "counting on R-MAT graphs"
    unit = "cliques"
    python_limit = 4_000
    MOST_VERIFIED = 20_000_000

    def sweep(self, size: str, given: Mapping[str, Any]) -> list[Spec]:
        scales = range(6, 13 if size == "quick" else 15)
        return [Spec("rmat", {"scale": scale, "edge_factor": 13}) for scale in scales]

    def run(self, problem: Graph, backend: Backend) -> cliques.CliqueCount:
        return cliques.count_cliques(problem, backend=backend.name, threads=backend.threads)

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


class Boruvka(Suite):
    subject = "R-MAT graphs with random weights"
    python_limit = 20_000

    def sweep(self, size: str, given: Mapping[str, Any]) -> list[Spec]:
        scales = range(6, 19 if size == "quick" else 23, 2)
        return [Spec("rmat", {"scale": scale, "weights": 10**9}) for scale in scales]

    def run(self, problem: Graph, backend: Backend) -> Any:
        return minimum_spanning_forest(problem, backend=backend.name, threads=backend.threads)

    def verify(self, problem: Graph, result: Any) -> bool:
        from algorithms.boruvka.verify import verify

        verify(result)
        return True

    def answer(self, result: Any) -> dict[str, float]:
        return {"weight": result.weight, "components": result.components}


SUITES: dict[str, Suite] = {"rmat": Rmat(), "roll": Roll(), "cliques": Cliques(), "boruvka": Boruvka()}
