"""What is known after each event of a breadth-first search."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from algorithms.bfs.steps import events
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.stepping.step import Event, Log, Step, step


class State(NamedTuple):
    visits: Ints
    """The (v, p[v], level) of each vertex visited."""
    f: tuple[int, ...]
    offers: Ints
    """The (v, u) of the first offer that each vertex has had from this frontier."""
    expanded: int = 0
    """How many of the frontier have made their offers."""


def steps(graph: Graph, source: int | None = None) -> Iterator[Step[State]]:
    return fold(graph, events(graph, source))


def fold(graph: Graph, events: Iterable[Event]) -> Iterator[Step[State]]:
    """Gives each event its state, and adds which offers came too late or went to visited vertices."""
    visits, offers = Log(3), Log(2)
    visited: set[int] = set()
    offered: set[int] = set()
    f: tuple[int, ...] = ()
    expanded = 0
    for name, facts, depth in events:
        match name:
            case "start":
                f = tuple(facts["frontier"])
                facts = {"empty": False, "source": f[0]} if f else {"empty": True}
                _visit(visits, {v: v for v in f}, 0)
                visited.update(f)
            case "level":
                f, offers, offered, expanded = tuple(facts["frontier"]), Log(2), set(), 0
                facts = {**facts, "frontier": frozenset(f)}
            case "expand":
                u, neighbours = facts["u"], frozenset(facts["neighbours"])
                new = neighbours - visited
                facts = {"u": u, "fresh": new - offered, "taken": new & offered, "visited": neighbours - new}
                for v in sorted(neighbours - offered):
                    offers.append(v, u)
                offered |= neighbours
                expanded += 1
            case "mask":
                facts = {"found": frozenset(facts["found"]), "visited": frozenset(offered & visited)}
            case "assign":
                _visit(visits, facts["found"], facts["level"])
                visited.update(facts["found"])
                facts = {**facts, "found": frozenset(facts["found"])}
            case "done":
                f, offers, expanded = (), Log(2), 0
        yield step(name, State(visits.snapshot(), f, offers.snapshot(), expanded), depth, **facts)


def _visit(visits: Log, parents: dict[int, int], level: int) -> None:
    for v in sorted(parents):
        visits.append(v, parents[v], level)
