"""A lesson as 16:9 slides. The figures come from `tui.teaching.showing`, as those of the lesson's screen do."""

from collections.abc import Iterator, Sequence
from math import ceil

from algorithms.reporting import progress
from tui.figure.vector.legend import draw_legend
from tui.figure.vector.marks import Area, Drawing
from tui.figure.vector.page import SLIDE, VectorPage
from tui.figure.vector.theme import Theme
from tui.figure.vector.typesetting import StyledText, typeset
from tui.recording.deck.column import Column, command_of
from tui.recording.deck.forms import REVIEW_FORM, form_of
from tui.recording.deck.pictures import FIGURE, Beat, Pictures, spread
from tui.recording.film import MOST_FRAMES, STEP_SECONDS, Shot
from tui.teaching.course import Slide
from tui.terminal.quoting import command_line

_MARGIN = 36
_HEADING = Area(_MARGIN, 20, SLIDE[0] - 2 * _MARGIN, 46)
_LEGEND = Area(FIGURE.x, FIGURE.bottom + 4, FIGURE.width, 34)
_COLUMN = Area(632, 92, 292, 408)
_FOOT = 514
_MOST_PRINTED, _MOST_PLAYED, _LONGEST_PLAY = 12, 30, 5
"""The most steps of a stretch that are printed, and that one movement plays; and the seconds that it may take."""


