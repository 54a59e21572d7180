"""How many free cells each block has, for backtracking. A block is known by its path of quadrants."""

from collections import Counter
from itertools import pairwise

from algorithms.rmat.model import Rmat

Path = tuple[int, ...]


def widths(model: Rmat, on_diagonal: bool) -> list[int]:
    """How many of the 2^32 draws select each quadrant."""
    a, b, c, d = (high - low for low, high in pairwise(model.bounds))
    return [a, 0, b + c, d] if on_diagonal and model.folds else [a, b, c, d]


def capacity(model: Rmat, level: int, on_diagonal: bool) -> int:
    """The cells that can be reached and filled in a block at this level."""
    block = model._replace(scale=model.scale - level)
    return (block if on_diagonal else block._replace(directed=True, loops=True)).reachable


class Room:
    def __init__(self, model: Rmat) -> None:
        self._widths = [widths(model, on_diagonal) for on_diagonal in (False, True)]
        self._capacity = [
            [capacity(model, level, on) for on in (False, True)] for level in range(model.scale + 1)
        ]
        self._filled: Counter[Path] = Counter()

    def free(self, path: Path) -> int:
        return self._capacity[len(path)][_on_diagonal(path)] - self._filled[path]

    def widths(self, path: Path) -> list[int]:
        """With 0 for each quadrant that has no room."""
        return [
            width * (self.free((*path, q)) > 0) for q, width in enumerate(self._widths[_on_diagonal(path)])
        ]

    def fill(self, path: Path) -> None:
        self._filled.update(path[:level] for level in range(len(path) + 1))


def _on_diagonal(path: Path) -> bool:
    return 1 not in path and 2 not in path
