"""The dialogs that lead from the home screen to a script: choosing one, and writing a starter."""

import os
from collections.abc import Mapping
from typing import Any

from algorithms.errors import InputError
from algorithms.scripting.script import Script
from algorithms.stepping.parameters import Parameter
from tui.screens.common.options import OptionsScreen
from tui.screens.common.paths import PathScreen
from tui.session.browsing import Entry, entries_for
from tui.session.starter import free_name, write_starter
from tui.terminal.quoting import typed_path


def _read(path: str) -> Script:
    """Read the script. A path that begins with a dash gets ./ first, so that a command does not take it for a flag."""
    return Script.read(os.path.join(".", path) if path.startswith("-") else path)


class ScriptChooserScreen(PathScreen[Script]):
    def __init__(self) -> None:
        super().__init__(
            "Open your algorithm",
            "a Python file, or a folder",
            "The file defines run(G) and calls show. Opening it runs it, with all your rights, "
            "so open only a file that you trust.",
        )

    def entries(self, typed: str) -> list[Entry]:
        found = [entry for entry in entries_for(typed) if entry.text.lower().endswith((".py", os.sep))]
        return sorted(found, key=lambda entry: entry.text.endswith(os.sep))

    def open(self, typed: str) -> None:
        try:
            if not typed.lower().endswith(".py"):
                raise InputError(f"{typed} is not a Python file: its name does not end in .py")
            if not os.path.isfile(os.path.expanduser(typed)):
                raise InputError(f"there is no file {typed}")
            script = _read(typed)
        except InputError as error:
            self.say(str(error), error=True)
        else:
            if self.is_active:
                self.dismiss(script)


class StarterScreen(OptionsScreen[Script]):
    KEYS = "[@click=screen.apply]enter write it[/]  [@click=screen.dismiss]esc cancel[/]"

    def __init__(self) -> None:
        about = "A short algorithm that runs as it is, for you to change into your own. No file is replaced."
        self._file = Parameter("file", about, str, free_name())
        super().__init__("Start a new file", [self._file], {}, self._write)

    def _write(self, given: Mapping[str, Any]) -> Script:
        path = typed_path(self._file.value(given["file"]))
        if "\0" in path or not os.path.basename(path):
            raise InputError("give a file's name")
        if not path.lower().endswith(".py"):
            path += ".py"
        write_starter(os.path.expanduser(path))
        return _read(path)
