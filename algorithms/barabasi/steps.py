"""Barabási–Albert growth, with three ways to choose a vertex in proportion to its degree.

A newcomer chooses all m targets before any degree changes, and draws again if it meets one twice.
"""

from collections.abc import Callable, Generator, Iterator
from functools import partial
from itertools import count
from typing import Any, NamedTuple

from algorithms.barabasi import tree
from algorithms.barabasi.model import BarabasiAlbert
from algorithms.barabasi.roster import Roster
from algorithms.barabasi.tree import Fork, Node
from algorithms.graph.arrays import Ints
from algorithms.runtime.hashing import Stream, below, draw, stream_key
from algorithms.stepping.step import Log, Step, step


class State(NamedTuple):
    root: Node
    """Kept up under `roulette` too, to count what it would have saved; not under `copy`."""
    edges: Ints
    """The (newer, older) ends of each edge so far."""
    vertices: int
    """Vertices so far, with the newcomer."""
    targets: tuple[int, ...] = ()
    path: str | None = None
    """The way from the root to the node that this step is about."""
    comparisons: int = 0
    roulette: int = 0
    """What the picks so far cost in the tree, and in a scan from vertex 0."""


Choice = Generator[Step[State], None, tuple[State, int, dict[str, Any]]]
"""Returns the vertex chosen, with facts about how."""
Chooser = Callable[[State, Roster, Iterator[int]], Choice]


def steps(model: BarabasiAlbert, choose: Chooser | None = None) -> Iterator[Step[State]]:
    """`choose` takes the place of the model's own method."""
    key, m, method = stream_key(model.seed, Stream.BARABASI), model.m, model.method
    choose = choose or {"roll": by_tree, "roulette": by_roulette, "copy": by_copying}[model.method]
    roster, edges = Roster(model.n0, model.n0 - 1), Log(2, model.complete_graph())
    s = State(roster.bucket(model.n0 - 1), edges.snapshot(), model.n0)
    yield step("start", s, n0=model.n0, degree=model.n0 - 1, weight=2 * len(edges), method=method)

    for v in range(model.n0, model.vertices):
        draws = map(partial(draw, draw(key, v)), count())
        s = s._replace(vertices=v + 1, targets=(), path=None)
        yield step("arrive", s, v=v, m=m, weight=2 * len(edges))

        while len(s.targets) < m:
            s, u, how = yield from choose(s, roster, draws)
            repeat = u in s.targets
            s = s._replace(targets=s.targets + (u,) * (not repeat))
            yield step(
                "repeat" if repeat else "pick", s, len(s.path or "") + 1,
                v=v, u=u, degree=roster.degree[u], total=2 * len(edges), **how, method=method,
            )  # fmt: skip

        for change in _link(model, s, roster, edges):
            s = change.state
            if method == "roll":
                yield change
        if method != "roll":
            yield step("link", s, v=v, targets=list(map(str, s.targets)), m=m, weight=2 * len(edges))

    hub = max(range(model.vertices), key=roster.degree.__getitem__)
    yield step(
        "done", s._replace(targets=(), path=None),
        vertices=model.vertices, edges=len(edges), hub=hub, degree=roster.degree[hub],
        comparisons=s.comparisons, scanned=s.roulette, method=method,
    )  # fmt: skip


def by_tree(s: State, roster: Roster, draws: Iterator[int]) -> Choice:
    """Descend the ROLL-tree to a bucket, and pick evenly in it."""
    node, path = s.root, ""
    while isinstance(node, Fork):
        left, right = node.left.weight, node.right.weight
        r = 1 + below(next(draws), left + right)
        node, path = (node.left, path + "L") if r <= left else (node.right, path + "R")
        s = s._replace(path=path, comparisons=s.comparisons + 1)
        yield step(
            "descend", s, len(path), r=r, left=left, right=right, total=left + right, went_left=r <= left
        )
    index = below(next(draws), node.size)
    u = roster.member(node.degree, index)
    return s._replace(path=path, roulette=s.roulette + u + 1), u, {"size": node.size, "index": index}


def by_roulette(s: State, roster: Roster, draws: Iterator[int]) -> Choice:
    """Add up degrees from vertex 0 until the sum reaches r."""
    total = 2 * len(s.edges)
    r = 1 + below(next(draws), total)
    yield step("spin", s, 1, r=r, total=total, method="roulette")
    u, running = 0, roster.degree[0]
    while running < r:
        s = s._replace(roulette=s.roulette + 1)
        yield step("scan", s, 2, r=r, total=total, passed=u, degree=roster.degree[u], running=running)
        u += 1
        running += roster.degree[u]
    depth = len(tree.path_to(s.root, roster.degree[u]) or "")
    return (
        s._replace(roulette=s.roulette + 1, comparisons=s.comparisons + depth),
        u,
        {"r": r, "running": running},
    )


def by_copying(s: State, roster: Roster, draws: Iterator[int]) -> Choice:
    """Pick evenly among the ends of all edges, where each vertex stands as often as its degree."""
    r = 1 + below(next(draws), s.edges.size)
    yield step("spin", s, 1, r=r, total=s.edges.size, method="copy")
    return s, int(s.edges.flat[r - 1]), {"r": r}


def _link(model: BarabasiAlbert, s: State, roster: Roster, edges: Log) -> Iterator[Step[State]]:
    """Add the newcomer's edges, moving each vertex to its new bucket."""
    v = s.vertices - 1
    for u in s.targets:
        edges.append(v, u)
        degree = roster.degree[u]
        roster.promote(u)
        if model.method == "copy":
            continue
        left_behind = roster.bucket(degree)
        root, _ = _store(s.root, left_behind)
        root, opened = _store(root, roster.bucket(degree + 1))
        s = s._replace(root=root, edges=edges.snapshot(), path=tree.path_to(root, degree + 1))
        yield step("promote", s, 1, v=v, u=u, degree=degree, new_degree=degree + 1, opened=opened)
        if not left_behind.size:
            path = tree.path_to(root, degree) or ""
            s = s._replace(root=tree.remove(root, path), path=path[:-1])
            yield step("close", s, 1, degree=degree)
    roster.append(model.m)
    root, opened = _store(s.root, roster.bucket(model.m))
    s = s._replace(root=root, edges=edges.snapshot(), path=tree.path_to(root, model.m))
    yield step("join", s, v=v, degree=model.m, opened=opened, weight=root.weight)


def _store(root: Node, bucket: tree.Bucket) -> tuple[Node, bool]:
    """The tree with this bucket brought up to date, and whether the bucket is new to it."""
    path = tree.path_to(root, bucket.degree)
    return (tree.insert(root, bucket), True) if path is None else (tree.replace(root, path, bucket), False)
