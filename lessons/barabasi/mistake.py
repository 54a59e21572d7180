"""The ROLL-tree descended by a fair coin, as if both children of a fork were equally likely."""

from collections.abc import Iterator

from algorithms.barabasi.model import BarabasiAlbert
from algorithms.barabasi.roster import Roster
from algorithms.barabasi.steps import Choice, State
from algorithms.barabasi.steps import steps as grow
from algorithms.barabasi.tree import Fork
from algorithms.runtime.hashing import below
from algorithms.stepping.step import Step, step


def _by_coin(s: State, roster: Roster, draws: Iterator[int]) -> Choice:
    node, path = s.root, ""
    while isinstance(node, Fork):
        went_left, left, right = not below(next(draws), 2), node.left.weight, node.right.weight
        node, path = (node.left, path + "L") if went_left else (node.right, path + "R")
        s = s._replace(path=path, comparisons=s.comparisons + 1)
        yield step("toss", s, len(path), left=left, right=right, went_left=went_left)
    index = below(next(draws), node.size)
    u = roster.member(node.degree, index)
    facts = {"size": node.size, "index": index, "one_in": node.size << len(path)}
    return s._replace(path=path, roulette=s.roulette + u + 1), u, facts


def steps(model: BarabasiAlbert) -> Iterator[Step[State]]:
    return grow(model._replace(method="roll"), _by_coin)
