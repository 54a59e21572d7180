import csv
import json
import re
import shutil
import subprocess
import sys
from dataclasses import replace
from itertools import chain
from pathlib import Path
from xml.etree import ElementTree

import matplotlib
import pytest
from markdown_it import MarkdownIt

from algorithms.bench import store, theory
from algorithms.bench.records import Measurement, Run
from algorithms.errors import InputError
from algorithms.experiments import EXPERIMENTS
from algorithms.experiments.export import Results, as_markdown
from algorithms.experiments.study import Curve, Section, Spread
from algorithms.reporting import Notice
from tui.charts import captions, looks, report, studies, timings
from tui.charts.contenders import contenders
from tui.charts.paper import benchmarks, files, styles
from tui.charts.plot import Series
from tui.figure.vector.marks import Label, around, bounds_of
from tui.figure.vector.marks import Path as Outline
from tui.figure.vector.theme import LIGHT

RELEASED = Path(__file__).with_name("version_1.csv")
AWKWARD = r"[a_b] $x$ 5% | <b> \input{x} *c* &amp; --é"


def sweep(contender="numba", power=1.0, sizes=(10**3, 10**4, 10**5, 10**6), status="verified", threads=2):
    return [
        Measurement(
            f"road:vertices={n}", contender, status, "", f"road:vertices={n}", n, n, n, threads,
            [k * 1e-6 * n**power for k in (1, 2, 6)],
        )
        for n in sizes
    ]  # fmt: skip


def run_of(*sweeps, suite="bfs", **changes):
    machine, versions = {"host": "lab", "processor": "Z80"}, {"numba": "0.68"}
    run = Run(
        "x", "2026-01-01T00:00:00+00:00", suite, "edges", {}, machine, versions, [*chain(*sweeps)], True
    )
    return replace(run, **changes)


def saved(runs, path):
    report.save_runs(runs, str(path))
    return path


def words_of(svg):
    return " ".join(" ".join(ElementTree.parse(svg).getroot().itertext()).split())


def test_labels_give_each_contenders_own_threads():
    run = run_of(sweep(), sweep("scipy", 1.2, threads=1), sweep("mine", 0.9, status="unverified", threads=0))
    chart = timings.chart([run], 80, 20).plain
    for label in "numba (2 threads)", "scipy (1 thread)", "mine (threads unknown, unverified)":
        assert label in chart


def test_series_that_coincide_all_show():
    run = run_of(*(sweep(name) for name in ("numba", "scipy", "igraph", "networkx", "mine")))
    plot = timings.chart([run], 80, 20).plain.partition("┌")[2]
    assert [plot.count(each.mark) for each in contenders([run])] == [4] * 5
    assert "side by side" in plot
    marks = files.page_of(benchmarks.chart([run])).marks
    areas = [bounds_of(m) for m in marks if isinstance(m, Outline) and m.closed]
    assert len({(round(area.x / 3), round(area.y / 3)) for area in areas}) == 5 * 4 + 5


def test_a_contender_keeps_its_look_in_other_company():
    def look(*names):
        return {each.name: each[1:4] for each in contenders([run_of(*map(sweep, names))])}

    assert look("gunrock")["gunrock"] == look("scipy", "numba", "gunrock")["gunrock"]
    assert len({mark for _, mark, _ in look("numba", "my numba", *"abcd").values()}) == 6


def section(*labels):
    curves = [Curve(label, [(1, Spread(2, 1)), (10, Spread(20, 30))]) for label in labels]
    return Section(AWKWARD, "A note.", "x", "y", curves, ["n", AWKWARD], [[AWKWARD, Spread(2, 1)]])


def test_a_curve_keeps_its_look_from_section_to_section():
    sections = section("roulette", "tree"), section("tree", "Huffman")
    (_, before), (after, other) = (studies.series_of(each, sections) for each in sections)
    assert before[:3] == after[:3]
    assert (other.colour != after.colour, other.mark != after.mark) == (True, True)


