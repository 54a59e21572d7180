"""Reading what `ask` is given, into the form that `shown_in` reads."""

import math
from collections.abc import Iterable, Set
from contextlib import suppress
from numbers import Real
from typing import Any

from algorithms.scripting.marks import LONGEST_LABEL, MarkError, MarkReader, quoted
from algorithms.scripting.shown import Answer
from algorithms.scripting.values import as_text, shortened

_KINDS = "a vertex, an edge, a number, a truth value, a set of vertices, or one of among"


def read_answers(marks: MarkReader, answer: Any, also: Any, among: Any) -> list[Any]:
    """Return the answer, the other right answers, and the choices on offer."""
    offered, right = _listed("among", among), [answer, *_listed("also", also)]
    answers = [_answer(marks, value) for value in right]
    choices = [_answer(marks, value) for value in offered]
    if choices and answers[0].kind == "vertices" and all(choice.kind == "vertex" for choice in choices):
        missing = [v for v in answer if v not in offered]
    else:
        if len({each.kind for each in (*answers, *choices)}) > 1 and choices:
            # A choice such as "tree" may happen to be a vertex's name too.
            answers, choices = [_in_words(v) for v in right], [_in_words(v) for v in offered]
        answers = [_as_offered(marks, each, choices) for each in answers]
        known = {_unordered(marks, choice) for choice in choices}
        missing = [v for v, a in zip(right, answers, strict=True) if _unordered(marks, a) not in known]
    if choices and missing:
        raise MarkError(f"the right answer {quoted(missing[0])} is not in among")
    for value, each in zip(right, answers, strict=True):
        if each.kind == "words" and not choices:
            raise MarkError(f"an answer must be {_KINDS}, not {quoted(value)}")
        if each.kind != answers[0].kind:
            raise MarkError(f"{quoted(value)} in also is not of the same kind as the answer {quoted(answer)}")
    return [answers[0], _distinct(marks, answers)[1:], _distinct(marks, choices)]


def _listed(keyword: str, values: Any) -> list[Any]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise MarkError(f"{keyword} needs a list, not {quoted(values)}")
    return sorted(values, key=as_text) if isinstance(values, set | frozenset) else list(values)


def _answer(marks: MarkReader, value: Any) -> Answer:
    if isinstance(value, bool) or type(value).__name__ in ("bool", "bool_"):  # NumPy's is no subclass.
        return Answer("truth", bool(value))
    with suppress(MarkError, OverflowError):
        if isinstance(value, Real) and not math.isnan(value):
            return Answer("number", float(value))
        if marks.is_vertex(value):
            return Answer("vertex", marks.vertex(value))
        if marks.is_pair(value):
            return Answer("edge", marks.as_named(value))
        if isinstance(value, Set):
            return Answer("vertices", tuple(sorted(map(marks.vertex, value))))
    return _in_words(value)


def _in_words(value: Any) -> Answer:
    return Answer("words", shortened(as_text(value), 2 * LONGEST_LABEL))


def _as_offered(marks: MarkReader, answer: Answer, choices: list[Answer]) -> Answer:
    """Return the answer, or the choice that names the same lone arc from its other end."""
    if answer.kind != "edge" or answer in choices:
        return answer
    opposite = Answer("edge", answer.value[::-1])
    return opposite if opposite in choices and marks.is_lone_arc(answer.value) else answer


def _unordered(marks: MarkReader, answer: Answer) -> Answer:
    """Return an answer in a form that is the same for both ways of naming an undirected edge."""
    if answer.kind == "edge" and not marks.directed:
        return Answer("edge", tuple(sorted(answer.value)))
    return answer


def _distinct(marks: MarkReader, answers: list[Answer]) -> list[Answer]:
    first: dict[Answer, Answer] = {}
    for answer in answers:
        first.setdefault(_unordered(marks, answer), answer)
    return list(first.values())
