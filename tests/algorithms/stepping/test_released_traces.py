"""Users' programs read traces, so each keeps the events, facts and order of release b40f56b.

The files in `released` have a line for each step, without its sentence, which may be reworded. They never change.
"""

import json
from importlib import import_module
from pathlib import Path

import pytest
from snapshots import assert_same

from algorithms import Graph, barabasi

EXAMPLES = ["follows", "friends", "islands", "octahedron", "streets", "ties", "towns"]
GRAPHS = [
    *EXAMPLES,
    "er:n=14,edges=26,directed,seed=1",
    "rmat:n=32,edges=40,weights=9,seed=2",
    "ba:n=60,m=2,weights=3,seed=3",
]
MATRICES = [
    "--scale 3",
    "--scale 3 --directed --loops --scramble --seed 2",
    "--scale 2 --density 1 --probabilities 0.97,0.01,0.01,0.01",
]
GROWTHS = ["", "--vertices 24 --m 1 --seed 2", "--vertices 12 --m 4 --n0 4 --seed 3"]
TRACES = {
    **dict.fromkeys(["prim", "boruvka", "bfs"], GRAPHS),
    **{
        f"cliques --variant {variant}": [*EXAMPLES, "er:n=12,p=0.6,directed,seed=1"]
        for variant in ("plain", "pivot", "degeneracy")
    },
    **{f"rmat --collisions {rule}": MATRICES for rule in ("redraw", "backtrack", "keep")},
    **{f"roll --method {method}": GROWTHS for method in ("roll", "roulette", "copy")},
}
EMPTY = Graph.from_edges([], [])
WEIGHTED = [
    [EMPTY],
    [Graph.from_edges(range(9), [*range(1, 9), 0])],
    [Graph.from_edges([0, 0, 1, 2, 4, 4, 5], [1, 2, 2, 3, 5, 4, 4], [1, 9, 2, 2, 7, 1, 3], directed=True)],
]
MISTAKES = {
    **dict.fromkeys(["prim", "boruvka", "bfs"], WEIGHTED),
    "cliques": [
        [EMPTY, "plain"],
        [Graph.from_edges([0, 0, 1, 2], [1, 2, 2, 3], vertices=5), "plain"],
        [Graph.from_edges([0, 1, 1], [1, 0, 2], directed=True), "plain"],
    ],
    "barabasi": [
        [barabasi.configure({"seed": 1})],
        [barabasi.configure({"m": 3, "method": "copy", "seed": 2})],
    ],
}


def line_of(event, depth, facts):
    values = (f"{name}={json.dumps(value, separators=',:', default=sorted)}" for name, value in facts.items())
    return " ".join([event, str(depth), *values])


def assert_as_released(lines, name):
    path = Path(__file__).with_name("released") / f"{name}.txt"
    assert_same("\n".join([*lines, ""]), path, "This would break users' programs, so undo the change.")


@pytest.mark.parametrize("command", TRACES)
def test_a_trace_is_as_released(run, command):
    lines = []
    for arguments in TRACES[command]:
        code, out, err = run("trace", *command.split(), *arguments.split(), "--json")
        assert code == 0, err
        lines.append(f"# {command} {arguments}".strip())
        for number, step in enumerate(map(json.loads, out.splitlines()), 1):
            assert (list(step), step["step"]) == (["step", "event", "depth", "facts", "text"], number)
            lines.append(line_of(step["event"], step["depth"], step["facts"]))
    assert_as_released(lines, "-".join(command.split()[::2]))


@pytest.mark.parametrize("folder", MISTAKES)
def test_a_mistake_is_as_released(folder):
    steps = import_module(f"lessons.{folder}.mistake").steps
    lines = [line_of(s.event, s.depth, s.facts) for problem in MISTAKES[folder] for s in steps(*problem)]
    assert_as_released(lines, f"{folder}-mistake")
