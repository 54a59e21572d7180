"""What a script decides: the vertex or edge that is `now` next."""

from collections.abc import Iterable, Iterator
from typing import Any

from algorithms.graph import Graph
from algorithms.scripting.given import GivenGraph
from algorithms.scripting.shown import Shown, State, Thing
from algorithms.stepping.step import Step
from lessons.engine.question import Choice, Decision, Decisions

_MOST_WRONG = 5


def wording(decision: Decision, before: Step[State]) -> dict[str, str]:
    return {
        "topic": "what is next",
        "line": str(before.facts["line"] or ""),
        "ask": f"Which {decision.kind} does the algorithm turn to next?",
        "answer": "This file goes on with {answer}.",
        "wrong": "This file goes on with {answer}, where you chose {choice}.",
    }


def turns(steps: Iterable[Step[State]]) -> Iterator[tuple[Thing, Step[State]]]:
    """Yield each vertex or edge that becomes the only one marked `now`, with the step at which it does."""
    for step in steps:
        if (thing := _turn(step)) is not None:
            yield thing, step


def _turn(step: Step[State]) -> Thing | None:
    now = step.state.shown.marks.get("now", ())
    if step.event != "show" or len(now) != 1 or {_drawn(now[0])} == _marked(step.state.before, "now"):
        return None
    return now[0]


def _drawn(thing: Thing) -> Thing:
    """Return a vertex as it is, or an edge with its smaller end first, since opposite arcs are drawn as one line."""
    return thing if isinstance(thing, int) else (min(thing), max(thing))


def _ends(thing: Thing) -> tuple[int, ...]:
    return (thing,) if isinstance(thing, int) else thing


def _marked(shown: Shown, mark: str) -> set[Thing]:
    return set(map(_drawn, shown.marks.get(mark, ())))


class ScriptDecisions(Decisions):
    def __init__(self, graph: Graph, source: int | None) -> None:
        self._names, self._source, self._weighted = graph.names[:], source, graph.weighted
        self._weights: dict[Thing, set[float]] = {}
        for u, v, weight in GivenGraph.of(graph).edges:
            self._weights.setdefault(_drawn((u, v)), set()).add(weight)

    def at(self, before: Step[State], step: Step[State]) -> Decision | None:
        """Return what the step decides, if anything. It is posed on the step before, which cannot give it away."""
        turn, shown = _turn(step), before.state.shown
        if turn is None or (before.event == "start" and turn == self._source):
            return None
        answer = _drawn(turn)
        wrong = [self._choice(thing, False) for thing in self._tempting(answer, shown)]
        right = self._choice(answer, True)
        return Decision(
            str(right.target[0]),
            [right, *wrong[:_MOST_WRONG]],
            {"answer": right.label},
            State(shown, shown),
            unlisted=wrong[_MOST_WRONG:],
        )

    def _tempting(self, answer: Thing, shown: Shown) -> list[Thing]:
        """Return the wrong choices. Those marked and placed like the answer come first, or it would stand out."""
        marks = {mark: _marked(shown, mark) for mark in shown.marks}
        here = {v for thing in marks.get("now", ()) for v in _ends(thing)}
        near = here | {v for edge in self._weights if not here.isdisjoint(_ends(edge)) for v in _ends(edge)}

        def is_near(thing: Thing) -> bool:
            return thing in near if isinstance(thing, int) else not here.isdisjoint(thing)

        def rank(thing: Thing) -> tuple[Any, ...]:
            return (
                thing in marks.get("now", ()),
                sum((thing in things) != (answer in things) for things in marks.values()),
                thing not in marks.get("waiting", ()),
                is_near(thing) != is_near(answer),
            )

        everything: Iterable[Thing] = range(len(self._names)) if isinstance(answer, int) else self._weights
        return sorted((thing for thing in everything if thing != answer), key=rank)

    def _choice(self, thing: Thing, right: bool) -> Choice:
        if isinstance(thing, int):
            return Choice(("vertex", thing), self._names[thing], right)
        ends, weights = tuple(self._names[v] for v in thing), self._weights[thing]
        weight = float(min(weights)) if self._weighted and len(weights) == 1 else None
        return Choice(("edge", *thing), "–".join(ends), right, ends=ends, weight=weight)
