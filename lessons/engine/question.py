"""Questions about a step that has not been shown yet.

`<algorithm>/decisions.py` finds what a step decides, and `<algorithm>/questions.toml` words it, with a table for
each kind of decision: `topic`, a few words for the score; `line`, the key of the line of code to light meanwhile;
`ask`; `answer`; `wrong`, about one mistaken `{choice}`; and `tie`, for a right answer that is not the algorithm's
own. `answer` and `wrong` may be lists of cases. See `narration` for the syntax. The table `instructions` has the
rules and tasks that the algorithm's worksheet prints.
"""

import tomllib
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cache
from itertools import chain
from typing import Any, NamedTuple

from algorithms.stepping.step import Step
from lessons.engine.folder import read_piece
from lessons.engine.narration import Case, Phrase, phrases

ASKING = "asking"
"""The event of a step as it is drawn while its question is open. Its fact `among` is the vertices on offer."""
MOST_OFFERED = 9

Target = tuple[str | int, ...]
"""A thing in a picture: its kind, and which. ("vertex", 3), ("edge", 3, 5), ("quadrant", 0), ("node", "LR")."""


class Choice(NamedTuple):
    target: Target
    label: str
    right: bool
    facts: Mapping[str, Any] = {}
    """The facts that a sentence about this choice can quote."""
    ends: tuple[str, ...] = ()
    weight: float | None = None
    """The weight of an edge on offer, which is shown with the names of its `ends`."""
    link: str = "–"
    """What stands between the `ends`."""

    @property
    def name(self) -> str:
        """What a list of answers calls it."""
        return self.link.join(self.ends) or self.label


class Decision(NamedTuple):
    kind: str
    choices: Sequence[Choice]
    """The choices, the most tempting first. Where one is to be chosen, the first is the algorithm's own."""
    facts: Mapping[str, Any]
    state: Any
    """What to draw while asking, with `shown` as its facts. Neither may hold the answer."""
    shown: Mapping[str, Any] = {}
    several: bool = False
    """Whether the answer is all the right choices, rather than any one."""
    unlisted: Sequence[Choice] = ()
    """Choices that are not worth offering, but can be clicked."""


class Decisions(ABC):
    """The finder of what each step decides. A subclass is made from the algorithm's graph or model."""

    @abstractmethod
    def at(self, before: Step[Any], step: Step[Any]) -> Decision | None: ...

    def worded(self, before: Step[Any], step: Step[Any]) -> Sequence["Question"]:
        """Return the questions about a step that come with their own words, and so need no `Decision`."""
        return ()

    def concealed(self, step: Step[Any]) -> Step[Any]:
        """Return the step without anything in it that answers a later question."""
        return step


class Question(NamedTuple):
    topic: str
    prompt: list[Phrase]
    offered: Sequence[Choice]
    choices: Sequence[Choice]
    """The choices offered, and any others that a click may mean."""
    why: Callable[[Choice | None], list[Phrase]]
    """A function that explains a choice that was made or wrongly left out. Given None, it explains the answer."""
    several: bool = False
    posed: Step[Any] | None = None
    answers: Sequence[str] = ()
    """The labels of all the right choices, offered or not."""
    tied_sets: Mapping[frozenset[Target], list[Phrase]] = {}
    """Where the answer is a set, the other sets that are right, each with what to say of it."""

    def judge(self, chosen: Collection[Target]) -> tuple[bool, list[Phrase]]:
        if self.several:
            mistake = next((c for c in self.choices if c.right != (c.target in chosen)), None)
            if mistake and frozenset(chosen) in self.tied_sets:
                return True, self.tied_sets[frozenset(chosen)]
            return mistake is None, self.why(mistake)
        choice = next(c for c in self.choices if c.target in chosen)
        return choice.right, self.why(choice)


@cache
def load_questions(algorithm: str) -> dict[str, Any]:
    return read_piece(algorithm, "wording of questions", "questions.toml", _parse)


def _parse(text: str) -> dict[str, Any]:
    tables = tomllib.loads(text)
    for kind in tables.keys() - {"instructions"}:
        if missing := [key for key in ("topic", "line", "ask", "answer", "wrong") if key not in tables[kind]]:
            raise LookupError(f"[{kind}] needs {' and '.join(missing)}")
    return tables


def put(words: Mapping[str, Any], decision: Decision, step_facts: Mapping[str, Any]) -> Question | None:
    """Word a decision as a question, by one table of questions.toml. Return None if no answer is wrong."""
    choices = [*decision.choices, *decision.unlisted]
    if not choices or (not decision.several and all(choice.right for choice in decision.choices)):
        return None
    offered = shortlist(decision.choices)
    facts = {**step_facts, **decision.facts, "right_ones": [c.label for c in offered if c.right]}

    def why(choice: Choice | None) -> list[Phrase]:
        if choice is None or (choice is choices[0] and not decision.several):
            return _told(words["answer"], facts)
        about = {**facts, **choice.facts, "choice": choice.label, "belongs": choice.right}
        if choice.right and not decision.several:
            return phrases(words["tie"], about)
        return _told(words["wrong"], about)

    return Question(
        words["topic"],
        phrases(words["ask"], facts),
        offered,
        offered if decision.several else choices,
        why,
        decision.several,
        posed(decision.state, words["line"], offered, **decision.shown),
        [choice.label for choice in choices if choice.right],
    )


def posed(state: Any, line: str, offered: Sequence[Choice], /, **facts: Any) -> Step[Any]:
    """Return the step to draw while a question is open, with `line` lit."""
    about_graph = (choice.target[1:] for choice in offered if choice.target[0] in ("vertex", "edge"))
    return Step(ASKING, {**facts, "line": line, "among": list(dict.fromkeys(chain(*about_graph)))}, 0, state)


def _told(words: str | Sequence[Mapping[str, str]], facts: Mapping[str, Any]) -> list[Phrase]:
    """Fill in a sentence, or the first of several cases that holds."""
    if not isinstance(words, str):
        words = next(case for case in words if Case(**case).holds(facts))["say"]
    return phrases(words, facts)


def shortlist(choices: Sequence[Choice]) -> list[Choice]:
    """Return some right and some wrong choices, in an order that gives nothing away."""
    right, wrong = ([c for c in choices if c.right == kind] for kind in (True, False))
    right = right[: max(MOST_OFFERED // 2, MOST_OFFERED - len(wrong))]
    return sorted([*right, *wrong][:MOST_OFFERED], key=lambda choice: choice.target)
