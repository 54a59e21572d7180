"""What a structure's items take from the graph beside them: their names, marks, targets and homes."""

from collections import Counter
from collections.abc import Sequence
from statistics import fmean

from algorithms.scripting.shown import Item, State, Thing, ends_of
from algorithms.stepping.step import Step
from tui.figure.geometry import Extent
from tui.figure.graph.network import Network
from tui.figure.picture import Picture, Viewport
from tui.figure.roles import PLAIN
from tui.figure.shapes import Chip, Identity, Point
from tui.figure.structures.tray import Member
from tui.views.scripted.graph import Arcs
from tui.views.scripted.marks import marks_of, role_of


def label_of(item: Item, arcs: Arcs) -> str:
    """Return an item as it reads in the script, as "4,B" for (4, "B"), or "A–B 4" for an edge."""
    thing, text = item
    if thing is None:
        return text
    if not text:
        return arcs.name(thing)
    return (
        f"{text.replace(', ', ',')},{arcs.name(thing)}"
        if isinstance(thing, int)
        else f"{arcs.name(thing)} {text}"
    )


def names_of(item: Item, arcs: Arcs) -> list[str]:
    """Return what a lesson may call an item: its vertex or edge, or else its text."""
    thing, text = item
    if thing is None:
        return [text]
    ends = [arcs.names[v] for v in ends_of(thing)]
    return list(dict.fromkeys("-".join(way) for way in ([ends] if arcs.directed else [ends, ends[::-1]])))


def target_of(thing: Thing) -> Identity:
    return ("vertex", thing) if isinstance(thing, int) else ("edge", *sorted(thing))


def keys_of(items: Sequence[Item], serials: Sequence[int] = ()) -> list[Identity]:
    """Return an identity for each item. Equal items are told apart by their `serials`, or else by their order."""
    seen = Counter[Item]()
    keys: list[Identity] = []
    for i, item in enumerate(items):
        thing, text = item
        keys.append(
            (text, *(() if thing is None else ends_of(thing)), f"#{serials[i] if serials else seen[item]}")
        )
        seen[item] += 1
    return keys


class Stage:
    """One step's graph, as its structures see it."""

    def __init__(
        self,
        arcs: Arcs,
        step: Step[State],
        picture: Picture,
        room: Extent,
        network: Network,
        viewport: Viewport,
    ) -> None:
        self.step, self.camera, self.network, self.viewport = step, picture.camera, network, viewport
        self._arcs, self._room = arcs, room
        self._chips = {s.id[1]: s for s in picture.figure if isinstance(s, Chip) and s.id[0] == "vertex"}
        self._marks = marks_of(step.state.shown, arcs.directed)
        self.hidden = ""
        """What a second graph had no room for."""

    def member(self, item: Item, key: Identity, label: str, travels: bool = False) -> Member:
        """Return an item with the look of its vertex or edge. One that `travels` has its home there."""
        thing, look = item[0], Chip(key, 0, 0, label)
        if thing is None:
            return Member(key, look)
        if isinstance(thing, int):
            look = self._chips[thing]._replace(label=label, dot="")
        else:
            mark = self._marks.get(thing) or (not self._arcs.directed and self._marks.get(thing[::-1]))
            look = look._replace(role=role_of(mark or PLAIN), target=target_of(thing))
        return Member(key, look, self._home(thing) if travels else None)

    def _home(self, thing: Thing) -> Point:
        """Return where a thing is in the picture, or the nearest place to it if the graph is zoomed past it."""
        chips, (left, top, width, height) = [self._chips[v] for v in ends_of(thing)], self._room
        x, y = fmean(chip.x for chip in chips), fmean(chip.y for chip in chips)
        return left + min(max(x, 0.5), width - 0.5), top + min(max(y, 0.5), height - 0.5)
