"""Recursion of any depth for a stepper. Python's own stack is too shallow for a clique of a thousand."""

from collections.abc import Iterator
from typing import TypeAlias

from algorithms.stepping.step import Event

Recursive: TypeAlias = Iterator["Event | Recursive"]
"""A generator that calls itself with `yield f(...)` where it would say `yield from f(...)`."""


def recurse(call: Recursive) -> Iterator[Event]:
    """Yield the events of a call and of all the calls that it makes, in order."""
    stack = [call]
    while stack:
        for item in stack[-1]:
            if isinstance(item, Event):
                yield item
            else:
                stack.append(item)
                break
        else:
            stack.pop()
