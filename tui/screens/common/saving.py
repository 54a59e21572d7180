"""Asking where to save."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from algorithms.errors import InputError
from algorithms.formats.clashes import Use, graph_files, refuse_clashes, same_file
from algorithms.formats.destinations import is_stream
from algorithms.stepping.parameters import Parameter
from algorithms.text import printable
from tui.editing.history import History
from tui.screens.common.options import OptionsScreen
from tui.session.mode import Mode
from tui.session.scripted import script_files
from tui.session.sources import Source
from tui.terminal.quoting import typed_path


class SaveScreen(OptionsScreen[bool]):
    """Closes with True once the file is written."""

    def __init__(
        self,
        title: str,
        default: str,
        about: str,
        save: Callable[[str], None],
        inputs: Sequence[Use] = (),
        edited: str = "",
        own: str = "",
    ) -> None:
        """The dialog refuses to replace `inputs`, or the files of what the screens below it hold.

        It does replace the file that is being `edited`, after asking, and our `own` last save, without asking.
        """
        self._file = Parameter("file", about, str, default)
        self._save, self._inputs, self._edited, self._own = save, inputs, edited, own
        self._warned_about = ""
        super().__init__(title, [self._file], {}, self._write)

    def _files_in_use(self) -> Iterator[Use]:
        yield from self._inputs
        for screen in self.app.screen_stack:
            for held in getattr(screen, "mode", None), *getattr(screen, "held", ()):
                if isinstance(held, Mode | History):
                    yield from _files_of(held.source if isinstance(held, Mode) else held.opened)
                if isinstance(held, Mode) and (script := held.algorithm.script):
                    yield from script_files(script.path)

    def _check(self, path: str) -> None:
        for screen in self.app.screen_stack:
            refuse_clashes(getattr(screen, "files_in_use", ()), [Use("the file", path)])
        if same_file(path, self._own):
            return
        if same_file(path, self._edited):
            warning = "is the file that you opened; press enter again to replace it with this graph alone"
        else:
            refuse_clashes(self._files_in_use(), [Use("the file", path)])
            warning = "exists; press enter again to replace it"
        if os.path.isfile(path) and path != self._warned_about:
            self._warned_about = path
            raise InputError(f"{path} {warning}")

    def _write(self, given: Mapping[str, Any]) -> bool:
        path = os.path.expanduser(typed_path(self._file.value(given["file"])))
        if path == "-" or "\0" in path:
            raise InputError("give a file's name")
        if not os.path.splitext(path)[1] and not os.path.isdir(path):
            path += os.path.splitext(self._file.default)[1]
        if is_stream(path):
            raise InputError(f"{path} is a device or a pipe, and would not keep it; give a file's name")
        self._check(path)
        try:
            self._save(path)
        except OSError as error:
            raise InputError(f"cannot write {path}: {error.strerror}") from None
        self.app.notify(f"Saved {printable(path)}", markup=False)
        return True


def _files_of(source: Source | None) -> list[Use]:
    """Return the graph's files, and those of the larger graph that it was cut from."""
    return [*graph_files(source.argument), *_files_of(source.whole)] if source else []


def save_results(
    default: str, formats: str, save: Callable[[str], None], inputs: Sequence[Use] = ()
) -> SaveScreen:
    about = f"Its extension chooses the format: {formats}."
    return SaveScreen("Save the results", default, about, save, inputs)


def save_graph(history: History, reason: str = "") -> SaveScreen:
    about = reason or "GraphML, with the names, weights, direction and positions."
    opened = history.opened
    edited = opened.argument if opened.argument.lower().endswith(".graphml") and not opened.whole else ""
    return SaveScreen(
        "Save the graph", history.file_name, about, history.save, _files_of(opened), edited, history.saved_as
    )
