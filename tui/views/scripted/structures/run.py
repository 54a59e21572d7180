"""One structure through a whole run: how large it gets, the forms that it can take, and its shapes at a step."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import Any

from algorithms.scripting.shown import Item
from tui.figure.cells.lettering import has_letters_for
from tui.figure.labels import labels_within
from tui.figure.picture import Viewport
from tui.figure.shapes import LETTERED, SMALL, STRUCTURE, Identity, Shape
from tui.figure.structures.tray import Form, Member, Tray, chip_sizes
from tui.terminal.text import text_width
from tui.views.scripted.graph import Arcs
from tui.views.scripted.structures.members import Stage, label_of, names_of

Parts = Mapping[str, Collection[Identity]]
_CUTS = {24: 1, 12: 0.9, 8: 0.8, 5: 0.62}
"""The widths to which labels may be cut, and what a form is then worth."""
_SMALLER = 0.93
"""The worth of each size by which chips fall short of the largest that the picture could have."""


class Run(ABC):
    def __init__(self, keyword: str, title: str, arcs: Arcs) -> None:
        self.keyword, self.title, self._arcs = keyword, title, arcs
        self.identity: Identity = STRUCTURE, title
        self._items: dict[Item, None] = {}
        """Every item that it ever holds, in the order in which they came."""
        self._labels = lru_cache(8)(self._labels_within)

    @abstractmethod
    def survey(self, structure: Any, number: int) -> None:
        """Take note of the structure as the call of `show` with this number gave it."""

    @abstractmethod
    def _forms(self, size: int, label_width: int, width: int, height: int) -> Iterable[Form | None]:
        """Return its forms within a width and height, with chips of one size."""

    @abstractmethod
    def shapes(self, tray: Tray, structure: Any, before: Any, stage: Stage) -> Iterable[Shape]:
        """Return what is in its tray. `before` is the structure at the step before, or None if that lacked it."""

    @abstractmethod
    def parts(self, structure: Any, number: int, shapes: Sequence[Shape]) -> Parts:
        """Return what a lesson may point at, by the words that follow the title. `shapes` are those in sight."""

    def forms(self, viewport: Viewport, width: int, height: int) -> Iterator[Form]:
        """Yield its forms within a width and height, for a picture of the viewport's size."""
        sizes = [size for size in chip_sizes(viewport) if size != LETTERED or self._has_letters]
        widths = {min(cut, self._widest): cut for cut in reversed(_CUTS)}
        for label_width, cut in widths.items():
            for smaller, size in enumerate(sizes):
                worth = _SMALLER**smaller * (_CUTS[cut] if label_width < self._widest else 1)
                for form in filter(None, self._forms(size, label_width, width, height)):
                    rows = form.height + (2 if viewport.printed and form.flat and size == SMALL else 0)
                    if rows <= height:
                        yield form._replace(height=rows, worth=form.worth * worth)

    @cached_property
    def _has_letters(self) -> bool:
        return all(has_letters_for(label_of(item, self._arcs)) for item in self._items)

    @cached_property
    def _widest(self) -> int:
        return max([1, *(text_width(label_of(item, self._arcs)) for item in self._items)])

    def _labels_within(self, width: int) -> dict[Item, str]:
        texts = {item: label_of(item, self._arcs) for item in self._items}
        distinct = list(dict.fromkeys(texts.values()))
        labels = dict(zip(distinct, labels_within(distinct, width), strict=True))
        return {item: labels[text] for item, text in texts.items()}

    def _members(
        self, tray: Tray, stage: Stage, items: Sequence[Item], keys: Sequence[Identity],
        travellers: Collection[Identity] = (),
    ) -> list[Member]:  # fmt: skip
        labels = self._labels(tray.form.label_width)
        return [
            stage.member(item, key, labels[item], key in travellers)
            for item, key in zip(items, keys, strict=True)
        ]

    def _named(
        self, items: Sequence[Item], keys: Sequence[Identity], kind: str = "item"
    ) -> dict[str, list[Identity]]:
        """Return the identities of the items, by each name that a lesson may call them."""
        named: dict[str, list[Identity]] = {}
        for item, key in zip(items, keys, strict=True):
            for name in names_of(item, self._arcs):
                named.setdefault(name, []).append((*self.identity, kind, *key))
        return named
