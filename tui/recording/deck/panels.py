"""A side panel on a slide, in a box under its title."""

from tui.figure.picture import Viewport
from tui.figure.vector.fonts import fitted, label
from tui.figure.vector.marks import Area, Drawing, Font
from tui.figure.vector.page import VectorPage
from tui.figure.vector.panel import draw_panel
from tui.figure.vector.theme import Theme
from tui.recording.deck.pictures import Beat
from tui.session.display import CodeMarks
from tui.views.code import code_panel

_COLUMNS, _MOST_ROWS = 36, 8
_CODE_COLUMNS, _MOST_CODE_ROWS = 60, 12
_SCRIPT_COLUMNS = 40
"""A script's lines are folded, so that a long one does not shrink them all."""
_PADDING, _TOP = 7, 22


def panel_of(beat: Beat, width: float, theme: Theme) -> Drawing | None:
    """Draw the panel that the page names, or the code if the page points at a line."""
    slide, view = beat.slide, beat.view
    name = slide.page.settings.get("panel", "code" if slide.staging.code else "").lower()
    if not name:
        return None
    panels = [code_panel(slide.outcome.mode, view, CodeMarks(slide.staging.code)), *view.panels()]
    panel = next(panel for panel in panels if panel.name == name)
    columns, most = (_CODE_COLUMNS, _MOST_CODE_ROWS) if name == "code" else (_COLUMNS, _MOST_ROWS)
    if name == "code" and slide.outcome.mode.algorithm.script:
        columns, most = _SCRIPT_COLUMNS, _MOST_ROWS
    content = panel.content(beat.step, Viewport(columns, max(panel.least, min(panel.most, most))))
    drawing, inside = draw_panel(content, _COLUMNS, theme), width - 2 * _PADDING
    page = VectorPage(width, 0, theme)
    box = Area(0, 0, width, page.put(drawing, _PADDING, _TOP, inside / drawing.bounds.width) + _PADDING)
    page.box(box, width=0.8, radius=5)
    font = fitted(panel.title, Font(11, bold=True), inside)
    return Drawing((label(_PADDING, 12, panel.title, font, theme.colour("muted")), *page.marks), box)
