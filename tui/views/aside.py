"""Words that stand beside the picture, ahead of the panels: a question, or a page of a lesson."""

from collections.abc import Callable, Sequence
from itertools import chain

from tui.figure.cells.prose import text_rows
from tui.figure.panel import TextRow, TextRows
from tui.figure.picture import Viewport
from tui.terminal.text import Span

Lines = list[list[Span]]
_ROOMY = 11
"""The rows kept for a page where there are plenty, so that the panels under it move less."""


class Aside:
    def __init__(
        self,
        title: str,
        paragraphs: Callable[[int], Sequence[Lines]],
        *,
        least: int = 1,
        panel: str = "",
        in_focus: bool = False,
        leafed: bool = False,
        footer: Callable[[int], Lines] = lambda _: [],
        rows: Callable[[int], int] = lambda _: 0,
        wide: bool = False,
        run_on: Callable[[int], Lines] | None = None,
    ) -> None:
        """`paragraphs` sets the words to a width. `panel` is the title of a panel to keep in view with them.

        If `leafed`, a blank line parts the paragraphs, and those that do not fit go on further leaves.
        Such a page goes under the picture in focus, or if the picture is `wide` and the screen is not. There it
        keeps at least `rows`, so that the picture stands still. The `footer` takes any room that is left.

        Words that are not leafed go under a `wide` picture too, but only until the panels are asked for.
        `run_on` sets them in fewer rows for that place, and `rows` are kept there for them and the step's sentence.
        """
        self.title, self._paragraphs, self._least = title, paragraphs, least
        self.panel, self.in_focus, self.leafed = panel, in_focus, leafed
        self._footer, self.rows, self.wide = footer, rows, wide
        self._run_on, self.under = run_on, False
        self.leaf = 0
        self.leaves = 1
        """How many leaves the words took in the latest drawing."""

    def lines(self, width: int) -> Lines:
        return list(chain(*self._paragraphs(width)))

    def lines_under(self, width: int) -> Lines:
        """Return the lines as they are set under the picture, where there is no title."""
        return (self._run_on or self.lines)(width)

    def fit(self, width: int, height: int) -> Lines:
        """Return the lines of the current leaf."""
        gap = int(not self.under)
        leaves = _leaves(self._paragraphs(width), height, gap) if self.leafed else [self.lines(width)]
        self.leaves, self.leaf = len(leaves), min(self.leaf, len(leaves) - 1)
        lines = leaves[self.leaf]
        if self.leaf + 1 == self.leaves:
            lines = _followed(lines, self._footer(width), height)
        if self.under:
            return lines
        if self.leafed and len(lines) + 2 * _ROOMY < height:
            return [[], *lines, *[[]] * max(1, _ROOMY - len(lines))]
        gap = 1 if self.leafed and len(lines) < height else 0
        return [*lines, *[[]] * max(self._least - len(lines), gap)]

    def content(self, lines: Lines, viewport: Viewport) -> TextRows:
        """Return the lines of the current leaf, with a button in the last row if another leaf follows."""
        rows = list(text_rows(lines, viewport).rows)
        if self.leaf + 1 < self.leaves and viewport.height:
            rows += [TextRow([])] * (viewport.height - len(rows))
            rows[-1] = rows[-1]._replace(control=("▼ more", "bold sky @next"))
        return TextRows(rows)


def _followed(lines: Lines, footer: Lines, height: int) -> Lines:
    room = height - len(lines)
    if len(footer) > room:
        footer = [*footer[: room - 1], [*footer[room - 1], (" …", "muted")]] if room > 0 else []
    return [*lines, *([[]] if 0 < len(footer) < room else []), *footer]


def _leaves(paragraphs: Sequence[Lines], height: int, gap: int) -> list[Lines]:
    if sum(len(lines) + 1 for lines in paragraphs) - 1 <= height:
        gap = 1
    elif sum(len(lines) + gap for lines in paragraphs) - gap > height:
        height -= 1  # For the sign that there is more.
    height = max(height, 1)
    leaves: list[Lines] = [[]]
    for lines in paragraphs:
        for start in range(0, len(lines), height):
            piece = lines[start : start + height]
            if leaves[-1] and len(leaves[-1]) + gap + len(piece) > height:
                leaves.append([])
            leaves[-1] += [*[[]] * gap, *piece] if leaves[-1] else piece
    return [*([*leaf, []] for leaf in leaves[:-1]), leaves[-1]]
