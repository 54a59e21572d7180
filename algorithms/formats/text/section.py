"""The rows of a file that lie under its counts, as a file of their own with the same line numbers."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from algorithms.formats.text import fields
from algorithms.formats.text.textfile import TextFile

_ROW = re.compile(rb"^(?![ \t]*(?:#|%|//|```)|[ \t,;]*$).+", re.MULTILINE)
_NO_ROW = re.compile(rb"\n(?=[ \t]*+(?:#|%|//|```)|[ \t,;]*+\n)")


class Rest(NamedTuple):
    """The first of the rows that follow a section."""

    line: int
    row: str


def is_row(line: str) -> bool:
    return bool(_ROW.match(line.encode()))


class Section(TextFile):
    def __init__(self, whole: TextFile, after: int, rows: int | None = None) -> None:
        """Take what follows line `after`, up to so many rows. Comments and blank lines are not rows."""
        vars(self).update(vars(whole))
        self._whole, self._after, self._most = whole, after, rows
        self.rest: Rest | None = None
        """The first row after the section, if any. It is known once the blocks have been read."""
        comments = [line if fields.is_comment(line, " ") else "" for line in whole.head[:after]]
        self.head = comments + whole.head[after:]
        if rows is not None:
            starts = (i for i, line in enumerate(self.head) if is_row(line))
            if (end := next(islice(starts, min(rows, len(self.head)), None), None)) is not None:
                self.head, self.complete = self.head[:end], True

    def blocks(self, after: int = 0) -> Iterator[tuple[int, bytes]]:
        self.rest = None
        blocks, left = self._whole.blocks(max(after, self._after)), self._most
        if left is None:
            yield from blocks
            self.last_line = self._whole.last_line
            return
        left -= sum(map(is_row, self.head[self._after : after]))
        for first, block in blocks:
            if (rows := _count_rows(block)) <= left:
                left -= rows
                yield first, block
            elif beyond := _row_from_end(block, rows - left):
                self.rest = Rest(first + block.count(b"\n", 0, beyond.start()), beyond[0].decode().strip())
                yield first, block[: beyond.start()]
                for _ in blocks:  # Reading to the end finds the number of the last line.
                    pass
        self.last_line = self._whole.last_line


def _count_rows(block: bytes) -> int:
    data = np.frombuffer(block, np.uint8)
    ends = data == ord("\n")
    lines = int(np.count_nonzero(ends))
    if block[:1].isdigit() and not (ends[:-1] & (data[1:] - np.uint8(ord("0")) > 9)).any():
        return lines
    return lines - len(_NO_ROW.findall(b"\n" + block))


def _row_from_end(block: bytes, place: int) -> re.Match[bytes] | None:
    """Find the row that is `place` rows from a block's end, where the search starts since few usually follow."""
    start = len(block)
    while place and start:
        start = block.rfind(b"\n", 0, start - 1) + 1
        place -= bool(_ROW.match(block, start))
    return _ROW.match(block, start)
