"""A script's rooted trees."""

from collections.abc import Iterator, Sequence

from algorithms.scripting.shown import RootedForest
from tui.figure.roles import NOW
from tui.figure.shapes import Shape
from tui.figure.structures.tray import Form, Tray
from tui.figure.structures.trees import Spread, forest, tree_form
from tui.views.scripted.graph import Arcs
from tui.views.scripted.structures.members import Stage, keys_of
from tui.views.scripted.structures.run import Parts, Run


class ForestRun(Run):
    def __init__(self, keyword: str, title: str, arcs: Arcs) -> None:
        super().__init__(keyword, title, arcs)
        self._most, self._latest = Spread(), RootedForest((), ())

    def survey(self, structure: RootedForest, number: int) -> None:
        if structure != self._latest:
            self._items |= dict.fromkeys(structure.items)
            self._most = Spread(*map(max, self._most, Spread.of_forest(structure.parents)))
            self._latest = structure

    def _forms(self, size: int, label_width: int, width: int, height: int) -> list[Form | None]:
        return [tree_form(self._most, size, label_width, width, height)]

    def shapes(
        self, tray: Tray, structure: RootedForest, before: RootedForest | None, stage: Stage
    ) -> Iterator[Shape]:
        (items, parents), keys = structure, keys_of(structure.items)
        earlier = keys_of(before.items) if before else []
        was = {key: earlier[up] for key, up in zip(earlier, before.parents, strict=True)} if before else {}
        members = self._members(tray, stage, items, keys, set(keys) - was.keys())
        moved = [i for i, up in enumerate(parents) if before and up != i and was.get(keys[i]) != keys[up]]
        ends = {
            v for edge in stage.step.state.shown.marks.get(NOW, ()) if isinstance(edge, tuple) for v in edge
        }
        subjects = [i for i, member in enumerate(members) if member.look.role == NOW or items[i][0] in ends]
        yield from forest(tray, members, parents, self._most, subjects, moved)

    def parts(self, structure: RootedForest, number: int, shapes: Sequence[Shape]) -> Parts:
        keys = keys_of(structure.items)
        roots = [(*self.identity, "item", *keys[i]) for i, up in enumerate(structure.parents) if up == i]
        return self._named(structure.items, keys) | {"root": roots}
