"""A script by hand: its docstring gives the rules, its steps the trace table, and its calls of `ask` the questions."""

from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from itertools import count, dropwhile
from pathlib import PurePath

from algorithms.errors import InputError
from algorithms.reporting import notice
from algorithms.scripting.calling import usual_sink
from algorithms.scripting.given import GivenGraph
from algorithms.scripting.recording import Recording
from algorithms.scripting.values import as_text
from algorithms.text import exact
from lessons.engine.scripts.answers import NamedGraph
from lessons.engine.scripts.templates import Templates
from tui.figure.overlay import region_round
from tui.figure.roles import GROUPS, group
from tui.figure.shapes import Text
from tui.session.mode import Mode
from tui.teaching.worksheets.blocks import WIDTH, Block, Drawing, Table, text_of
from tui.teaching.worksheets.dice import Dice
from tui.teaching.worksheets.drawing import Pair
from tui.teaching.worksheets.exercise import Count, Exercise, Task, listed
from tui.teaching.worksheets.graphs import GraphExercise
from tui.teaching.worksheets.scripted.difficulty import REVISIONS, difficulty
from tui.teaching.worksheets.scripted.endings import endings, given_tables
from tui.teaching.worksheets.scripted.questions import Questions
from tui.teaching.worksheets.scripted.run import Run
from tui.teaching.worksheets.scripted.tracing import tracing
from tui.teaching.worksheets.scripted.traits import Traits, traits

_BATCH = 100
"""The number of runs made in one process, which takes far longer to start than they do."""
_MOST_FAILURES = 3
_PARENTS = 10
_TRIES_AT_TRAITS = 200
_LONGEST_LETTERS = 2
"""A longer name than this, unless it is a number, is taken to mean something."""


