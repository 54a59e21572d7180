"""Rich text, wrapped into lines."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from algorithms.text import printable
from tui.figure.vector.fonts import MIDDLE, width_of
from tui.figure.vector.marks import Area, Drawing, Font, Label, Mark, Paint, Rect, segment
from tui.figure.vector.theme import LIGHT, Theme
from tui.terminal.text import Span

LEADING = 1.38
_PIECE = re.compile(" +|[\u2e80-\u9fff\uff00-\uffef][、。，．！？）」]*|[^ \u2e80-\u9fff\uff00-\uffef]+")
_IDEOGRAPH = re.compile("[\u2e80-\u9fff\uff00-\uffef]")


class StyledText(NamedTuple):
    text: str
    bold: bool = False
    italic: bool = False
    code: bool = False
    colour: str = "text"
    link: str = ""
    ground: str = ""
    """The colour of a highlight behind it."""

    def font(self, size: float) -> Font:
        return Font(size, self.bold, self.italic, self.code)


def runs_of(spans: Iterable[Span]) -> list[StyledText]:
    """Return spans as styled text. Yellow, which marks values, cannot be read on paper and is only bold."""
    colours = "green", "red", "sky", "orange", "pink", "muted", "faint"
    return [
        StyledText(text, "bold" in ink, colour=next((colour for colour in colours if colour in ink), "text"))
        for text, ink in spans
    ]


def typeset(
    runs: str | Iterable[StyledText], width: float, size: float = 10, theme: Theme = LIGHT, align: float = 0
) -> Drawing:
    """Set text in lines no wider than `width`, from (0, 0) down.

    `align` is 0 for the left, 0.5 to centre, and 1 for the right. The bounds have the full width, and `LEADING *
    size` of height for each line.
    """
    lines = wrapped([StyledText(runs)] if isinstance(runs, str) else runs, width, size)
    marks: list[Mark] = []
    for row, line in enumerate(lines):
        x, y = align * (width - _length(line, size)), (row + 0.5) * LEADING * size
        for run in line:
            marks += _marks(run, x, y, size, theme)
            x += _length([run], size)
    return Drawing(tuple(marks), Area(0, 0, width, len(lines) * LEADING * size))


def wrapped(runs: Iterable[StyledText], width: float, size: float) -> list[list[StyledText]]:
    """Break text into lines at spaces, between ideographs, and inside any word that is too long for a line."""
    lines: list[list[StyledText]] = [[]]
    used = 0.0
    gap: list[StyledText] = []
    for word in _words(runs):
        if word[0].text.startswith(" "):
            gap = word
            continue
        for part in [word] if _length(word, size) <= width else _broken(word, width, size):
            if (lines[-1] or gap) and used + _length(gap + part, size) > width:
                lines.append([])
                used, gap = 0, []
            lines[-1] += gap + part
            used, gap = used + _length(gap + part, size), []
    return [_joined(line) for line in lines]


def _broken(word: Sequence[StyledText], width: float, size: float) -> Iterator[list[StyledText]]:
    """Break a word into pieces that fit, after a slash if possible, since most such words are addresses."""
    for run in word:
        for piece in re.findall("[^/]*/+|[^/]+", run.text):
            fits = width_of(piece, run.font(size)) <= width
            yield from ([run._replace(text=text)] for text in ([piece] if fits else piece))


def _words(runs: Iterable[StyledText]) -> list[list[StyledText]]:
    """Split text into words and the gaps between them. Either may be in several styles."""
    words: list[list[StyledText]] = []
    for run in runs:
        for piece in _PIECE.findall(printable(run.text)):
            last = words[-1][-1].text if words else ""
            breaks = (
                _IDEOGRAPH.match(piece) or _IDEOGRAPH.match(last) or (piece[0] == " ") != (last[:1] == " ")
            )
            if breaks or not words:
                words.append([])
            words[-1].append(run._replace(text=piece))
    return words


def _joined(line: Sequence[StyledText]) -> list[StyledText]:
    by_style = groupby(line, lambda run: run._replace(text=""))
    return [style._replace(text="".join(run.text for run in same)) for style, same in by_style]


def _length(runs: Iterable[StyledText], size: float) -> float:
    return sum(width_of(run.text, run.font(size)) for run in runs)


def _marks(run: StyledText, x: float, y: float, size: float, theme: Theme) -> Iterator[Mark]:
    font, text, colour = run.font(size), run.text.strip(" "), theme.colour(run.colour)
    if not text:
        return
    x += width_of(run.text[: run.text.index(text)], font)
    width, baseline = width_of(text, font), y + MIDDLE * size
    if run.ground:
        area = Area(x, y - 0.5 * size, width, size).grown(0.14 * size)
        yield Rect(*area, Paint(theme.colour(run.ground)), 0.2 * size)
    yield Label(x, baseline, text, font, Paint(colour), width, link=run.link)
    if run.link:
        under = baseline + 0.14 * size
        yield segment((x, under), (x + width, under), Paint(stroke=colour, width=0.05 * size))
