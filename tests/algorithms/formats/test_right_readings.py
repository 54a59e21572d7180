"""Files whose right readings are known: those of readings.toml, of the shared folders, and of seeded graphs."""

import csv
import tomllib
from collections import Counter
from pathlib import Path

import pytest
from helpers import REAL_GRAPHS, named_edges
from styles import STYLES, meaning_of, written

import algorithms as alg
from algorithms.measures.statistics import summarise
from algorithms.reporting import notices_to

TABLE = tomllib.loads(Path(__file__).with_name("readings.toml").read_text("utf-8"))["file"]
PACKED = ".xlsx", ".gz"


def rows():
    """Each has the figures of one file, from the ANSWERS.tsv beside it."""
    for folder in map(REAL_GRAPHS.with_name, ("course-files", "misread-files")):
        if not folder.is_dir():
            yield pytest.param(
                None, marks=pytest.mark.skip(reason=f"the files are not in ../shared/{folder.name}")
            )
            continue
        with open(folder / "ANSWERS.tsv", newline="") as file:
            for row in csv.DictReader(file, delimiter="\t"):
                yield pytest.param({**row, "path": folder / row["file"]}, id=row["file"])


def outcome(path):
    """The graph, or None if it is refused, and all that was said."""
    said = []
    try:
        with notices_to(said.append):
            return alg.read_graph(path), " ".join(said)
    except alg.InputError as error:
        return None, str(error)


def contents(graph):
    return graph and (
        graph.names[:],
        graph.directed,
        *map(list, (graph.sources, graph.targets, graph.weights)),
    )


@pytest.mark.parametrize("row", list(rows()))
def test_a_shared_file_is_right_or_explained(row):
    graph, said = outcome(row["path"])
    if not row["vertices"]:
        assert graph is None
    if row["or_says"] and row["or_says"] in said:
        return
    assert graph is not None, said
    figures = summarise(graph)
    assert (figures.vertices, figures.linked_pairs) == (int(row["vertices"]), int(row["linked_pairs"]))
    assert alg.minimum_spanning_forest(graph).weight == pytest.approx(float(row["forest_weight"]))


@pytest.mark.parametrize("row", list(rows()))
def test_encodings_and_line_ends_make_no_difference(row, tmp_path):
    if row["file"].endswith(PACKED):
        pytest.skip("it is not text")
    text, copy = row["path"].read_text("utf-8-sig"), tmp_path / row["file"]
    expected = contents(outcome(row["path"])[0])
    for encoding, ending in ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-32", "\n"), ("utf-8", "\r"):
        copy.write_text(text, encoding, newline=ending)
        assert contents(outcome(copy)[0]) == expected, (encoding, ending)


@pytest.mark.parametrize("row", TABLE, ids=lambda row: ascii(row["text"])[1:41])
def test_a_file_of_the_table_is_read_as_it_says(row, read, notices):
    def attempt():
        text = row["text"].replace("/", "\n") + "\n"
        return read(text, row.get("name", "graph"), format=row.get("format"), **row.get("options", {}))

    if "refused" in row:
        with pytest.raises(alg.InputError) as refusal:
            attempt()
        assert row["refused"] in str(refusal.value)
        return
    graph = attempt()
    edges = [f"{u}~{v}:{weight:g}" if graph.weighted else f"{u}~{v}" for u, v, weight in named_edges(graph)]
    lone = set(graph.names[:]) - {name for edge in named_edges(graph) for name in edge[:2]}
    assert (" ".join(edges), " ".join(sorted(lone))) == (row["edges"], row.get("lone", ""))
    assert len(notices) == len(row.get("says", ())), notices
    assert all(words in notice for words, notice in zip(row.get("says", ()), notices, strict=True)), notices


@pytest.mark.parametrize("style", STYLES)
def test_no_seeded_graph_is_misread_in_silence_and_most_are_read_rightly(style, tmp_path):
    outcomes = Counter()
    for seed in range(40):
        text, meaning = written(style, seed)
        (tmp_path / "graph").write_text(text)
        graph, said = outcome(tmp_path / "graph")
        is_right = graph is not None and meaning_of(graph) == meaning
        assert is_right or said, text
        outcomes[is_right] += 1
    assert outcomes[True] >= (28 if "without lone lines" in style else 36)


@pytest.mark.parametrize("ending", ["txt", "csv", "tsv", "dot", "gml", "graphml", "npz"])
@pytest.mark.parametrize(
    "names", [["Caf\u00e9", "Cafe\u0301", "Bar"], ["1.0", "2.0", "3.0"], ["(0, 0)", "(0, 1)", "(1, 1)"]]
)
def test_what_we_have_written_keeps_its_spellings(tmp_path, notices, ending, names):
    graph = alg.Graph.from_edges([0, 1, 0], [1, 2, 2], [0, 1, 1], names=names)
    alg.write_graph(graph, tmp_path / f"graph.{ending}")
    assert named_edges(alg.read_graph(tmp_path / f"graph.{ending}")) == named_edges(graph)


def test_a_name_is_found_in_either_normal_form(read):
    assert read("Bar Cafe\u0301\n").names.find("Caf\u00e9") == 1


def test_names_in_brackets_hold_through_a_long_file(read):
    graph = read("".join(f"({i}, 0) ({i + 1}, 0)\n" for i in range(3000)))
    assert (graph.vertex_count, graph.edge_count, graph.names[3000]) == (3001, 3000, "(3000, 0)")