class ScriptExercise(GraphExercise):
    uses_weights = True

    def __init__(self, mode: Mode, most: int) -> None:
        assert mode.algorithm.script
        super().__init__(mode, most)
        self._script = script = mode.algorithm.script
        self._source = (mode.options["source"] or 0) if script.takes_source else None
        self._sink: int | None = mode.options.get("sink")
        if self._sink is None and script.needs_sink:
            self._sink = usual_sink(len(self.names), self._source)
        graph = NamedGraph(self.graph)
        self._edges = graph.weights
        self._run = whole = Run(list(mode.steps())[1:], graph)
        if any(step.state.shown.captions for step in whole.shows):
            raise InputError(
                f"{script.name} has nothing to ask about: it never calls show or ask, "
                "which tell a worksheet what a student should write down"
            )
        self._tracing = tracing(whole, script, most)
        if len(whole.turns) > most and not self._tracing.numbers:
            kept = len(whole.opening) + sum(len(turn.steps) for turn in whole.turns[:most])
            self._run = Run(whole.shows[:kept], graph)
            self._tracing = tracing(self._run, script, most)
        self.rows, self.complete = self._tracing.rows, self._run is whole and self._tracing.complete
        self._endings = endings(whole, script) if self.complete else []
        self._questions = Questions(self._run, Templates(script), self._tracing)
        self._asked = self._questions.chosen(most)
        self.difficulty = difficulty(whole) | ({"questions": Count(len(self._asked))} if self._asked else {})
        traced = [table for task in (*self._tracing.tasks, *self._endings) for table in task.tables]
        self.result: Hashable = tuple(
            text_of(cell) for table in traced for row in table.rows for cell in row
        ) or (tuple(question.asked.answer for question in self._asked))
        self.moves_edges = not self.graph.weighted

    @property
    def title(self) -> str:
        title = self.mode.narration.title
        return PurePath(title).stem.replace("_", " ").capitalize() if title == self._script.name else title

    def rules(self) -> list[str]:
        about = self._script.about
        if self.mode.narration.title == self._script.title:
            about = about.partition("\n")[2]
        paragraphs = [" ".join(part.split()) for part in about.split("\n\n") if part.strip()]
        ends = [("source", self._source), ("sink", self._sink)]
        facts = [f"The {end} is {self.names[v]}." for end, v in ends if v is not None]
        facts += [
            f"Take {parameter.name} = {as_text(value)}."
            for parameter in self.mode.algorithm.parameters
            if parameter.is_setting
            and (value := self.mode.options[parameter.name]) is not None
            and (value is not False or parameter.default)  # A switch that is off as usual needs no mention.
        ]
        return [*paragraphs, " ".join([*facts, self.order(), "Neighbours come in that order too."])]

    def givens(self, solved: bool) -> list[Block]:
        return [*self._graph_blocks(solved), *given_tables(self._run, self._script)]

    def _graph_blocks(self, solved: bool) -> list[Block]:
        marked = [v for v in (self._source, self._sink) if v is not None]
        chosen, notes = (self._chosen, self._last_labels) if solved else ([], {})
        first, *rest = self.shown(chosen, marked, notes)
        if not isinstance(first, Drawing):
            return [first, *rest]
        words = []
        if not rest and any(u > v for u, v in self.weights):
            words.append("On a two-way line, each weight is near its own arrowhead.")
        words += ["The thick edges are those chosen."] if chosen else []
        words += ["In brackets is each vertex's last label."] if notes else []
        groups = self._last_groups if solved else []
        regions = [
            piece
            for i, members in enumerate(groups)
            for piece in region_round(first.figure, members, ("group", i), group(i % GROUPS))
        ]
        lines = [words[:-2], words[-2:], ["Each shaded region is a group at the end."] if groups else []]
        foot = first.height + (0.5 if groups else 0)
        caption = [
            Text(("caption", i), WIDTH / 2, foot + 0.7 + i, " ".join(part), 0.5)
            for i, part in enumerate(filter(None, lines))
        ]
        height = foot + (len(caption) + 0.5 if caption else 0)
        return [first._replace(figure=(*regions, *first.figure, *caption), height=height), *rest]

    @property
    def _chosen(self) -> list[Pair]:
        """The edges that are chosen at the end, unless that mark comes and goes."""
        marks = [step.state.shown.marks.get("chosen") for step in self._run.shows]
        since_first = list(dropwhile(lambda things: not things, marks))
        if not since_first or None in since_first:
            return []
        return [thing for thing in since_first[-1] or () if isinstance(thing, tuple)]

    @property
    def _last_groups(self) -> list[set[int]]:
        """The groups at the end, unless they overlap."""
        groups = (
            [set(each.vertices) for each in self._run.steps[-1].state.shown.groups] if self._run.steps else []
        )
        return groups if sum(map(len, groups)) == len(set().union(*groups)) else []

    @property
    def _last_labels(self) -> dict[int, str]:
        labels = self._run.labels(self._run.shows[-1].state.shown, int) if self._run.shows else None
        return {v: f"[{text}]" for v, text in (labels or {}).items() if isinstance(v, int)}

    def tasks(self) -> list[Task]:
        asked = [self._questions.task(self._asked)] if self._asked else []
        return [*self._tracing.tasks, *self._endings, *asked]

    @cached_property
    def weights(self) -> dict[Pair, str]:
        """The text of each pair's weight, or of each arc's where opposite arcs differ."""
        edges, texts = self._edges if self.graph.weighted else {}, {}
        for (u, v), weight in edges.items():
            pair = (u, v) if edges.get((v, u), weight) != weight else (min(u, v), max(u, v))
            # A bare minus sign would look like a piece of the line.
            texts[pair] = exact(weight) if weight >= 0 else f"(−{exact(-weight)})"
        return texts

    @property
    def can_be_drawn_whole(self) -> bool:
        return all(u != v for u, v in self._edges)

    @property
    def keeps_sides(self) -> bool:
        return self._script.wants_sides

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

    def varied(self, dice: Dice, gently: bool = False) -> Mode:
        """Return a variant that has the same traits, such as being acyclic, or failing that the problem itself."""
        for _ in range(_TRIES_AT_TRAITS):
            mode = super().varied(dice, gently)
            if self._traits_of(GivenGraph.of(mode.problem)) == self._traits:
                return mode
        return self._on(self.graph)

    def renaming(self, dice: Dice) -> list[int]:
        """Return each vertex's new number. Names change places only with others of the same part in the problem."""
        renamed = list(range(len(self.names)))
        for peers in self._peers:
            for v, new in zip(peers, dice.shuffled(peers), strict=True):
                renamed[v] = new
        return renamed

    @property
    def _peers(self) -> Sequence[Sequence[int]]:
        """The sets of vertices that may swap names. Words in an acyclic graph stay, or "Thesis" might come first."""
        are_words = any(len(name) > _LONGEST_LETTERS and not name.isdigit() for name in self.names)
        if are_words and self.moves_edges and self._gaps and self._traits.is_acyclic:
            return []
        has_roles = self.graph.directed or self._sink is not None
        free = [v for v in range(len(self.names)) if not has_roles or v not in (self._source, self._sink)]
        sides = self._traits.sides or [0] * len(self.names)
        return [[v for v in free if sides[v] == side] for side in (0, 1)]

    @cached_property
    def _traits(self) -> Traits:
        return self._traits_of(GivenGraph.of(self.graph))

    def _traits_of(self, graph: GivenGraph) -> Traits:
        return traits(graph, self._source, self._sink, self._script.wants_sides)

    def candidates(self, seed: int) -> Iterator[Exercise]:
        if not self.result:
            raise InputError(
                f"{self._script.name} has nothing to ask about: it never calls ask, "
                "and no call of show has one vertex or edge as its now"
            )
        if not self._script.about:
            notice(f"the worksheet has no rules, since run in {self._script.name} has no docstring")
        return _candidates(self, seed)


def _candidates(model: ScriptExercise, seed: int) -> Iterator[Exercise]:
    """Yield the variants on which the script runs. If it fails on one whose edges moved, no more edges move.

    Where few are like the model, most of the next batch is made by changing the closest a little.
    """
    closest, failures, are_rare = list[ScriptExercise](), 0, False
    for batch in count():
        modes = []
        for number in range(_BATCH):
            dice = Dice(seed, batch, number)
            parent = closest[number % len(closest)] if are_rare and number % 4 else model
            parent.moves_edges = model.moves_edges
            modes.append(parent.varied(dice, gently=parent is not model))
        recordings = [mode.recording for mode in modes if mode.recording]
        made = []
        for mode, recording in zip(modes, recordings[: Recording.run_together(recordings)], strict=False):
            if not (failure := recording.failure):
                made.append(ScriptExercise(mode, model.most))
                yield made[-1]
            elif model.moves_edges:
                model.moves_edges = False
            elif (failures := failures + 1) == _MOST_FAILURES:
                raise InputError(
                    f"with the names and weights dealt out anew for a variant, {failure.summary(recording.script)}"
                )
        closest = sorted([*made, *closest], key=model.distance_to)[:_PARENTS]
        if closest and not batch:
            are_rare = model.distance_to(closest[-1]) > 0
            if REVISIONS not in model.difficulty and 2 * sum(REVISIONS in e.difficulty for e in made) > len(
                made
            ):
                notice(
                    "in this run no value changes once it is set, so its variants are as easy; try another graph"
                )
