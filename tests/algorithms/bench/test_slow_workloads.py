from algorithms.bench import cache
from algorithms.generators.specs import Spec
from algorithms.reporting import notices_to


def test_a_long_triangulation_is_announced_unless_it_is_cached(monkeypatch):
    monkeypatch.setattr(cache, "WORTH_KEEPING", 0)
    monkeypatch.setattr(cache, "_POINTS_A_MINUTE", 10)
    heard = []
    with notices_to(heard.append):
        for spec in "delaunay:n=80", "delaunay:n=80", "delaunay:n=12", "road:n=80":
            cache.built(Spec.parse(spec))
    assert len(heard) == 1
    assert "80 points may take about 8 minutes" in heard[0]
