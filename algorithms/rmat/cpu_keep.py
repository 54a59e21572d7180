"""R-MAT with repeats kept. Edges do not depend on each other, so any range of them can be made alone."""

import numpy as np

from algorithms.graph.arrays import Ints
from algorithms.rmat.cpu_draws import BATCH, LOW, draw_cells, level_bits, quadrant
from algorithms.rmat.cpu_free_mass import Quadtree, descend, new_quadtree
from algorithms.rmat.model import DRAWS_A_DESCENT, PATIENCE, Rmat
from algorithms.runtime.cpu import kernel
from algorithms.runtime.cpu.hashing import draw
from algorithms.runtime.threads import in_parallel, shares


def fill(model: Rmat, key: np.uint64, rows: Ints, columns: Ints, threads: int, first: int) -> None:
    bounds, tree, buffer = (
        np.array(model.bounds),
        new_quadtree(model),
        np.empty(min(BATCH, len(rows)), np.int64),
    )

    def finish(share: tuple[int, int]) -> None:
        done = slice(start + share[0], start + share[1])
        _finish(
            key,
            first + done.start,
            bounds,
            tree,
            model.loops,
            cells[share[0] : share[1]],
            rows[done],
            columns[done],
        )

    for start in range(0, len(rows), BATCH):
        cells = buffer[: len(rows) - start]
        draw_cells(model, key, first + start, cells, threads)
        in_parallel(finish, shares(len(cells), threads))


@kernel
def _finish(
    key: np.uint64,
    first: int,
    bounds: Ints,
    tree: Quadtree,
    loops: bool,
    cells: Ints,
    rows: Ints,
    columns: Ints,
) -> None:
    """Unpack the cells, drawing any banned loop again."""
    for i in range(len(cells)):
        row, column, attempt = cells[i] >> 32, cells[i] & LOW, 0
        while row == column and not loops:
            attempt += 1
            if attempt == PATIENCE:
                row, column = descend(tree, draw(key, first + i), attempt * DRAWS_A_DESCENT, -1)
                break
            cell = np.int64(0)
            for level in range(len(tree.path)):
                bits = level_bits(draw(key, first + i), attempt * DRAWS_A_DESCENT, level)
                cell = cell << 1 | quadrant(bits, bounds[1], bounds[2], bounds[3])
            row, column = cell >> 32, cell & LOW
        rows[i], columns[i] = row, column
