"""The few words under the trays that say what a step does."""

from collections.abc import Sequence
from typing import NamedTuple

from algorithms.cliques.neighbours import Vertices
from algorithms.cliques.state import State
from algorithms.stepping.step import Step
from algorithms.text import counted
from lessons.engine.question import ASKING
from tui.figure.roles import CHOSEN, NOTE, NOW, REJECTED
from tui.views.cliques.moment import dropped_out

_MOST_NAMED = 3


class Remark(NamedTuple):
    wordings: Sequence[str]
    """The first for which there is room is used."""
    near: int | str
    """A vertex, a tray's name, "floor" for whatever lies there, or "left"."""
    role: str
    tray: str = ""
    """The tray to keep the remark under, if it would mislead anywhere else."""


def remarks(step: Step[State], labels: Sequence[str], N: Sequence[Vertices]) -> list[Remark]:
    facts, state = step.facts, step.state
    v = next((facts[fact] for fact in ("witness", "v", "u") if fact in facts), None)
    name = "" if v is None else labels[v]
    match step.event:
        case "drop":
            words = f"no arc back from {labels[facts['target']]} to {labels[facts['source']]}"
            return [Remark([words, "no arc back"], "left", REJECTED)]
        case "peel":
            return [Remark([f"neighbours left: {name} has {facts['degree']}, and none fewer"], "left", NOW)]
        case "ordered":
            most = counted(facts["degeneracy"], "later neighbour")
            return [Remark([f"all in order, and none has over {most}", f"at most {most}"], "left", NOW)]
        case "report" | "dead_end" if "witness" in facts:
            others = [f"not maximal: {name}, or any of X, could join"] if len(state.X) > 1 else []
            return [Remark([*others, f"not maximal: {name} could join", "not maximal"], "X", REJECTED)]
        case "report":
            return [Remark(["✓ maximal: nobody can join"], "X", CHOSEN)]
        case "root":
            sides = ("later", "P", state.P), ("earlier", "X", state.X)
            return [
                Remark(["next in order", "next"], facts["v"], NOW, "R"),
                *(
                    Remark([f"{word} neighbours", word], tray, NOTE, tray)
                    for word, tray, held in sides
                    if held
                ),
            ]
        case "pivot":
            count = len(state.skipped)
            words = f"skip the {count} linked to it" if count else "linked to no candidate"
            short = f"skip {count or 'none'}"
            return [Remark([f"pivot {name}: {words}", f"pivot {name}: {short}", short], "floor", NOW)]
        case "first" | "branch":
            lost = [Remark([f"not linked to {name}"], "floor", NOTE)] if dropped_out(state) else []
            return [Remark(["added"], facts["v"], NOW, "R"), *lost]
        case "move":
            back = sorted((state.P | state.X) - N[facts["v"]] - {facts["v"]})
            who = ", ".join(labels[u] for u in back) if len(back) <= _MOST_NAMED else f"{len(back)} others"
            return [
                Remark([f"{name} was tried, so it joins X.", "tried."], facts["v"], NOW),
                *(Remark([f"{who} {'is' if len(back) == 1 else 'are'} back."], u, NOTE) for u in back[:1]),
            ]
        case "done":
            found = counted(state.found, "maximal clique" if state.has_X else "report")
            over = "the search is over"
            return [Remark([f"{over}: {found} in {counted(state.calls, 'call')}", over], "left", NOW)]
    if step.event == ASKING and v is not None and "preparing" not in facts:
        return [Remark([f"{name} joins R"], v, NOW)]
    return []