class Deck:
    """The slides of one lesson. Use it inside `on_paper`."""

    def __init__(self, argument: str, title: str, slides: Sequence[Slide], theme: Theme) -> None:
        """`argument` is the name or path that `graphstep lesson` takes to open this lesson."""
        self._argument, self._title, self._slides, self._theme = argument, title, slides, theme

    def pages(self) -> list[VectorPage]:
        return [shot.whole() for shot in self.shots(motion=False, printed=True)]

    def shots(self, motion: bool, printed: bool = False) -> Iterator[Shot]:
        """Yield the slides. Unless they are `printed`, a question is a form, and a review comes last."""
        beats = [self._beats(slide, printed) for slide in self._slides]
        pictures = Pictures([beat for each in beats for beat in each], self._theme)
        yield self._title_slide(pictures, beats)
        before: Beat | None = None
        for number, (slide, own) in enumerate(zip(self._slides, beats, strict=True), 1):
            column = Column(own, self._argument, number, _COLUMN, self._theme)
            for beat in own:
                is_form = slide.question and not printed
                form = form_of(beat, number - 1, _COLUMN.width, self._theme) if is_form else None
                for leaf in [Drawing((), _COLUMN)] if form else column.leaves(beat):
                    page = self._page(slide, number)
                    page.put(leaf, _COLUMN.x, _COLUMN.y)
                    if slide.page.settings.get("bench"):
                        self._offer_timing(page, slide, number)
                        yield Shot(page, (), column.words(beat))
                        before = None
                        continue
                    self._explain(page, pictures, beat)
                    path = pictures.path(before, beat, _MOST_PLAYED) if motion and before else []
                    moves = max(len(path) - 1, 1)
                    seconds = min(moves * STEP_SECONDS, _LONGEST_PLAY)
                    lens = pictures.lens(beat)
                    way = lens.frames(path, ceil(MOST_FRAMES * seconds / STEP_SECONDS / moves), self._theme)
                    yield Shot(
                        page, lens.shown(pictures.drawing(beat).marks), column.words(beat), way, seconds, form
                    )
                    before = beat
            progress("drawing", number / len(self._slides))
        if not printed and any(slide.question for slide in self._slides):
            page = self._headed("Review", StyledText(self._title, colour="faint"))
            yield Shot(page, (), "Review", form=REVIEW_FORM)

    @staticmethod
    def _beats(slide: Slide, printed: bool) -> list[Beat]:
        stops = spread(slide.stops, _MOST_PRINTED) if printed else slide.stops
        return [
            *([Beat(slide, stops[0], False)] if slide.question else []),
            *(Beat(slide, i, True) for i in stops),
        ]

    def _title_slide(self, pictures: Pictures, beats: Sequence[Sequence[Beat]]) -> Shot:
        """Return the title slide. It shows the first slide's picture, which gives nothing away."""
        page, first = VectorPage(*SLIDE, self._theme), beats[0][0]
        narration = first.slide.outcome.mode.narration
        title = self._fitted([StyledText(self._title, bold=True)], Area(60, 90, 420, 190), 44)
        page.put(title[0], 60, 280 - title[0].bounds.height * title[1], title[1])
        page.rule(60, 296, 150, 296, "sky", 4)
        if not (first.slide.outcome.mode.algorithm.is_mistaken or first.slide.script):
            page.text([StyledText(narration.tagline, colour="muted")], 60, 316, 420, 19)
        if not first.slide.page.settings.get("bench"):
            page.place(pictures.drawing(first), Area(510, 100, 400, 340), 1.6)
        return Shot(page, (), self._title)

    def _fitted(self, runs: Sequence[StyledText], area: Area, size: float) -> tuple[Drawing, float]:
        """Return text set at the largest size that fits, and the scale that it still needs at the smallest."""
        while (
            text := typeset(runs, area.width, size, self._theme)
        ).bounds.height > area.height and size > 12:
            size -= 1
        return text, min(area.height / text.bounds.height, 1)

    def _headed(self, words: str, foot: StyledText) -> VectorPage:
        page = VectorPage(*SLIDE, self._theme)
        heading, scale = self._fitted([StyledText(words, bold=True)], _HEADING, 27)
        page.put(heading, _HEADING.x, _HEADING.bottom - heading.bounds.height * scale, scale)
        page.rule(_HEADING.x, _HEADING.bottom + 3, _HEADING.right, _HEADING.bottom + 3, "sky", 1.2)
        text, scale = self._fitted([foot], Area(0, 0, _HEADING.width - 90, 18), 12)
        page.put(text, _MARGIN, _FOOT, scale)
        return page

    def _page(self, slide: Slide, number: int) -> VectorPage:
        mode = slide.outcome.mode
        foot = (
            StyledText(mode.narration.tagline, bold=True, colour="red")
            if mode.algorithm.is_mistaken
            else StyledText(self._title, colour="faint")
        )
        page = self._headed(slide.page.heading, foot)
        page.text(
            [StyledText(f"{number} / {len(self._slides)}", colour="faint")],
            _MARGIN,
            _FOOT,
            _HEADING.width,
            12,
            1,
        )
        return page

    def _explain(self, page: VectorPage, pictures: Pictures, beat: Beat) -> None:
        key = draw_legend(
            beat.view.legend(beat.step, pictures.picture(beat)), self._theme, _LEGEND.width / 1.1
        )
        page.place(key, _LEGEND, 1.35)

    def _offer_timing(self, page: VectorPage, slide: Slide, number: int) -> None:
        """Draw a card that says how to time the algorithm, since timings belong to the machine that makes them."""
        card = Area(FIGURE.x + 20, FIGURE.y + 70, FIGURE.width - 50, 240)
        page.box(card, "panel/45", radius=10)
        offers = {
            "In graphstep, this page times the algorithm live:": command_of(self._argument, slide, number)
        }
        if not (algorithm := slide.outcome.mode.algorithm).script:
            offers["Or run the benchmark alone:"] = command_line(["graphstep", "bench", algorithm.name])
        inside = VectorPage(card.width - 56, 0, self._theme)
        y = 0.0
        for words, command in offers.items():
            y = inside.text(words, 0, y, inside.width, 17) + 6
            y = (
                inside.text(
                    [StyledText(command, bold=True, code=True, colour="green")], 0, y, inside.width, 18
                )
                + 26
            )
        page.place(Drawing(tuple(inside.marks), Area(0, 0, inside.width, y - 26)), card.grown(-28), 1)
