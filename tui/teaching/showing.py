"""What a slide shows at a step. The lesson's screen and the decks both draw this, and it knows nothing of cells."""

from typing import Any

from algorithms.stepping.step import Step
from tui.figure.picture import Picture, Viewport
from tui.teaching.course import Slide
from tui.views.base import View


def slide_picture(slide: Slide, index: int, viewport: Viewport, answered: bool = True) -> Picture:
    """Return the picture at `index`, one of `slide.steps`. Until it is `answered`, a slide gives nothing away."""
    view = slide_view(slide, answered)
    if slide.page.settings.get("view") == "algebra":
        view = view.algebra()
    return view.picture(slide_step(slide, index, answered), viewport)


def slide_view(slide: Slide, answered: bool = True) -> View:
    """Return the view that draws the slide's picture, and gives its title and legend."""
    held_back = slide.page.settings.get("reveal") and not answered
    return (slide.staging.plain if held_back else slide.staging.marked) or slide.outcome.view


def slide_step(slide: Slide, index: int, answered: bool = True) -> Step[Any]:
    posed = None if answered or not slide.question else slide.question.posed
    step = posed or slide.outcome.steps[index]
    return slide.outcome.mode.decisions.concealed(step) if slide.concealed else step
