"""The compiled twin of `free_mass`, with the same arithmetic in the same order.

Blocks that hold an edge are nodes of a quadtree. `mass[node, q]` is quadrant q's probability times its
free chance, and `child[node, q]` is its node, or 0 (the root's number) if it has none yet.
"""

from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Floats, Ints
from algorithms.rmat.cpu_draws import level_bits
from algorithms.rmat.free_mass import empty_diagonal
from algorithms.rmat.model import DRAW_RANGE, Rmat
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.hashing import draw
from algorithms.runtime.memory import require_memory

_EDGES_A_CALL = 1 << 18
_NODE_BYTES = 64


class Quadtree(NamedTuple):
    mass: Floats
    child: Ints
    shares: Floats
    diagonal: Floats
    path: Ints
    """Scratch: the node at each level of one descent."""


def new_quadtree(model: Rmat) -> Quadtree:
    return Quadtree(
        np.zeros((256, 4)),
        np.zeros((256, 4), np.int64),
        np.array(model.shares),
        np.array(empty_diagonal(model)),
        np.zeros(model.scale, np.int64),
    )


def finish(model: Rmat, key: np.uint64, attempt: int, rows: Ints, columns: Ints, placed: int) -> None:
    """Draw edges `placed` onwards, the first of them as attempt number `attempt`."""
    tree = new_quadtree(model)
    done = nodes = 0
    while done < model.edges:
        if nodes + 2 * model.scale > len(tree.mass):
            require_memory(2 * len(tree.mass) * _NODE_BYTES, "tracking the free cells of this matrix")
            more = ((0, len(tree.mass)), (0, 0))
            tree = tree._replace(mass=np.pad(tree.mass, more), child=np.pad(tree.child, more))
        done, nodes = _advance(tree, nodes, key, attempt, rows, columns, placed, done, model.directed)


@kernel
def _advance(
    tree: Quadtree, nodes: int, key: np.uint64, attempt: int,
    rows: Ints, columns: Ints, placed: int, done: int, directed: bool,
) -> tuple[int, int]:  # fmt: skip
    """Enter edges from `done` on in the tree, drawing those not yet placed, while there is room."""
    if nodes == 0:
        _open(tree, 0, 0, True)
        nodes = 1
    stop = min(len(rows), done + _EDGES_A_CALL)
    while done < stop and nodes + 2 * len(tree.path) <= len(tree.mass):
        if done >= placed:
            rows[done], columns[done] = descend(tree, draw(key, attempt + done - placed), 0, 0)
        nodes = _fill(tree, nodes, rows[done], columns[done])
        if not directed:
            nodes = _fill(tree, nodes, columns[done], rows[done])
        done += 1
    return done, nodes


@inline
def _untouched(tree: Quadtree, level: int, on_diagonal: bool) -> tuple[float, float, float, float]:
    chance = tree.diagonal[level + 1] if on_diagonal else 1.0
    return tree.shares[0] * chance, tree.shares[1], tree.shares[2], tree.shares[3] * chance


@inline
def _open(tree: Quadtree, node: int, level: int, on_diagonal: bool) -> None:
    masses = _untouched(tree, level, on_diagonal)
    for q in range(4):
        tree.mass[node, q] = masses[q]


@inline
def descend(tree: Quadtree, key: np.uint64, first_draw: int, node: int) -> tuple[int, int]:
    """Draw a free cell's row and column. `node` is the root, 0, or -1 if no cell counts as filled."""
    row = column = 0
    for level in range(len(tree.path)):
        r = level_bits(key, first_draw, level) / DRAW_RANGE
        if node >= 0:
            a, b, c, d = tree.mass[node, 0], tree.mass[node, 1], tree.mass[node, 2], tree.mass[node, 3]
        else:
            a, b, c, d = _untouched(tree, level, row == column)
        x = r * (a + b + c + d)
        q = int(x >= a) + int(x >= a + b) + int(x >= a + b + c)
        row, column = 2 * row + q // 2, 2 * column + q % 2
        node = tree.child[node, q] if node >= 0 and tree.child[node, q] else -1
    return row, column


@inline
def _fill(tree: Quadtree, nodes: int, row: int, column: int) -> int:
    scale = len(tree.path)
    for level in range(1, scale):
        i, j = row >> scale - level, column >> scale - level
        parent, q = tree.path[level - 1], 2 * (i & 1) + (j & 1)
        if tree.child[parent, q] == 0:
            tree.child[parent, q] = nodes
            _open(tree, nodes, level, i == j)
            nodes += 1
        tree.path[level] = tree.child[parent, q]
    chance = 0.0
    for height in range(scale):
        node, q = tree.path[scale - 1 - height], 2 * (row >> height & 1) + (column >> height & 1)
        tree.mass[node, q] = tree.shares[q] * chance
        chance = tree.mass[node, 0] + tree.mass[node, 1] + tree.mass[node, 2] + tree.mass[node, 3]
    return nodes
