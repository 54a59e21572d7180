"""What a script that never asks decides: the vertex or edge that is `now` next."""

from collections.abc import Iterable
from typing import Any

from algorithms.graph import Graph
from algorithms.scripting.shown import Shown, State, Thing, ends_of
from algorithms.stepping.step import Step
from lessons.engine.question import Choice, Decision, Decisions
from lessons.engine.scripts.answers import NamedGraph

_MOST_WRONG = 5


def wording(decision: Decision, line: int) -> dict[str, str]:
    return {
        "topic": "what is next",
        "line": str(line or ""),
        "ask": f"Which {decision.kind} does the algorithm turn to next?",
        "answer": "This file goes on with {answer}.",
        "wrong": "This file goes on with {answer}, where you chose {choice}.",
    }


def _turn(step: Step[State]) -> Thing | None:
    """Return the vertex or edge that becomes the only one marked `now` at this step, if one does."""
    now = step.state.shown.marks.get("now", ())
    if step.event != "show" or len(now) != 1 or {_drawn(now[0])} == _marked(step.state.before, "now"):
        return None
    return now[0]


def _drawn(thing: Thing) -> Thing:
    """Return a vertex as it is, or an edge with its smaller end first, since opposite arcs are drawn as one line."""
    return thing if isinstance(thing, int) else (min(thing), max(thing))


def _marked(shown: Shown, mark: str) -> set[Thing]:
    return set(map(_drawn, shown.marks.get(mark, ())))


def tempting(answer: Thing, things: Iterable[Thing], shown: Shown, graph: NamedGraph) -> list[Thing]:
    """Return the things but the answer. Those marked and placed like it come first, or it would stand out."""
    marks = {mark: _marked(shown, mark) for mark in shown.marks}
    here = {v for thing in marks.get("now", ()) for v in ends_of(thing)}
    near = here | {v for edge in graph.weights if not here.isdisjoint(edge) for v in edge}

    def is_near(thing: Thing) -> bool:
        return thing in near if isinstance(thing, int) else not here.isdisjoint(thing)

    def rank(thing: Thing) -> tuple[Any, ...]:
        drawn = _drawn(thing)
        return (
            drawn in marks.get("now", ()),
            sum((drawn in marked) != (_drawn(answer) in marked) for marked in marks.values()),
            drawn not in marks.get("waiting", ()),
            is_near(thing) != is_near(answer),
        )

    return sorted((thing for thing in things if thing != answer), key=rank)


class ScriptDecisions(Decisions):
    def __init__(self, graph: Graph, source: int | None) -> None:
        self._graph, self._source = NamedGraph(graph), source
        self._weights: dict[Thing, set[float]] = {}
        for edge, weight in self._graph.weights.items():
            self._weights.setdefault(_drawn(edge), set()).add(weight)

    def at(self, before: Step[State], step: Step[State]) -> Decision | None:
        """Return what the step decides, if anything. It is posed on the step before, which cannot give it away."""
        turn, shown = _turn(step), before.state.shown
        if turn is None or (before.event == "start" and turn == self._source):
            return None
        answer = _drawn(turn)
        things = range(len(self._graph.names)) if isinstance(answer, int) else self._weights
        weighted = self._graph.shows_weights(shown)
        wrong = [
            self._choice(thing, False, weighted) for thing in tempting(answer, things, shown, self._graph)
        ]
        right = self._choice(answer, True, weighted)
        return Decision(
            str(right.target[0]),
            [right, *wrong[:_MOST_WRONG]],
            {"answer": right.label},
            State(shown, shown),
            unlisted=wrong[_MOST_WRONG:],
        )

    def _choice(self, thing: Thing, right: bool, weighted: bool) -> Choice:
        if isinstance(thing, int):
            return Choice(("vertex", thing), self._graph.names[thing], right)
        ends, weights = tuple(self._graph.names[v] for v in thing), self._weights[thing]
        weight = float(min(weights)) if weighted and len(weights) == 1 else None
        return Choice(("edge", *thing), "–".join(ends), right, ends=ends, weight=weight)
