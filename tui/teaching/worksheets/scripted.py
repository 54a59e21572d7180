"""A script by hand: its docstring gives the rules, and the table asks what is `now` at each turn."""

from collections.abc import Hashable, Iterator
from functools import cached_property
from itertools import count, islice
from math import ceil

from algorithms.errors import InputError
from algorithms.reporting import notice
from algorithms.scripting.given import GivenGraph
from algorithms.scripting.recording import Recording
from algorithms.scripting.shown import Thing
from algorithms.text import exact
from lessons.engine.scripts.decisions import turns
from tui.figure.shapes import Text
from tui.session.mode import Mode
from tui.teaching.worksheets.blocks import WIDTH, Block, Drawing, Table
from tui.teaching.worksheets.dice import Dice
from tui.teaching.worksheets.drawing import Pair
from tui.teaching.worksheets.exercise import Count, Exercise, Task, listed, numbered, sideways
from tui.teaching.worksheets.graphs import GraphExercise
from tui.terminal.text import text_width

_BATCH = 25
"""The number of runs made in one process, which takes far longer to start than they do."""
_MOST_FAILURES = 3


class ScriptExercise(GraphExercise):
    uses_weights = True
    """This keeps a variant from moving edges, so it stays acyclic, bipartite or whatever else the script needs."""

    def __init__(self, mode: Mode, most: int) -> None:
        assert mode.algorithm.script
        super().__init__(mode, most)
        self._script = mode.algorithm.script
        self._source = (mode.options["source"] or 0) if self._script.takes_source else None
        self._edges = {(u, v): weight for u, v, weight in GivenGraph.of(self.graph).edges}
        steps = list(mode.steps())
        everything = list(turns(steps))
        self._turns, self.complete = everything[:most], len(everything) <= most
        self._last = steps[-1] if self.complete else self._turns[-1][1]
        self._nouns = sorted({"vertex" if isinstance(thing, int) else "edge" for thing, _ in self._turns})
        # Whole rounds of the graph, so that the table's size does not tell where the run ends.
        one_round = sum(len(self.names if noun == "vertex" else self._edges) for noun in self._nouns)
        self.rows = min(most, len(everything) + -len(everything) % max(one_round, 1))
        self.result: Hashable = tuple(self._name(thing) for thing, _ in self._turns)
        self.difficulty = {"turns": Count.about(len(everything))}

    def rules(self) -> list[str]:
        about = [" ".join(part.split()) for part in self._script.about.split("\n\n") if part.strip()]
        start = "" if self._source is None else f"The source is {self.names[self._source]}. "
        order = f"{start}{self.order()} Neighbours come in that order too."
        return [*(about or [f"Run the algorithm of {self._script.name}."]), order]

    def givens(self, solved: bool) -> list[Block]:
        marked = [] if self._source is None else [self._source]
        if not solved:
            return self.shown((), marked)
        first, *rest = self.shown(self._chosen, marked, self._first_turns)
        if isinstance(first, Drawing):
            words = ["The thick edges are those chosen."] if self._chosen else []
            words += ["After # is the number of a vertex's first turn."] if self._first_turns else []
            legend = Text(("legend",), WIDTH / 2, first.height + 0.7, " ".join(words), 0.5)
            first = first._replace(figure=(*first.figure, legend), height=first.height + 1.5)
        return [first, *rest]

    def tasks(self) -> list[Task]:
        noun = " or ".join(reversed(self._nouns))
        ask = f"Which {noun} does the algorithm turn to first, which second, and so on? Some columns may stay empty."
        cells = numbered([[self._name(thing)] for thing, _ in self._turns], self.rows, 1)
        widest = max(map(text_width, self.names)) * (1 + ("edge" in self._nouns)) + 3
        bands = ceil(self.rows / min(max(66 // widest, 1), 12))
        tables = sideways(["turn", noun], cells, ceil(self.rows / bands))
        reasons = [
            f"Turn {number}: {step.facts['text']}"
            for number, (_, step) in enumerate(self._turns, 1)
            if step.facts["text"]
        ]
        if self.complete:
            reasons.append(self.mode.tell(self._last).sentence)
        return [Task(ask, tables, reasons=reasons)]

    @property
    def _chosen(self) -> list[Pair]:
        return [thing for thing in self._last.state.shown.marks.get("chosen", ()) if isinstance(thing, tuple)]

    @property
    def _first_turns(self) -> dict[int, str]:
        numbers = reversed(list(enumerate(self._turns, 1)))
        return {thing: f"#{number}" for number, (thing, _) in numbers if isinstance(thing, int)}

    def _name(self, thing: Thing) -> str:
        if isinstance(thing, int):
            return self.names[thing]
        return "→".join(self.names[v] for v in thing) if self.arrows else self.edge(thing)

    @cached_property
    def weights(self) -> dict[Pair, str]:
        """The text of each pair's weight. It is empty if two opposite arcs differ, since they share one line."""
        if not self.graph.weighted or any(
            self._edges.get((v, u), w) != w for (u, v), w in self._edges.items()
        ):
            return {}
        return {(min(pair), max(pair)): exact(weight) for pair, weight in self._edges.items()}

    @property
    def can_be_drawn_whole(self) -> bool:
        return all(u != v for u, v in self._edges) and bool(self.weights) == self.graph.weighted

    def table(self) -> Table:
        """Return the graph as a table, with its loops and each arc's own weight, since the script is given those."""
        near: list[dict[int, float]] = [{} for _ in self.names]
        for (u, v), weight in self._edges.items():
            near[u][v] = weight
            if not self.arrows:
                near[v][u] = weight
        weighted = self.graph.weighted
        rows = [
            [
                name,
                listed(
                    self.names[v] + (f" ({exact(w)})" if weighted else "") for v, w in sorted(others.items())
                ),
            ]
            for name, others in zip(self.names, near, strict=True)
        ]
        return Table(self.headings(weighted), [1, 5], rows)

    def candidates(self, seed: int) -> Iterator[Exercise]:
        if not self.result:
            raise InputError(
                f"{self._script.name} has nothing to ask about: no call of show has one vertex or edge as its now"
            )
        if not self._script.about:
            notice(f"the worksheet has no rules, since run in {self._script.name} has no docstring")
        return _candidates(self, seed)


def _candidates(model: ScriptExercise, seed: int) -> Iterator[Exercise]:
    varied, failures = (model.varied(Dice(seed, number)) for number in count()), 0
    while True:
        modes = list(islice(varied, _BATCH))
        recordings = [mode.recording for mode in modes if mode.recording]
        for mode, recording in zip(modes, recordings[: Recording.run_together(recordings)], strict=False):
            if not (failure := recording.failure):
                yield ScriptExercise(mode, model.most)
            elif (failures := failures + 1) == _MOST_FAILURES:
                raise InputError(
                    f"with the names and weights dealt out anew for a variant, {failure.summary(recording.script)}"
                )
