"""Every row of the course files' ANSWERS.tsv, as each file is and as other systems would save it."""

import csv

import pytest
from helpers import REAL_GRAPHS

import algorithms as alg
from algorithms.experiments.statistics import describe
from algorithms.reporting import notices_to

FOLDER = REAL_GRAPHS.with_name("course-files")
PACKED = ".xlsx", ".gz"


def rows():
    if not FOLDER.is_dir():
        return [
            pytest.param(None, marks=pytest.mark.skip(reason="the files are not in ../shared/course-files"))
        ]
    with open(FOLDER / "ANSWERS.tsv", newline="") as file:
        return [pytest.param(row, id=row["file"]) for row in csv.DictReader(file, delimiter="\t")]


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


@pytest.mark.parametrize("row", rows())
def test_a_course_file_is_right_or_explained(row):
    graph, said = outcome(FOLDER / row["file"])
    if not row["vertices"]:
        assert graph is None
    if row["or_says"] and row["or_says"] in said:
        return
    assert graph is not None, said
    figures = describe(graph)
    assert (figures.vertices, figures.linked_pairs) == (int(row["vertices"]), int(row["linked_pairs"]))
    assert alg.minimum_spanning_forest(graph).weight == pytest.approx(float(row["forest_weight"]))


@pytest.mark.parametrize("row", rows())
def test_encodings_and_line_ends_make_no_difference(row, tmp_path):
    if row["file"].endswith(PACKED):
        pytest.skip("it is not text")
    text, copy = (FOLDER / row["file"]).read_text("utf-8-sig"), tmp_path / row["file"]
    expected = contents(outcome(FOLDER / row["file"])[0])
    for encoding, ending in ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-32", "\n"), ("utf-8", "\r"):
        copy.write_text(text, encoding, newline=ending)
        assert contents(outcome(copy)[0]) == expected, (encoding, ending)
