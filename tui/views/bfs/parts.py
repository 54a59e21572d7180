"""What a lesson may point at in the picture of a search."""

from collections.abc import Sequence

from algorithms.bfs.state import State
from algorithms.stepping.step import Step
from tui.figure.shapes import Figure, Identity
from tui.views.bfs.bands import by_level


def bfs_parts(step: Step[State], figure: Figure, names: Sequence[str]) -> dict[str, list[Identity]]:
    visits = {v: (p, level) for v, p, level in step.state.visits.tolist()}
    levels: dict[str, list[Identity]] = {
        f"level {level}": [("level", level), *(("vertex", v) for v in members)]
        for level, members in by_level(visits).items()
    }
    received: dict[int, list[Identity]] = {}
    for shape in figure:
        if shape.id[0] in ("offer", "cross"):
            received.setdefault(int(shape.id[2]), []).extend([shape.id, ("vertex", shape.id[1])])

    def route(v: int) -> list[Identity]:
        """Return the route back from v, until a vertex repeats: the source, or one on a cycle that the mistake made."""
        passed = []
        while v not in passed:
            passed.append(v)
            v = visits[v][0]
        return [thing for u in passed for thing in (("vertex", u), ("parent", visits[u][1], u))]

    return {
        **levels,
        "frontier": [] if step.event == "done" else next(reversed(levels.values()), []),
        "unvisited": [("vertex", v) for v in range(len(names)) if v not in visits],
        "parents": [("parent",)],
        "offers": [("offer",), ("cross",)],
        **{f"offers of {names[u]}": [("vertex", u), ("offer", u), ("cross", u)] for u in step.state.f},
        **{f"offers to {names[v]}": things for v, things in received.items()},
        **{f"route to {names[v]}": route(v) for v in visits},
    }
