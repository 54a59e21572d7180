"""R-MAT that backtracks: after a miss, up to the nearest block with room, then down where there is room.

A block is known by its path of quadrants. In an undirected graph b is folded into c on the diagonal, so
that every edge is drawn in the lower triangle.
"""

from collections.abc import Iterator

from algorithms.rmat.draws import draws
from algorithms.rmat.model import Rmat
from algorithms.rmat.room import Path, Room, choose, odds, position
from algorithms.stepping.step import Event, event


def events(model: Rmat) -> Iterator[Event]:
    room = Room(model)
    yield event("start")
    for edge in range(model.edges):
        yield event("begin", edge=edge + 1)
        path: Path = ()
        for r in draws(model, edge):
            widths = room.all_widths(path)
            q = choose(widths, r)
            path += (q,)
            yield event("descend", len(path), r=r, q=q, odds=odds(widths))

        if not room.free(path):
            row, column = position(path)
            yield event(
                "diagonal" if row == column and not model.loops else "collision", row=row, column=column
            )
            while not room.free(path):
                path = path[:-1]
                yield event("retreat", len(path), free=room.free(path), odds=odds(room.widths(path)))
            for r in draws(model, edge, descent=1)[len(path) :]:
                widths = room.widths(path)
                q = choose(widths, r)
                path += (q,)
                yield event("detour", len(path), r=r, q=q, odds=odds(widths))

        room.fill(path)
        row, column = position(path)
        yield event("place", row=row, column=column)
    yield event("done")
