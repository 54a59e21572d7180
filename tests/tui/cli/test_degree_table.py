import csv
import json
import os
from collections import Counter

import pytest

from algorithms.generators.catalogue import GENERATORS


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("algorithms.graph.degrees._BLOCK", 100)


def saved():
    with open("d.csv", newline="") as file:
        return list(csv.DictReader(file))


def counted(text, vertices, directed):
    edges = [line.split() for line in text.splitlines() if not line.startswith("#")]
    out, into = (Counter(edge[end] for edge in edges if len(edge) > 1) for end in (0, 1))
    return [
        {"vertex": v, "degree": str(into[v] + out[v])}
        | ({"in_degree": str(into[v]), "out_degree": str(out[v])} if directed else {})
        for v in map(str, range(vertices))
    ]


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(
    "flags",
    ["--edges 300", "--edges 300 --scramble --loops", "--preset graph500", "--preset graph500 --part 2/3"],
)
def test_the_table_and_the_report_count_the_edges_that_were_written(run, monkeypatch, flags, directed):
    monkeypatch.setattr("algorithms.rmat._BATCH", 1500)
    arguments = (
        f"generate rmat --scale 10 --probabilities 60,25,10,5 {flags}".split() + ["--directed"] * directed
    )
    written = run(*arguments, "--degrees", "d.csv")
    rows, figures = saved(), json.loads(run(*arguments, "--json").out)
    assert rows == counted(written.out, 1024, directed)
    assert ("in-degree" in written.err) == ("max_in_degree" in figures) == directed
    for kind in list(rows[0])[1:]:
        column = [int(row[kind]) for row in rows]
        mean = sum(column) / 1024
        assert [figures[f"{each}_{kind}"] for each in ("min", "mean", "max")] == [0, mean, max(column)]
        assert f"\n{kind.replace('_', '-'):<16}min 0, mean {mean:.2f}, max {max(column):,}" in written.err


@pytest.mark.parametrize("model", [*GENERATORS, "er --directed"])
def test_every_generator_saves_its_degrees(run, model):
    arguments = "generate", *model.split()
    vertices = json.loads(run(*arguments, "--json", "--degrees", "d.csv").out)["vertices"]
    assert saved() == counted(run(*arguments).out, vertices, model in ("er --directed", "digraph"))


def test_a_graph_too_large_for_the_report_is_counted_if_asked(run, monkeypatch):
    monkeypatch.setattr("algorithms.rmat.report.MOST_TALLIED_VERTICES", 100)
    arguments = "generate", "rmat", "--scale", 9, "--preset", "graph500", "--directed"
    assert "in-degree       mean 16.00\n" in run(*arguments).err
    written = run(*arguments, "--degrees", "d.csv")
    assert saved() == counted(written.out, 512, True)


def test_standard_output_holds_the_table_alone(run):
    outcome = run("generate", "rmat", "--scale", 1, "-o", "g.txt", "--degrees", "-")
    assert outcome.out == "vertex,degree\n0,1\n1,1\n"


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--degrees -", "the graph would both go to standard output"),
        ("--degrees - --json", "--json would both go to standard output"),
        ("--degrees g.csv -o ./g.csv", "would replace"),
        ("--degrees d.csv.gz -o g.txt", "should end in .csv"),
        ("--degrees missing/d.csv -o g.txt", "there is no folder"),
    ],
)
def test_a_bad_destination_is_refused_before_anything_is_written(run, flags, cause):
    code, out, err = run("generate", "rmat", *flags.split())
    assert (code, out, os.listdir()) == (2, "", [])
    assert cause in err
