"""Deciding how each variable is drawn, from all the values that it has had and from how the code uses it."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from algorithms.scripting.watching.contents import COLLECTIONS, Contents, is_number, link
from algorithms.scripting.watching.variables import Variable

SEQUENCES = "heap", "queue", "stack"
_MOST_STRUCTURES, _MOST_LABELS = 3, 2
_USUAL_MARKS = {
    "waiting": r"P|Q|cand.*|un(visited|seen|settled|explored).*|remaining|.*frontier|.*stack|todo|gr[ae]y|active",
    "rejected": r"X|excl.*|skip.*|reject.*",
    "chosen": r"R|.*clique|.*path|.*order|result|matched.*",
}
"""The names that textbooks and students give to sets that should have these marks."""


class Look(NamedTuple):
    form: str
    """One of `SEQUENCES`, or: vertices, edges, tree, forest, groups, labels, arcs, residual, table or text."""
    mark: str = ""
    on: type = str
    """What the mark goes on: str for vertices, or tuple for edges."""
    is_drawn: bool = True
    """Whether it is a structure, labels or groups in the picture. If not, the panel of values lists it."""


@dataclass
class _History:
    hints: set[str] = field(default_factory=set)
    traits: set[str] = field(default_factory=set)
    """Whatever has been true of any of its values."""
    changes: int = 0


class Looks:
    def __init__(self, contents: Contents) -> None:
        self._contents = contents
        self._histories: dict[str, _History] = {}

    def learn(self, variables: Mapping[str, Variable], changed: list[str]) -> None:
        for name in changed:
            variable = variables[name]
            if type(variable.value) in COLLECTIONS:
                is_new = name not in self._histories
                history = self._histories.setdefault(name, _History(changes=int(bool(variable.whole))))
                history.traits.update(self._traits(variable.value, is_new))
                history.changes += 1
        for name, history in self._histories.items():
            history.hints.update(variables[name].hints if name in variables else ())

    def decide(self) -> dict[str, Look]:
        """Return the look of each collection that has changed so far. No two have the same mark."""
        histories = self._histories
        forms = {name: _form(name, history) for name, history in histories.items()}
        free = {"structure": _MOST_STRUCTURES, "labels": _MOST_LABELS, "groups": 1, "arcs": 1, "residual": 1}
        taken: set[tuple[str, type]] = set()
        looks = {}
        for name in sorted(forms, key=lambda name: _rank(name, forms[name], histories[name])):
            form, history = forms[name], histories[name]
            room = "structure" if form in (*SEQUENCES, "forest", "table") else form
            is_drawn = free.get(room, 0) > 0
            free[room] = free.get(room, 0) - 1
            on = tuple if form in ("edges", "tree") or _is_of_edges(history) else str
            mark = next((mark for mark in _marks(name, form, history) if (mark, on) not in taken), "")
            taken.add((mark, on))
            looks[name] = Look(form, mark, on, is_drawn)
        return {name: looks[name] for name in forms}

    def _traits(self, value: Any, is_first: bool) -> Iterator[str]:
        contents = self._contents
        if type(value) is dict:
            yield from self._traits_of_dict(value, is_first)
            return
        yield "list" if type(value) is list else "set"
        for item in value:
            thing = contents.thing(item)
            is_set = type(item) in (list, frozenset, tuple) and all(map(contents.is_vertex, item))
            if is_set and item and not (type(item) is tuple and len(item) <= 2) and type(thing) is not tuple:
                yield "sets"
            elif thing is not None:
                yield "edges" if type(thing) is tuple else "vertices"
                if type(item) is not str:
                    yield "sets of two" if is_set and type(item) is not tuple else "tuples"

    def _traits_of_dict(self, value: dict[Any, Any], is_first: bool) -> Iterator[str]:
        contents = self._contents
        if pairs := contents.by_pair(value):
            yield "pairs"
            if any(item and not contents.is_edge(*pair) for pair, item in pairs.items()):
                yield "far pairs"
            if is_first and not any(pairs.values()):
                yield "from zero"
            if any(type(item) in COLLECTIONS for item in pairs.values()):
                yield "nested"
        if sum(type(item) is str and item == key for key, item in value.items()) > 1:
            yield "many roots"
        yield from (self._trait_of_entry(key, item) for key, item in value.items())

    def _trait_of_entry(self, key: Any, item: Any) -> str:
        contents = self._contents
        if not contents.is_vertex(key):
            return "sets" if type(item) in (list, frozenset) and contents.holds_any(item) else ""
        if contents.is_vertex(item):
            return "parents" if item == key or contents.is_edge(item, key) else "far parents"
        if type(item) in (list, frozenset):
            return "own sets" if key in item else "nested"
        if type(item) is tuple and type(contents.thing(link(key, item))) is tuple:
            return "parents"
        if type(item) is bool:
            return "flags"
        return "labels" if is_number(item) or type(item) in (str, tuple) else ""


def _is_of_edges(history: _History) -> bool:
    return "edges" in history.traits and "sets" not in history.traits


def _form(name: str, history: _History) -> str:
    traits, hints = history.traits, history.hints
    if "list" in traits and (sequence := next((kind for kind in SEQUENCES if kind in hints), None)):
        return sequence
    if (
        history.changes == 1 or "holder" in hints or "nested" in traits
    ):  # It never changes, or lists neighbours.
        return "text"
    if "pairs" in traits:
        if "far pairs" in traits:
            return "table"
        return "residual" if _is_residual(name) else "arcs"
    if traits & {"parents", "far parents"}:
        if "climbed" in hints and traits & {"many roots", "far parents"}:
            return "forest"
        if "far parents" not in traits and "many roots" not in traits:
            return "tree"
        return "groups"
    if traits & {"sets", "own sets"} or ("sets of two" in traits and re.search("comp|cliq|scc|group", name)):
        return "groups"
    if "edges" in traits:
        return "edges"
    if "labels" in traits:
        return "labels"
    return "vertices" if traits & {"vertices", "flags"} else "text"


def _is_residual(name: str) -> bool:
    return bool(re.search(r"resid|cap|^(res|[rcR]|[Gg]_?f)(\.|$)", name)) and "flow" not in name


def _usual_mark(name: str) -> str:
    return next((mark for mark, names in _USUAL_MARKS.items() if re.fullmatch(names, name)), "")


def _rank(name: str, form: str, history: _History) -> tuple[bool, ...]:
    """Return a key by which the variables with the best claim to a mark or to room come first."""
    return (
        form not in SEQUENCES,
        form == "tree",
        not _usual_mark(name),
        "from zero" not in history.traits,
        "sorted" in history.hints and "returned" not in history.hints,
        form != "vertices" and "returned" not in history.hints,
    )


def _marks(name: str, form: str, history: _History) -> list[str]:
    """Return the marks that would suit a variable, the best first."""
    if form in SEQUENCES:
        return [] if "sets" in history.traits else ["waiting"]
    if form == "vertices" and "tuples" in history.traits:  # Each vertex comes with a key or a weight.
        return ["waiting"]
    if form == "vertices":
        return [_usual_mark(name)] if _usual_mark(name) else ["done", "chosen"]
    if form == "edges" and "sorted" in history.hints and "returned" not in history.hints:
        return []
    if (
        form == "edges"
        and ("given" in history.hints or _is_residual(name))
        and "returned" not in history.hints
    ):
        return ["waiting"] if "given" in history.hints else []
    return ["chosen", "waiting"] if form in ("edges", "tree") else []
