"""What the terminal can show. Drawing code asks here, so that it can choose other marks."""

import locale
import os
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

SMALLEST = 80, 24


@dataclass
class Terminal:
    ascii: bool = False
    colours: int = 1 << 24
    """How many colours it shows: 2²⁴, 256, 16 or 0."""

    @property
    def plain(self) -> bool:
        """Whether a cell cannot be split into two halves of different colours."""
        return self.ascii or not self.colours


TERMINAL = Terminal()


def lacks_unicode() -> bool:
    """Whether the terminal needs ASCII. With no locale set, as in most containers, it is taken to be modern."""
    if sys.platform == "win32":  # Python writes Unicode to its console, whatever the locale.
        return False
    if os.environ.get("TERM") == "linux":  # The console's fonts have no braille.
        return True
    settings = [os.environ.get(name) for name in ("LC_ALL", "LC_CTYPE", "LANG")]
    if not settings[0] and settings[1] in ("C.UTF-8", "C.utf8", "UTF-8"):
        settings[1] = _as_started("LC_CTYPE")  # On finding the C locale, Python sets one of those itself.
    name = next(filter(None, settings), "UTF-8")
    return "utf" not in name.lower() and (name in ("C", "POSIX") or "utf" not in locale.getencoding().lower())


def _as_started(name: str) -> str | None:
    """Returns a variable as this process was given it, whatever has been done to it since."""
    with suppress(OSError):  # On Linux this spares every command the time of importing psutil.
        variables = os.fsdecode(Path("/proc/self/environ").read_bytes()).split("\0")
        return next((each.partition("=")[2] for each in variables if each.startswith(f"{name}=")), None)
    import psutil

    with suppress(psutil.Error, OSError):
        return psutil.Process().environ().get(name)
    return os.environ.get(name)


def colours_of(colour_system: str | None) -> int:
    """Return the number of colours in one of Rich's colour systems, or 0 under NO_COLOR."""
    if os.environ.get("NO_COLOR"):
        return 0
    return {"truecolor": 1 << 24, "256": 256, "standard": 16, "windows": 16}.get(colour_system or "", 0)
