"""Barabási–Albert growth, choosing each target by a descent of the ROLL-tree.

A newcomer chooses all m targets before any degree changes, and draws again if it meets one twice.
"""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from algorithms.arrays import Ints
from algorithms.barabasi import tree
from algorithms.barabasi.model import BarabasiAlbert
from algorithms.barabasi.roster import Roster
from algorithms.barabasi.tree import Fork, Node
from algorithms.hashing import Stream, below, draw, stream_key
from algorithms.step import Log, Step, step


class State(NamedTuple):
    root: Node
    edges: Ints
    """The (newer, older) ends of each edge so far."""
    vertices: int
    """Vertices so far, with the newcomer."""
    targets: tuple[int, ...] = ()
    path: str | None = None
    """The way from the root to the node that this step is about."""
    comparisons: int = 0
    roulette: int = 0
    """The comparisons that scanning the vertices from 0 would have needed for the same picks."""


def steps(model: BarabasiAlbert) -> Iterator[Step[State]]:
    key, m = stream_key(model.seed, Stream.BARABASI), model.m
    roster, edges = Roster(model.n0, model.n0 - 1), Log(2, model.complete_graph())
    s = State(roster.bucket(model.n0 - 1), edges.snapshot(), model.n0)
    yield step("start", s, n0=model.n0, degree=model.n0 - 1, weight=s.root.weight)

    for v in range(model.n0, model.vertices):
        draws = (draw(draw(key, v), number) for number in count())
        s = s._replace(vertices=v + 1, targets=(), path=None)
        yield step("arrive", s, v=v, m=m, weight=s.root.weight)

        while len(s.targets) < m:
            node, path = s.root, ""
            while isinstance(node, Fork):
                left, right = node.left.weight, node.right.weight
                r = 1 + below(next(draws), left + right)
                node, path = (node.left, path + "L") if r <= left else (node.right, path + "R")
                s = s._replace(path=path, comparisons=s.comparisons + 1)
                yield step(
                    "descend",
                    s,
                    len(path),
                    r=r,
                    left=left,
                    right=right,
                    total=left + right,
                    went_left=r <= left,
                )
            index = below(next(draws), node.size)
            u = roster.member(node.degree, index)
            repeat = u in s.targets
            s = s._replace(path=path, roulette=s.roulette + u + 1, targets=s.targets + (u,) * (not repeat))
            yield step(
                "repeat" if repeat else "pick", s, len(path) + 1,
                v=v, u=u, degree=node.degree, size=node.size, index=index, total=s.root.weight,
            )  # fmt: skip

        for u in s.targets:
            edges.append(v, u)
            degree = roster.degree[u]
            roster.promote(u)
            left_behind = roster.bucket(degree)
            root, _ = _store(s.root, left_behind)
            root, opened = _store(root, roster.bucket(degree + 1))
            s = s._replace(root=root, edges=edges.snapshot(), path=tree.path_to(root, degree + 1))
            yield step("promote", s, 1, v=v, u=u, degree=degree, new_degree=degree + 1, opened=opened)
            if not left_behind.size:
                path = tree.path_to(root, degree) or ""
                s = s._replace(root=tree.remove(root, path), path=path[:-1])
                yield step("close", s, 1, degree=degree)

        roster.append(m)
        root, opened = _store(s.root, roster.bucket(m))
        s = s._replace(root=root, path=tree.path_to(root, m))
        yield step("join", s, v=v, degree=m, opened=opened, weight=root.weight)

    hub = max(range(model.vertices), key=roster.degree.__getitem__)
    yield step(
        "done", s._replace(targets=(), path=None),
        vertices=model.vertices, edges=len(edges), hub=hub, degree=roster.degree[hub],
        comparisons=s.comparisons, roulette=s.roulette,
    )  # fmt: skip


def _store(root: Node, bucket: tree.Bucket) -> tuple[Node, bool]:
    """The tree with this bucket brought up to date, and whether the bucket is new to it."""
    path = tree.path_to(root, bucket.degree)
    return (tree.insert(root, bucket), True) if path is None else (tree.replace(root, path, bucket), False)
