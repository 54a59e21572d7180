import pytest

from algorithms.bench import lineup
from algorithms.bench.job import PEERS, Job
from algorithms.bench.lineup import Lineup
from algorithms.errors import InputError


def test_a_contender_without_a_form_gets_a_row(run):
    outcome = run(
        "bench", "cliques", "--graph", "friends", "--backends", "numba,graphblas", "--peers", "scipy"
    )
    said = " ".join(outcome.out.split())
    assert outcome.code == 0
    assert "refused; cliques has no form in linear algebra" in said
    assert "refused; it has no form of cliques" in said


def test_all_peers_means_those_that_the_suite_has():
    assert Lineup(Job("cliques", peers=PEERS)).absent == {}


def test_graphblas_as_a_peer_of_a_forest_is_our_form_on_it(monkeypatch):
    monkeypatch.setattr(lineup, "find_spec", lambda name: True)
    assert Lineup(Job("boruvka", peers=("graphblas",))).graphblas
    monkeypatch.setattr(lineup, "find_spec", lambda name: None)
    assert Lineup(Job("boruvka", peers=("graphblas",))).absent["graphblas"].status == "missing"


def test_a_missing_gpu_is_a_row_unless_it_is_all_that_was_asked_for(monkeypatch):
    def no_card(index):
        raise InputError("there is no GPU")

    monkeypatch.setattr(lineup, "require_card", no_card)
    assert Lineup(Job("bfs", backends=("numba", "cupy"))).absent == {"cupy": ("missing", "there is no GPU")}
    with pytest.raises(InputError, match="no GPU"):
        Lineup(Job("bfs", backends=("cupy",)))


def test_a_missing_gpu_has_its_row_and_still_exits_with_2(run, monkeypatch):
    def no_card(device):
        raise InputError("there is no GPU")

    monkeypatch.setattr("algorithms.bench.lineup.require_card", no_card)
    code, out, err = run("bench", "bfs", "--graph", "towns", "--backends", "python,cupy")
    assert (code, err.splitlines()[-1]) == (2, "error: there is no GPU")
    assert "cupy, towns: missing" in out
