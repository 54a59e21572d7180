"""The part that each vertex plays in a step, which looks the same wherever the vertex is drawn."""

from typing import NamedTuple

from algorithms.barabasi.state import State
from algorithms.stepping.step import Step
from tui.figure.roles import CANDIDATE, CHOSEN, NOW, REJECTED, group


class Part(NamedTuple):
    role: str
    marks: str
    dot: str

    def around(self, v: int) -> str:
        return f"{self.marks[0]}{v}{self.marks[1]}"


NEWCOMER = Part(CHOSEN, "[]", "✚")
TARGET = Part(group(3), "()", "◉")
PICKED = Part(NOW, "▸◂", "◆")
REPEATED = Part(REJECTED, "()", "✕")
SCANNED = Part(CANDIDATE, "? ", "?")
HUB = Part(NOW, "★ ", "★")

Cast = dict[int, Part]
"""The most important first."""


def newcomer(step: Step[State]) -> int | None:
    return None if step.event in ("start", "done") else step.state.vertices - 1


def linked_targets(state: State) -> set[int]:
    """Return the targets that the newcomer already has an edge to."""
    latest = state.edges[len(state.edges) - min(len(state.targets), len(state.edges)) :].tolist()
    return {u for v, u in latest if v == state.vertices - 1}


def cast_of(step: Step[State], hubs: list[int]) -> Cast:
    cast = dict.fromkeys(hubs, HUB)
    if "u" in step.facts:
        cast[step.facts["u"]] = REPEATED if step.event == "repeat" else PICKED
    if (v := newcomer(step)) is not None:
        cast[v] = NEWCOMER
    cast |= {u: TARGET for u in step.state.targets if u not in cast}
    if "passed" in step.facts:
        cast.setdefault(step.facts["passed"], SCANNED)
    return cast
