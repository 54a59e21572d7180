"""Paths as people type, paste and drop them, and commands as their shell wants them."""

import os
import re
import shlex
import sys
from collections.abc import Iterable

from algorithms.errors import InputError

WINDOWS = sys.platform == "win32"
# What a terminal on macOS or Linux puts a backslash before when a file is dropped on it.
_ESCAPE = r"""\\([ '"()\[\]{}&;!$#*?<>|`,=~])"""
_QUOTED = r"""(?:"[^"]*"|'[^']*'(?:\\''[^']*')*)+(?!\S)"""


def split_typed(typed: str) -> list[str]:
    """Split typed names at spaces, except within quotes. A backslash in a Windows path is kept, on any system."""
    if os.path.exists(os.path.expanduser(typed)):
        return [typed]
    bare = r"\S+" if WINDOWS else r"(?:\\ |\S)+"
    return [_word(match[0]) for match in re.finditer(f"{_QUOTED}|{bare}", typed)]


def _word(text: str) -> str:
    if re.fullmatch(_QUOTED, text):
        return "".join(map("".join, re.findall(r""""([^"]*)"|'([^']*)'|\\(')""", text)))
    if text.startswith(("'", '"')):
        raise InputError("a quotation mark is not closed")
    return text if WINDOWS or os.path.exists(text) else re.sub(_ESCAPE, r"\1", text)


def join_typed(names: Iterable[str]) -> str:
    """Join names into a line that `split_typed` takes apart again."""
    return " ".join(
        '"' + name.replace('"', '"\'"\'"') + '"' if re.search(r"""[\s'"\\]""", name) else name
        for name in names
    )


def typed_path(typed: str) -> str:
    """Return one path, without the quotes of "Copy as path" or the backslashes of a dropped file."""
    if os.path.exists(typed) or (typed.startswith(("'", '"')) and not re.fullmatch(_QUOTED, typed)):
        return typed
    return _word(typed)


def command_line(words: Iterable[str]) -> str:
    """Quote a command for a POSIX shell, or on Windows in the double quotes that cmd and PowerShell share."""
    return " ".join(map(_for_windows if WINDOWS else shlex.quote, words))


def _for_windows(word: str) -> str:
    if re.fullmatch(r"[\w+=:./\\-]+", word):
        return word
    # Backslashes are doubled only before a quotation mark, which the closing one is too.
    return '"' + re.sub(r'(\\*)("|\Z)', lambda match: match[1] * 2 + match[2] * 2, word) + '"'
