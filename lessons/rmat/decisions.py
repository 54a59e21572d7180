"""Which quadrant does a draw select?"""

from bisect import bisect_right
from fractions import Fraction
from itertools import accumulate

from algorithms.rmat.model import Rmat
from algorithms.rmat.state import State
from algorithms.stepping.step import Step
from lessons.engine.question import Choice, Decision, Decisions


class RmatDecisions(Decisions):
    def __init__(self, model: Rmat) -> None:
        """Ignore the model, since a step holds all that its question needs."""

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
        return Decision("quadrant", choices, facts, posed, {"r": r})


def _is_a_choice(step: Step[State]) -> bool:
    return step.event in ("descend", "detour") and sum(odds > 0 for odds in step.state.odds) > 1


def _rounded(r: float, odds: tuple[float, ...], own: int) -> tuple[str, list[str]]:
    """Return r and the chances as text, with enough digits that their sums put r strictly inside its quadrant."""
    for places in range(2, 13):
        chances = [f"{share:.{places}f}" for share in odds]
        sums = list(accumulate(map(Fraction, chances)))
        for text in (f"{r:.{digits}f}" for digits in range(3, 14)):
            if bisect_right(sums, Fraction(text)) == own and Fraction(text) not in sums:
                return text, chances
    return text, chances


DECISIONS = RmatDecisions
