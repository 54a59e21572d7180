"""The ROLL-tree (Hadian, Nobari, Minaei-Bidgoli and Qu, SIGMOD 2016), as an immutable tree.

A change builds new nodes along one path and shares the rest, so every step can keep its own tree.
A path is a string of L and R from the root.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

SHOWN_MEMBERS = 24


class Bucket(NamedTuple):
    """A leaf: the vertices of one degree."""

    degree: int
    size: int
    members: tuple[int, ...]
    """At most SHOWN_MEMBERS of its vertices, the latest to arrive last."""

    @property
    def weight(self) -> int:
        return self.degree * self.size


class Fork(NamedTuple):
    left: Node
    right: Node
    weight: int


Node = Bucket | Fork


def fork(left: Node, right: Node) -> Fork:
    return Fork(left, right, left.weight + right.weight)


def buckets(node: Node, path: str = "") -> Iterator[tuple[str, Bucket]]:
    """Yield every leaf with its path, from left to right."""
    if isinstance(node, Bucket):
        yield path, node
    else:
        yield from buckets(node.left, path + "L")
        yield from buckets(node.right, path + "R")


def node_at(node: Node, path: str) -> Node:
    for turn in path:
        assert isinstance(node, Fork)
        node = node.left if turn == "L" else node.right
    return node


def path_to(node: Node, degree: int) -> str | None:
    """Return the path to the bucket of this degree, or None if there is none."""
    if isinstance(node, Bucket):
        return "" if node.degree == degree else None
    if (path := path_to(node.left, degree)) is not None:
        return "L" + path
    path = path_to(node.right, degree)
    return None if path is None else "R" + path


def replace(node: Node, path: str, new: Node) -> Node:
    """Put `new` at the end of `path`, and correct the sums above it."""
    if not path:
        return new
    assert isinstance(node, Fork)
    if path[0] == "L":
        return fork(replace(node.left, path[1:], new), node.right)
    return fork(node.left, replace(node.right, path[1:], new))


def lightest_way(node: Node) -> str:
    """Return the path to a leaf that always takes the lighter child, and the left on a tie."""
    path = ""
    while isinstance(node, Fork):
        turn = "L" if node.left.weight <= node.right.weight else "R"
        path, node = path + turn, node.left if turn == "L" else node.right
    return path


def insert(root: Node, bucket: Bucket) -> Node:
    """Pair the bucket with the leaf at the end of the lightest way."""
    path = lightest_way(root)
    return replace(root, path, fork(node_at(root, path), bucket))


def remove(root: Node, path: str) -> Node:
    """Remove the bucket at `path`, whose sibling takes their parent's place."""
    sibling = node_at(root, path[:-1] + ("R" if path[-1] == "L" else "L"))
    return replace(root, path[:-1], sibling)
