"""Rows of terminal cells as SVG, alone or in a web page."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import chain

from rich.cells import cell_len
from rich.segment import Segment

from tui.figure.vector.svg import as_text
from tui.recording.page import Stop, web_page
from tui.recording.stills import Reel
from tui.terminal.ascii import dots_of
from tui.terminal.palette import colour

WIDTH, HEIGHT, _MARGIN = 10, 20, 8
# Braille and blocks become shapes, since browsers' fonts leave gaps in them or lack them.
_BLOCKS = {"▀": (0, 4), **{char: (7 - i, 8) for i, char in enumerate("▁▂▃▄▅▆▇█")}}
_QUARTERS = {char: bits for bits, char in enumerate(" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█") if bits}
_DRAWN = f"\u2800-\u28ff{''.join(_BLOCKS | _QUARTERS)}"
_PIECE = re.compile(f"([{_DRAWN}])\\1*| +|[^ {_DRAWN}]+(?: [^ {_DRAWN}]+)*")


def row_markup(segments: Iterable[Segment]) -> str:
    """Return the SVG elements of one row, with its top at 0."""
    parts: list[str] = []
    x = 0
    for segment in segments:
        parts += _shapes(segment, x)
        x += segment.cell_length * WIDTH
    return "".join(parts)


def _shapes(segment: Segment, x: int) -> Iterator[str]:
    style = segment.style
    ink = style.color.get_truecolor().hex if style and style.color else colour("text")
    if style and style.bgcolor and (paper := style.bgcolor.get_truecolor().hex) != colour("paper"):
        yield f'<path d="M{x} 0h{segment.cell_length * WIDTH}v{HEIGHT}H{x}z" fill="{paper}"/>'
    path, bold = "", ' font-weight="bold"' if style and style.bold else ""
    for piece in _PIECE.finditer(segment.text):
        char, width = piece[1], cell_len(piece[0]) * WIDTH
        if char in _BLOCKS:
            top, bottom = (eighths * HEIGHT / 8 for eighths in _BLOCKS[char])
            path += f"M{x} {top:g}h{width}V{bottom:g}H{x}z"
        elif char in _QUARTERS:
            path += "".join(
                f"M{left + i % 2 * 5} {i // 2 * 10}h5v10h-5z"
                for left in range(x, x + width, WIDTH)
                for i in range(4)
                if _QUARTERS[char] >> i & 1
            )
        elif char:
            lit = dots_of(char)
            path += "".join(
                f"M{left + 1 + 5 * dx} {1 + 5 * dy}h3v3h-3z"
                for left in range(x, x + width, WIDTH)
                for dx, dy in lit
            )
        elif not piece[0].isspace():
            yield f'<text x="{x}" y="15" textLength="{width}" fill="{ink}"{bold}>{as_text(piece[0])}</text>'
        x += width
    if path:
        yield f'<path d="{path}" fill="{ink}"/>'


def picture(rows: Sequence[str], columns: int, description: str) -> str:
    """Return a whole SVG, given the markup of each row."""
    width, height = columns * WIDTH + 2 * _MARGIN, len(rows) * HEIGHT + 2 * _MARGIN
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="-{_MARGIN} -{_MARGIN} {width} {height}" '
            f'width="{width}" height="{height}" '
            f'role="img" aria-label="{as_text(description)}" font-family="DejaVu Sans Mono,Menlo,Consolas,monospace" '
            'font-size="16.6" shape-rendering="crispEdges">',
            f'<rect x="-{_MARGIN}" y="-{_MARGIN}" width="{width}" height="{height}" rx="8" fill="{colour("paper")}"/>',
            *_stacked(rows),
            "</svg>\n",
        ]
    )


def _stacked(rows: Iterable[str]) -> list[str]:
    return [f'<g transform="translate(0 {y * HEIGHT})">{row}</g>' for y, row in enumerate(rows)]


def reel_page(reel: Reel, speed: float) -> str:
    """Return a web page that steps through the reel's stills."""
    markup, rest = cache(row_markup), iter(reel)  # Most rows are the same from step to step.
    first = next(rest)
    stops = (Stop(still.sentence, _stacked(map(markup, still.rows))) for still in chain([first], rest))
    opening = picture(list(map(markup, first.rows)), reel.size[0], reel.title)
    return web_page(reel.title, opening, stops, colour, speed)
