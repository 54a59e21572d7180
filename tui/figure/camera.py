"""Which part of a drawing is in view."""

from __future__ import annotations

from typing import NamedTuple

ZOOMS = (1, 1.5, 2, 3, 4, 6, 8)


class Camera(NamedTuple):
    zoom: float = 1
    centre: tuple[float, float] | None = None
    """The middle of the view, as shares of the whole drawing's width and height. None follows the action."""

    def zoomed(self, levels: int) -> Camera:
        zoom = ZOOMS[min(max(ZOOMS.index(self.zoom) + levels, 0), len(ZOOMS) - 1)]
        return Camera(zoom, self.centre) if zoom > 1 else Camera()

    def aimed(self, subject: tuple[float, float]) -> Camera:
        """Return a camera on its own centre, or else near `subject`, that keeps the view inside the drawing."""
        # Following moves in jumps of half a view, so that the picture stays put for most steps.
        wanted = self.centre or [round(share * 2 * self.zoom) / (2 * self.zoom) for share in subject]
        x, y = (min(max(share, 0.5 / self.zoom), 1 - 0.5 / self.zoom) for share in wanted)
        return Camera(self.zoom, (x, y))

    def window(self, width: int, height: int) -> tuple[int, int, int, int]:
        """Return the whole drawing's size, and the corner in it of a view of this size. The camera must be aimed."""
        assert self.centre
        whole_width, whole_height = int(width * self.zoom), int(height * self.zoom)
        left, top = self.centre[0] * whole_width - width / 2, self.centre[1] * whole_height - height / 2
        return whole_width, whole_height, round(left), round(top)

    def panned(self, across: float, down: float) -> Camera:
        """Return the camera moved by these shares of the view's width and height."""
        if self.centre is None or self.zoom == 1:
            return Camera(self.zoom)
        return Camera(self.zoom, (self.centre[0] + across / self.zoom, self.centre[1] + down / self.zoom))
