"""The ROLL-tree descended by a fair coin, as if both children of a fork were equally likely."""

from collections.abc import Iterator

from algorithms.barabasi.buckets import Buckets
from algorithms.barabasi.draws import Draws
from algorithms.barabasi.model import BarabasiAlbert
from algorithms.barabasi.state import State, fold
from algorithms.barabasi.steps import link
from algorithms.barabasi.tree import Fork
from algorithms.stepping.step import Event, Step, event

FIXED = {"method": "roll"}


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
                heads = draws.below(2) == 0  # The mistake: the weights have no say.
                yield event("descend", depth, left=node.left.weight, right=node.right.weight, went_left=heads)
                node = node.left if heads else node.right
                depth += 1
            index = draws.below(node.size)
            u = buckets.member(node, index)
            name, one_in = "repeat" if u in targets else "pick", node.size * 2 ** (depth - 1)
            yield event(name, depth, v=v, u=u, size=node.size, index=index, one_in=one_in)
            if u not in targets:
                targets.append(u)
        yield from link(buckets, v, targets)
    yield event("done")


def steps(model: BarabasiAlbert) -> Iterator[Step[State]]:
    """Yield the mistaken run's steps, with each `descend` renamed `toss`."""
    for step in fold(model._replace(method="roll"), events(model)):
        yield Step("toss", step.facts, step.depth, step.state) if step.event == "descend" else step
