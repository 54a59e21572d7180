"""R-MAT with repeats kept. Edges do not depend on each other, so any range of them can be made alone."""

import numpy as np

from algorithms.graph.arrays import Ints
from algorithms.rmat.cpu_draws import LOW, Descents, draw_block, level_bits, quadrant
from algorithms.rmat.cpu_free_mass import Quadtree, descend, new_quadtree
from algorithms.rmat.model import DRAWS_A_DESCENT, PATIENCE, Rmat
from algorithms.runtime.cpu import inline
from algorithms.runtime.cpu.hashing import draw
from algorithms.runtime.cpu.parallel import Part, Split, parallel

_EDGES_A_THREAD = 1 << 22
"""The edges that a thread makes in one call, which Ctrl+C must wait for."""
_BLOCK = 2048


def fill(model: Rmat, key: np.uint64, rows: Ints, columns: Ints, threads: int, first: int) -> None:
    descents, tree, stride = Descents.of(model, key), new_quadtree(model), _EDGES_A_THREAD * threads
    for start in range(0, len(rows), stride):
        ends = rows[start : start + stride], columns[start : start + stride]
        _draw_edges(Split.evenly(len(ends[0]), threads), descents, first + start, tree, model.loops, *ends)


@parallel
def _draw_edges(
    part: Part, descents: Descents, first: int, tree: Quadtree, loops: bool, rows: Ints, columns: Ints
) -> None:
    buffer = np.empty(_BLOCK, np.int64)
    for start in range(part.start, part.stop, _BLOCK):
        cells = buffer[: part.stop - start]
        draw_block(descents, first + start, cells)
        for i in range(len(cells)):
            rows[np.uint64(start + i)], columns[np.uint64(start + i)] = cells[i] >> 32, cells[i] & LOW
        for i in range(0 if loops else len(cells)):
            if cells[i] >> 32 == cells[i] & LOW:
                rows[start + i], columns[start + i] = _off_the_diagonal(descents, first + start + i, tree)


@inline
def _off_the_diagonal(descents: Descents, item: int, tree: Quadtree) -> tuple[int, int]:
    """Draws a banned loop again, and returns its row and column."""
    key = draw(descents.key, item)
    for attempt in range(1, PATIENCE):
        cell = np.int64(0)
        for level in range(descents.scale):
            bits = level_bits(key, attempt * DRAWS_A_DESCENT, level)
            cell = cell << 1 | quadrant(bits, descents.ab, descents.bc, descents.cd)
        if cell >> 32 != cell & LOW:
            return int(cell >> 32), int(cell & LOW)
    return descend(tree, key, PATIENCE * DRAWS_A_DESCENT, -1)
