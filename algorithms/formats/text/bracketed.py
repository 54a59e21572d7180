"""Names in brackets, such as `(0, 1)`, which is how NetworkX writes a vertex that is a tuple.

A line `(0, 0) (1, 0)` could as well hold two edges. But a vertex comes again in other edges, and an edge does not.
"""

import re
from collections.abc import Iterator

from algorithms.formats.text.section import is_row
from algorithms.formats.text.textfile import TextFile
from algorithms.reporting import notice
from algorithms.text import excerpt

_NAME = r"""\((?:[^()"\n]|\([^()"\n]*+\))*+\)"""
_NAMES = re.compile(rf"(?<![^\s,;:|>]){_NAME}(?![^\s,;:|-])")
_PAIR = re.compile(rf"(?m)^[ \t]*+\(\s*+({_NAME}),\s*+({_NAME})((?:,[^()\n]*+)?)\),?[ \t]*+$")
"""An edge that is itself a tuple, as `print(edge)` gives it."""
_DATA = re.compile(r"\s\{'.*")


def _names_in(line: str) -> list[str]:
    return _NAMES.findall(_DATA.sub("", _PAIR.sub(r"\1 \2", line[:2000])))


def _quoted(lines: str) -> str:
    lines = _PAIR.sub(lambda pair: f"{pair[1]} {pair[2]} {pair[3][1:]}", lines)
    return re.sub(rf"{_DATA.pattern}|{_NAMES.pattern}", lambda name: _quote(name[0]), lines)


def _quote(name: str) -> str:
    return f'"{name}"' if name.startswith("(") else name


class _WithQuotes(TextFile):
    """A text with its bracketed names in double quotes, so that every format takes each for one name."""

    def __init__(self, whole: TextFile) -> None:
        vars(self).update(vars(whole))
        self._whole, self.head = whole, [_quoted(line) if is_row(line) else line for line in whole.head]

    def blocks(self, after: int = 0) -> Iterator[tuple[int, bytes]]:
        self._whole.rereadable = self.rereadable
        for first, block in self._whole.blocks(after):
            self.last_line = self._whole.last_line
            yield first, _quoted(block.decode()).encode()


def with_names_quoted(text: TextFile) -> TextFile:
    """Put names in brackets into double quotes, if the text's lines begin with such names."""
    lines = [line for line in text.head if is_row(line)]
    lines = [line for line in lines if line.lstrip().startswith("(")] or [""]
    if 2 * len(lines) < sum(map(is_row, text.head)):
        return text
    rows = list(map(_names_in, lines))
    names, lengths = [name for row in rows for name in row], set(map(len, rows))
    if max(lengths) < 2 or not min(lengths):
        return text
    repeats = len(names) - len(set(names))
    has_data = not any(_PAIR.sub(r"\3", line).rstrip(" \t,;").endswith(")") for line in lines)
    if 4 * repeats > len(names) or (lengths == {2} and (repeats or has_data)):
        return _WithQuotes(text)
    if lengths == {2} and len(rows) > 1:
        notice(
            f"{text.name}: {excerpt(names[0])} was read as an edge; if it is a vertex, put such names in double quotes"
        )
    return text
