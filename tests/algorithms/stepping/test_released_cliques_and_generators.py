"""Scripts read traces, so Bron–Kerbosch, R-MAT and Barabási–Albert keep those of release b40f56b."""

import json
from hashlib import sha256

import pytest

from algorithms import Graph, barabasi
from lessons.barabasi import mistake as fair_coin
from lessons.cliques import mistake as without_x

GRAPHS = [
    "follows", "friends", "islands", "octahedron", "streets", "ties", "towns", "er:n=12,p=0.6,directed,seed=1",
]  # fmt: skip
MATRICES = [
    "--scale 3",
    "--scale 3 --directed --loops --scramble --seed 2",
    "--scale 2 --density 1 --probabilities 0.97,0.01,0.01,0.01",
]
GROWTHS = ["", "--vertices 24 --m 1 --seed 2", "--vertices 12 --m 4 --n0 4 --seed 3"]
INPUTS = {"cliques": GRAPHS, "rmat": MATRICES, "roll": GROWTHS}
TRACES = {
    "cliques --variant plain": "ae281edb51090ab1",
    "cliques --variant pivot": "083eba5a89e8926b",
    "cliques --variant degeneracy": "489d34678678b836",
    "rmat --collisions redraw": "0b297e58d564e789",
    "rmat --collisions backtrack": "2d2c0ff2870ffe9a",
    "rmat --collisions keep": "31419be9f3e14cd1",
    "roll --method roll": "377c1cf2c34025f6",
    "roll --method roulette": "535357528942a8ce",
    "roll --method copy": "afdff930a2faa319",
}


def digest(value):
    return sha256(json.dumps(value, default=sorted).encode()).hexdigest()[:16]


def steps_digest(runs):
    return digest([(step.event, step.depth, dict(step.facts)) for steps in runs for step in steps])


@pytest.mark.parametrize("command", TRACES)
def test_the_trace_is_as_released(run, command):
    """The sentences are left out, since they may be reworded."""
    lines = []
    for arguments in INPUTS[command.split()[0]]:
        code, out, err = run("trace", *command.split(), *arguments.split(), "--json")
        assert code == 0, err
        lines += [{**json.loads(line), "text": None} for line in out.splitlines()]
    assert digest(lines) == TRACES[command]


def test_the_search_without_x_is_as_released():
    graphs = [
        Graph.from_edges([], []),
        Graph.from_edges([0, 0, 1, 2], [1, 2, 2, 3], vertices=5),
        Graph.from_edges([0, 1, 1], [1, 0, 2], directed=True),
    ]
    assert steps_digest(without_x.steps(graph, "plain") for graph in graphs) == "3264c01bc4a8a5c2"


def test_the_descent_by_coin_is_as_released():
    models = [barabasi.configure({"seed": 1}), barabasi.configure({"m": 3, "method": "copy", "seed": 2})]
    assert steps_digest(map(fair_coin.steps, models)) == "eb5ed92d5aa29acf"
