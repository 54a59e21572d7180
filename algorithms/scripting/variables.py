"""Telling which variable a script's labels come from, since estimates and distances are not one thing changing."""

import sys
import traceback
from collections.abc import Iterator


class LabelVariable:
    """The variable that was last given for `labels`. A dict that no variable holds goes on from the one before."""

    def __init__(self, filename: str) -> None:
        self._filename = filename
        self._labels: object = None
        self.name = ""

    def follow(self, labels: object) -> None:
        """Note what the call of `show` that is under way was given."""
        if labels is not None and labels is not self._labels:
            names = list(self._holders(labels))
            if names and self.name not in names:
                self.name = names[0]
            self._labels = labels

    def name_for(self, result: object) -> str:
        """Return the name for what `run` returned. Unless that is the dict last shown, it is a thing of its own."""
        parts = result if isinstance(result, tuple) else (result,)
        return self.name if any(part is self._labels for part in parts) else "return"

    def _holders(self, value: object) -> Iterator[str]:
        """Yield the script's variables that hold a value, outermost first. A parameter is only another name."""
        for frame, _ in reversed(list(traceback.walk_stack(sys._getframe()))):
            code = frame.f_code
            if code.co_filename == self._filename:
                parameters = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
                for name, held in (*frame.f_globals.items(), *frame.f_locals.items()):
                    if held is value and name not in parameters:
                        yield name
