"""`make measure-gpu`, on small graphs in the emulator. Its times there mean nothing."""

import importlib.util

import pytest
from helpers import ROOT


@pytest.mark.emulated
@pytest.mark.parametrize("broken", [False, True])
def test_the_table_has_a_checked_row_for_each_workload(monkeypatch, capsys, broken):
    spec = importlib.util.spec_from_file_location("gpu_table", ROOT / "scripts" / "gpu.py")
    script = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(script)
    assert all(script.Spec.parse(row.graph).model.edges > 20_000 for row in script.rows(""))
    small = [
        *(script.Row(suite, "road", "road:n=99") for suite in ("boruvka", "bfs", "cliques", "prim")),
        script.Row("rmat", "keep", "rmat:scale=5,collisions=keep", on_cpu=False),
        script.Row("roll", "copy", "ba:method=copy"),
        script.Row("cliques", "absent", "no-such-file"),
    ]
    changes = {"FAMILIES": {"road": "road:n=99"}, "rows": lambda _: small, "RUNS": 1, "COPIED_BYTES": 99}
    vars(script).update(changes, run_tests=lambda: True)
    if broken:
        monkeypatch.setattr("algorithms.spanning.prim.gpu.spanning_edges", lambda *_: script.np.arange(2))
    assert script.main() == broken
    results = [line.split(" | ")[-1].split()[0] for line in capsys.readouterr().out.splitlines()[-7:]]
    assert results == [
        "same",
        "same",
        "same",
        "DIFFERENT" if broken else "same",
        "unverified",
        "same",
        "left",
    ]
