"""R-MAT that keeps repeated edges, so each edge depends on its own number alone.

Only a banned loop is drawn again.
"""

from collections.abc import Iterator
from itertools import count

from algorithms.rmat.draws import draws
from algorithms.rmat.free_mass import FreeMass
from algorithms.rmat.model import PATIENCE, Rmat
from algorithms.rmat.steps import descend
from algorithms.stepping.step import Event, event


def events(model: Rmat) -> Iterator[Event]:
    yield event("start")
    for edge in model.numbers:
        for misses in count():
            free = None
            if misses == PATIENCE:
                free = FreeMass(model, ())  # Nearly every draw is a loop: aim off the diagonal.
                yield event("crowded", misses=misses)
            yield event("redraw" if misses else "begin", edge=edge + 1)
            row, column = yield from descend(model, draws(model, edge, misses), free)
            if row != column or model.loops:
                break
            yield event("diagonal", row=row, column=column)
        yield event("place", row=row, column=column)
    yield event("done")
