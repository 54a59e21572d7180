"""The problems that homework can be set on."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from algorithms.checking import judges, shapes
from algorithms.checking.answers import Fault
from algorithms.checking.case import Case
from algorithms.scripting.families import Family


@dataclass(frozen=True)
class Problem:
    name: str
    returns: str
    judge: Callable[[Case, Any], None]
    directed: tuple[bool, ...]
    """The kinds of graph that it is set on."""
    ends: int = 0
    """1 if `run` takes a source, and 2 if it takes a sink as well."""
    weights: str = "none"
    """What the weights may be: "none" if they are not used, "whole" or "from 0" or "positive", or "any"."""
    shape: str = "sparse"
    """The kind of graph on which it is timed. If that is "bipartite", every graph must be."""
    ready_made: str = "$^"
    """A pattern for the functions of networkx.algorithms that solve it, each written as module.function."""
    traps: tuple[shapes.Shape, ...] = shapes.SHAPES
    """The shapes that catch most of its faults. A third of its cases have one of these."""

    @property
    def signature(self) -> str:
        return f"run({', '.join(('G', 'source', 'sink')[: self.ends + 1])})"

    @property
    def family(self) -> Family:
        return Family(self.shape, self.directed[0])

    def accepts(self, case: Case) -> bool:
        """Return whether the problem is set on this graph."""
        weights = [weight for _, _, weight in case.graph.edges]
        lightest = min(weights, default=1)
        fits = {
            "whole": lightest >= 0 and all(type(weight) is int for weight in weights),
            "from 0": lightest >= 0,
            "positive": lightest > 0,
        }
        return (
            fits.get(self.weights, True)
            and case.graph.directed in self.directed
            and len(set(case.ends)) == self.ends
            and (self.shape != "bipartite" or case.graph.sides() is not None)
        )

    def fault_in(self, case: Case, answer: Any) -> Fault | None:
        try:
            self.judge(case, answer)
        except Fault as fault:
            return fault
        return None


_UNDIRECTED, _DIRECTED, _EITHER = (False,), (True,), (False, True)

PROBLEMS = {
    problem.name: problem
    for problem in (
        Problem(
            "mst", "the edges of a minimum spanning forest", judges.minimum_forest, _UNDIRECTED,
            weights="any", ready_made=r"tree\.mst\.", traps=(shapes.knockout,),
        ),
        Problem(
            "shortest-paths", "a dict of distances", judges.distances, _EITHER,
            ends=1, weights="from 0", ready_made=r"shortest_paths\.(?!.*(has_path|negative))",
            traps=(shapes.detours, shapes.bargains, shapes.dense),
        ),
        Problem(
            "bfs", "a dict of levels", judges.levels, _EITHER,
            ends=1, ready_made=r"shortest_paths\.(?!.*has_path)|traversal\.breadth_first_search\.",
        ),
        Problem(
            "toposort", "all the vertices in order, or None if there is a cycle", judges.topological_order, _DIRECTED,
            shape="acyclic", ready_made=r"dag\.\w*topological", traps=(shapes.path, shapes.rings, shapes.sparse),
        ),
        Problem(
            "scc", "the strong components", judges.strong_components, _DIRECTED,
            ready_made=r"components\.strongly_connected\.", traps=(shapes.rings, shapes.sparse),
        ),
        Problem(
            "cliques", "the maximal cliques, each once", judges.maximal_cliques, _UNDIRECTED, ready_made=r"clique\.",
            traps=(shapes.dense, shapes.cliques),
        ),
        Problem(
            "max-flow", "the value, or a dict from arc to flow", judges.maximum_flow, _DIRECTED,
            ends=2, weights="whole", ready_made=r"flow\.(?!utils)",
            traps=(shapes.crossings, shapes.layers, shapes.to_and_fro),
        ),
        Problem(
            "matching", "the edges of a maximum matching", judges.maximum_matching, _UNDIRECTED,
            shape="bipartite", ready_made=r"(bipartite\.)?matching\.(?!is_)|flow\.(?!utils)",
            traps=(shapes.staircase, shapes.even_degrees, shapes.bridged, shapes.bridged, shapes.path),
        ),
    )
}  # fmt: skip
