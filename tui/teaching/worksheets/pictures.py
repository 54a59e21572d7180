"""A worksheet's drawings as marks, for every format that has pictures."""

from tui.figure.shapes import Chip, Text
from tui.figure.vector import marks
from tui.figure.vector.drawing import draw
from tui.figure.vector.marks import ACROSS, DOWN, Area, around
from tui.figure.vector.page import VectorPage
from tui.teaching.worksheets.blocks import WIDTH, Drawing

TEXT_WIDTH = WIDTH * ACROSS


def page_of(drawing: Drawing) -> VectorPage:
    drawn = picture(drawing)
    page = VectorPage(drawn.bounds.width, drawn.bounds.height)
    page.put(drawn, 0, 0)
    return page


def picture(drawing: Drawing) -> marks.Drawing:
    """Return the drawing's marks, uncropped, so that the sheet and its key have the same layout."""
    # `draw` takes a whole y to mean the top of a row of cells, and ours are exact.
    drawn = draw(tuple(s._replace(y=s.y + 1e-6) if isinstance(s, Chip | Text) else s for s in drawing.figure))
    return drawn._replace(bounds=around([drawn.bounds, Area(0, 0, TEXT_WIDTH, DOWN * drawing.height)]))
