"""A script's calls of `ask`, as questions with choices."""

from collections.abc import Iterable, Sequence
from typing import Any

from algorithms.graph import Graph
from algorithms.scripting.script import Script
from algorithms.scripting.shown import Answer, Asked, Edge, Shown, State
from algorithms.stepping.step import Step
from lessons.engine.narration import Phrase
from lessons.engine.question import Choice, Decisions, Question, Target, posed, shortlist
from lessons.engine.scripts.answers import NamedGraph
from lessons.engine.scripts.decisions import tempting
from lessons.engine.scripts.narration import ScriptNarration
from lessons.engine.scripts.numbers import wrong_numbers
from lessons.engine.scripts.templates import Templates


class AskedDecisions(Decisions):
    """The decisions of a script that asks. It has worded them itself, and nothing else is asked."""

    def __init__(self, graph: Graph, script: Script, narration: ScriptNarration) -> None:
        self._graph, self._templates, self._listing = NamedGraph(graph), Templates(script), narration.listing

    def at(self, before: Step[State], step: Step[State]) -> None:
        return None

    def worded(self, before: Step[State], step: Step[State]) -> list[Question]:
        state = State(step.state.shown, before.state.shown)
        return [self._question(asked, state) for asked in state.shown.questions]

    def _question(self, asked: Asked, state: State) -> Question:
        several = asked.answer.kind == "vertices" and all(each.kind == "vertex" for each in asked.among)
        choices = self._members(asked) if several else self._choices(asked, state)
        offered = sorted(shortlist(choices), key=self._place)
        prompt = self._templates.phrases(asked)
        topic = "".join("…" if phrase.is_value else phrase.text for phrase in prompt)
        if len(prompt) == 1:
            topic, prompt = topic.strip("…") or f"line {asked.line}", [Phrase(asked.text, False)]
        if several and len(offered) < len(choices):
            prompt.append(Phrase(" Mark only those that are listed.", False))
        line = self._listing.marked(asked.line, [call.line for call in state.shown.calls[:-1]])
        return Question(
            topic,
            prompt,
            offered,
            offered if several else choices,
            lambda choice: self._why(asked, choice if not several else None),
            several,
            posed(State(state.before, state.before), str(line), offered),
            [choice.label for choice in choices if choice.right],
            self._tied_sets(asked, offered) if several else {},
        )

    def _members(self, asked: Asked) -> list[Choice]:
        """Return the vertices that a set may hold, with those of the script's own answer first."""
        members, tied = asked.answer.value, [v for each in asked.also for v in each.value]
        others = [each.value for each in asked.among] or range(len(self._graph.names))
        vertices = dict.fromkeys([*members, *tied, *others])
        return [Choice(("vertex", v), self._graph.names[v], v in members) for v in vertices]

    def _choices(self, asked: Asked, state: State) -> list[Choice]:
        """Return the script's own answer, then the other right ones, then the wrong ones by how tempting they are."""
        kind, graph = asked.answer.kind, self._graph
        right = [self._usual(answer) for answer in (asked.answer, *asked.also)]
        wrong: Iterable[Answer] = map(self._usual, asked.among)
        if kind == "truth":
            wrong = [Answer(kind, True), Answer(kind, False)]
        elif kind == "number" and not asked.among:
            wrong = [Answer(kind, x) for x in wrong_numbers(asked, state, graph)]
        elif not asked.among:
            things = range(len(graph.names)) if kind == "vertex" else self._offered_edges(right, state.before)
            wrong = [Answer(kind, thing) for thing in tempting(right[0].value, things, state.before, graph)]
        answers = list(dict.fromkeys([*right, *wrong]))
        if kind == "edge":
            return self._edges([answer.value for answer in answers], len(right), state.before)
        ranks = {answer: rank for rank, answer in enumerate(sorted(answers, reverse=kind == "truth"))}
        return [
            Choice(
                ("vertex", answer.value) if kind == "vertex" else ("word", ranks[answer]),
                graph.written(answer),
                answer in right,
            )
            for answer in answers
        ]

    def _offered_edges(self, right: Sequence[Answer], shown: Shown) -> list[Edge]:
        """Return the edges as they are drawn, but for any that a right answer names from its other end."""
        turned = shown.turned_alone
        edges = [edge[::-1] if edge in turned else edge for edge in self._graph.weights]
        backward = {answer.value[::-1] for answer in right if answer.value not in edges}
        return [edge for edge in edges if edge not in backward]

    def _edges(self, edges: Sequence[Edge], right: int, shown: Shown) -> list[Choice]:
        """Return a choice for each edge. Opposite arcs share the target of a click, so it goes to the earlier."""
        graph, choices = self._graph, dict[Target, Choice]()
        weighted = graph.shows_weights(shown) and all(edge in graph.weights for edge in edges)
        for place, edge in enumerate(edges):
            target: Target = ("edge", *sorted(edge))
            target = ("arc", *edge) if target in choices else target
            choices[target] = Choice(
                target,
                graph.name(edge),
                place < right,
                ends=tuple(graph.names[v] for v in edge),
                weight=float(graph.weights[edge]) if weighted else None,
                link=graph.link,
            )
        return list(choices.values())

    def _usual(self, answer: Answer) -> Answer:
        return Answer("edge", self._graph.usual(answer.value)) if answer.kind == "edge" else answer

    def _place(self, choice: Choice) -> Any:
        """Return a key that puts choices in an order which does not depend on which are right."""
        return [self._graph.names.index(name) for name in choice.ends] or choice.target

    def _why(self, asked: Asked, choice: Choice | None) -> list[Phrase]:
        own, *also = (self._graph.written(answer) for answer in (asked.answer, *asked.also))
        if choice and choice.right and choice.label != own:
            return self._tie(asked, choice.label)
        told = []
        if not (choice and choice.right):
            lead = {"truth": "The answer is ", "vertices": "The set is "}.get(asked.answer.kind, "It is ")
            is_empty = asked.answer == Answer("vertices", ())
            told = [Phrase(lead, False), Phrase("empty" if is_empty else own, True), Phrase(". ", False)]
        told.append(Phrase(asked.why, False))
        if also:
            more = ", ".join(also[:4]) + (" and others" if also[4:] else "")
            told += [Phrase(" ", False), Phrase(more, True), Phrase(" would be right too.", False)]
        return told

    def _tie(self, asked: Asked, label: str) -> list[Phrase]:
        return [
            Phrase(label, True),
            Phrase(" is as good as ", False),
            Phrase(self._graph.written(asked.answer), True),
            Phrase(f", which this run goes on with. {asked.why}".rstrip(), False),
        ]

    def _tied_sets(self, asked: Asked, offered: Sequence[Choice]) -> dict[frozenset[Target], list[Phrase]]:
        return {
            frozenset(choice.target for choice in offered if choice.target[1] in each.value): self._tie(
                asked, self._graph.written(each)
            )
            for each in asked.also
        }
