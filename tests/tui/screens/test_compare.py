"""The compare screen, its command and its benchmark."""

import shlex
from dataclasses import replace

import click
import pytest
from helpers import settled, text_of

from algorithms.bench import store
from algorithms.bench.job import Job
from algorithms.bench.pairing import measure_both, on_the_same_graphs
from algorithms.bench.workloads import Workload
from tui.app import GraphstepApp
from tui.charts import timings
from tui.cli import launch
from tui.cli.compare import compare
from tui.figure.shapes import Chip
from tui.screens.measuring.bench import PairedBenchScreen
from tui.screens.watching.compare import CompareScreen
from tui.session.comparing.beats import Comparison
from tui.session.comparing.playing import command_for
from tui.session.comparing.sides import modes_of
from tui.session.sources import example, open_source


def comparing(*sides, graph=None):
    return GraphstepApp(lambda: CompareScreen(Comparison.of(*sides, graph and open_source(graph))))


async def test_home_offers_the_comparisons_and_both_sides_step():
    async with GraphstepApp().run_test(size=(80, 24)) as pilot:
        assert "c compare  b full size  x experiments" in text_of(pilot.app)
        await pilot.press("c", "down", "enter", "right", "right", "left")
        assert "skips A, which is a neighbour of the pivot C" in text_of(pilot.app)
        await pilot.press("end")
        assert "28 calls for plain against 13 for pivot" in text_of(pilot.app)


async def test_another_graph_goes_to_both_sides_and_one_too_large_to_neither():
    async with comparing("prim:source=I", "bfs").run_test(size=(80, 24)) as pilot:
        screen = pilot.app.screen
        await pilot.press("right", "g", *"ties", "enter")
        await pilot.pause()
        assert [mode.source.name for mode in screen.comparison.modes] == ["ties", "ties"]
        assert screen.trace.index == 0
        screen._use(open_source("ba:n=401,m=1"))
        assert screen.comparison.source.name == "ties"


async def test_help_does_not_put_a_file_s_bar_on_the_other_s_scale():
    comparison = Comparison(*modes_of("kruskal", "prim", scripts=True))
    assert "only how far its own run has come" in CompareScreen(comparison).about()[1]


async def test_the_keys_zoom_and_pan_both_sides_together():
    async with comparing("prim", "bfs:source=I", graph="towns").run_test(size=(80, 24)) as pilot:

        def in_view():
            chips = [s for s in pilot.app.screen.scene.picture.figure if isinstance(s, Chip)]
            left, right = ({chip.label for chip in chips if chip.id[0] == side} for side in "ab")
            assert left == right
            return left

        await pilot.press("right", *"zzwwaa")
        assert "0 resets ×2" in text_of(pilot.app)
        assert in_view() & {"A", "I"} == {"A"}
        await pilot.press(*"ssssdddd")
        assert in_view() & {"A", "I"} == {"I"}
        await pilot.press("0")
        assert len(in_view()) == 9


async def test_the_zoom_s_hint_leaves_a_caption_whole():
    async with comparing("prim", "boruvka", graph="towns").run_test(size=(80, 24)) as pilot:
        await pilot.press(*["right"] * 4, "z")
        assert "0 resets" in text_of(pilot.app)
        assert "4 → 2 components" in text_of(pilot.app)


@pytest.mark.parametrize("sides", [("roll", "roll"), ("rmat", "rmat"), ("cliques", "cliques")])
async def test_only_graphs_are_zoomed(sides):
    async with comparing(*sides).run_test(size=(80, 24)) as pilot:
        await settled(pilot)
        before = text_of(pilot.app)
        await pilot.press("z")
        assert text_of(pilot.app) == before
        assert not pilot.app.screen.applies("zoom(1)")


async def test_an_endless_run_can_be_stopped():
    app = comparing("cliques:variant=plain", "cliques", graph="complete:n=30")
    async with app.run_test(size=(80, 24)) as pilot:
        app.screen.action_last()
        assert app.screen.timeline.seeking
        await pilot.press("escape", "right")
        assert app.screen.trace.index == 1


async def test_b_times_both(monkeypatch):
    started = []
    monkeypatch.setattr(PairedBenchScreen, "start", lambda self, function, *jobs: started.append(jobs))
    async with comparing("roll:method=roulette", "roll").run_test(size=(80, 24)) as pilot:
        await pilot.press("r", "b", "o")
        pilot.app.screen.action_apply()
        await pilot.pause()
    expected = [("roulette", {"method": "roulette", "seed": 2}), ("roll", {"seed": 2})]
    assert [[(job.label, job.given) for job in jobs] for jobs in started] == [expected, expected]


@pytest.mark.parametrize(
    "line",
    [
        "prim:source=E bfs towns --directed --focus --layout circle --step 3",
        "rmat:probabilities=25,25,25,25,scale=3 rmat --step 1",
    ],
)
def test_the_command_opens_the_screen_that_gives_it(line, run, monkeypatch):
    opened = []
    monkeypatch.setattr(launch, "open_app", lambda first, *_: opened.append(first()))
    assert run("compare", *shlex.split(line)).code == 0
    screen = opened[0]
    assert command_for(screen.comparison, screen._first_index, screen.scene.display).endswith(
        f"compare {line}"
    )


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("prim rmat", "cannot share an input"),
        ("prim boruvka --step 20", "no step 20: the comparison has 19"),
        ("rmat rmat --directed", "no GRAPH for --directed"),
    ],
)
def test_the_command_refuses(line, message, run):
    code, _, err = run("compare", *line.split())
    assert code == 2
    assert message in err


def test_a_side_is_completed():
    def offered(typed):
        return [item.value for item in compare.params[0].shell_complete(click.Context(compare), typed)]

    assert offered("b") == ["boruvka", "bfs", "bellman-ford"]
    assert offered("roll:m=3,method=ro") == ["roll:m=3,method=roll", "roll:m=3,method=roulette"]


def test_both_are_timed_on_the_graphs_of_the_choosier():
    first, second = on_the_same_graphs(Job("cliques"), Job("cliques", given={"variant": "plain"}))
    assert first.sweep == second.sweep
    assert first.sweep[0].name.startswith("er:")
    assert "weights" in on_the_same_graphs(Job("bfs"), Job("prim"))[0].sweep[0].name


def test_a_paired_benchmark_is_saved_as_two_labelled_runs():
    job = Job("prim", backends=("numba",), runs=1, workloads=(Workload(example("towns").graph, "towns"),))
    items = list(measure_both(replace(job, label="[b]P"), replace(job, suite="boruvka", label="B")))
    assert [side for side, _ in items] == [0, 1, 0, 1]
    runs = sorted(store.past_runs(), key=lambda run: run.suite, reverse=True)
    assert [(run.label, run.measurements[0].status) for run in runs] == [
        ("[b]P", "verified"),
        ("B", "verified"),
    ]
    assert "● [b]P" in timings.chart(runs, 70, 18).plain
    assert "○ B" in timings.chart(runs, 70, 18).plain
    assert timings.paired_headline(runs).startswith("On 16 edges, ")
