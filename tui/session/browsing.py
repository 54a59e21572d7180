"""The files and folders that a half-typed path could mean."""

import os
from typing import NamedTuple

from tui.terminal.units import short

_MOST_ENTRIES = 500


class Entry(NamedTuple):
    text: str
    """The text that choosing the entry types. A folder's ends in a separator."""
    label: str
    about: str


def entries_for(typed: str) -> list[Entry]:
    """Return the entries that begin with what was typed, folders first. Hidden ones wait for a typed dot."""
    folder, start = os.path.split(typed)
    try:
        with os.scandir(os.path.expanduser(folder) or ".") as listing:
            found = [
                (not item.is_dir(), item.name.lower(), item)
                for item in listing
                if item.name.lower().startswith(start.lower()) and (start or not item.name.startswith("."))
            ]
    except (OSError, ValueError):
        return []
    entries = [Entry(os.path.join(folder, "..", ""), ".." + os.sep, "the folder above")] if not start else []
    for is_file, _, item in sorted(found, key=lambda row: row[:2])[:_MOST_ENTRIES]:
        name = item.name if is_file else item.name + os.sep
        entries.append(Entry(os.path.join(folder, name), name, _size(item) if is_file else ""))
    return entries


def _size(item: os.DirEntry[str]) -> str:
    try:
        return f"{short(item.stat().st_size)}B"
    except OSError:
        return ""
