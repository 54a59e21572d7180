import csv
import io
import json
from functools import cache

import numpy as np
import pytest
from scipy import stats

import algorithms as alg
from algorithms import barabasi
from algorithms.barabasi import tree
from algorithms.experiments import EXPERIMENTS, descent, export
from algorithms.experiments import distributions as dist
from algorithms.experiments.study import Curve, Section, Spread
from algorithms.stepping.step import final_state
from tui.charts import studies

SMALL = {
    "degrees": {"vertices": 3000, "simulations": 39, "graphs": 10},
    "descent": {"vertices": 2000, "graphs": 4},
    "rmat": {"scale": 8, "edge_factor": 8, "largest": 10, "graphs": 4},
    "cliques": {"vertices": 48, "degeneracy": 12, "graphs": 3},
    "models": {"graphs": 3},
}
SMALLEST = {
    "degrees": {"vertices": 40, "m": 1, "simulations": 19, "graphs": 2},
    "descent": {"vertices": 10, "m": 9, "graphs": 2},
    "rmat": {"scale": 2, "edge_factor": 0, "largest": 2, "graphs": 2},
    "cliques": {"vertices": 8, "density": 0, "degeneracy": 1000, "graphs": 2},
    "models": {"graphs": 2},
}


@cache
def results(name, smallest=False):
    experiment, given = EXPERIMENTS[name], (SMALLEST if smallest else SMALL)[name]
    return export.Results(experiment, experiment.settings(given), list(experiment.run(given)))


def table(name, title):
    section = next(section for section in results(name).sections if section.title == title)
    return {row[0]: dict(zip(section.columns, row, strict=True)) for row in section.rows}


def test_distances_are_scipys():
    rng, k = np.random.default_rng(0), np.arange(12)
    first, second = rng.integers(0, 12, 300), np.concatenate([k, rng.binomial(11, 0.4, 500)])
    p, q = (np.bincount(sample, minlength=12) / len(sample) for sample in (first, second))
    assert dist.kolmogorov_smirnov(p, q) == pytest.approx(stats.ks_2samp(first, second).statistic)
    assert dist.energy(p, q) == pytest.approx(stats.energy_distance(first, second))
    assert dist.kullback_leibler(p, q) == pytest.approx(stats.entropy(p, q, base=2))


def test_the_laws_and_the_estimate_sum_to_one_and_the_fit_finds_a_known_exponent():
    assert dist.exact_law(3, 10**5).sum() == pytest.approx(1) == dist.continuum_law(3, 10**5).sum()
    assert dist.density_estimate(dist.exact_law(3, 500), np.arange(3.0, 500)).sum() == pytest.approx(
        1, abs=0.01
    )
    assert dist.fitted_exponent(stats.zipf.pmf(np.arange(10**6), 2.6), 5) == pytest.approx(2.6, abs=0.001)


def test_each_model_passes_its_own_law_and_erdos_renyi_fails_the_power_law():
    rejected = {
        name: int(row["rejected"].split("/")[0])
        for name, row in table("degrees", "Distances and tests").items()
    }
    assert rejected["BA, exact"] <= 3 >= rejected["ER, binomial"]
    assert rejected["ER, exact"] == rejected["BA, continuum"] == 10


def test_descent_costs_are_those_of_the_steppers_tree():
    state = final_state(barabasi.STEPPER.steps(barabasi.configure({"vertices": 150, "m": 3, "seed": 4})))
    depth = sum(len(path) * bucket.weight for path, bucket in tree.buckets(state.root)) / state.root.weight
    assert descent.costs(150, 3, 4)[:2] == pytest.approx((state.edges.mean() + 1, depth))
    assert descent.huffman_length([1, 1, 2, 4]) == 1.75
    for row in table("descent", "The tree against the optimum").values():
        assert row["entropy"].mean <= row["Huffman"].mean <= row["ROLL-tree"].mean < row["entropy"].mean + 1


