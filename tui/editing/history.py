"""The drafts of one graph, for undo and redo, and which of them is saved."""

import os
import re
from dataclasses import replace

import numpy as np

from algorithms.errors import InputError
from algorithms.formats import readers, write_graph
from algorithms.text import printable
from tui.editing.area import VisibleArea
from tui.editing.draft import Draft
from tui.figure.graph.layout import positions_of
from tui.session.mode import Mode
from tui.session.sources import Source, file_source

_FURTHEST = 1e100


class History:
    def __init__(self, mode: Mode) -> None:
        assert mode.source
        self._mode, self._source = mode, mode.source
        positions = positions_of(mode.source.graph)
        if (furthest := np.abs(positions).max(initial=0)) > _FURTHEST:  # Or the area's width would overflow.
            positions = positions / furthest
        self.area = VisibleArea.around(positions)
        self._saved = Draft.of(mode.source.graph, positions, mode.given.get("source"))
        self._drafts, self._index = [self._saved], 0
        self.saved_as = ""
        self.opened = mode.source
        """The graph as it was before any edit or save."""

    @property
    def draft(self) -> Draft:
        return self._drafts[self._index]

    @property
    def unsaved(self) -> bool:
        return self.draft._replace(start=None) != self._saved._replace(start=None)

    @property
    def file_name(self) -> str:
        """The name to suggest when the graph is saved."""
        if self._source.argument.lower().endswith(".graphml"):
            return self._source.argument
        stem = os.path.splitext(self._source.name)[0].partition(":")[0]
        stem = re.sub(r'[/\\<>"|?*]', "-", stem)  # No system refuses what is left.
        return f"{printable(stem)}.graphml"

    def mode(self) -> Mode:
        """Return the algorithm on the current draft."""
        source = Source(f"{self._source.name}, edited", self.draft.graph()) if self.unsaved else self._source
        given = {**self._mode.given, "source": self.draft.start}
        if given.get("sink") not in self.draft.names:
            given.pop("sink", None)
        return self._mode.changed(given, source)

    def take_options(self, mode: Mode) -> None:
        """Take up the options that were changed outside the editor."""
        assert mode.source
        self._mode, start = mode, mode.given.get("source")
        if start != self.draft.start:  # It is no edit, so undoing must not take it back.
            self._drafts = [
                draft._replace(start=start if start in draft.names else None) for draft in self._drafts
            ]
        self.do(self.draft._replace(directed=mode.source.graph.directed))

    def do(self, draft: Draft, amend: bool = False) -> None:
        """Make the draft the current one. With `amend`, it is undone together with the change before it."""
        if draft != self.draft:
            self._index += 0 if amend else 1
            self._drafts[self._index :] = [draft]

    def travel(self, by: int) -> bool:
        """Undo for -1 or redo for 1, and return whether that was possible."""
        possible = 0 <= self._index + by < len(self._drafts)
        if possible:
            self._index += by
        return possible

    def paste(self, text: str, afresh: bool) -> None:
        graph = readers.read_text(text, "the list", directed=self.draft.directed or None)
        pasted = Draft.of(graph, [(0, 0)] * graph.vertex_count).checked()
        draft = pasted if afresh else self.draft.merged(pasted)
        old = 0 if afresh else len(self.draft.names)
        if len(draft.names) > 2 * old:
            whole = graph if afresh else replace(draft.graph(), positions=None)
            positions = self.area.fitted(positions_of(whole))
        else:
            positions = list(self.draft.positions)
            while len(positions) < len(draft.names):
                positions.append(self.area.roomiest(positions))
        self.do(draft._replace(positions=tuple(positions)))

    def save(self, path: str) -> None:
        if not path.lower().endswith(".graphml"):
            raise InputError("the name must end in .graphml, the format that keeps positions")
        graph = self.draft.graph()
        write_graph(graph, path)
        self._saved, self._source = self.draft, file_source(path, graph)
        self.saved_as = path
