import pytest
from helpers import playing
from textual.screen import Screen

from tui.screens.measuring import bench
from tui.session.mode import Mode


@pytest.mark.parametrize(
    ("keys", "backends"),
    [("b", ("numba", "python")), ("vb", ("numba", "graphblas")), ("vvb", ("numba", "python"))],
)
async def test_the_benchmark_of_the_algebra_view_includes_graphblas(keys, backends, monkeypatch):
    jobs = []
    monkeypatch.setattr(bench, "BenchScreen", lambda job: jobs.append(job) or Screen())
    async with playing(Mode.of("boruvka", {})).run_test() as pilot:
        await pilot.press(*keys)
    assert [job.backends for job in jobs] == [backends]