def test_rmat_shares_show_each_rule():
    directed, undirected = (
        table("rmat", f"By collision rule, {kind}") for kind in ("directed", "undirected")
    )
    assert directed["redraw"]["a %"].mean < 54 < directed["backtrack"]["a %"].mean
    assert undirected["backtrack"]["b %"] == (0, 0)


def test_rows_skew_the_out_degrees_and_columns_the_in_degrees():
    given = {**SMALL["rmat"], "largest": 8, "probabilities": "45,45,5,5"}
    _, top_in, top_out, none_in, none_out = list(EXPERIMENTS["rmat"].run(given))[-1].rows[0]
    assert top_out.mean > 5 * top_in.mean
    assert none_out.mean > 30 > 1 > none_in.mean


def test_calls_stay_under_the_bound_for_their_degeneracy():
    for row in table("cliques", "Calls by degeneracy").values():
        assert row["degeneracy"].mean < min(row["d·n·3^(d/3)"], row["plain"].mean + 1)


def test_the_seed_decides_the_results():
    first, again, other = (
        next(EXPERIMENTS["descent"].run({**SMALL["descent"], "seed": seed})).rows for seed in (1, 1, 2)
    )
    assert first == again != other


@pytest.mark.parametrize("smallest", [False, True])
@pytest.mark.parametrize("name", EXPERIMENTS)
def test_every_section_is_drawn_and_exported_with_the_same_figures(name, smallest):
    found = results(name, smallest)
    spreads = [
        cell for section in found.sections for row in section.rows for cell in row if isinstance(cell, Spread)
    ]
    cells = [
        cell
        for section in json.loads(export.as_json(found))["sections"]
        for row in section["rows"]
        for cell in row
    ]
    assert [(cell["mean"], cell["sd"]) for cell in cells if isinstance(cell, dict)] == spreads
    lines = csv.DictReader(io.StringIO(export.as_csv(found)))
    assert [(float(line["value"]), float(line["sd"])) for line in lines if line["sd"]] == spreads
    for section in found.sections:
        assert all(" | ".join(row) in export.as_markdown(found) for row in export.table_text(section))
        for width, height in (80, 17), (160, 30), (21, 6):
            assert len(studies.chart(section, width, height).plain.splitlines()) == height


def test_a_spread_is_rounded_to_its_meaningful_digits():
    cells = (2.8841, 0.0312), (10541.2, 13.4), (0.15792, 0.00171), (5, 0), (36.4258, 0), (36.4258, 1e-15)
    shown = export.column_text([Spread(*cell) for cell in cells])
    assert shown == ["2.88 ± 0.03", "10,541 ± 13", "0.1579 ± 0.0017", "5", "36.4", "36.4"]


def test_a_column_has_one_notation():
    assert export.column_text([0.4, 5.35e-5, 2400.5, None]) == ["0.4", "0.0000535", "2,400", "–"]
    assert export.column_text([0.4, 1e30]) == ["4.00e-01", "1.00e+30"]
    assert export.column_text([Spread(0.4, 0.03), Spread(2.9e-8, 2e-8)]) == [
        "4.0e-01 ± 3e-02",
        "3e-08 ± 2e-08",
    ]


def chart_of(points, log_y=False):
    section = Section("", "", "x", "y", [Curve("c", points)], [], [], log_x=False, log_y=log_y)
    return studies.chart(section, 80, 20).plain.splitlines()


@pytest.mark.parametrize("log_y", [False, True])
def test_the_axis_takes_in_every_error_bar(log_y):
    lines = chart_of([(1, Spread(2, 1.5)), (2, Spread(8, 7))], log_y)
    ticks = [float(line.partition("┤")[0]) for line in lines if "┤" in line]
    assert min(ticks) <= 0.5 < 15 <= max(ticks)


def test_an_axis_of_whole_numbers_has_whole_ticks():
    assert chart_of([(8, 0.1), (10, 0.2)])[-2].split() == ["8", "9", "10"]


