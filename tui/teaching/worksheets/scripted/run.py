"""A script's run, divided into turns: the stretches in which one vertex, edge or path is what it works on."""

from collections.abc import Callable, Container, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeVar

from algorithms.scripting.shown import Shown, State, Thing
from algorithms.scripting.values import as_text
from algorithms.stepping.step import Step
from lessons.engine.scripts.answers import NamedGraph
from tui.teaching.worksheets.scripted.labels import given_labels, main_variable

_Part = TypeVar("_Part")
Steps = Sequence[Step[State]]


class Subject(NamedTuple):
    """What a step works on."""

    noun: str
    """This is "vertex", "edge" or "path"."""
    vertices: tuple[int, ...]


class Turn(NamedTuple):
    subject: Subject
    steps: list[Step[State]]


class Run:
    def __init__(self, steps: Steps, graph: NamedGraph) -> None:
        """Divide the steps that a sheet covers. They must not include the start."""
        self.graph, self.steps = graph, steps
        self.shows = [step for step in steps if step.event == "show"]
        self.given = given_labels(self.shows)
        """The labels that are data for the work, by their variable."""
        work = [step for step in self.shows if not _is_given(step.state.shown, self.given)]
        self.traced: dict[type, str] = {of: main_variable(work, of) for of in (int, tuple)}
        """The variable whose labels are asked for, for vertices and for edges."""
        self.opening, self.turns = _divided(self.shows, graph, self.given)
        """The steps before the first turn, and the turns."""
        self.noun = self.turns[0].subject.noun if self.turns else ""
        self.is_recursive = len({turn.steps[0].depth for turn in self.turns}) > 1
        """Whether turns lie inside one another, so that one is not over when the next begins."""

    def name(self, subject: Subject) -> str:
        return self.graph.link.join(self.graph.names[v] for v in subject.vertices)

    def stages(self, part: Callable[[Shown], _Part | None]) -> list[_Part | None]:
        """Return a part of the picture as it was last shown before the first turn, and by the end of each turn."""
        found, latest = [], None
        for steps in (self.opening, *(turn.steps for turn in self.turns)):
            for step in steps:
                latest = latest if (new := part(step.state.shown)) is None else new
            found.append(latest)
        return found

    def labels(self, shown: Shown, of: type) -> dict[Thing, str] | None:
        """Return the text of the traced labels of vertices, if `of` is int, or of edges, or None if there are none."""
        if shown.variable in self.given or shown.variable not in ("", self.traced[of]):
            return None
        labels = {
            self.graph.usual(thing): label for thing, label in shown.labels.items() if type(thing) is of
        }
        return {thing: as_text(label) for thing, label in labels.items() if label is not None} or None

    def label_changes(self, of: type) -> list[tuple[str, str]]:
        """Return the old and new text each time that a label is replaced. One that grows, as "1/" does, is not."""
        history = filter(None, (self.labels(step.state.shown, of) for step in self.shows))
        return [
            (old[thing], text)
            for old, new in pairwise(history)
            for thing, text in new.items()
            if old.get(thing, text) != text and (old[thing][-1:].isalnum() or not text.startswith(old[thing]))
        ]


def sentences(steps: Iterable[Step[State]]) -> str:
    return " ".join(filter(None, (step.facts["text"] for step in steps)))


def _is_given(shown: Shown, given: Container[str]) -> bool:
    return bool(shown.labels) and shown.variable in given


def _divided(steps: Steps, graph: NamedGraph, given: Container[str]) -> tuple[list[Step[State]], list[Turn]]:
    """A turn starts at a new subject, and only on a line of the script that brings up subjects for the first time."""
    pictures = (step.state.shown for step in steps)
    subjects = _of_one_kind(steps, [None if _is_given(s, given) else _subject(s, graph) for s in pictures])
    first_lines: dict[Subject, int] = {}
    for step, subject in zip(steps, subjects, strict=True):
        if subject:
            first_lines.setdefault(subject, step.facts["line"])
    lines, opening, turns = set(first_lines.values()), list[Step[State]](), list[Turn]()
    for step, subject in zip(steps, subjects, strict=True):
        if subject and step.facts["line"] in lines and not (turns and turns[-1].subject == subject):
            turns.append(Turn(subject, []))
        (turns[-1].steps if turns else opening).append(step)
    return opening, turns


def _subject(shown: Shown, graph: NamedGraph) -> Subject | None:
    """Return the path that is `now`, or else the first thing that is. Several of one kind have no first."""
    now = shown.marks.get("now", ())
    edges = [thing for thing in now if isinstance(thing, tuple)]
    if len(edges) == len(now) > 1:
        backwards = shown.backwards.get("now", ())
        walk = [(v, u) if (u, v) in backwards else (u, v) for u, v in edges]
        if walk[0][1] != walk[1][0]:  # A path is often collected from its end.
            walk.reverse()
        is_path = all(a[1] == b[0] for a, b in pairwise(walk))
        return Subject("path", (walk[0][0], *(v for _, v in walk))) if is_path else None
    if not now or (len(now) > 1 and not edges):
        return None
    first = graph.usual(now[0])
    return Subject("vertex", (first,)) if isinstance(first, int) else Subject("edge", first)


def _of_one_kind(steps: Steps, subjects: Sequence[Subject | None]) -> list[Subject | None]:
    """Keep the kind of subject that the table is about: paths if there are several, or else the first that recurs."""
    pairs = list(zip((step.facts["line"] for step in steps), subjects, strict=True))
    of_paths = {line for line, subject in pairs if subject and subject.noun == "path"}
    subjects = [s._replace(noun="path") if s and line in of_paths else s for line, s in pairs]
    nouns = [subject.noun for subject in dict.fromkeys(subjects) if subject]
    recurring = [noun for noun in ("path", *nouns) if nouns.count(noun) > 1]
    noun = next(iter(recurring or nouns), "")
    return [subject if subject and subject.noun == noun else None for subject in subjects]
