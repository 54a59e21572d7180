"""Barabási–Albert growth by roulette: draw r, and add up degrees from vertex 0 until the sum reaches it."""

from collections.abc import Iterator

from algorithms.barabasi.draws import Draws
from algorithms.barabasi.model import BarabasiAlbert
from algorithms.stepping.step import Event, event


def events(model: BarabasiAlbert) -> Iterator[Event]:
    degree = [model.n0 - 1] * model.n0
    total = sum(degree)
    yield event("start")
    for v in range(model.n0, model.vertices):
        yield event("arrive", v=v)
        draws = Draws(model, v)
        targets: list[int] = []
        while len(targets) < model.m:
            r = 1 + draws.below(total)
            yield event("spin", 1, r=r, total=total)
            u, running = 0, degree[0]
            while running < r:
                yield event("scan", 2, r=r, total=total, passed=u, degree=degree[u], running=running)
                u += 1
                running += degree[u]
            yield event("repeat" if u in targets else "pick", 1, v=v, u=u, r=r, running=running)
            if u not in targets:
                targets.append(u)
        for u in targets:
            degree[u] += 1
        degree.append(model.m)
        total += 2 * model.m
        yield event("link", v=v, targets=targets)
    yield event("done")
