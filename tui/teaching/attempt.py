"""A student's go at one question."""

from collections.abc import Mapping, Sequence

from lessons.engine.narration import Phrase
from lessons.engine.question import Question, Target
from tui.figure.cells.prose import clickable, flow, paragraph, spans_of
from tui.figure.labels import labels_within, weight_labels
from tui.figure.pointing import Verdict
from tui.terminal.text import Span, width_of
from tui.views.aside import Lines

_VERDICTS = {
    "right": ("✓ Right.", "bold green"),
    "wrong": ("✕ Not so.", "bold red"),
    "skipped": ("– Skipped.", "bold orange"),
    "shown": ("Answer:", "bold orange"),
}
_MARKS = {
    (True, True): ("✓ ", "bold green"),
    (False, True): ("✕ ", "bold red"),
    (True, False): ("missed ", "orange"),
}
"""The mark and ink of a choice, by whether it is right and whether it was made."""
KEY = "bold sky on sky/20"
"""The ink of a key that answers."""
_WORD_KEYS = {"left": "l", "right": "r", "yes": "y", "no": "n"}


class Attempt:
    def __init__(self, question: Question) -> None:
        self.question = question
        self.keys = dict(zip(_keys(question), question.offered, strict=False))
        self.chosen: set[Target] = set()
        self.outcome = ""
        """A key of `_VERDICTS`, or "" while the question is open."""
        self.why: list[Phrase] = []

    def choose(self, target: Target) -> None:
        """Answer with the target or, if the answer is a set, toggle it. A target that is no choice is ignored."""
        if not self.outcome and any(choice.target == target for choice in self.question.choices):
            self.chosen ^= {target}
            if not self.question.several:
                self.submit()

    def submit(self) -> None:
        if not self.outcome and (self.chosen or self.question.several):
            right, self.why = self.question.judge(self.chosen)
            self.outcome = "right" if right else "wrong"

    def skip(self, outcome: str = "skipped") -> None:
        if not self.outcome:
            self.outcome, self.why = outcome, self.question.why(None)

    def advice(self) -> list[Span]:
        if not self.question.several:
            return [("Press the key of your answer, or click it in the list or the picture.", "muted")]
        enter = clickable([("enter", "bold sky")], "submit")
        return [
            ("Mark any number of them, even none, by key or by click. Then press ", "muted"),
            *enter,
            (".", "muted"),
        ]

    def verdict(self, width: int) -> Lines:
        if self.outcome == "shown" and not any(phrase.text for phrase in self.why):
            return []  # The ✓ on the answer says all that there is.
        return paragraph([_VERDICTS[self.outcome], (" ", "text"), *spans_of(self.why)], width)

    def verdicts(self) -> list[Verdict]:
        """Return the marks for the picture after a wrong answer: that answer, and the right one."""
        if self.outcome != "wrong":
            return []
        choices, several = self.question.choices, self.question.several
        wrong = [
            Verdict(c.target, False, "yours") for c in choices if c.target in self.chosen and not c.right
        ]
        right = [c.target for c in choices if c.right]
        words = {target: "missed" if several and target not in self.chosen else "answer" for target in right}
        return [
            *wrong,
            *(Verdict(target, True, words[target]) for target in (right if several else right[:1])),
        ]

    def prompt(self, width: int) -> Lines:
        return paragraph([(text, f"bold {ink}") for text, ink in spans_of(self.question.prompt)], width)

    def lines(self, width: int) -> Lines:
        """Return the question over its choices or, once it is answered, the verdict."""
        choices = list(self.keys.values())
        names = list(dict.fromkeys(name for choice in choices for name in choice.ends or [choice.label]))
        brief = dict(zip(names, labels_within(names, 11), strict=True))
        brief |= {choice.label: choice.label for choice in choices if choice.target[0] == "word"}
        if self.outcome:
            return [*self.verdict(width), *flow(self._marking(brief), width, 2)]
        weights = weight_labels({choice.weight for choice in choices if choice.weight is not None})
        chips = [
            self._chip(key, choice.link.join(map(brief.__getitem__, choice.ends or [choice.label])), weights)
            for key, choice in self.keys.items()
        ]
        prompt = self.prompt(width)
        widest = max(map(width_of, chips))
        if widest > width:
            return [*prompt, *(line for chip in chips for line in self._wrapped(chip, width))]
        cells = [[*chip, (" " * (widest - width_of(chip)), "text")] for chip in chips]
        return [*prompt, [], *flow(cells, width, 3 if weights else 1)]

    @staticmethod
    def _wrapped(chip: list[Span], width: int) -> Lines:
        return paragraph(chip[1:], width, chip[:1])

    def _marking(self, brief: Mapping[str, str]) -> Lines:
        """Return how each member of a wrongly chosen set fared, since the verdict explains only one mistake."""
        if not self.question.several or self.outcome != "wrong":
            return []
        marked = [
            [(mark, ink), (brief[choice.label], "bold text")]
            for kind, (mark, ink) in _MARKS.items()
            for choice in self.question.offered
            if (choice.right, choice.target in self.chosen) == kind
        ]
        return marked if len(marked) > 1 else []

    def _chip(self, key: str, label: str, weights: Mapping[float, str]) -> list[Span]:
        choice = self.keys[key]
        on = choice.target in self.chosen
        ink = "bold paper on yellow" if on else KEY
        shown = label if key == label.lower() else key
        box = f"[{'✓' if on else ' '}]" if self.question.several else ""
        spans = [
            (f"{box} {shown} ", ink),
            (f" {label}" if shown != label else "", "bold text"),
        ]
        detail = [] if choice.weight is None else [(f" ({weights[choice.weight]})", "muted")]
        return clickable([*spans, *detail], f"touch({choice.target!r})")


def _keys(question: Question) -> Sequence[str]:
    """Return a key for each choice: its own label if all can have that, or else a kind that no label starts with."""
    choices = question.offered
    own = [_WORD_KEYS.get(choice.label, choice.label.lower()) for choice in choices]
    if (
        question.posed
        and len(set(own)) == len(own)
        and all(len(key) == 1 and key.isascii() and key.isalnum() and key not in "pq" for key in own)
    ):
        return own
    return "abcdeghjk" if any(choice.label[:1].isdigit() for choice in choices) else "123456789"
