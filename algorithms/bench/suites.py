"""What a benchmark suite is. Each algorithm's `suite.py` says what is timed and how the result is checked."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from algorithms.bench.inputs import Given
from algorithms.bench.workloads import Workload
from algorithms.errors import InputError, require
from algorithms.generators.catalogue import BARABASI, GENERATORS, Generator
from algorithms.generators.specs import Spec
from algorithms.graph import MAX_VERTICES, Graph
from algorithms.graph.structure import linked_pairs
from algorithms.registry import PACKAGES, PerAlgorithm, UnfinishedError, load
from algorithms.reporting import notices_to
from algorithms.runtime.backends import Backend

OUR_CONTENDERS = "numba", "numba+lists", "python", "cupy", "cupy resident"


class Suite(ABC):
    peers: Mapping[str, str]
    """The libraries to compare with, each with its function. See `algorithms.bench.peers`."""
    unit = "edges"
    """What the size of a problem is counted in."""
    takes_graph = True
    takes_source = False
    """Whether `--source` applies."""
    takes_roads = False
    """Whether `--size roads` applies."""
    has_graphblas_form = False
    python_limit = 20_000
    """The stepper is timed too, on problems up to this size."""
    bytes_per_edge, bytes_per_vertex = 72, 72
    """The memory needed for the graph, a run and its check together."""
    most_gpu_vertices = MAX_VERTICES
    gpu_note = ""
    has_one_result = False
    """Whether every back end must give the very same result, as `is_same` tells."""
    program_answer = ""
    """The key of `answer` that an outside program is to print. Without one, the suite takes no programs."""
    problem_name = ""
    """The name by which a program's description may ask for every suite that solves this problem."""
    counts_lone_vertices = False
    """Whether a vertex with no edge changes the answer, so that a program has to be shown it."""

    def __init__(self, workloads: Callable[[str, Given], list[Workload]]) -> None:
        self._workloads = workloads

    def workloads(self, size: str, given: Given) -> list[Workload]:
        if size == "roads" and not self.takes_roads:
            *others, last = (name for name, suite in SUITES.finished().items() if suite.takes_roads)
            raise InputError(
                f"the size roads is for the suites {', '.join(others)} and {last}; this one has quick and full"
            )
        return self._workloads(size, given)

    @abstractmethod
    def bound(self, contender: str, settings: Mapping[str, Any]) -> str:
        """Return how the contender's time should grow, as a key of `theory.BOUNDS`, or "" if that is not known."""

    def demands(self, given: Given) -> int:
        """Return how particular it is about its graphs. Two suites are compared on those of the more particular."""
        return 0

    def given_beside_a_gpu(self, given: Given) -> Given:
        """Return the parameters with which to time the suite's own workloads when a GPU takes part."""
        return given

    def simplified(self, graph: Graph) -> Graph:
        """Return only what the algorithm heeds of a graph, since programs treat loops and repeats differently."""
        return Graph(*linked_pairs(graph, mutual=False), graph.names)

    def is_threaded(self, problem: Any) -> bool:
        return True

    def accept(self, workload: Workload) -> None:
        """Raise InputError if this suite cannot run on the workload."""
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
        """Run the algorithm. This call is what is timed."""

    def run_with_lists(self, problem: Any, backend: Backend, given: Given) -> Graph:
        """Generate a graph with its adjacency lists, which the peers' generators also build."""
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
        """Raise VerificationError if the result is wrong. Return False if it is too large to check."""

    def is_same(self, result: Any, other: Any) -> bool:
        return bool(result == other)

    def check_peer(self, ours: Any, theirs: dict[str, Any]) -> None:
        """Raise VerificationError if a peer's answer differs from ours. Only a suite that has peers needs this."""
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
        self, workloads: Callable[[str, Given], list[Workload]], generator: Generator, tiny: Given
    ) -> None:
        super().__init__(workloads)
        self._generator, self._tiny = generator, tiny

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
        """Compare only the graphs' sizes, since a peer's random numbers and starting graph differ from ours."""
        require(theirs["vertices"] == ours.vertex_count, f"it made {theirs['vertices']:,} vertices")
        require(
            abs(theirs["edges"] - ours.edge_count) <= 0.02 * ours.edge_count + 64,
            f"it made {theirs['edges']:,} edges",
        )

    def size(self, problem: Any, result: Graph) -> int:
        return result.edge_count


def _suite(name: str) -> Suite:
    suite: Suite = load(name, "benchmark suite", f"{PACKAGES[name]}.suite", "SUITE")
    if not hasattr(suite, "peers"):
        raise UnfinishedError(f"{name} is unfinished: its benchmark suite lacks peers, which may be {{}}")
    return suite


SUITES = PerAlgorithm(_suite)
