"""`stats --full`, and the files that it writes."""

import csv
import json
import shlex
from dataclasses import asdict, replace

import pytest

import algorithms as alg
from algorithms.experiments.description import degree_section, verdict

BA = "ba:n=1500,m=3"


def test_plain_stats_keeps_its_keys_and_full_adds_what_describe_gives(run):
    plain, full = (json.loads(run("stats", BA, "--json", *flags).out) for flags in ((), ("--seed", 4)))
    assert list(plain) == [
        "backend", "seconds", "vertices", "edges", "directed", "loops", "repeats", "linked_pairs", "density",
        "components", "largest_component", "min_degree", "mean_degree", "max_degree", "max_degree_vertex",
        "degeneracy", "degrees",
    ]  # fmt: skip
    assert list(full)[: len(plain)] == list(plain)
    del full["backend"], full["seconds"]
    assert full == json.loads(json.dumps(asdict(alg.describe(alg.generate_graph(BA), seed=4))))


@pytest.mark.parametrize(
    ("graph", "phrases"),
    [
        (BA, ["an estimate, with standard error", "at least", "200 seeded searches", "does not show"]),
        ("petersen", ["1.667 (exact)", "undefined: every linked vertex has the same degree", "No power law"]),
        ("follows", ["in-degree", "out-degree", "whatever their direction"]),
        ("islands", ["in the largest component"]),
    ],
)
def test_the_words_say_what_the_figures_are(run, graph, phrases):
    words = " ".join(run("stats", graph, "--full").out.split())
    assert [phrase for phrase in phrases if phrase not in words] == []


def test_the_verdict_follows_the_p_value_and_the_size_of_the_tail():
    figures = alg.describe(alg.generate_graph(BA))
    assert "is ruled out" in verdict(replace(figures, p_value=0.1))
    assert "does not show that it is the true law" in verdict(replace(figures, p_value=0.11))
    assert "only 12 vertices" in verdict(replace(figures, tail_vertices=12))


def test_the_fitted_tail_starts_on_the_graphs_curve_and_keeps_within_its_distance():
    figures = alg.describe(alg.generate_graph(BA))
    tail = [(k, share, law) for k, _, share, law in degree_section(figures).rows if law]
    share = figures.tail_vertices / figures.vertices
    assert tail[0] == pytest.approx((figures.exponent_from, share, share))
    assert max(abs(ours - law) for _, ours, law in tail) <= share * figures.tail_distance + 1e-12


@pytest.mark.parametrize("vertices", [0, 1, 60])
def test_every_format_is_written_for_any_graph(run, tmp_path, vertices):
    graph = alg.Graph.from_edges([], [], vertices=min(vertices, 1), directed=True)
    alg.write_graph(
        alg.generate_graph("ba:n=60,m=2") if vertices == 60 else graph, path := tmp_path / "g.npz"
    )
    for ending in "pdf", "svg", "md", "tex", "json", "csv":
        code, out, err = run("stats", path, "--directed", "-o", written := tmp_path / f"out.{ending}")
        assert code == 0, err
        assert written.stat().st_size
        assert "nan" not in out
    with written.open() as file:
        cells = {(row["row"], row["column"]): row["value"] for row in csv.DictReader(file)}
    assert cells["vertices", "value"] == str(vertices)


def test_a_report_names_the_command_that_makes_it_again(run, tmp_path):
    (path := tmp_path / "a `b` *c*.csv").write_text("x,y\n1,2\n2,3\n3,1\n")
    flags = "--directed", "--header", "--columns", "y,x", "--bootstrap", 20
    text = run("stats", path, *flags, "-o", "-").out
    assert text.startswith(r"# A description of a \`b\` \*c\*.csv")
    assert "±" not in text
    command = text.splitlines()[2]
    assert command.startswith("`` graphstep stats")
    assert run(*shlex.split(command[3:-3])[1:], "-o", "-").out == text


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (("-o", "x.txt"), "must end in"),
        (("--bootstrap", "many"), "bootstrap must"),
        (("--json", "-o", "-"), "both"),
    ],
)
def test_bad_options_are_refused_before_the_graph_is_read(run, flags, cause):
    code, _, err = run("stats", "no-such-graph", *flags)
    assert code == 2
    assert cause in err
