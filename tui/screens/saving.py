"""Asking where to save."""

import os
from collections.abc import Callable, Mapping
from typing import Any

from algorithms.errors import InputError
from algorithms.parameters import Parameter
from tui.screens.options import OptionsScreen


class SaveScreen(OptionsScreen[None]):
    def __init__(self, default: str, formats: str, save: Callable[[str], None]) -> None:
        self._file = Parameter("file", f"Its extension chooses the format: {formats}.", str, default)
        self._save, self._warned_about = save, ""
        super().__init__("Save the results", [self._file], {}, self._write)

    def _write(self, given: Mapping[str, Any]) -> None:
        path = os.path.expanduser(self._file.value(given["file"]))
        if path == "-":
            raise InputError("give a file's name")
        if os.path.exists(path) and path != self._warned_about:
            self._warned_about = path
            raise InputError(f"{path} exists; press enter again to replace it")
        try:
            self._save(path)
        except OSError as error:
            raise InputError(f"cannot write {path}: {error.strerror}") from None
        self.app.notify(f"Saved {path}", markup=False)
