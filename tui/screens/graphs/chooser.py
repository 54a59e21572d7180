"""The graph chooser: examples, specs and a file browser under one line of text."""

import os
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any, TypeVar

from textual import work
from textual.messages import Prune

from algorithms.errors import InputError
from algorithms.reporting import progress_to
from tui.screens.common.paths import PathScreen
from tui.screens.graphs.reading import OPEN, ReadingScreen
from tui.session.browsing import Entry, entries_for
from tui.session.child import ChildError, run_in_child
from tui.session.readings import Offer, offers
from tui.session.sources import Source, file_named, opening, opens_at_once, split_flags
from tui.terminal.quoting import typed_path

_Item = TypeVar("_Item")


class GraphChooserScreen(PathScreen[Source]):
    def __init__(self, suggestions: Mapping[str, str]) -> None:
        """`suggestions` has the examples and specs to offer, each with a few words about it."""
        super().__init__(
            "Choose a graph",
            "a file, a folder, an example, or a spec such as ba:n=30,m=2",
            "Flags may follow a file's name, as in: roads.txt --directed",
        )
        self._suggestions = [Entry(name, name, about) for name, about in suggestions.items()]

    def entries(self, typed: str) -> list[Entry]:
        if not typed:
            return [Entry("." + os.sep, "files…", "browse from the current folder"), *self._suggestions]
        return [entry for entry in self._suggestions if entry.text.startswith(typed)] + entries_for(typed)

    def is_folder(self, typed: str) -> bool:
        return super().is_folder(typed) and all(typed != entry.text for entry in self._suggestions)

    def open(self, typed: str) -> None:
        self._open(typed, {})

    async def on_prune(self, event: Prune) -> None:
        """Cancel the work before the widgets go, as `ActionScreen` does."""
        self.workers.cancel_node(self)

    @work(exclusive=True)
    async def _open(self, typed: str, changes: Mapping[str, Any]) -> None:
        try:
            text, reading = split_flags(typed)
            text = typed_path(text)
            if text == "-":
                raise InputError("standard input is the keyboard here; give the file's path")
            if path := file_named(text):
                found = await self._gather(offers, path, {**reading, **changes})
                if self.is_active:
                    self.say("", error=False)
                    self.app.push_screen(ReadingScreen(found), partial(self._decided, typed))
            elif (opened := await self._gather(opening, text, reading)) and self.is_active:
                self.dismiss(opened[0])
        except (InputError, ChildError) as error:
            self.say(str(error), error=True)

    async def _gather(
        self, function: Callable[..., Iterator[_Item]], text: str, reading: Mapping[str, Any]
    ) -> list[_Item]:
        """Return all that the function yields, from a child process unless the graph is quick to open."""
        if opens_at_once(text):
            return list(function(text, reading))
        items: list[_Item] = []
        self._show_progress(f"Opening {text}", None)
        with progress_to(self._show_progress):
            await run_in_child(function, (text, reading), items.append)
        return items

    def _decided(self, typed: str, decision: tuple[str, Offer] | None) -> None:
        if decision is None:
            return
        wish, (source, _) = decision
        if wish == OPEN:
            self.dismiss(source)
        else:
            self._open(typed, {**source.reading, "directed": not source.graph.directed})

    def _show_progress(self, task: str, share: float | None) -> None:
        done = round(30 * (share or 0))
        self.say(f"{'━' * done}{'─' * (30 - done)} {task}", error=False)