@pytest.mark.parametrize(
    ("changes", "kind"),
    [
        ({"machine": {"host": "lab", "processor": "6502"}}, "machines"),
        ({"versions": {"numba": "0.60"}}, "versions"),
        ({"measurements": [replace(m, spec=f"{m.spec},seed=2") for m in sweep()]}, "graphs"),
    ],
)
def test_an_overlay_says_what_differs(tmp_path, changes, kind):
    runs = [run_of(sweep()), run_of(sweep(), **changes)]
    for shown in timings.chart(runs, 80, 20), timings.table(runs, False), timings.speed_ups(runs, 80):
        assert f"Different {kind}." in shown.plain
    assert f"The {kind} differ" in words_of(saved(runs, tmp_path / "a.svg"))
    assert captions.cautions(runs[:1] * 2) == []


def test_a_run_is_unfinished_until_its_journal_says_otherwise(run, tmp_path):
    journal = store.Journal(run_of())
    journal.add(sweep()[0])
    assert "unfinished" in run("bench", "--list").out
    for ending in "md", "tex", "svg":
        assert "unfinished" in run("bench", "--show", "x", "-o", tmp_path / f"a.{ending}").out
        assert "unfinished" in (tmp_path / f"a.{ending}").read_text("utf-8")
    journal.finish()
    assert [(each.finished, len(each.measurements)) for each in store.past_runs()] == [(True, 1)]
    assert "unfinished" not in run("bench", "--list").out


def test_csv_opens_again_whole(tmp_path):
    missing = Measurement("-w", "'=x", "missing", "a\rb\n,c")
    runs = [run_of(sweep(AWKWARD), [missing], finished=False), run_of(sweep(), id="y", finished=None)]
    assert store.open_runs(saved(runs, tmp_path / "a.csv")) == runs


def test_the_released_csv_opens_and_nothing_is_made_up(run, tmp_path):
    printed = run("bench", "--show", RELEASED, "-o", tmp_path / "a.csv").out
    assert "rmat:scale=18" in printed
    assert "unfinished" not in printed.lower()
    old, new = (list(csv.DictReader(p.read_text().splitlines())) for p in (RELEASED, tmp_path / "a.csv"))
    assert [list(row.items())[: len(old[0])] for row in new] == [list(row.items()) for row in old]
    assert {row["mean"] + row["sd"] + row["least"] for row in new} == {""}
    assert "no bars" in words_of(saved(store.open_runs(RELEASED), tmp_path / "a.svg"))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (",4096,", ",many,", "line 2: vertices is 'many'"),
        (",3\n", "\n", "line 2"),
        ("threads", "t", "threads"),
    ],
)
def test_a_damaged_csv_is_refused(tmp_path, old, new, cause):
    (path := tmp_path / "a.csv").write_text(RELEASED.read_text().replace(old, new, 1))
    with pytest.raises(InputError, match=cause):
        store.open_runs(path)


def test_statistics_stand_beside_the_median(tmp_path):
    run = run_of(sweep("networkit-parallel", sizes=[10**6], status="unverified"))
    row = json.loads(saved([run], tmp_path / "a.json").read_text())["runs"][0]["measurements"][0]
    assert [row[key] for key in ("seconds", "mean", "sd", "least", "greatest")] == pytest.approx(
        [2, 3, 7**0.5, 1, 6]
    )
    table = timings.table([run], wide=False).plain
    assert re.search("2 s +3 s +2.6 s +1 s +6 s +unverified", table)
    assert max(map(len, table.splitlines())) <= 77


@pytest.mark.parametrize(
    ("suite", "contender", "expected"),
    [("bfs", "numba", 1), ("prim", "scipy", 1.1003), ("prim", "graphblas", 2), ("prim", "mine", None)],
)
def test_the_slope_is_set_beside_the_contenders_own_bound(suite, contender, expected):
    slope = theory.slope(run_of(sweep(contender, 1.5), suite=suite), contender)
    assert (slope.fitted.slope, slope.expected) == pytest.approx((1.5, expected), abs=1e-3)


