"""The columns of a trace table that has a row for each turn."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from algorithms.scripting.script import Script
from algorithms.scripting.shown import Asked, RootedForest, Sequential, Shown, Thing, ends_of
from algorithms.scripting.values import as_text
from tui.teaching.worksheets.answers import members, value, walk
from tui.teaching.worksheets.blocks import NOTHING, Answer
from tui.teaching.worksheets.scripted import cells
from tui.teaching.worksheets.scripted.run import Run, Turn
from tui.teaching.worksheets.scripted.terms import label_term
from tui.terminal.text import text_width

_MOST_SIDE_BY_SIDE = 14
"""With more vertices or edges than this, one column lists what changed."""
_LONGEST_VALUE, _LONGEST_SYMBOL = 30, 2
ORDERS = {"queue": "front first", "stack": "bottom first", "heap": "in any order"}


class Column(NamedTuple):
    heading: str
    cells: Sequence[Answer | None]
    """The cell before the first turn, if there is one, and then that of each turn."""
    width: float
    """The room that it needs, in characters. This must not depend on the answers."""


class Part(NamedTuple):
    """The columns for one thing that the script shows."""

    about: str
    columns: Sequence[Column]
    asked: Sequence[Asked] = ()
    """The questions that it answers, which are then not asked again."""
    term: str = ""
    """What its values are called, for when its headings alone would not tell."""


class Parts:
    def __init__(self, run: Run, script: Script) -> None:
        self._run, self._graph, self._script = run, run.graph, script
        self._name_width = max(map(text_width, run.graph.names))
        self._edge = "arc" if run.graph.directed else "edge"

    def subject(self) -> Column:
        run, graph = self._run, self._graph
        either_way = run.noun == "edge" and not graph.directed
        found = [walk(turn.subject.vertices, graph.names, graph.link, either_way) for turn in run.turns]
        width = (self._name_width + 1) * {"vertex": 1, "edge": 2, "path": 6}[run.noun] + 3
        return Column(self._edge if run.noun == "edge" else run.noun, [None, *found], width)

    def others(self) -> list[Part]:
        """Return what a row gives after its subject. A recursive turn has no end, so it gives only what lasts."""
        if self._run.is_recursive:
            return [*self._outcomes(), *self._own_label()]
        labels = list(self._labels())
        state = [*self._own_label(), *labels, *self._structures(heaps=not labels)]
        outcomes = list(self._outcomes())
        return [
            *outcomes,
            *self._amounts(),
            *(state or ([] if outcomes else self._chosen())),
            *self._values(),
        ]

    def _outcomes(self) -> Iterator[Part]:
        def outcome(turn: Turn) -> str:
            chosen = turn.steps[-1].state.shown.marks.get("chosen", ())
            return (
                "taken"
                if any(self._graph.usual(each) == turn.subject.vertices for each in chosen)
                else "skipped"
            )

        words = list(map(outcome, self._run.turns)) if self._run.noun == "edge" else []
        if "taken" in words:
            yield Part("whether it is taken or skipped", [Column("outcome", [None, *map(value, words)], 9)])

    def _amounts(self) -> Iterator[Part]:
        """Yield a column for a question that every turn asks once about its subject, if the answer is a number."""
        run = self._run
        each = [[a for step in turn.steps for a in step.state.shown.questions] for turn in run.turns]
        for line in dict.fromkeys(asked.line for asked in each[0] if asked.answer.kind == "number"):
            found = [[asked for asked in of_turn if asked.line == line] for of_turn in each]
            if run.noun == "vertex" or any(len(of_turn) != 1 for of_turn in found):
                continue
            asked = [of_turn[0] for of_turn in found]
            texts = {a.text.replace(run.name(t.subject), "it") for a, t in zip(asked, run.turns, strict=True)}
            if len(texts) == 1:
                column = Column("amount", [None, *(cells.answer_to(a, self._graph) for a in asked)], 8)
                yield Part(f"the amount (“{texts.pop()}”)", [column], asked)

    def _own_label(self) -> Iterator[Part]:
        """Yield the label of each turn's vertex, if labels are written only once."""
        run = self._run
        final = run.stages(lambda shown: run.labels(shown, int))[-1]
        if final and run.noun == "vertex" and (run.is_recursive or not run.label_changes(int)):
            term = label_term(run.traced[int], self._script)
            found = [value(final.get(turn.subject.vertices[0], NOTHING)) for turn in run.turns]
            yield Part(
                f"its {term}" + (" at the end" if run.is_recursive else ""), [Column(term, [None, *found], 8)]
            )

    def _labels(self) -> Iterator[Part]:
        run, graph = self._run, self._graph
        kinds: list[tuple[type, str, Sequence[Thing]]] = [
            (int, "vertex", range(len(graph.names))),
            (tuple, self._edge, list(graph.weights)),
        ]
        for of, noun, things in kinds:
            stages = run.stages(lambda shown, of=of: run.labels(shown, of))  # type: ignore[misc]
            # A value that is also written beside one vertex does not call for a column for each.
            is_lone = len({thing for labels in stages for thing in labels or ()}) == 1
            if run.label_changes(of) and not (is_lone and any(self._values())):
                named = [{graph.name(t): text for t, text in (labels or {}).items()} for labels in stages]
                term = label_term(run.traced[of], self._script)
                yield self._grid(term, noun, list(map(graph.name, things)), named)

    def _structures(self, heaps: bool) -> Iterator[Part]:
        """Yield the forests, queues and stacks. Beside changing labels, a heap would only repeat them."""
        run, graph = self._run, self._graph
        subjects = [run.name(turn.subject) for turn in run.turns]
        for title in dict.fromkeys(title for step in run.shows for title in step.state.shown.structures):
            stages = run.stages(lambda shown, title=title: shown.structures.get(title))  # type: ignore[misc]
            if isinstance(last := stages[-1], RootedForest):
                parents = [self._parents(each) if isinstance(each, RootedForest) else {} for each in stages]
                of_vertices = all(isinstance(thing, int) and not text for thing, text in last.items)
                names = graph.names if of_vertices else sorted(parents[-1])
                yield self._grid("parent", "vertex" if of_vertices else "item", names, parents)
            elif isinstance(last, Sequential) and (heaps or last.kind != "heap"):
                if [cells.item_text(item, graph) for item in last.items] == subjects:
                    continue  # It only lists the subjects so far, which have their own column.
                found = [
                    members((cells.item_text(item, graph) for item in each.items), last.kind != "heap")
                    if isinstance(each, Sequential)
                    else None
                    for each in stages
                ]
                called = f"the {last.kind}" + ("" if title == last.kind else f" “{title}”")
                yield Part(
                    f"{called} ({ORDERS[last.kind]})", [Column(title, found, 2 * self._name_width + 8)]
                )

    def _parents(self, forest: RootedForest) -> dict[str, str]:
        texts = [cells.item_text(item, self._graph) for item in forest.items]
        return {text: texts[parent] for text, parent in zip(texts, forest.parents, strict=True)}

    def _grid(self, term: str, noun: str, names: Sequence[str], stages: Sequence[Mapping[str, str]]) -> Part:
        if len(names) > _MOST_SIDE_BY_SIDE:
            changes = [
                members((f"{n}: {new[n]}" for n in names if n in new and new[n] != old.get(n)), False)
                for old, new in pairwise(stages)
            ]
            about = f"each {noun} whose {term} changes, as “name: new {term}”"
            return Part(about, [Column(f"changes to {term}", [None, *changes], 45)])
        may_be_empty = len(names) * len(stages) > cells.MANY
        last_known = list(accumulate(stages, lambda old, new: {**old, **new}, initial=dict[str, str]()))
        columns = []
        for name in names:
            found = [
                cells.following(new.get(name), old.get(name), may_be_empty and bool(old))
                if new or old
                else None
                for old, new in zip(last_known, stages, strict=False)
            ]
            width = self._name_width if term == "parent" else 3
            columns.append(Column(name, found, max(text_width(name), width) + 2))
        about = f"{term} for each {noun}" if len(term) <= _LONGEST_SYMBOL else f"the {term} of each {noun}"
        return Part(about, columns, term=term)

    def _chosen(self) -> Iterator[Part]:
        def edges(shown: Shown) -> list[Thing] | None:
            marked = shown.marks.get("chosen")
            return (
                None if marked is None else sorted(self._graph.usual(t) for t in marked if type(t) is tuple)
            )

        def cell(edge: Thing) -> Answer:
            return walk(ends_of(edge), self._graph.names, self._graph.link, not self._graph.directed)

        stages = self._run.stages(edges)
        if any(stages):
            found = [None if each is None else members(map(cell, each), False) for each in stages]
            yield Part(f"all the {self._edge}s that are chosen", [Column(f"chosen {self._edge}s", found, 55)])

    def _values(self) -> Iterator[Part]:
        """Yield the values that change, unless they are long or only list the subjects so far."""
        run = self._run
        so_far = ", ".join(run.name(turn.subject) for turn in run.turns)
        for name in dict.fromkeys(name for step in run.shows for name in step.state.shown.values):
            stages = run.stages(lambda shown, name=name: shown.values.get(name))  # type: ignore[misc]
            texts = [None if each is None else as_text(each) for each in stages]
            known = [text for text in texts if text is not None]
            if len(set(known)) > 1 and max(map(len, known)) <= _LONGEST_VALUE and known[-1][1:-1] != so_far:
                found = [None if text is None else value(text) for text in texts]
                width = 20 if isinstance(stages[-1], str) else 6
                yield Part(f"the {name}", [Column(name, found, width)])
