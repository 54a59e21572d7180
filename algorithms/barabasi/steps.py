"""Barabási–Albert growth by the ROLL-tree (Hadian, Nobari, Minaei-Bidgoli and Qu, SIGMOD 2016).

Each new vertex v links to m targets, chosen in proportion to their degree. It chooses them all before any
degree changes, and draws again if it meets one twice. Vertices of equal degree share a bucket, which weighs
degree × size, and the buckets are the leaves of a tree of sums. `roulette.py` and `copying.py` choose without it.
"""

from collections.abc import Iterator

from algorithms.barabasi.buckets import Buckets
from algorithms.barabasi.draws import Draws
from algorithms.barabasi.model import BarabasiAlbert
from algorithms.barabasi.tree import Fork
from algorithms.stepping.step import Event, event


def events(model: BarabasiAlbert) -> Iterator[Event]:
    buckets = Buckets(model.n0)
    yield event("start")
    for v in range(model.n0, model.vertices):
        yield event("arrive", v=v)
        draws = Draws(model, v)
        targets: list[int] = []
        while len(targets) < model.m:
            node, depth = buckets.root, 1
            while isinstance(node, Fork):
                left, right = node.left.weight, node.right.weight
                r = 1 + draws.below(left + right)
                yield event(
                    "descend", depth, r=r, left=left, right=right, total=left + right, went_left=r <= left
                )
                node = node.left if r <= left else node.right
                depth += 1
            index = draws.below(node.size)
            u = buckets.member(node, index)
            yield event("repeat" if u in targets else "pick", depth, v=v, u=u, size=node.size, index=index)
            if u not in targets:
                targets.append(u)
        yield from link(buckets, v, targets)
    yield event("done")


def link(buckets: Buckets, v: int, targets: list[int]) -> Iterator[Event]:
    """Give each target an edge and move it up a bucket, and then put v into bucket m."""
    for u in targets:
        degree = buckets.degree[u]
        opened = buckets.promote(u)
        yield event("promote", 1, v=v, u=u, degree=degree, opened=opened, root=buckets.root)
        if buckets.is_empty(degree):
            buckets.close(degree)
            yield event("close", 1, degree=degree, root=buckets.root)
    m = len(targets)
    opened = buckets.add_vertex(m)
    yield event("join", v=v, degree=m, opened=opened, root=buckets.root)
