"""Sending what each step of a script changes, from the child to the recording."""

from __future__ import annotations

import sys
import traceback
from collections.abc import Mapping, Sequence
from contextlib import suppress
from difflib import get_close_matches
from typing import TYPE_CHECKING, Any

from algorithms.scripting import limits
from algorithms.scripting.answer import answer_of, to_json
from algorithms.scripting.changes import changes
from algorithms.scripting.failure import Call
from algorithms.scripting.given import GivenGraph
from algorithms.scripting.marks import KEYWORDS, MarkError, MarkReader, recorded
from algorithms.scripting.questions import read_answers
from algorithms.scripting.shown import Edge
from algorithms.scripting.structures import StructureReader, is_structure
from algorithms.scripting.values import as_text, plain, shortened
from algorithms.scripting.variables import LabelVariable

if TYPE_CHECKING:
    from algorithms.scripting.child import Host

_LONGEST_SENTENCE, _LONGEST_VALUE, _LONGEST_RESULT, _MOST_CALLS = 1000, 2000, 20_000, 30


class Recorder:
    """What the calls of `show` and `ask` in one run go to."""

    def __init__(self, host: Host, given: GivenGraph) -> None:
        self._host, self._given = host, given
        self.graph = given.as_networkx(sides=host.script.wants_sides)
        self._marks = MarkReader(given.names, [(u, v) for u, v, _ in given.edges], given.directed)
        self._structures = StructureReader(self._marks)
        self._steps = self.bytes = 0
        self._variable = LabelVariable(host.script.name)
        self._previous: dict[str, Any] = {}
        self._questions: list[Any] = []
        self._turned: list[Edge] = []
        self._examined: Any = self.graph
        self._keywords = set(KEYWORDS)

    def show(self, text: object, given: Mapping[str, Any]) -> None:
        try:
            self.step(text, given, self._host.calls(sys._getframe()))
        except MarkError as error:
            self._host.stop(f"in show's {error}")

    def step(
        self,
        text: object,
        given: Mapping[str, Any],
        everything: Sequence[Call],
        captions: Mapping[str, str] = {},
    ) -> None:
        """Send a step. `everything` is the calls that are under way. Only a watched step has `captions`."""
        host = self._host
        self._steps += 1
        if self._steps > limits.STEPS:
            host.stop_at(f"limit of {limits.STEPS:,} steps")
        others = {key: value for key, value in given.items() if key not in KEYWORDS or is_structure(value)}
        shown = self._marks.read({key: value for key, value in given.items() if key not in others})
        structures = [self._structures.read(*pair) for pair in others.items() if is_structure(pair[1])]
        values = {key: value for key, value in others.items() if not is_structure(value)}
        for key in () if captions else values:
            self._warn_if_misspelt(key)
        if not captions:
            self._variable.follow(None if "labels" in others else given.get("labels"))
        calls = [call for call in everything if not call.function.startswith("<")]  # No comprehensions.
        shown |= {
            "values": [(key, recorded(value, _LONGEST_VALUE)) for key, value in values.items()],
            "variable": self._variable.name,
            "structures": structures,
            "captions": list(captions.items()),
            "turned": [] if captions else self._reversed_arcs(),
            "questions": self._questions,
            "text": _sentence(text),
            "line": everything[-1].line if everything else 0,
            "depth": max(len(calls) - 1, 0),
            "calls": calls[-_MOST_CALLS:],
        }
        self.bytes += host.send("step", changes(self._previous, shown))
        self._previous, self._questions = shown, []
        if self.bytes > limits.SHOWN:
            host.stop_at(f"limit of {limits.SHOWN >> 20} MiB of steps", "show less, or try a smaller graph")

    def start_again(self, keep_steps: bool) -> None:
        """Have the next step be the first. With `keep_steps`, each replaces the one of its number that was sent."""
        self._host.send("again", keep_steps)
        self._steps = self.bytes = 0
        self._previous, self._questions = {}, []

    def ask(
        self, text: object, answer: Any, also: Any, among: Any, why: object, calls: Sequence[Call] = ()
    ) -> None:
        try:
            answers = read_answers(self._marks, answer, also, among)
        except MarkError as error:
            self._host.stop(f"in ask, {error}")
        call = calls[-1] if calls else next(self._host.own(traceback.walk_stack(sys._getframe())), None)
        self._questions.append((_sentence(text), *answers, _sentence(why), call.line if call else 0))
        if len(self._questions) > limits.QUESTIONS:
            self._host.stop_at(f"limit of {limits.QUESTIONS} questions in a row", "call show after ask")

    def finish(self, result: object) -> None:
        import networkx

        if isinstance(result, networkx.Graph):
            result = list(result.edges())
        drawn = self._marks.read_result(result)
        drawn.pop("backwards", None)  # What is returned is a set of arcs, whichever way it names them.
        last = {**drawn, "turned": self._reversed_arcs(), "questions": self._questions}
        last["variable"] = self._variable.name_for(result)
        message = {"shown": changes({}, last), "returned": plain(result, _LONGEST_RESULT)}
        with suppress(Exception):  # An object that cannot be gone through is only left unjudged.
            message["answer"] = to_json(answer_of(result))
        self._host.send("returned", message)

    def _warn_if_misspelt(self, key: str) -> None:
        if key not in self._keywords:
            self._keywords.add(key)
            if near := get_close_matches(key, KEYWORDS, 1, 0.8):
                self._host.send("printed", f"[show lists {key} among the values; did you mean {near[0]}?]\n")

    def _reversed_arcs(self) -> list[Edge]:
        """Return the given arcs that `run`'s graph now has the other way round, as after `G = G.reverse()`."""
        if not self._given.directed:
            return []
        graph = self._graph_of_run()
        # From 3.3, NetworkX empties this dict when the graph changes.
        cache = getattr(graph, "__networkx_cache__", {})
        if graph is not self._examined or __name__ not in cache:
            names = self._given.names
            was = {(names[u], names[v]): weight for u, v, weight in self._given.edges}
            self._turned = [
                (u, v) for u, v, _ in self._given.edges if _is_turned(names[u], names[v], was, graph)
            ]
            self._examined, cache[__name__] = graph, True
        return self._turned

    def _graph_of_run(self) -> Any:
        """Return the directed graph that `run`'s first parameter holds, or else the one that it last held."""
        for frame, _ in traceback.walk_stack(sys._getframe()):
            code = frame.f_code
            if (code.co_name, code.co_filename) == ("run", self._host.script.name) and code.co_argcount:
                held = frame.f_locals.get(code.co_varnames[0])
                return held if isinstance(held, type(self.graph)) else self._examined
        return self._examined


def _is_turned(u: str, v: str, was: Mapping[tuple[str, str], float], graph: Any) -> bool:
    """Return whether the arc from u to v has been reversed. Two opposite arcs show that only by their weights."""
    if not graph.has_edge(v, u):
        return False
    if not graph.has_edge(u, v) or (v, u) not in was:
        return not graph.has_edge(u, v) and (v, u) not in was
    weights = graph[u][v].get("weight"), graph[v][u].get("weight")
    return was[u, v] != was[v, u] and weights == (was[v, u], was[u, v])


def _sentence(text: object) -> str:
    return shortened(as_text(text), _LONGEST_SENTENCE)
