"""nauty's graph6 and sparse6, which NetworkX decodes. Each line is a graph."""

import re
from collections.abc import Callable
from typing import Any

from algorithms.formats.direction import ParsedGraph
from algorithms.formats.documents.network import MOST_UNLISTED, Network, notice_other_graphs
from algorithms.formats.reading import Format, Odds
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.textfile import TextFile

_CODE = re.compile(
    r"(?:>>(?:graph|sparse)6<<)?(?P<sparse>:?)(?P<size>~~[?-~]{6}|~[?-}][?-~]{2}|[?-}])(?P<bits>[?-~]*)"
)


def _vertices(code: re.Match[str]) -> int:
    digits = code["size"][{1: 0, 4: 1, 8: 2}[len(code["size"])] :]
    return sum(ord(digit) - 63 << 6 * place for place, digit in enumerate(reversed(digits)))


def _right_size(code: re.Match[str]) -> bool:
    """Whether the code's length suits its size: graph6 has a bit a pair, six to a character, padded with zeros."""
    n, bits = _vertices(code), code["bits"]
    spare = 6 * len(bits) - n * (n - 1) // 2
    return bool(code["sparse"]) or (0 <= spare < 6 and not (bits and (ord(bits[-1]) - 63) % (1 << spare)))


def odds(text: TextFile, hints: Hints) -> Odds:
    lines = [line.strip() for line in text.head[:20] if line.strip()]
    if lines and lines[0].startswith((">>graph6<<", ">>sparse6<<")):
        return Odds.CERTAIN
    codes = [_CODE.fullmatch(line) for line in lines]
    if lines and text.stream.suffix in (".g6", ".s6", ".graph6", ".sparse6") and all(codes):
        return Odds.CERTAIN
    sound = lines and all(code and code["bits"] and _right_size(code) for code in codes)
    return Odds.CERTAIN if sound else Odds.NONE


def read(text: TextFile, hints: Hints) -> ParsedGraph:
    import networkx

    lines = ((number, line.strip()) for number, line in text.lines() if line.strip())
    number, line = next(lines, (1, ""))
    if not (code := _CODE.fullmatch(line)):
        raise text.error(
            number, "this is neither graph6 nor sparse6, which have only the characters from ? to ~"
        )
    if not _right_size(code):
        raise text.error(
            number, f"this graph6 begins with {_vertices(code):,} vertices, and the rest does not fit"
        )
    if _vertices(code) > MOST_UNLISTED:
        raise text.error(
            number, f"sparse6 is read up to {MOST_UNLISTED:,} vertices, and this has {_vertices(code):,}"
        )
    notice_other_graphs(text, 1 + sum(1 for _ in lines))
    network = Network(text, directed=False)
    network.number(number, 0, _vertices(code))
    decode: Callable[..., Any] = networkx.from_sparse6_bytes if code["sparse"] else networkx.from_graph6_bytes
    for u, v in decode(line[code.start("sparse") :].encode()).edges():
        network.join(number, str(u), str(v), {})
    return network.parsed(hints)


FORMAT = Format("graph6", "graph6", odds, read)
