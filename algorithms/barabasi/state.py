"""What is known after each event of Barabási–Albert growth."""

from collections.abc import Iterable, Iterator, Mapping
from types import MappingProxyType
from typing import Any, NamedTuple

from algorithms.barabasi import copying, roulette
from algorithms.barabasi.buckets import Buckets
from algorithms.barabasi.model import BarabasiAlbert
from algorithms.barabasi.steps import events as roll_events
from algorithms.barabasi.steps import link
from algorithms.barabasi.tree import Node, buckets, node_at, path_to
from algorithms.graph.arrays import Ints
from algorithms.stepping.step import Event, Log, Step

Facts = Mapping[str, Any]
STEPPERS = {"roll": roll_events, "roulette": roulette.events, "copy": copying.events}


class State(NamedTuple):
    root: Node
    """The ROLL-tree. It is kept up under `roulette` too, to count what it would have saved, but not under `copy`."""
    edges: Ints
    """The (newer, older) ends of each edge so far."""
    vertices: int
    """Vertices so far, with the newcomer."""
    targets: tuple[int, ...] = ()
    path: str | None = None
    """The way from the root to the node that this step is about."""
    comparisons: int = 0
    roulette: int = 0
    """What the picks so far cost in a scan from vertex 0. `comparisons` is what they cost in the tree."""
    tries: int = 0
    """How many searches for a target have begun."""
    draws: tuple[int, ...] = ()
    """The r of each fork on the latest way down; 0 where there was none."""
    seats: tuple[tuple[int, int], ...] = ()
    """Each target's bucket, by degree, and its place in that bucket, when it was picked."""
    forks: Mapping[int, int] = MappingProxyType({})
    """A number that each fork keeps for life, by the degree of the first bucket under its right child."""
    before: Node | None = None
    """The tree before its latest change."""


def steps(model: BarabasiAlbert) -> Iterator[Step[State]]:
    return fold(model, STEPPERS[model.method](model))


def fold(model: BarabasiAlbert, events: Iterable[Event]) -> Iterator[Step[State]]:
    run = _Run(model)
    for name, facts, depth in events:
        facts = getattr(run, f"on_{name}")(facts, depth)
        state = State(
            run.root, run.edges, run.vertices, run.targets, run.path, run.comparisons, run.scanned,
            run.tries, run.draws, run.seats, run.forks, run.before,
        )  # fmt: skip
        yield Step(name, MappingProxyType(facts), depth, state)


