import sys

from algorithms.stepping.recursion import recurse
from algorithms.stepping.step import event


def walk(depth, bottom, children):
    yield event("enter", depth)
    for _ in range(children if depth < bottom else 0):
        yield walk(depth + 1, bottom, children)
    yield event("leave", depth)


def test_a_call_ends_before_its_caller_goes_on():
    assert [(name, depth) for name, _, depth in recurse(walk(0, 1, 2))] == [
        ("enter", 0), ("enter", 1), ("leave", 1), ("enter", 1), ("leave", 1), ("leave", 0),
    ]  # fmt: skip


def test_calls_go_deeper_than_the_interpreters_stack():
    bottom = 3 * sys.getrecursionlimit()
    down = list(range(bottom + 1))
    assert [depth for _, _, depth in recurse(walk(0, bottom, 1))] == down + down[::-1]
