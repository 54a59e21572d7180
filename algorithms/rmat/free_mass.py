"""Drawing among the free cells only, for a matrix so full that redrawing would never finish.

Each block knows the chance that a descent from it ends on a free cell. Weighting each quadrant's
probability by that chance gives the distribution of redrawing until success, in one descent.
The chances are only ever multiplied and added, so a full block is exactly 0 and nothing cancels.
"""

from collections.abc import Iterable

from algorithms.rmat.model import Rmat


def empty_diagonal(model: Rmat) -> list[float]:
    """Return, for each level, the free chance of a block on the diagonal that holds no edge."""
    a, b, c, d = model.shares
    chances = [float(model.loops)]
    for _ in range(model.scale):
        chances.append(a * chances[-1] + b + c + d * chances[-1])
    return chances[::-1]


class FreeMass:
    def __init__(self, model: Rmat, filled: Iterable[tuple[int, int]]) -> None:
        self._scale, self._shares = model.scale, model.shares
        self._diagonal = empty_diagonal(model)
        self._chance: dict[tuple[int, int, int], float] = {}
        self.fill(filled)

    def _masses(self, level: int, row: int, column: int) -> list[float]:
        masses = []
        for q, share in enumerate(self._shares):
            i, j = 2 * row + q // 2, 2 * column + q % 2
            untouched = self._diagonal[level + 1] if i == j else 1.0
            masses.append(share * self._chance.get((level + 1, i, j), untouched))
        return masses

    def fill(self, cells: Iterable[tuple[int, int]]) -> None:
        for row, column in cells:
            self._chance[self._scale, row, column] = 0.0
            for level in reversed(range(self._scale)):
                row, column = row // 2, column // 2
                a, b, c, d = self._masses(level, row, column)
                self._chance[level, row, column] = a + b + c + d

    def choose(self, level: int, row: int, column: int, r: float) -> tuple[tuple[float, ...], int]:
        """Return the odds of this block's quadrants, and the quadrant that r selects."""
        a, b, c, d = masses = self._masses(level, row, column)
        total = a + b + c + d
        q = (r * total >= a) + (r * total >= a + b) + (r * total >= a + b + c)
        return tuple(mass / total for mass in masses), q