class _Run:
    """The run so far. `on_<event>` takes in an event, and returns the facts of its step."""

    def __init__(self, model: BarabasiAlbert) -> None:
        self.model, self.method = model, model.method
        self.buckets = Buckets(model.n0)
        """The buckets, which are grown only under `roulette`, whose stepper has no tree to hand over."""
        self.root = self.buckets.root
        self.linked = Log(2, model.complete_graph())
        self.edges = self.linked.snapshot()
        self.vertices = model.n0
        self.degree = [model.n0 - 1] * model.n0
        self.targets: tuple[int, ...] = ()
        self.path: str | None = None
        self.comparisons = self.scanned = self.tries = self.forks_made = 0
        self.draws: tuple[int, ...] = ()
        self.seats: tuple[tuple[int, int], ...] = ()
        self.forks: dict[int, int] = {}
        """The forks' numbers. The dict is replaced at each change, since earlier states hold it."""
        self.before: Node | None = None

    def on_start(self, facts: Facts, depth: int) -> Facts:
        n0 = self.model.n0
        return {"n0": n0, "degree": n0 - 1, "weight": self.edges.size, "method": self.method}

    def on_arrive(self, facts: Facts, depth: int) -> Facts:
        self.vertices, self.targets, self.path = facts["v"] + 1, (), None
        self.draws = self.seats = ()
        self.degree.append(0)
        return {**facts, "m": self.model.m, "weight": self.edges.size}

    def on_descend(self, facts: Facts, depth: int) -> Facts:
        self.path = (self.path or "")[: depth - 1] + ("L" if facts["went_left"] else "R")
        self.draws = (*self.draws[: depth - 1], facts.get("r", 0))
        self.tries += depth == 1
        self.comparisons += 1
        return facts

    def on_spin(self, facts: Facts, depth: int) -> Facts:
        self.tries += 1
        return {**facts, "method": self.method}

    def on_scan(self, facts: Facts, depth: int) -> Facts:
        self.scanned += 1
        return facts

    def on_pick(self, facts: Facts, depth: int) -> Facts:
        self.targets += (facts["u"],)
        self.seats += ((self.degree[facts["u"]], facts.get("index", 0)),)
        return self.on_repeat(facts, depth)

    def on_repeat(self, facts: Facts, depth: int) -> Facts:
        v, u = facts["v"], facts["u"]
        if self.method == "roll":
            self.path = self.path or ""
            self.tries += depth == 1
            self.scanned += u + 1
        elif self.method == "roulette":
            self.comparisons += len(path_to(self.root, self.degree[u]) or "")
            self.scanned += 1
        return {
            "v": v,
            "u": u,
            "degree": self.degree[u],
            "total": self.edges.size,
            **facts,
            "method": self.method,
        }

    def on_promote(self, facts: Facts, depth: int) -> Facts:
        v, u, degree = facts["v"], facts["u"], facts["degree"]
        self._add_edges(v, [u])
        self._enter(facts, degree + 1)
        return {"v": v, "u": u, "degree": degree, "new_degree": degree + 1, "opened": facts["opened"]}

    def on_close(self, facts: Facts, depth: int) -> Facts:
        degree = facts["degree"]
        path = path_to(self.root, degree) or ""
        self.before, self.root, self.path = self.root, facts["root"], path[:-1]
        self.forks = dict(self.forks)
        number = self.forks.pop(degree, None)
        if path.endswith("L"):  # Its parent goes, and the bucket after it becomes the first in its place.
            heir = next(buckets(node_at(self.root, self.path)))[1].degree
            del self.forks[heir]
            if number is not None:
                self.forks[heir] = number
        return {"degree": degree}

    def on_join(self, facts: Facts, depth: int) -> Facts:
        self._enter(facts, facts["degree"])
        return {
            "v": facts["v"],
            "degree": facts["degree"],
            "opened": facts["opened"],
            "weight": self.root.weight,
        }

    def on_link(self, facts: Facts, depth: int) -> Facts:
        v, targets = facts["v"], facts["targets"]
        self._add_edges(v, targets)
        if self.method == "roulette":
            *_, join = link(self.buckets, v, targets)
            self.root = join.facts["root"]
            self.path = path_to(self.root, join.facts["degree"])
        return {"v": v, "targets": list(map(str, targets)), "m": self.model.m, "weight": self.edges.size}

    def on_done(self, facts: Facts, depth: int) -> Facts:
        self.targets, self.seats, self.path = (), (), None
        degree = max(self.degree)
        return {
            "vertices": self.vertices,
            "edges": len(self.edges),
            "hub": self.degree.index(degree),
            "degree": degree,
            "comparisons": self.comparisons,
            "scanned": self.scanned,
            "method": self.method,
        }

    def _enter(self, facts: Facts, degree: int) -> None:
        """Take in the new tree after a vertex has gone into the bucket of this degree."""
        self.before, self.root, self.path = self.root, facts["root"], path_to(facts["root"], degree)
        if facts["opened"]:
            self.forks_made += 1
            self.forks = {**self.forks, degree: self.forks_made}

    def _add_edges(self, v: int, targets: list[int]) -> None:
        for u in targets:
            self.linked.append(v, u)
            self.degree[u] += 1
            self.degree[v] += 1
        self.edges = self.linked.snapshot()
