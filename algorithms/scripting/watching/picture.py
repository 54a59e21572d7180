"""Drawing the variables of one moment by their looks, as the keywords that `show` would be given."""

from collections.abc import Mapping, Sequence
from typing import Any

import networkx

from algorithms import draw
from algorithms.scripting.marks import KEYWORDS
from algorithms.scripting.values import as_text
from algorithms.scripting.watching.contents import COLLECTIONS, Contents, Named, is_number, link
from algorithms.scripting.watching.copies import UNKNOWN
from algorithms.scripting.watching.looks import SEQUENCES, Look

_MOST_CELLS = 400


class Picture:
    def __init__(
        self, contents: Contents, looks: Mapping[str, Look], values: Mapping[str, Any], now: Sequence[Named]
    ) -> None:
        self._contents = contents
        self.keywords: dict[str, Any] = {"now": list(now)}
        self._labels: dict[Named, Any] = {}
        labelled = [name for name, look in looks.items() if look.form == "labels" and look.is_drawn]
        self.captions = _captions(looks, labelled)
        for name, value in values.items():
            if name not in looks or type(value) not in COLLECTIONS:
                self._put(name, value)
        for name, look in looks.items():
            if type(value := values.get(name)) in COLLECTIONS:
                if look.mark:
                    self.keywords.setdefault(look.mark, []).extend(self._marked(look, value))
                is_whole = look.is_drawn and self._draw(name, look.form, value)
                if not is_whole and not (look.form == "text" and _is_nested(value)):
                    self._put(name, value)
        self._label_vertices([values.get(name) for name in labelled])
        self._uncover_waiting(looks)
        self.keywords["labels"] = self._labels

    def _put(self, name: str, value: Any) -> None:
        """Add a value or a structure. A space keeps a variable that is called `done` from being taken for the mark."""
        self.keywords[f"{name} " if name in KEYWORDS else name] = value

    def _marked(self, look: Look, value: Any) -> list[Named]:
        contents = self._contents
        if type(value) is not dict:
            things = contents.things(sorted(value, key=as_text) if type(value) is frozenset else value)
        elif look.form == "tree":
            things = contents.things(link(v, up) for v, up in value.items())
        else:
            things = contents.things(v for v, flag in value.items() if flag)
        return [thing for thing in things if type(thing) is look.on]

    def _draw(self, name: str, form: str, value: Any) -> bool:
        """Draw a variable in a form besides marks, and return whether the picture then tells all of it."""
        contents = self._contents
        if form in SEQUENCES and type(value) is list:
            self._put(name, getattr(draw, form)(list(map(_readable, value))))
            return True
        if form == "groups":
            self.keywords["groups"] = self._groups(value)
        if type(value) is not dict:
            return False
        if form == "forest":
            parent = {
                v: up if contents.is_vertex(up) else v for v, up in value.items() if contents.is_vertex(v)
            }
            if is_forest := _is_forest(parent):
                self._put(name, draw.forest(parent))
            return is_forest
        pairs = contents.by_pair(value) if form in ("arcs", "residual", "table") else {}
        if form == "arcs":
            self._labels |= {pair: item for pair, item in pairs.items() if contents.is_arc(*pair)}
        elif form == "residual":
            graph: networkx.DiGraph[str] = networkx.DiGraph()
            graph.add_nodes_from(contents.names)
            graph.add_weighted_edges_from(
                (*pair, room) for pair, room in pairs.items() if is_number(room) and room
            )
            now = [thing for thing in self.keywords["now"] if type(thing) is tuple and graph.has_edge(*thing)]
            self._put(name, draw.graph(graph, now=now))
        elif form == "table" and len(pairs) <= _MOST_CELLS:
            rows: dict[str, dict[str, Any]] = {}
            for (u, v), item in pairs.items():
                rows.setdefault(u, {})[v] = item
            self._put(name, draw.table(rows))
        else:
            return form == "labels"
        return True

    def _groups(self, value: Any) -> Any:
        is_vertex = self._contents.is_vertex
        if type(value) is dict and not _is_nested(value):
            return {v: group for v, group in value.items() if is_vertex(v)}
        sets = value.values() if type(value) is dict else value
        members = (frozenset(filter(is_vertex, each)) for each in sets if type(each) in (*COLLECTIONS, tuple))
        return list(dict.fromkeys(members))

    def _label_vertices(self, columns: Sequence[Any]) -> None:
        dicts = [column if type(column) is dict else {} for column in columns]
        for v in filter(self._contents.is_vertex, dict.fromkeys(v for column in dicts for v in column)):
            parts = [column.get(v) for column in dicts]
            if any(part is not None for part in parts):
                texts = ("" if part is None else as_text(part) for part in parts)
                self._labels[v] = "/".join(texts) if parts[1:] else parts[0]

    def _uncover_waiting(self, looks: Mapping[str, Look]) -> None:
        """A search marks a vertex as seen when it queues it, and that mark would hide the whole of the queue."""
        if "done" in self.keywords and any(
            look.mark and look.form in ("queue", "stack") for look in looks.values()
        ):
            waiting = set(self.keywords.get("waiting", ()))
            self.keywords["done"] = [thing for thing in self.keywords["done"] if thing not in waiting]


def _captions(looks: Mapping[str, Look], labelled: Sequence[str]) -> dict[str, str]:
    """Return what the legend should call each mark, in the form of `Shown.captions`."""
    captions = {"now vertex": "this step", "now edge": "this step"}
    for name, look in looks.items():
        if look.mark:
            captions[f"{look.mark} {'vertex' if look.on is str else 'edge'}"] = name
        if look.is_drawn and look.form in ("groups", "arcs"):
            captions["groups" if look.form == "groups" else "label edge"] = name
    return captions | ({"label vertex": "/".join(labelled)} if labelled else {})


def _readable(item: Any) -> Any:
    """Return an item without the parts that could not be copied, such as the iterator in a depth-first search."""
    if type(item) is not tuple or UNKNOWN not in item:
        return item
    parts = tuple(part for part in item if part != UNKNOWN)
    return parts[0] if len(parts) == 1 else parts


def _is_nested(value: Any) -> bool:
    return type(value) is dict and any(type(item) in COLLECTIONS for item in value.values())


def _is_forest(parent: Mapping[str, str]) -> bool:
    return networkx.is_directed_acyclic_graph(
        networkx.DiGraph((v, up) for v, up in parent.items() if v != up)
    )
