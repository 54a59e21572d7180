"""Noticing that a script has been saved, and where its lines have gone."""

import os
import stat
from collections.abc import Sequence
from difflib import SequenceMatcher

from algorithms.errors import InputError
from algorithms.scripting.script import Script

PATIENCE = 10
"""The number of looks for which a file may be missing or empty, as it is while some editors save it."""
_LEAST_LIKENESS = 0.5


class Watcher:
    """A watch on a script's path, which so follows a file that is saved by renaming another over it."""

    def __init__(self, script: Script) -> None:
        self._script = script
        self._seen, self._looks = self._signature(), 0
        self._saved = False
        """Whether the file has changed while being watched. Until then only another text counts as a save."""

    def look(self) -> Script | None:
        """Return the script once it is saved and unchanged for a look. Raise InputError once for each fault."""
        if (signature := self._signature()) != self._seen:
            self._seen, self._looks, self._saved = signature, 0, True
            return None
        self._looks += 1
        if self._looks != (1 if signature and signature[0] else PATIENCE):
            return None
        if signature is None:
            raise InputError(f"{self._script.name} is gone. Its run stays here, and reloads if it comes back")
        script = Script.read(self._script.path, self._script.argument)
        return script if self._saved or script != self._script else None

    def _signature(self) -> tuple[int, int, int] | None:
        try:
            status = os.stat(self._script.path)
        except OSError:
            return None
        return (status.st_size, status.st_mtime_ns, status.st_ino) if stat.S_ISREG(status.st_mode) else None


def moved_line(old: Sequence[str], new: Sequence[str], number: int) -> int | None:
    """Return where a line of `old` stands in `new`, even if indented, reworded or moved. Both count from 1."""
    old, new = [line.strip() for line in old], [line.strip() for line in new]
    index, changes = number - 1, SequenceMatcher(None, old, new).get_opcodes()
    for kind, start, stop, new_start, new_stop in changes:
        if not start <= index < stop:
            continue
        if kind == "equal":
            return number + new_start - start
        added = (j for kind, _, _, first, last in changes if kind != "equal" for j in range(first, last))
        if same := [j for j in added if new[j] == old[index]]:
            return min(same, key=lambda j: abs(j - new_start)) + 1
        likeness = {j: SequenceMatcher(None, old[index], new[j]).ratio() for j in range(new_start, new_stop)}
        best = max(likeness, key=likeness.__getitem__, default=None)
        if best is not None and (likeness[best] >= _LEAST_LIKENESS or stop - start == len(likeness) == 1):
            return best + 1
    return None