def test_graphs_named_one_by_one_are_a_sweep_under_either_name_for_size():
    assert run_of([replace(m, spec=f"road:n={m.size}") for m in sweep()]).is_sweep


def test_no_slope_is_fitted_where_it_would_mean_nothing():
    unlike = [replace(m, spec=f"{kind}:vertices={m.size}") for kind, m in zip("abcd", sweep(), strict=True)]
    for rows in unlike, sweep(sizes=(10**3, 10**6)), sweep(sizes=(1000, 1100, 1200)), sweep(sizes=[1000] * 3):
        assert captions.slopes([run_of(rows)]) == []


@pytest.fixture
def awkward():
    absent = [replace(m, status="missing", note="not_installed", times=[]) for m in sweep("gunrock")]
    return [run_of(sweep(), sweep(AWKWARD, status="unverified"), absent)]


def test_a_chart_names_what_is_not_in_it(awkward, tmp_path):
    words = words_of(saved(awkward, tmp_path / "a.svg"))
    for part in (
        f"{AWKWARD} (2 threads, unverified)", "gunrock on any graph: missing (not_installed)", "Z80", "numba 0.68",
        "from the least to the greatest",
    ):  # fmt: skip
        assert part in words
    assert saved(awkward, tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def unlike_graphs(*names):
    return [replace(sweep()[i], workload=name, spec=f"kind{i}") for i, name in enumerate(names)]


@pytest.mark.parametrize("name", ["$x_$", "_first", r"\$ $\nothing$"])
def test_matplotlib_takes_no_name_for_markup(name):
    for run in run_of(sweep(name), unit=name), run_of(unlike_graphs(name, "other")):
        texts = [m.text for m in files.page_of(benchmarks.chart([run])).marks if isinstance(m, Label)]
        assert name in texts or {f"{name} (2 threads)", f"{name} (log scale)"} <= set(texts)


def test_every_mark_has_a_printed_form_of_its_own():
    known = ["numba", "numba+lists", "cupy", "cupy resident", "cupy kernels", "python", "scipy", "igraph"]
    known += ["networkit", "networkit-parallel", "networkx", "graphblas"]
    every = [
        *looks.of_contenders([*known, *"abcde"]).values(),
        *looks.of_curves(map(str, range(30))).values(),
    ]
    marks = {mark for look in every for mark in look.marks}
    assert len({repr(styles.mark_style(Series("", "sky", mark, []))) for mark in marks}) == len(marks) == 34


def test_a_character_that_no_font_has_is_named_once(tmp_path):
    with pytest.warns(Notice, match=r"U\+10FFFD") as notices:
        saved([run_of(sweep("a\U0010fffd"))], tmp_path / "a.pdf")
    assert len(notices) == 1


@pytest.mark.parametrize(
    "run",
    [
        run_of(sweep(), sweep("long " * 60), sweep("W" * 200), unit="unit " * 40),
        run_of(unlike_graphs("long " * 60, "W" * 200)),
        run_of([replace(m, times=[0, t, 1e6]) for m, t in zip(sweep(), (0, 1e-12, 1, 1e5), strict=True)]),
        run_of([replace(m, times=[0]) for m in unlike_graphs("a", "b")]),
        run_of(sweep(sizes=[1000])),
    ],
)
def test_a_chart_stays_on_its_page(run):
    page = files.page_of(benchmarks.chart([run]))
    area = around(map(bounds_of, page.marks))
    assert 0 < area.x < area.right < page.width
    assert 0 < area.y < area.bottom < page.height < 1000


def test_marks_and_bars_stand_at_their_values_on_the_ticks():
    times = [1e-3, 1e-2, 1.0]
    marks = files.page_of(benchmarks.chart([run_of([replace(sweep()[0], times=times)])])).marks
    ticks = {m.text: m.x + m.width / 2 for m in marks if isinstance(m, Label)}
    blue = [m for m in marks if isinstance(m, Outline) and m.paint.stroke == LIGHT.colour("sky")]
    bar = max((bounds_of(m) for m in blue), key=lambda area: area.width)
    mark = next(bounds_of(m) for m in blue if m.closed)
    expected = [ticks[text] for text in ("1 ms", "10 ms", "1 s")]
    assert [bar.x, mark.x + mark.width / 2, bar.right] == pytest.approx(expected, abs=0.5)


@pytest.mark.parametrize("ending", ["svg", "pdf", "png"])
def test_a_chart_is_the_same_whatever_matplotlib_was_told(awkward, tmp_path, ending):
    first = saved(awkward, tmp_path / f"a.{ending}").read_bytes()
    with matplotlib.rc_context({"text.usetex": True, "axes.grid": True, "xtick.direction": "in"}):
        assert saved(awkward, tmp_path / f"b.{ending}").read_bytes() == first
        assert matplotlib.rcParams["text.usetex"]


def test_tables_leave_matplotlib_alone_and_charts_leave_pyplot_alone(tmp_path):
    code = (
        "import sys; from algorithms.bench.store import open_runs; from tui.charts.report import save_runs\n"
        "for path, module in ('a.md', 'matplotlib'), ('a.svg', 'matplotlib.pyplot'):\n"
        "    save_runs(open_runs(sys.argv[1]), f'{sys.argv[2]}/{path}'); assert module not in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", code, RELEASED, tmp_path]).returncode == 0


