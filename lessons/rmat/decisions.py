"""Which quadrant does a draw select?"""

from bisect import bisect_right
from collections.abc import Mapping
from fractions import Fraction
from itertools import accumulate
from typing import Any

from algorithms.rmat.model import Rmat
from algorithms.rmat.state import State
from algorithms.stepping.step import Step
from lessons.engine.question import Choice, Decision, Decisions


class RmatDecisions(Decisions):
    def __init__(self, model: Rmat) -> None:
        self._scale = model.scale

    def at(self, before: Step[State], step: Step[State]) -> Decision | None:
        state = step.state
        if not _is_a_choice(step):
            return None
        own = state.path[-1]
        r, odds = _rounded(step.facts["r"], state.odds, own)
        bounds = ["0", *(f"{float(total):.{len(odds[0]) - 2}f}" for total in accumulate(map(Fraction, odds)))]
        choices = [
            Choice(
                ("quadrant", q),
                "abcd"[q],
                q == own,
                {"from": bounds[q], "to": bounds[q + 1], "chance": state.odds[q] > 0},
            )
            for q in sorted(range(4), key=lambda q: q != own)
        ]
        facts = {"r": r, "low": bounds[own], "high": bounds[own + 1], **dict(zip("abcd", odds, strict=True))}
        posed = state._replace(path=state.path[:-1], r=None)
        side = 1 << self._scale - len(posed.path)
        top, left = (side * start for start in posed.block)
        place = {"top": top, "bottom": top + side - 1, "left": left, "right": left + side - 1}
        stage = {"level": len(state.path), "detour": step.event == "detour"}
        return Decision("quadrant", choices, {**facts, **place, **stage}, posed, {"r": r})

    def checkpoint(self, step: Step[State]) -> Mapping[str, Any] | None:
        path = step.state.path
        if not _is_a_choice(step) or len(path) < self._scale:
            return None
        row, column = step.state.block
        return {
            "path": ", ".join("abcd"[q] for q in path),
            "row_bits": f"{row:0{self._scale}b}",
            "column_bits": f"{column:0{self._scale}b}",
            "row": row,
            "column": column,
        }


def _is_a_choice(step: Step[State]) -> bool:
    return step.event in ("descend", "detour") and sum(odds > 0 for odds in step.state.odds) > 1


def _rounded(r: float, odds: tuple[float, ...], own: int) -> tuple[str, list[str]]:
    """With enough digits that adding up the chances as written leads to the right quadrant, off its bounds."""
    for places in range(2, 13):
        chances = [f"{share:.{places}f}" for share in odds]
        sums = list(accumulate(map(Fraction, chances)))
        for text in (f"{r:.{digits}f}" for digits in range(3, 14)):
            if bisect_right(sums, Fraction(text)) == own and Fraction(text) not in sums:
                return text, chances
    return text, chances


DECISIONS = RmatDecisions
