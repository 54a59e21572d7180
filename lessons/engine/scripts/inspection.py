"""What a script has shown of one vertex or edge, in words."""

from algorithms.graph import Graph
from algorithms.scripting.given import GivenGraph
from algorithms.scripting.shown import MARKS, Shown, State, Thing
from algorithms.scripting.values import as_text
from algorithms.stepping.step import Step
from lessons.engine.facts import in_words
from lessons.engine.inspection import Facts, GraphObserver, Inspector, Subject, Wording
from lessons.engine.narration import Phrase, phrases


class _Knowledge(GraphObserver):
    def __init__(self, graph: Graph) -> None:
        super().__init__(graph)
        self.ordered = graph.directed
        self._weights = {(u, v): weight for u, v, weight in GivenGraph.of(graph).edges}

    def vertex(self, step: Step[State], v: int) -> Facts:
        groups = [group for group in step.state.shown.groups if v in group.vertices]
        return _said_of(step.state.shown, [v]) | {
            "groups": [group.name for group in groups if group.name is not None],
            "members": [list(map(self.name, group.vertices)) for group in groups if group.name is None],
        }

    def edge(self, step: Step[State], u: int, v: int) -> Facts:
        ways: list[Thing] = [(u, v)] if self.ordered else [(u, v), (v, u)]
        weight = next((self._weights[way] for way in ways if way in self._weights), None)
        return _said_of(step.state.shown, ways) | {
            "weight": weight,
            "turned": (u, v) in step.state.shown.turned,
        }


def _said_of(shown: Shown, ways: list[Thing]) -> Facts:
    """Return the marks and the label of one vertex or edge. `ways` are the ways in which it can be named."""
    marks = [mark for mark in MARKS if any(way in shown.marks.get(mark, ()) for way in ways)]
    labels = [as_text(shown.labels[way]) for way in ways if way in shown.labels]
    return {"marks": " and ".join(marks)} | ({"label": labels[0]} if labels else {})


class ScriptInspector(Inspector):
    def __init__(self, graph: Graph) -> None:
        super().__init__(_Knowledge(graph), Wording([], [], frozenset()))

    def label(self, subject: Subject) -> tuple[str, str]:
        if subject[0] == "edge" and self.observer.ordered:
            return self.observer.edge_noun, "→".join(map(self.observer.name, subject[1:]))
        return super().label(subject)

    def tell(self, step: Step[State], subject: Subject) -> list[list[Phrase]]:
        facts = self.facts(step, subject) | {"name": self.label(subject)[1]}
        if subject[0] == "edge" and facts["weight"] is None:
            return [phrases("The graph has no edge {name}.", facts)]
        templates = [
            "{name} is marked {marks}." if facts["marks"] else "{name} has no mark.",
            *(["The script has reversed it."] if facts.get("turned") else []),
            *(["It weighs {weight}."] if "weight" in facts else []),
            *(["Its label is {label}."] if "label" in facts else []),
        ]
        groups = [*facts.get("groups", ()), *map(in_words, facts.get("members", ()))]
        return [
            *(phrases(template, facts) for template in templates),
            *(phrases("It is in the group {group}.", {"group": group}) for group in groups),
        ]
