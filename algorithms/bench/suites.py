"""For each algorithm: what is timed, and how its result is checked."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from algorithms import cliques
from algorithms.bench import inputs
from algorithms.bench.inputs import Given
from algorithms.bench.workloads import Workload
from algorithms.bfs import BreadthFirstTree, breadth_first_tree
from algorithms.errors import InputError, require
from algorithms.generators.catalogue import GENERATORS
from algorithms.generators.specs import Spec
from algorithms.graph import MAX_VERTICES, Graph
from algorithms.reporting import notices_to
from algorithms.runtime.backends import Backend
from algorithms.spanning import minimum_spanning_forest
from algorithms.spanning.forest import Forest


class Suite(ABC):
    unit = "edges"
    """What the size of a problem is counted in."""
    takes_graph = threaded = True
    python_limit = 20_000
    """The stepper is timed too, on problems up to this size."""
    bytes_per_edge, bytes_per_vertex = 72, 72
    """For the graph, a run and its check together."""
    most_gpu_vertices = MAX_VERTICES

    def __init__(self, workloads: Callable[[str, Given], list[Workload]]) -> None:
        self.workloads = workloads

    def accept(self, workload: Workload) -> None:
        """Raises InputError if this suite cannot run on it."""
        return

    def memory(self, spec: Spec) -> int:
        from algorithms.bench import cache

        running = self.bytes_per_edge * spec.model.edges + self.bytes_per_vertex * spec.model.vertices
        return int(
            running if cache.holds(spec) else max(running, GENERATORS[spec.generator].memory(spec.model))
        )

    def problem(self, workload: Workload) -> Any:
        return workload.load()

    def dimensions(self, problem: Any) -> tuple[int, int]:
        return problem.vertex_count, problem.edge_count

    def make_ready(self, problem: Any, backend: Backend) -> None:
        """Build what counts as part of a ready graph, and so is not timed."""
        return

    @abstractmethod
    def run(self, problem: Any, backend: Backend, given: Given) -> Any:
        """The timed region."""

    def run_with_lists(self, problem: Any, backend: Backend, given: Given) -> Graph:
        """For a generator, with the adjacency lists that the peers' generators also build."""
        from algorithms.runtime.cpu.adjacency import adjacency_lists

        graph: Graph = self.run(problem, backend, given)
        adjacency_lists(graph, "out", backend.threads)
        return graph

    def warm_up(self, backend: Backend, given: Given) -> None:
        """Run a tiny problem, which compiles the kernels or loads them from the cache."""
        if backend.name != "python":
            self.run(Spec("ba", {"m": 3, "weights": 9}).build(), backend, {"variant": given.get("variant")})

    @abstractmethod
    def verify(self, problem: Any, result: Any) -> bool:
        """Raises VerificationError. Returns False if the result is too large to check."""

    @abstractmethod
    def check_peer(self, ours: Any, theirs: dict[str, Any]) -> None:
        """Raises VerificationError."""

    def size(self, problem: Any, result: Any) -> int:
        return self.dimensions(problem)[1]

    def answer(self, result: Any) -> dict[str, float]:
        return {}


class Generating(Suite):
    takes_graph = False
    python_limit = 5_000
    bytes_per_edge, bytes_per_vertex = 44, 24

    def __init__(
        self, workloads: Callable[[str, Given], list[Workload]], generator: str, tiny: Given
    ) -> None:
        super().__init__(workloads)
        self._generator, self._tiny, self.threaded = GENERATORS[generator], tiny, generator == "rmat"

    def accept(self, workload: Workload) -> None:
        if not isinstance(workload.source, Spec) or workload.source.generator != self._generator.name:
            raise InputError(
                f"this suite makes its own graphs, so it takes only specs that begin {self._generator.name}:"
            )

    def problem(self, workload: Workload) -> Any:
        assert isinstance(workload.source, Spec)
        return workload.source.model

    def dimensions(self, problem: Any) -> tuple[int, int]:
        return problem.vertices, problem.edges

    def run(self, problem: Any, backend: Backend, given: Given) -> Graph:
        return self._generator.generate(problem, backend)

    def warm_up(self, backend: Backend, given: Given) -> None:
        rule = {name: given[name] for name in ("collisions", "preset", "method") if name in given}
        if backend.name != "python":
            with notices_to(lambda _: None):  # They would be about the tiny graph, not the user's.
                self.run(Spec(self._generator.name, {**self._tiny, **rule}).model, backend, given)

    def verify(self, problem: Any, result: Graph) -> bool:
        self._generator.verify(problem, result)
        return True

    def check_peer(self, ours: Graph, theirs: dict[str, Any]) -> None:
        """Their random numbers and starting graphs differ from ours, so only the size can be compared."""
        require(theirs["vertices"] == ours.vertex_count, f"it made {theirs['vertices']:,} vertices")
        require(
            abs(theirs["edges"] - ours.edge_count) <= 0.02 * ours.edge_count + 64,
            f"it made {theirs['edges']:,} edges",
        )

    def size(self, problem: Any, result: Graph) -> int:
        return result.edge_count


