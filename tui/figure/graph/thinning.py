"""Thousands of idle edges are only a grey wash, and slow to draw. A sample stands for them until one zooms in."""

from collections.abc import Sized
from math import ceil

from tui.figure.picture import Picture, Viewport

_MOST_IDLE = 1250


class Sample:
    """Holds the same edges at every step."""

    def __init__(self, pairs: Sized, viewport: Viewport) -> None:
        self._one_in = max(ceil(len(pairs) / (_MOST_IDLE * viewport.camera.zoom**2)), 1)

    def __contains__(self, pair: object) -> bool:
        return hash(pair) % self._one_in == 0

    def admitted(self, picture: Picture) -> Picture:
        """The picture, saying so if edges were left out."""
        return picture if self._one_in == 1 else picture._replace(hidden="all edges")
