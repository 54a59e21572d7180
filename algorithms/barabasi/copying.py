"""Barabási–Albert growth by copying: pick evenly among the ends of all edges.

Each vertex stands there as often as its degree.
"""

from collections.abc import Iterator

from algorithms.barabasi.draws import Draws
from algorithms.barabasi.model import BarabasiAlbert
from algorithms.stepping.step import Event, event


def events(model: BarabasiAlbert) -> Iterator[Event]:
    ends: list[int] = model.complete_graph().ravel().tolist()
    yield event("start")
    for v in range(model.n0, model.vertices):
        yield event("arrive", v=v)
        draws = Draws(model, v)
        targets: list[int] = []
        while len(targets) < model.m:
            r = 1 + draws.below(len(ends))
            yield event("spin", 1, r=r, total=len(ends))
            u = ends[r - 1]
            yield event("repeat" if u in targets else "pick", 1, v=v, u=u, r=r)
            if u not in targets:
                targets.append(u)
        for u in targets:
            ends += [v, u]
        yield event("link", v=v, targets=targets)
    yield event("done")
