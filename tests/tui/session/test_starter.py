import networkx as nx
import pytest

from algorithms.errors import InputError
from tui.session.starter import STARTER, free_name, write_starter


def test_the_starter_is_ordinary_python_that_finds_what_is_reachable():
    names = {}
    exec(STARTER, names)
    graph = nx.disjoint_union(nx.petersen_graph(), nx.path_graph(3))
    assert names["run"](graph, 0) == list(nx.bfs_edges(graph, 0))


def test_it_replaces_no_file_follows_no_link_and_hides_no_module(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").write_text("kept")
    (tmp_path / "mine2.py").symlink_to("target.py")
    for name, words in {"mine": "exists", "mine2": "exists", "heapq": "hide", "no/x": "cannot write"}.items():
        with pytest.raises(InputError, match=words):
            write_starter(f"{name}.py")
    write_starter(free_name())
    files = {path.name: path.read_text() for path in tmp_path.iterdir() if path.exists()}
    assert files == {"mine.py": "kept", "mine3.py": STARTER}