class Cliques(Suite):
    unit = "cliques"
    python_limit = 4_000
    MOST_VERIFIED = 20_000_000

    def run(self, problem: Graph, backend: Backend, given: Given) -> cliques.CliqueCount:
        variant = cliques.VARIANT.value(given.get("variant"))
        return cliques.count_cliques(problem, variant=variant, **backend.keywords)

    def verify(self, problem: Graph, result: cliques.CliqueCount) -> bool:
        from algorithms.cliques.verify import verify

        if result.count > self.MOST_VERIFIED:
            return False
        verify(problem, cliques.batches(problem, Backend("numba", 1)), result.sizes)
        return True

    def check_peer(self, ours: cliques.CliqueCount, theirs: dict[str, Any]) -> None:
        expected = {"count": ours.count, "largest_count": ours.sizes.get(ours.largest, 0)}
        for key, value in theirs.items():
            require(
                value == expected[key],
                f"its {key.replace('_', ' ')} is {value:,}, and ours {expected[key]:,}",
            )

    def size(self, problem: Graph, result: cliques.CliqueCount) -> int:
        return result.count

    def answer(self, result: cliques.CliqueCount) -> dict[str, float]:
        return {"count": result.count, "largest": result.largest}


class Spanning(Suite):
    def __init__(self, algorithm: str) -> None:
        super().__init__(inputs.forests)
        self._algorithm = algorithm
        if algorithm == "prim":  # On a GPU its time grows as the square of the vertices.
            self.most_gpu_vertices = 1 << 20

    def run(self, problem: Graph, backend: Backend, given: Given) -> Forest:
        # A new object over the same arrays, so that Prim cannot use the adjacency lists of the run before.
        return minimum_spanning_forest(replace(problem), self._algorithm, **backend.keywords)

    def verify(self, problem: Graph, result: Forest) -> bool:
        from algorithms.spanning.verify import verify

        verify(result)
        return True

    def check_peer(self, ours: Forest, theirs: dict[str, Any]) -> None:
        slack = 1e-9 * float(np.abs(ours.graph.weights[ours.edges]).sum()) + 1e-300
        require(
            theirs["edges"] == len(ours.edges),
            f"its forest has {theirs['edges']:,} edges, and ours {len(ours.edges):,}",
        )
        require(
            abs(theirs["weight"] - ours.weight) <= slack,
            f"its forest weighs {theirs['weight']}, and ours {ours.weight}",
        )

    def answer(self, result: Forest) -> dict[str, float]:
        return {"weight": result.weight, "components": result.components}


class Bfs(Suite):
    def make_ready(self, problem: Graph, backend: Backend) -> None:
        from algorithms.runtime.cpu.adjacency import adjacency_lists

        if backend.name == "numba":
            adjacency_lists(problem, "out", backend.threads)
            adjacency_lists(problem, "in", backend.threads)

    def run(self, problem: Graph, backend: Backend, given: Given) -> BreadthFirstTree:
        return breadth_first_tree(problem, given.get("source"), **backend.keywords)

    def verify(self, problem: Graph, result: BreadthFirstTree) -> bool:
        from algorithms.bfs.verify import verify

        verify(result)
        return True

    def check_peer(self, ours: BreadthFirstTree, theirs: dict[str, Any]) -> None:
        self.verify(ours.graph, replace(ours, **theirs))

    def answer(self, result: BreadthFirstTree) -> dict[str, float]:
        return {"reached": result.reached, "depth": result.depth}


SUITES: dict[str, Suite] = {
    "rmat": Generating(inputs.rmat, "rmat", {"scale": 3, "density": 1, "probabilities": "97,1,1,1"}),
    "roll": Generating(inputs.roll, "ba", {}),
    "cliques": Cliques(inputs.cliques),
    "boruvka": Spanning("boruvka"),
    "prim": Spanning("prim"),
    "bfs": Bfs(inputs.bfs),
}
