"""A script's queue, stack or heap."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count

from algorithms.scripting.shown import Item, Sequential
from tui.figure.shapes import Identity, Shape
from tui.figure.structures.sequences import pile, pile_form, row, row_form
from tui.figure.structures.tray import Form, Tray
from tui.figure.structures.trees import Spread, heap, tree_form
from tui.views.scripted.graph import Arcs
from tui.views.scripted.structures.members import Stage, keys_of
from tui.views.scripted.structures.run import Parts, Run

_ENDS = {"queue": ("front", "back"), "stack": ("bottom", "top"), "heap": ("root", "")}
_FLAT = {"queue": 1, "stack": 0.85, "heap": 0.6}
"""What each kind is worth when it lies in a row."""
_MOST_DEPARTURES = 12


class SequenceRun(Run):
    def __init__(self, keyword: str, title: str, arcs: Arcs) -> None:
        super().__init__(keyword, title, arcs)
        self._kind, self._most = "queue", 0
        self._latest: tuple[Sequence[Item], Sequence[int]] = (), ()
        self._serials: dict[int, Sequence[int]] = {}
        """By the number of a call of `show`, what tells equal items apart, where their order alone would not."""

    def survey(self, structure: Sequential, number: int) -> None:
        items, (before, serials) = structure.items, self._latest
        if items != before:
            self._items |= dict.fromkeys(items)
            serials = _followed(before, serials, items, structure.kind)
        self._kind, self._most, self._latest = structure.kind, max(self._most, len(items)), (items, serials)
        if serials:
            self._serials[number] = serials

    def _forms(self, size: int, label_width: int, width: int, height: int) -> Iterator[Form | None]:
        if flat := row_form(self._most, size, label_width, width, height):
            yield flat._replace(worth=flat.worth * _FLAT[self._kind])
        if self._kind == "stack":
            yield pile_form(self._most, size, label_width, width, height)
        elif self._kind == "heap":
            yield tree_form(Spread.of_heap(self._most), size, label_width, width, height)

    def _keys(self, structure: Sequential, number: int) -> list[Identity]:
        return keys_of(structure.items, self._serials.get(number, ()))

    def shapes(
        self, tray: Tray, structure: Sequential, before: Sequential | None, stage: Stage
    ) -> Iterator[Shape]:
        state = stage.step.state
        keys = self._keys(structure, state.shown.number)
        earlier = (
            dict(zip(self._keys(before, state.before.number), before.items, strict=True)) if before else {}
        )
        members = self._members(tray, stage, structure.items, keys, set(keys) - earlier.keys())
        if tray.form.flat:
            yield from row(tray, members, self._most, _ENDS[self._kind], self._kind == "stack")
        elif self._kind == "stack":
            yield from pile(tray, members, self._most)
        else:
            yield from heap(tray, members, Spread.of_heap(self._most))
        staying = set(keys)
        gone = [key for key in earlier if key not in staying][:_MOST_DEPARTURES]
        yield from tray.departures(self._members(tray, stage, [earlier[key] for key in gone], gone, gone))

    def parts(self, structure: Sequential, number: int, shapes: Sequence[Shape]) -> Parts:
        keys = self._keys(structure, number)
        ends = {
            name: [(*self.identity, name), *((*self.identity, "item", *key) for key in end)]
            for name, end in zip(_ENDS[self._kind], (keys[:1], keys[-1:]), strict=True)
            if name
        }
        return self._named(structure.items, keys) | ends


def _followed(
    before: Sequence[Item], serials: Sequence[int], after: Sequence[Item], kind: str
) -> Sequence[int]:
    """Return a serial number for each item, which one that stays keeps. If all would be 0, return none.

    Of equal items, the first leaves a queue or a heap, and the last leaves a stack.
    """
    if not serials and len(set(after)) == len(after):
        return ()
    numbered = list(zip(before, serials or [0] * len(before), strict=True))
    used = set(numbered)
    if kind == "queue":
        numbered = numbered[_served(before, after) :]
    kept: dict[Item, list[int]] = {}
    for item, serial in numbered:
        kept.setdefault(item, []).append(serial)
    if kind != "stack":
        kept = {item: kept.get(item, [])[-copies:] for item, copies in Counter(after).items()}
    found = []
    for item in after:
        found.append(
            kept[item].pop(0) if kept.get(item) else next(n for n in count() if (item, n) not in used)
        )
        used.add((item, found[-1]))
    return found if any(found) else ()


def _served(before: Sequence[Item], after: Sequence[Item]) -> int:
    """Return how many items have left a queue's front, or 0 if it has changed in some other way."""
    starts = (i for i, item in enumerate(before) if after and item == after[0])
    return next((i for i in starts if before[i:] == after[: len(before) - i]), 0)
