"""The compiled fast path for rows of plain numbers.

It accepts only what `table` would read the same way, and declines a whole block at the first thing that
is out of the ordinary. NumPy's and SciPy's parsers are several times slower, or accept one format only.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numba import types
from numpy.typing import NDArray

from algorithms.formats.text.layout import Layout
from algorithms.graph.arrays import Floats, Ints
from algorithms.runtime.backends import available_cores
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.threads import in_parallel

Bytes = NDArray[np.uint8]
_SKIP, _SOURCE, _TARGET, _WEIGHT, _KIND = range(5)
_NEWLINE, _TAB, _SPACE, _QUOTE, _HASH, _PERCENT, _PLUS, _MINUS, _ZERO, _E = b'\n\t "#%+-0e'
_POWERS = np.array([float(10**power) for power in range(23)])
_MOST_DIGITS = 60
_MOST_THREADS = 4
_strtod = types.ExternalFunction("strtod", types.float64(types.uintp, types.uintp))


class Rules(NamedTuple):
    roles: Ints
    kind: Bytes
    separator: int
    decimal: int
    width: int
    lowest: int
    highest: int
    comment_tag: int


def scan(block: bytes, layout: Layout) -> list[tuple[Ints, Ints, Floats]] | None:
    """Return a block's sources, targets and weights, in parts, or None if it must be read line by line."""
    columns = {layout.source: _SOURCE, layout.target: _TARGET, layout.weight: _WEIGHT, layout.kind: _KIND}
    roles = np.array([columns.get(i, _SKIP) for i in range(1 + max(i or 0 for i in columns))])
    rules = Rules(
        roles,
        np.frombuffer(layout.usual_kind.encode(), np.uint8),
        ord(layout.separator),
        ord(layout.decimal or "."),
        layout.width or 1 << 30,
        *((0, 10**18) if layout.vertices is None else (1, layout.vertices)),
        ord(layout.comment_tags[:1] or "#"),
    )
    data, parts = np.frombuffer(block, np.uint8), min(available_cores(), _MOST_THREADS)
    cuts = [0, *(block.find(b"\n", len(block) * i // parts) + 1 for i in range(1, parts)), len(block)]

    def scan_part(span: tuple[int, int]) -> tuple[Ints, Ints, Floats] | None:
        part = data[span[0] : span[1]]
        lines = int(np.count_nonzero(part == _NEWLINE))
        sources, targets = np.empty(lines, np.int64), np.empty(lines, np.int64)
        weights = np.empty(0 if layout.weight is None else lines)
        rows = _scan(part, rules, sources, targets, weights)
        return None if rows < 0 else (sources[:rows], targets[:rows], weights[:rows])

    results = in_parallel(scan_part, list(pairwise(cuts)))
    return None if any(result is None for result in results) else [result for result in results if result]


# One loop nest, since every byte of a large file passes through it.
@kernel
def _scan(data: Bytes, rules: Rules, sources: Ints, targets: Ints, weights: Floats) -> int:  # noqa: C901
    """Fill the arrays and return the number of rows, or -1. `data` must end in a newline, which stops each loop."""
    scratch = np.zeros(_MOST_DIGITS + 8, np.uint8)
    spaced = rules.separator == _SPACE
    i = rows = 0
    while i < len(data):
        first = _byte(data, i)
        if first in (_HASH, _PERCENT, rules.comment_tag):
            if not spaced and rules.separator != _TAB:
                return -1
            while _byte(data, i) != _NEWLINE:
                i += 1
        i = _blanks(data, i, spaced)
        if _byte(data, i) == _NEWLINE:
            i += 1
            continue
        column = 0
        while True:
            role = rules.roles[column] if column < len(rules.roles) else _SKIP
            if role in (_SOURCE, _TARGET):
                start, vertex = i, 0
                while 0 <= _byte(data, i) - _ZERO <= 9:
                    vertex = 10 * vertex + _byte(data, i) - _ZERO
                    i += 1
                padded = _byte(data, start) == _ZERO and i - start > 1
                if padded or not 0 < i - start <= 18 or not rules.lowest <= vertex <= rules.highest:
                    return -1
                (sources if role == _SOURCE else targets)[rows] = vertex
            elif role == _WEIGHT:
                i, weights[rows] = _number(data, i, rules.decimal, scratch)
                if not np.isfinite(weights[rows]):
                    return -1
            elif role == _KIND:
                for expected in rules.kind:
                    if _byte(data, i) != expected:
                        return -1
                    i += 1
            else:
                while _byte(data, i) > _SPACE - (not spaced) and _byte(data, i) != rules.separator:
                    if _byte(data, i) == _QUOTE or (spaced and not _plain(_byte(data, i))):
                        return -1
                    i += 1
            column += 1
            end, i = i, _blanks(data, i, spaced)
            if _byte(data, i) == _NEWLINE:
                break
            if (spaced and i == end) or (not spaced and _byte(data, i) != rules.separator):
                return -1
            if not spaced:
                i = _blanks(data, i + 1, spaced)
                if _byte(data, i) == _NEWLINE:
                    break
        if not len(rules.roles) <= column <= rules.width:
            return -1
        i += 1
        rows += 1
    return rows


@inline
def _byte(data: Bytes, i: int) -> int:
    """Return byte i. The unsigned index spares Numba its test for counting from the end."""
    return np.int64(data[np.uint64(i)])  # type: ignore[return-value]


@inline
def _plain(byte: int) -> bool:
    """Whether a byte cannot begin a comment, a quotation or a dictionary, which change how a line is cut."""
    return _PLUS <= byte <= 122


@inline
def _blanks(data: Bytes, i: int, tabs_too: bool) -> int:
    while _byte(data, i) == _SPACE or (tabs_too and _byte(data, i) == _TAB):
        i += 1
    return i


@inline
def _number(data: Bytes, i: int, decimal: int, scratch: Bytes) -> tuple[int, float]:
    """Return where a number ends, and its correctly rounded value, or NaN if there is none."""
    sign = -1.0 if _byte(data, i) == _MINUS else 1.0
    i += _byte(data, i) in (_MINUS, _PLUS)
    digits = mantissa = exponent = 0
    past_mark = False
    while digits < _MOST_DIGITS:
        if 0 <= _byte(data, i) - _ZERO <= 9:
            scratch[digits] = _byte(data, i)
            mantissa = 10 * mantissa + _byte(data, i) - _ZERO
            digits += 1
            exponent -= past_mark
        elif _byte(data, i) == decimal and not past_mark:
            past_mark = True
        else:
            break
        i += 1
    if digits == 0:
        return i, np.nan
    if _byte(data, i) | 32 == _E:
        negative = _byte(data, i + 1) == _MINUS
        i += 1 + (_byte(data, i + 1) in (_MINUS, _PLUS))
        start, power = i, 0
        while 0 <= _byte(data, i) - _ZERO <= 9 and i - start < 3:
            power = 10 * power + _byte(data, i) - _ZERO
            i += 1
        if i == start:
            return i, np.nan
        exponent += -power if negative else power
    if digits <= 15 and abs(exponent) <= 22:
        # Both operands are exact, so one operation rounds correctly (Clinger, 1990).
        return i, sign * (mantissa * _POWERS[exponent] if exponent >= 0 else mantissa / _POWERS[-exponent])
    # The C library does the rest. It gets no decimal mark, so its locale does not matter.
    scratch[digits], scratch[digits + 1], scratch[digits + 6] = _E, _MINUS if exponent < 0 else _PLUS, 0
    power = abs(exponent)
    for place in range(digits + 5, digits + 1, -1):
        scratch[place], power = _ZERO + power % 10, power // 10
    return i, sign * _strtod(scratch.ctypes.data, np.uintp(0))
