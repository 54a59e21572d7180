"""What an algorithm knows of one vertex or edge, in words.

An algorithm may have a class `Knowledge` in `<algorithm>/knowledge.py`, which reads the facts off a step, and
`<algorithm>/inspection.toml`, which words them. There, `[[vertex.NAME]]` and `[[edge.NAME]]` are lists of cases as
in narration. Each list gives at most one sentence: its first whose `when` holds. `drifting` lists the facts that
move with the rest of the run, and so do not count as a change to the thing itself.
"""

import tomllib
from abc import ABC, abstractmethod
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.stepping.step import Step
from lessons.engine.folder import read_piece
from lessons.engine.narration import Case, Phrase, phrases

Facts = dict[str, Any]
Subject = tuple[Any, ...]
"""The thing that is inspected: ("vertex", v) or ("edge", u, v)."""


class Observer(ABC):
    """The base of each `Knowledge`. Its facts give vertices by name."""

    ordered = False
    """Whether (u, v) and (v, u) are different subjects."""
    vertex_noun, edge_noun = "Vertex", "Edge"
    vertex_count: int

    def name(self, v: int) -> str:
        return str(v)

    def find(self, name: str) -> int | None:
        plain = name.isascii() and name.isdigit() and len(name) < 20
        return int(name) if plain and int(name) < self.vertex_count else None

    def edges(self, step: Step[Any]) -> Ints:
        """Return the two ends of each edge that the run has made so far."""
        edges: Ints = step.state.edges
        return edges

    @abstractmethod
    def vertex(self, step: Step[Any], v: int) -> Facts: ...

    @abstractmethod
    def edge(self, step: Step[Any], u: int, v: int) -> Facts:
        """Return the facts about u–v. There may be no such edge, as for an empty cell of a matrix."""


class GraphObserver(Observer):
    """The base of `Knowledge` for an algorithm that is given its graph."""

    def __init__(self, graph: Graph) -> None:
        self.graph, self.vertex_count = graph, graph.vertex_count
        self._names = list(graph.names[:])
        self._numbers = {name: v for v, name in enumerate(self._names)}

    def name(self, v: int) -> str:
        return self._names[v]

    def find(self, name: str) -> int | None:
        return self._numbers.get(name)

    def edges(self, step: Step[Any]) -> Ints:
        ends = np.column_stack([self.graph.sources, self.graph.targets])
        edges: Ints = ends[ends[:, 0] != ends[:, 1]]
        return edges


class EdgeCount:
    """A counter over a list of edges that only grows. Asked about the next step, it reads only the new rows."""

    def __init__(self) -> None:
        self._counts: dict[tuple[int | None, int | None], tuple[int, int]] = {}

    def __call__(self, edges: Ints, first: int | None, second: int | None) -> int:
        """Return how many edges have these ends. None stands for any vertex."""
        read, count = self._counts.get((first, second), (0, 0))
        if read != len(edges):
            read, count = (read, count) if read < len(edges) else (0, 0)
            fits = np.ones(len(edges) - read, bool)
            for column, end in enumerate((first, second)):
                if end is not None:
                    fits &= edges[read:, column] == end
            count += int(fits.sum())
            self._counts[first, second] = len(edges), count
        return count


class Wording(NamedTuple):
    vertex: list[list[Case]]
    edge: list[list[Case]]
    drifting: frozenset[str]


class Inspector:
    def __init__(self, observer: Observer, wording: Wording) -> None:
        self.observer, self._wording = observer, wording

    def edge_between(self, u: int, v: int) -> Subject:
        if self.observer.ordered:
            return "edge", u, v
        return ("vertex", u) if u == v else ("edge", min(u, v), max(u, v))

    def label(self, subject: Subject) -> tuple[str, str]:
        """Return the subject's kind, such as "Vertex", and its name."""
        names = list(map(self.observer.name, subject[1:]))
        if subject[0] == "vertex":
            return self.observer.vertex_noun, names[0]
        return self.observer.edge_noun, "–".join(names)

    def facts(self, step: Step[Any], subject: Subject) -> Facts:
        observer, (kind, *ends) = self.observer, subject
        facts = observer.vertex(step, *ends) if kind == "vertex" else observer.edge(step, *ends)
        return dict(zip("uv"[-len(ends) :], map(observer.name, ends), strict=True)) | facts

    def standing(self, step: Step[Any], subject: Subject) -> Facts:
        """Return the facts that do not drift. They differ between two steps only if the subject has changed."""
        drifting = self._wording.drifting
        return {name: value for name, value in self.facts(step, subject).items() if name not in drifting}

    def tell(self, step: Step[Any], subject: Subject) -> list[list[Phrase]]:
        facts = self.facts(step, subject)
        topics = self._wording.vertex if subject[0] == "vertex" else self._wording.edge
        chosen = (next((case for case in cases if case.holds(facts)), None) for cases in topics)
        return [phrases(case.say, facts) for case in chosen if case]


def _parse(text: str) -> Wording:
    data = tomllib.loads(text)
    vertex, edge = (
        [[Case(**case) for case in cases] for cases in data[kind].values()] for kind in ("vertex", "edge")
    )
    return Wording(vertex, edge, frozenset(data.get("drifting", ())))


@cache
def load_wording(algorithm: str) -> Wording:
    return read_piece(algorithm, "words for inspecting", "inspection.toml", _parse)
