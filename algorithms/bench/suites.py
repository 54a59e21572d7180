"""What a benchmark suite is. Each algorithm's `suite.py` says what is timed and how the result is checked."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any

import numpy as np

from algorithms.bench.inputs import Given
from algorithms.bench.workloads import Workload
from algorithms.errors import InputError, require
from algorithms.generators.catalogue import BARABASI, GENERATORS, Generator
from algorithms.generators.specs import Spec
from algorithms.graph import MAX_VERTICES, Graph
from algorithms.registry import PACKAGES, PerAlgorithm, load
from algorithms.reporting import notices_to
from algorithms.runtime.backends import Backend


class Suite(ABC):
    unit = "edges"
    """What the size of a problem is counted in."""
    takes_graph = True
    takes_source = False
    """Whether `--source` applies."""
    takes_roads = False
    """Whether `--size roads` applies."""
    python_limit = 20_000
    """The stepper is timed too, on problems up to this size."""
    bytes_per_edge, bytes_per_vertex = 72, 72
    """For the graph, a run and its check together."""
    most_gpu_vertices = MAX_VERTICES
    gpu_note = ""
    """What stands beside the GPU's row."""
    has_one_result = False
    """Whether every back end must give the very same result, as `is_same` tells."""

    def __init__(self, workloads: Callable[[str, Given], list[Workload]]) -> None:
        self._workloads = workloads

    def workloads(self, size: str, given: Given) -> list[Workload]:
        if size == "roads" and not self.takes_roads:
            raise InputError(
                "the size roads is for the suites boruvka, prim and bfs; this one has quick and full"
            )
        return self._workloads(size, given)

    def is_threaded(self, problem: Any) -> bool:
        return True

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
        """Build what counts as part of a ready graph, and so is not timed. For a GPU, that is a copy there."""
        if backend.name == "cupy" and self.takes_graph:
            backend.on_gpu(lambda gpu: gpu.ends(problem))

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
            self.run(
                Spec(BARABASI.name, {"m": 3, "weights": 9}).build(),
                backend,
                {"variant": given.get("variant")},
            )

    @abstractmethod
    def verify(self, problem: Any, result: Any) -> bool:
        """Raises VerificationError. Returns False if the result is too large to check."""

    def is_same(self, result: Any, other: Any) -> bool:
        return bool(result == other)

    def check_peer(self, ours: Any, theirs: dict[str, Any]) -> None:
        """Raises VerificationError. Only an algorithm that has peers needs it."""
        raise NotImplementedError

    def size(self, problem: Any, result: Any) -> int:
        return self.dimensions(problem)[1]

    def answer(self, result: Any) -> dict[str, float]:
        return {}


class Generating(Suite):
    takes_graph = False
    has_one_result = True
    python_limit = 5_000
    bytes_per_edge, bytes_per_vertex = 44, 24

    def __init__(
        self,
        workloads: Callable[[str, Given], list[Workload]],
        generator: Generator,
        tiny: Given,
        threaded: Callable[[Any], bool] = lambda _: True,
    ) -> None:
        super().__init__(workloads)
        self._generator, self._tiny, self._threaded = generator, tiny, threaded

    def is_threaded(self, problem: Any) -> bool:
        return self._threaded(problem)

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

    def is_same(self, result: Graph, other: Graph) -> bool:
        return np.array_equal(result.sources, other.sources) and np.array_equal(result.targets, other.targets)

    def check_peer(self, ours: Graph, theirs: dict[str, Any]) -> None:
        """Their random numbers and starting graphs differ from ours, so only the size can be compared."""
        require(theirs["vertices"] == ours.vertex_count, f"it made {theirs['vertices']:,} vertices")
        require(
            abs(theirs["edges"] - ours.edge_count) <= 0.02 * ours.edge_count + 64,
            f"it made {theirs['edges']:,} edges",
        )

    def size(self, problem: Any, result: Graph) -> int:
        return result.edge_count


def _suite(name: str) -> Suite:
    suite: Suite = load(name, "benchmark suite", f"{PACKAGES[name]}.suite", "SUITE")
    return suite


SUITES = PerAlgorithm(_suite)
