"""Words that stand beside the picture, ahead of the panels: a question, or a page of a lesson."""

from collections.abc import Callable, Sequence
from itertools import chain

from tui.figure.cells.canvas import Canvas
from tui.figure.cells.prose import write_lines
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
    ) -> None:
        """`paragraphs` sets the words to a width. `panel` is the title of a panel to keep in view with them.

        If `leafed`, a blank line parts the paragraphs, and those that do not fit go on further leaves.
        """
        self.title, self._paragraphs, self._least = title, paragraphs, least
        self.panel, self.in_focus, self.leafed = panel, in_focus, leafed
        self.leaf = 0
        self.leaves = 1
        """As of the latest drawing."""

    def lines(self, width: int) -> Lines:
        return list(chain(*self._paragraphs(width)))

    def fit(self, width: int, height: int) -> Lines:
        """The lines of the current leaf."""
        leaves = _leaves(self._paragraphs(width), height) if self.leafed else [self.lines(width)]
        self.leaves, self.leaf = len(leaves), min(self.leaf, len(leaves) - 1)
        lines = leaves[self.leaf]
        if self.leafed and len(lines) + 2 * _ROOMY < height:
            return [[], *lines, *[[]] * max(1, _ROOMY - len(lines))]
        return [*lines, *[[]] * max(self._least - len(lines), self.leafed and len(lines) < height)]

    def draw(self, canvas: Canvas, lines: Lines) -> None:
        write_lines(canvas, lines)
        if self.leaf + 1 < self.leaves:
            canvas.right(canvas.width, canvas.height - 1, ("▼ more", "bold sky"), action="next")


def _leaves(paragraphs: Sequence[Lines], height: int) -> list[Lines]:
    if sum(len(lines) + 1 for lines in paragraphs) - 1 > height:
        height -= 1  # For the sign that there is more.
    height = max(height, 1)
    leaves: list[Lines] = [[]]
    for lines in paragraphs:
        for start in range(0, len(lines), height):
            piece = lines[start : start + height]
            if leaves[-1] and len(leaves[-1]) + 1 + len(piece) > height:
                leaves.append([])
            leaves[-1] += [[], *piece] if leaves[-1] else piece
    return [*([*leaf, []] for leaf in leaves[:-1]), leaves[-1]]
