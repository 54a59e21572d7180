import re
from collections import Counter
from itertools import combinations

import pytest

import algorithms as alg
from tui.session.mode import Mode
from tui.session.sources import Source, open_source
from tui.teaching.worksheets import exercises_of, handouts
from tui.teaching.worksheets.blocks import Drawing
from tui.teaching.worksheets.markdown import markdown

KINDS = [
    ("prim", {}),
    ("boruvka", {}),
    ("bfs", {}),
    *(("cliques", {"variant": variant}) for variant in ("plain", "pivot", "degeneracy")),
    *(("rmat", {"collisions": rule}) for rule in ("redraw", "backtrack", "keep")),
    *(("roll", {"method": method}) for method in ("roll", "roulette", "copy")),
]


def texts(exercises):
    return [[markdown([handout]).decode() for handout in part] for part in handouts(exercises, False)]


def without_the_input(exercise):
    """All of a sheet but its graph or tree, and the values of its draws."""
    (sheet,), _ = handouts([exercise], False)
    givens = exercise.givens(solved=False)
    rest = sheet._replace(blocks=[block for block in sheet.blocks if block not in givens])
    return re.sub(r"0\.\d+", "r", markdown([rest]).decode())


@pytest.mark.parametrize(("name", "given"), KINDS)
def test_a_sheet_depends_on_the_run_only_through_its_input(name, given):
    """So neither a question nor a number of rows can give away an answer."""
    exercises = []
    for seed in range(6):
        if name in ("rmat", "roll"):
            mode = Mode.of(name, {**given, "seed": seed})
        else:
            graph = alg.Graph.from_edges(
                *zip(*list(combinations(range(8), 2))[seed :: 2 + seed % 3], strict=True), vertices=8
            )
            mode = Mode.of(name, given, Source("g", graph))
        exercises += exercises_of(mode, most=4 if name == "roll" else 9)
    if name == "roll":  # Draws are given by the dozen or half dozen.
        exercises = [
            e for e in exercises if e.difficulty["draws given"] == exercises[0].difficulty["draws given"]
        ]
    assert len({tuple(exercise.difficulty.values()) for exercise in exercises}) > 1
    assert len(set(map(without_the_input, exercises))) == 1


@pytest.mark.parametrize(("name", "given"), KINDS)
def test_a_sheets_drawing_holds_nothing_of_the_result(name, given):
    def marked(handout):
        shapes = (s for block in handout.blocks if isinstance(block, Drawing) for s in block.figure)
        return any(shape.role == "chosen" or shape.id[0] in ("note", "descent") for shape in shapes)

    assert [marked(handout) for (handout,) in handouts(exercises_of(Mode.of(name, given)), False)] == [
        False,
        True,
    ]


def effort(exercise):
    """Counted from the run itself: what must be the same, and what may differ by a tenth or by one."""
    steps = list(exercise.mode.steps())
    events, last = Counter(step.event for step in steps), steps[-1].facts
    match exercise.mode.name:
        case "prim":
            return events["plant"], len(steps[-1].state.offers)
        case "boruvka":
            return last["rounds"], events["pick"]
        case "bfs":
            return (last["depth"], last["reached"]), events["expand"]
        case "cliques":
            return last["cliques"], last["calls"] + events["call"]
    key = texts([exercise])[1][0]
    if exercise.mode.name == "rmat":
        return key.count("gives the row"), key.count("| edge |")
    return key.count("a target already"), sum(len(re.findall(r"\d+", r)) for r in re.findall(r"\| W .*", key))


@pytest.mark.parametrize(("name", "given"), KINDS)
def test_variants_are_alike_in_effort_and_differ_in_their_answers(name, given):
    mode = Mode.of(name, given)
    exercises = exercises_of(mode, 8)
    assert exercises[0].mode is mode
    (same, near), *others = map(effort, exercises)
    for other_same, other_near in others:
        assert other_same == same
        assert abs(other_near - near) <= max(1, near // 10)
    assert len({exercise.result for exercise in exercises}) == len(set(texts(exercises)[1])) == 8
    assert texts(exercises_of(mode, 3)) == texts(exercises[:3])


def test_forests_differ_in_weight_and_a_seed_makes_all_of_them_anew():
    mode = Mode.of("prim", {"source": "C"}, open_source("towns"))
    exercises = [*exercises_of(mode, 4), *exercises_of(mode, 4, seed=2)]
    forests = [alg.minimum_spanning_forest(exercise.mode.problem) for exercise in exercises]
    assert len({forest.weight for forest in forests[:4]}) == 4
    assert len({frozenset(map(frozenset, forest.named_edges())) for forest in forests}) == 8
    assert all(sorted(e.mode.problem.weights) == sorted(mode.problem.weights) for e in exercises)
    assert all("algorithm from C." in sheet for sheet in texts(exercises)[0])
