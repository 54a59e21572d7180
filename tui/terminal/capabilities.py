"""What the terminal can show. Drawing code asks here, so that it can choose other marks."""

import locale
import os
import sys
from dataclasses import dataclass

SMALLEST = 80, 24


@dataclass
class Terminal:
    ascii: bool = False
    colours: int = 1 << 24
    """Or 256, 16 or 0."""

    @property
    def plain(self) -> bool:
        """Whether a cell cannot be split into two halves of different colours."""
        return self.ascii or not self.colours


TERMINAL = Terminal()


def lacks_unicode() -> bool:
    """With no locale set at all, as in most containers, the terminal is taken to be a modern one."""
    if sys.platform == "win32":  # Python writes Unicode to its console, whatever the locale.
        return False
    if os.environ.get("TERM") == "linux":  # The console's fonts have no braille.
        return True
    settings = [os.environ.get(name) for name in ("LC_ALL", "LC_CTYPE", "LANG")]
    if sys.flags.utf8_mode and settings[1] in ("C.UTF-8", "C.utf8", "UTF-8"):
        settings[1] = None  # Python put that there itself, on finding the C locale.
    name = next(filter(None, settings), "UTF-8")
    return "utf" not in name.lower() and (name in ("C", "POSIX") or "utf" not in locale.getencoding().lower())


def colours_of(colour_system: str | None) -> int:
    """From Rich's name for it."""
    if os.environ.get("NO_COLOR"):
        return 0
    return {"truecolor": 1 << 24, "256": 256, "standard": 16, "windows": 16}.get(colour_system or "", 0)
