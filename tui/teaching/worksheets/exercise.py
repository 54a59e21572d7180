"""One run as something to trace by hand.

An exercise has *givens*, which are the input and nothing that the run works out, and *tasks*. What a task asks, and
the size of its table, may depend on the size of the input but not on the run. So no task can give away an answer.
"""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

from algorithms.errors import InputError
from lessons.engine.question import load_questions
from tui.session.mode import Mode
from tui.teaching.worksheets.blocks import Answer, Block, Cell, Drawing, Paragraph, Table
from tui.teaching.worksheets.dice import Dice


class Task(NamedTuple):
    ask: str
    tables: Sequence[Table] = ()
    answer: str | Paragraph | Drawing | None = None
    """What is to be written on a line, or drawn in a frame."""
    reasons: Sequence[str] = ()
    parts: Sequence[tuple[str, Answer]] = ()
    """Where the answer on the line is typed, the label and the answer of each box."""
    typing: str = ""
    """How to type the answers, if a program could not otherwise tell what the student means."""


class Count(NamedTuple):
    """A count of something that makes a run hard."""

    value: int
    slack: int = 0
    """How far a variant's count may be from `value`."""

    @classmethod
    def about(cls, value: int) -> "Count":
        return cls(value, max(1, value // 10))


class Exercise(ABC):
    usual_rows: ClassVar[int] = 40
    """The most rows that it asks for, unless the user says otherwise."""

    rows: int
    """The number of rows that it has room for. All variants have the same."""
    complete: bool
    """Whether the rows reach the end of the run."""
    difficulty: Mapping[str, Count]
    result: Hashable
    """The run's answer, which no two variants share."""
    headline: Hashable = None
    """A short answer that is easy to copy, so that variants differ in it too where they can."""
    names: Sequence[str] = ()
    """The names of the vertices, if they are not just numbers."""

    def __init__(self, mode: Mode, most: int) -> None:
        self.mode, self.most = mode, most

    @property
    def title(self) -> str:
        return self.mode.narration.title

    @abstractmethod
    def rules(self) -> list[str]: ...

    @abstractmethod
    def givens(self, solved: bool) -> list[Block]:
        """Return the blocks that give the input, with the result drawn in if `solved`."""

    @abstractmethod
    def tasks(self) -> list[Task]: ...

    def varied(self, dice: Dice) -> Mode:
        """Return another random problem of the same size."""
        return self.mode.changed({**self.mode.given, "seed": dice.below(10**6)}, None)

    def nudged(self, dice: Dice) -> Mode | None:
        """Return nearly the same problem, or None if there is no such thing."""
        return None

    def candidates(self, seed: int) -> "Iterator[Exercise] | None":
        """Return endless varied exercises, if runs are too slow to be made one at a time."""
        return None

    def distance_to(self, other: "Exercise") -> int:
        """Return how far another exercise differs in size and difficulty, which is 0 if it is like this one."""
        distance = int((self.rows, self.complete) != (other.rows, other.complete))
        for name in {*self.difficulty, *other.difficulty}:
            wanted, found = (each.difficulty.get(name, Count(0)) for each in (self, other))
            distance += max(abs(found.value - wanted.value) - wanted.slack, 0)
        return distance

    def instructions(self, *keys: str, **facts: Any) -> str:
        """Return these parts of `[instructions]` in the algorithm's questions.toml, as one paragraph."""
        words = load_questions(self.mode.name)["instructions"]
        return " ".join(words[key].format(**facts) for key in keys if key)


def require_a_decision(there_is_one: object) -> None:
    if not there_is_one:
        raise InputError("this run has no decision to ask about")


def numbered(rows: Sequence[Sequence[Answer]], count: int, columns: int) -> list[list[Cell]]:
    """Return exactly `count` rows of answers, each after its number. Those that the run does not need stay empty."""
    padded = [*rows, *[[Answer()] * columns] * (count - len(rows))][:count]
    return [[str(number), *row] for number, row in enumerate(padded, 1)]


def sideways(headings: Sequence[str], columns: Sequence[Sequence[Cell]], across: int = 12) -> list[Table]:
    """Return as many tables as it takes to hold the columns, each with `headings` down the left."""
    tables = []
    for start in range(0, len(columns), across):
        top, *rows = zip(headings, *columns[start : start + across], strict=True)
        tables.append(Table(list(map(str, top)), [2.2] + [1] * (len(top) - 1), rows))
    return tables


def listed(things: Iterable[object], otherwise: str = "none") -> str:
    return ", ".join(map(str, things)) or otherwise
