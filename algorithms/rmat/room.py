"""How many free cells each block has, for backtracking. A block is known by its path of quadrants."""

from bisect import bisect_right
from collections import Counter
from itertools import accumulate, pairwise

from algorithms.rmat.model import DRAW_RANGE, Rmat

Path = tuple[int, ...]


def widths(model: Rmat, diagonal: bool) -> list[int]:
    """Return how many of the 2^32 draws select each quadrant."""
    a, b, c, d = (high - low for low, high in pairwise(model.bounds))
    return [a, 0, b + c, d] if diagonal and model.folds else [a, b, c, d]


def choose(widths: list[int], r: float) -> int:
    """Return the quadrant that r selects. Whole numbers keep it exact."""
    return bisect_right(list(accumulate(widths)), int(r * DRAW_RANGE) * sum(widths) // DRAW_RANGE)


def odds(widths: list[int]) -> tuple[float, ...]:
    """Return the chance of each quadrant. All are 0 in a full block."""
    a, b, c, d = widths
    total = a + b + c + d or 1
    return a / total, b / total, c / total, d / total


def position(path: Path) -> tuple[int, int]:
    """Return the row and column of a block among those of its size."""
    row = column = 0
    for q in path:
        row, column = 2 * row + q // 2, 2 * column + q % 2
    return row, column


def capacity(model: Rmat, level: int, diagonal: bool) -> int:
    """Count the cells that can be reached and filled in a block at this level."""
    block = model._replace(scale=model.scale - level)
    return (block if diagonal else block._replace(directed=True, loops=True)).reachable


class Room:
    def __init__(self, model: Rmat) -> None:
        self._widths = [widths(model, diagonal) for diagonal in (False, True)]
        self._capacity = [
            [capacity(model, level, on) for on in (False, True)] for level in range(model.scale + 1)
        ]
        self._filled: Counter[Path] = Counter()

    def free(self, path: Path) -> int:
        return self._capacity[len(path)][on_diagonal(path)] - self._filled[path]

    def all_widths(self, path: Path) -> list[int]:
        """Return how many of the 2^32 draws select each quadrant of this block, full or not."""
        return self._widths[on_diagonal(path)]

    def widths(self, path: Path) -> list[int]:
        """Return `all_widths`, with 0 for each quadrant that has no room."""
        return [width if self.free((*path, q)) > 0 else 0 for q, width in enumerate(self.all_widths(path))]

    def fill(self, path: Path) -> None:
        self._filled.update(path[:level] for level in range(len(path) + 1))


def on_diagonal(path: Path) -> bool:
    return 1 not in path and 2 not in path
