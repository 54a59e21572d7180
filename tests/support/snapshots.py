"""Comparing text with a file that was kept, so that a change shows as a diff."""

import difflib
from pathlib import Path

import pytest


def assert_same(found, path: Path, advice):
    expected = path.read_text("utf-8") if path.exists() else ""
    if found != expected:
        lines = difflib.unified_diff(
            expected.splitlines(), found.splitlines(), str(path), "now", n=1, lineterm=""
        )
        pytest.fail("\n".join([*list(lines)[:80], advice]), pytrace=False)


def screen_as_text(rows):
    """Returns the characters, and under them the styles of each row, each with the column at which it begins."""
    characters = ["".join(segment.text for segment in row).rstrip() for row in rows]
    styles = []
    for number, row in enumerate(rows, 1):
        column, runs = 0, []
        for segment in row:
            if (look := _look(segment)) and not (runs and runs[-1].endswith(f":{look}")):
                runs.append(f"{column}:{look}")
            column += segment.cell_length
        styles.append(" ".join([f"{number:2}", *runs]))
    return "\n".join([*characters, "", "Styles, as column:colour/background", *styles, ""])


def _look(segment):
    """A space shows nothing but its background."""
    style = segment.style
    if not style:
        return ""
    ink, paper = (colour.get_truecolor().hex[1:] if colour else "" for colour in (style.color, style.bgcolor))
    effects = [
        name for name in ("bold", "dim", "italic", "underline", "reverse", "strike") if getattr(style, name)
    ]
    return "+".join([f"{ink if segment.text.strip() else ''}/{paper}", *effects])
