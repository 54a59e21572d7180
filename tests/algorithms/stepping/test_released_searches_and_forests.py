"""Scripts read traces, so Prim, Borůvka and BFS keep the events, facts and order of release b40f56b."""

import json
from hashlib import sha256
from importlib import import_module

import pytest

from algorithms import Graph

GRAPHS = [
    "follows", "friends", "islands", "octahedron", "streets", "ties", "towns",
    "er:n=14,edges=26,directed,seed=1", "rmat:n=32,edges=40,weights=9,seed=2", "ba:n=60,m=2,weights=3,seed=3",
]  # fmt: skip
TRACES = {"prim": "eb1fc61772dea151", "boruvka": "15c52cddc2c6b924", "bfs": "752d06d7d4367660"}
MISTAKES = {"prim": "681bb9c3f8dba4fc", "boruvka": "b115989d96d2e120", "bfs": "e11d671796603093"}


def digest(value):
    return sha256(json.dumps(value, default=sorted).encode()).hexdigest()[:16]


def trace_digest(run, name):
    """The sentences are left out, since they may be reworded."""
    lines = []
    for graph in GRAPHS:
        code, out, err = run("trace", name, graph, "--json")
        assert code == 0, err
        lines += [{**json.loads(line), "text": None} for line in out.splitlines()]
    return digest(lines)


def mistake_digest(name):
    ring = list(range(9))
    graphs = [
        Graph.from_edges([], []),
        Graph.from_edges(ring, [*ring[1:], 0]),
        Graph.from_edges([0, 0, 1, 2, 4, 4, 5], [1, 2, 2, 3, 5, 4, 4], [1, 9, 2, 2, 7, 1, 3], directed=True),
    ]
    steps = import_module(f"lessons.{name}.mistake").steps
    return digest([(s.event, s.depth, dict(s.facts)) for graph in graphs for s in steps(graph)])


@pytest.mark.parametrize("name", TRACES)
def test_the_trace_is_as_released(run, name):
    assert trace_digest(run, name) == TRACES[name]


@pytest.mark.parametrize("name", MISTAKES)
def test_the_mistake_is_as_released(name):
    assert mistake_digest(name) == MISTAKES[name]