def test_names_stay_text_in_markdown(awkward, tmp_path):
    tokens = MarkdownIt().enable("table").parse(saved(awkward, tmp_path / "a.md").read_text("utf-8"))
    inline = [child for token in tokens for child in token.children or ()]
    assert {child.type for child in inline} == {"text"}
    assert [child.content for child in inline].count(AWKWARD) == 4


def test_names_stay_text_in_latex(awkward, tmp_path):
    assert (
        r"{[}a\_b{]} \$x\$ 5\% \textbar{} \textless{}b\textgreater{} "
        r"\textbackslash{}input\{x\} {*}c{*} \&amp; -{}-\'{e} &"
        in saved(awkward, tmp_path / "a.tex").read_text("ascii")
    )


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="LaTeX is not installed")
def test_latex_compiles(awkward, tmp_path):
    saved([*awkward, run_of(sweep('图 ±µ²`"~^#', sizes=range(1, 30)))], tmp_path / "a.tex")
    document = r"\documentclass{article}\usepackage{booktabs}\begin{document}\input{a}\end{document}"
    (tmp_path / "main.tex").write_text(document)
    subprocess.run(
        ["pdflatex", "-halt-on-error", "main"], cwd=tmp_path, check=True, capture_output=True, input=b""
    )
    assert "Float too large" not in (tmp_path / "main.log").read_text("latin-1")


def test_an_experiment_has_a_page_or_a_panel_for_each_section(tmp_path):
    results = Results(EXPERIMENTS["descent"], {"m": 3}, [section("one"), section("two")])
    for ending in "pdf", "svg", "md":
        report.save_experiment(results, str(tmp_path / f"a.{ending}"), finished=False)
    assert b"/Count 2" in (tmp_path / "a.pdf").read_bytes()
    words = words_of(tmp_path / "a.svg")
    assert [words.count(part) for part in (AWKWARD, "unfinished", "one standard deviation")] == [2, 2, 2]
    assert (tmp_path / "a.md").read_text("utf-8") == as_markdown(results)


def test_an_unknown_ending_is_refused_before_any_work(run, tmp_path):
    assert ".md or .tex" in run("experiment", "descent", "-o", tmp_path / "a.docx").err