def test_degrees_are_whole_and_say_what_they_count():
    assert all(
        label.replace("–", "").isdigit() for label in table("degrees", "As multiples of the exact law")
    )
    assert "means nothing" in results("degrees").sections[2].note
    directed = results("rmat").sections[1]
    assert all(word in text for word in ("out", "repeat") for text in (directed.note, directed.x_label))


def test_the_command_lists_runs_and_saves(run, tmp_path):
    assert [line.split()[0] for line in run("experiment").out.splitlines()] == list(EXPERIMENTS)
    outcome = run("experiment", "descent", "--vertices", 200, "--graphs", 2, "-o", tmp_path / "e.json")
    assert "Huffman" in outcome.out
    assert json.loads((tmp_path / "e.json").read_text())["command"].endswith(
        "--vertices 200 --m 3 --graphs 2 --seed 1"
    )


def test_parameters_that_leave_no_tail_are_refused():
    with pytest.raises(alg.InputError, match="at least 20 times m"):
        list(EXPERIMENTS["degrees"].run({"vertices": 100, "m": 50}))


def test_rmat_overlays_the_sets_given_and_its_command_repeats_them(run):
    against = "25,25,25,25:40,30,20,10:40.001,29.999,20,10"
    flags = "--scale", 8, "--largest", 8, "--graphs", 2, "--against", against
    first = json.loads(run("experiment", "rmat", *flags, "--json").out)
    again = json.loads(run(*first["command"].split()[1:], "--json").out)
    assert first["sections"][0] == again["sections"][0]
    shares = [row[2]["mean"] for row in first["sections"][0]["rows"]]
    assert shares == pytest.approx([22, 25, 30, 30], abs=3)


def test_degrees_that_lie_close_together_get_plain_bins():
    even = next(curve for curve in results("rmat").sections[0].curves if curve.label == "25 25 25 25")
    gaps = np.diff([x for x, _ in even.points])[:-1]
    assert len(even.points) >= 7
    assert gaps.max() < 1.1 * gaps.min()


def test_undirected_quadrants_are_as_drawn_and_say_so(run):
    assert "as drawn, not mirrored" in results("rmat").sections[2].note
    assert "as drawn, not mirrored" in run("generate", "rmat").err
    assert "mirrored" not in run("generate", "rmat", "--directed").err
    lopsided = "generate", "rmat", "--scale", 10, "--edges", 999, "--probabilities", "30,40,5,25", "--json"
    _, b, c, _ = json.loads(run(*lopsided).out)["quadrants"]
    assert b > 5 * c


def test_directed_cliques_are_those_of_the_mutual_arcs(run):
    flags = "--directed", "--vertices", 32, "--degeneracy", 4, "--graphs", 2, "--json"
    outcome = run("experiment", "cliques", *flags, "--mutual", 0)
    found = json.loads(outcome.out)
    assert "notice" not in outcome.err
    assert "--directed --mutual 0 " in found["command"]
    rows = {section["title"]: section["rows"] for section in found["sections"]}
    assert all(cliques["mean"] == vertices for vertices, cliques, _ in rows["Time by size"])
    assert [row[0] for row in rows["Time by density"]] == [0.1, 0.2, 0.3, 0.4, 0.5]
    assert len(rows["Calls by share of mutual arcs"]) == 10


def test_only_directed_cliques_have_the_larger_default():
    settings = EXPERIMENTS["cliques"].settings
    assert settings({}) == settings({"directed": False})
    assert (settings({})["vertices"], settings({"directed": True})["vertices"]) == (200, 1600)


@pytest.mark.parametrize(
    ("name", "given", "cause"),
    [
        ("cliques", {"mutual": 0.5}, "needs directed"),
        ("cliques", {"directed": True, "density": 0.7}, "at most 2/3"),
        ("rmat", {"against": "25,25,25,25:1,2"}, "each must be four numbers"),
        ("rmat", {"against": ":".join(["25,25,25,25"] * 7)}, "from 1 to 6 sets"),
    ],
)
def test_bad_settings_are_refused_before_any_work(name, given, cause):
    with pytest.raises(alg.InputError, match=cause):
        EXPERIMENTS[name].settings(given)
