"""The growing graph and the ROLL-tree, for paper."""

from itertools import count
from math import gcd

import numpy as np

from algorithms.barabasi.tree import Bucket, Node, buckets
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from tui.figure.graph.layout import as_positions
from tui.figure.roles import NOTE
from tui.figure.shapes import LARGE, NORMAL, SMALL, Box, Chip, Line, Shape, Text
from tui.teaching.worksheets.blocks import WIDTH, Block, Drawing, Paragraph, Table
from tui.teaching.worksheets.drawing import PaperGraph, fits
from tui.teaching.worksheets.exercise import listed

_HEIGHT, _TREE_HEIGHT = 16, 12
_GRAPH_WIDTH = 38
_BUCKET_HEIGHT = 3.8


def growth(edges: Ints, vertices: int, given: int, root: Node | None, solved: bool) -> list[Block]:
    """Draw the first `given` edges, or all if `solved`, beside the tree at the start.

    The vertices stand in a ring, since any better layout would hint at the edges to come.
    """
    if root is not None and not _fits(root, WIDTH - _GRAPH_WIDTH):
        about = "The tree at the start"
        tree = tree_drawing(root, about)
        caption = [Paragraph("", f"{about}:", leads_on=True)] if isinstance(tree, Drawing) else []
        return [*growth(edges, vertices, given, None, solved), *caption, tree]
    shown = edges if solved else edges[:given]
    stride = next(
        k for k in count(max(vertices // 3, 1)) if gcd(k, vertices) == 1
    )  # It spreads out the hubs.
    ring = as_positions(1j * np.exp(-2j * np.pi * stride * np.arange(vertices) / vertices))
    graph = Graph.from_edges(shown[:, 0], shown[:, 1], vertices=vertices, positions=ring)
    in_words: list[Paragraph | Table] = [
        Paragraph(listed(f"{v}–{u}" for v, u in shown.tolist()) + ".", "Edges:")
    ]
    if root is not None:
        in_words.append(_tree_in_words(root, "The tree at the start"))
    if not fits(graph):
        return [*in_words]
    paper = PaperGraph(graph, 0 if root else (WIDTH - _GRAPH_WIDTH) / 2, _GRAPH_WIDTH, _HEIGHT, size=SMALL)
    shapes = paper.shapes([(v, u) for v, u in shown[given:].tolist()])
    if root is not None:
        shapes += _tree(root, _GRAPH_WIDTH, WIDTH - _GRAPH_WIDTH, _HEIGHT)
        shapes.append(
            Text(
                ("caption",),
                (WIDTH + _GRAPH_WIDTH) / 2,
                _HEIGHT + 0.4,
                "the tree at the start",
                0.5,
                role=NOTE,
            )
        )
    about = "The graph" + (" and the tree at the start" if root is not None else "")
    if paper.is_clear():
        return [Drawing(tuple(shapes), _HEIGHT, about, in_words)]
    return [Drawing(tuple(shapes), _HEIGHT, about, in_words[1:]), in_words[0]]


def tree_drawing(root: Node, about: str) -> Drawing | Paragraph:
    """Return a drawing of the tree, or a paragraph about it if it is too large to draw."""
    if not _fits(root, WIDTH):
        return _tree_in_words(root, about)
    return Drawing(
        tuple(_tree(root, 0, WIDTH, _TREE_HEIGHT)), _TREE_HEIGHT, about, [_tree_in_words(root, about)]
    )


def _tree_in_words(root: Node, about: str) -> Paragraph:
    leaves = [
        f"{' '.join({'L': 'left', 'R': 'right'}[turn] for turn in path) or 'the root'} is the bucket of degree "
        f"{bucket.degree} ({listed(bucket.members)}), which weighs {bucket.weight}"
        for path, bucket in buckets(root)
    ]
    return Paragraph("; ".join(leaves) + ".", f"{about}, by the way from its root:")


def _fits(root: Node, width: float) -> bool:
    return sum(_room(bucket) for _, bucket in buckets(root)) <= width


def _room(bucket: Bucket) -> int:
    return max(len(listed(bucket.members)), 8) + 2


def _tree(root: Node, left: float, width: float, height: float) -> list[Shape]:
    """Return the tree's shapes. Forks hold their weights, and buckets stand in a row, as wide as their words need."""
    leaves = dict(buckets(root))
    needs = {path: _room(bucket) for path, bucket in leaves.items()}
    gap = min(max((width - sum(needs.values())) / len(leaves), 0.6), 6)
    x, middles = left + max(width - sum(needs.values()) - gap * (len(leaves) - 1), 0) / 2, {}
    for path, need in needs.items():
        middles[path], x = x + need / 2, x + need + gap
    floor = height - _BUCKET_HEIGHT - 0.4
    drop = min((floor - 1.3) / max(*map(len, leaves), 1), 3.4)
    shapes: list[Shape] = []

    def place(node: Node, path: str) -> tuple[float, float, int]:
        """Add the shapes of a subtree. Return the x and y of its top, and how many forks high it stands."""
        if isinstance(node, Bucket):
            x = middles[path]
            shapes.extend([
                Box(("bucket", path), x - (needs[path] + 1) / 2, floor - 0.5, needs[path] + 1, _BUCKET_HEIGHT + 1),
                Text(("degree", path), x, floor + 0.9, f"degree {node.degree}", 0.5, role=NOTE),
                Text(("members", path), x, floor + 1.9, listed(node.members), 0.5, emphasis=NORMAL),
                Text(("sum", path), x, floor + 2.9, f"weight {node.weight}", 0.5, role=NOTE),
            ])  # fmt: skip
            return x, floor, 0
        children = place(node.left, path + "L"), place(node.right, path + "R")
        level = 1 + max(child[2] for child in children)
        x, y = (children[0][0] + children[1][0]) / 2, floor - level * drop
        shapes.extend(Line(("branch", path, i), x, y, *child[:2]) for i, child in enumerate(children))
        shapes.append(Chip(("fork", path), x, y, str(node.weight), LARGE if drop > 2.1 else SMALL))
        return x, y, level

    place(root, "")
    return shapes
