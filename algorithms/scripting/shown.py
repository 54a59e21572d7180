"""What one step of a script holds. Vertices are numbered as in the graph that the script was given."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

from algorithms.scripting.failure import Call
from algorithms.scripting.values import Plain

MARKS = "now", "chosen", "waiting", "done", "rejected"

Edge = tuple[int, int]
Thing = int | Edge
"""A vertex, or an edge. An undirected edge keeps its ends in the order in which they were shown."""
Item = tuple[Thing | None, str]
"""A member of a structure: the vertex or edge that it stands for, if any, and the text that it has besides that name.

So "B" is (1, ""), (4, "B") is (1, "4"), the edge ("A", "B", 4) is ((0, 1), "4"), and 7 is (None, "7").
"""


def ends_of(thing: Thing) -> tuple[int, ...]:
    """Return the vertices of a vertex or an edge."""
    return (thing,) if isinstance(thing, int) else thing


class Group(NamedTuple):
    name: str | None
    """The group's name, if the groups were given as a dict."""
    vertices: Sequence[int]


class Sequential(NamedTuple):
    """A queue with its front first, a stack with its top last, or a heap in `heapq`'s order."""

    kind: Literal["queue", "stack", "heap"]
    items: Sequence[Item]


class RootedForest(NamedTuple):
    items: Sequence[Item]
    parents: Sequence[int]
    """The place in `items` of each item's parent. A root has its own, and there is no other cycle."""


class Cells(NamedTuple):
    """A table."""

    rows: Sequence[Item]
    columns: Sequence[Item]
    texts: Sequence[Sequence[str]]
    """The text in each row and column. It is empty where a row has no value."""


class SecondGraph(NamedTuple):
    """Another graph than the script's own. Its edges and marks number the vertices by their places in `nodes`."""

    nodes: Sequence[Item]
    edges: Sequence[tuple[int, int, float | None]]
    """Each edge's ends, and its weight if it has one."""
    directed: bool
    shown: Shown


Structure = Sequential | RootedForest | Cells | SecondGraph


class Answer(NamedTuple):
    kind: Literal["vertex", "edge", "vertices", "number", "truth", "words"]
    value: Any
    """A vertex, an edge, a sorted tuple of vertices, a float that may be infinite, a bool, or text."""


class Asked(NamedTuple):
    """One call of `ask`."""

    text: str
    answer: Answer
    also: Sequence[Answer]
    """The other right answers, without repeats."""
    among: Sequence[Answer]
    """The choices that the script offers, which include every right one. It is empty if the script offers none."""
    why: str
    line: int


class Shown(NamedTuple):
    """All that one step draws."""

    marks: Mapping[str, Sequence[Thing]] = {}
    """The things that have each mark, for those of `MARKS` that were given. An arc points as it does in the graph."""
    groups: Sequence[Group] = ()
    labels: Mapping[Thing, Plain] = {}
    values: Mapping[str, Plain] = {}
    calls: Sequence[Call] = ()
    """The innermost calls that are under way, with the innermost last."""
    printed: int = 0
    """How much of `Recording.printed` had been printed."""
    structures: Mapping[str, Structure] = {}
    backwards: Mapping[str, Sequence[Edge]] = {}
    """Of each mark's arcs, those that the script named from head to tail, as an augmenting path may."""
    turned: Sequence[Edge] = ()
    """The given graph's arcs that the script has reversed in `G`."""
    questions: Sequence[Asked] = ()
    """The questions that were put since the step before, which this step answers."""
    answer: Any = None
    """At the last step, what `run` returned, as `answer.answer_of` copies it."""
    number: int = 0
    """Which call of `show` this is, from 1."""
    captions: Mapping[str, str] = {}
    """The variables that the marks stand for, by keys such as "done vertex", "chosen edge", "label edge" and "groups".

    Only a step that was made by watching a script's variables has any.
    """
    variable: str = ""
    """The script's variable that the labels come from. It is empty until one is known."""

    @property
    def turned_alone(self) -> set[Edge]:
        """The turned arcs that have no opposite. A mark on one of these names it as the given graph has it."""
        return set(self.turned).difference((v, u) for u, v in self.turned)


class State(NamedTuple):
    shown: Shown = Shown()
    before: Shown = Shown()
    """The step before, so that what changed can be marked."""

    @property
    def earlier_labels(self) -> Mapping[Thing, Plain]:
        """The labels of the step before, unless they came from another variable."""
        return self.before.labels if self.before.variable in ("", self.shown.variable) else {}


def shown_in(message: Mapping[str, Any], printed: int = 0) -> Shown:
    """Return what a whole message from `recorder` shows. Its lists must have become tuples, as `patched` makes them."""
    return Shown(
        {mark: list(things) for mark, things in message.get("marks", ())},
        [Group(*group) for group in message.get("groups", ())],
        _plain_values(message.get("labels", ())),
        _plain_values(message.get("values", ())),
        [Call(*call) for call in message.get("calls", ())],
        printed,
        {title: _structure(kind, parts) for title, kind, *parts in message.get("structures", ())},
        dict(message.get("backwards", ())),
        message.get("turned", ()),
        [_asked(*question) for question in message.get("questions", ())],
        captions=dict(message.get("captions", ())),
        variable=message.get("variable", ""),
    )


def _plain_values(pairs: Sequence[tuple[Any, Any]]) -> dict[Any, Plain]:
    return {key: value[0] if type(value) is tuple else value for key, value in pairs}


def _structure(kind: Any, parts: Sequence[Any]) -> Structure:
    if kind == "graph":
        nodes, edges, directed, shown = parts
        return SecondGraph(nodes, edges, directed, shown_in(dict(shown)))
    if kind == "forest":
        return RootedForest(*parts)
    return Cells(*parts) if kind == "table" else Sequential(kind, *parts)


def _asked(text: str, answer: Any, also: Any, among: Any, why: str, line: int) -> Asked:
    return Asked(text, Answer(*answer), [Answer(*a) for a in also], [Answer(*a) for a in among], why, line)
