"""The chances a, b, c and d laid end to end, and the draw r that drops onto them."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from lessons.engine.facts import draw_in_words
from lessons.engine.question import ASKING
from tui.figure.roles import NOW, PLAIN, REJECTED, group
from tui.figure.shapes import NORMAL, STRONG, Bar, Motion, Shape, Text
from tui.views.rmat.block import border
from tui.views.rmat.moment import DROPS, EARLY, LANDS, Moment
from tui.views.rmat.plan import Area


def chance_shapes(bar: Area, moment: Moment, upright: bool) -> Iterator[Shape]:
    odds = moment.step.state.odds
    length = int(bar.height if upright else bar.width)
    if length < 4:
        return
    stretches = _stretches(odds, length)
    for q, (start, stop) in enumerate(stretches):
        part = (
            bar._replace(y=bar.y + start, height=stop - start)
            if upright
            else bar._replace(x=bar.x + start, width=stop - start)
        )
        yield from _stretch(moment, q, part)
        if start and stop - start > 2:  # Without colour, only this tells one stretch from the next.
            yield from border(("chance", "start", q), part, group(q), upright, EARLY)
    if not any(odds):
        yield Bar(("no chance",), *bar, "✕" if upright else "no room", REJECTED)
    if moment.step.event == ASKING:
        yield _label(bar, moment, moment.step.facts["r"], None, upright)
    elif moment.chosen is not None:
        q = moment.chosen
        r, low, (start, stop) = moment.step.facts["r"], sum(odds[:q]), stretches[q]
        along = min(int(start + (r - low) / odds[q] * (stop - start)), stop - 1) + 0.5
        yield _pointer(bar, moment, along, upright)
        words = draw_in_words(r, low, low + odds[q])
        yield _label(bar, moment, words["r"], along, upright)
        if not upright and bar.width >= 24:
            yield from _bounds(bar, moment, (start, stop), (words["low"], words["high"]))


def _bounds(bar: Area, moment: Moment, stretch: tuple[int, int], texts: tuple[str, str]) -> Iterator[Shape]:
    """Yield the numbers under the two ends of the stretch that r fell in."""
    low, high = map(len, texts)
    left = max(stretch[0] - low // 2, 0)
    right = min(max(stretch[1] - high // 2, left + low + 1), bar.width - high)
    for i, x in enumerate((min(left, right - low - 1), right)):
        yield Text(
            ("bound", moment.level, i), bar.x + x, bar.y + bar.height + 0.5, texts[i],
            role=group(moment.step.state.path[-1]), motion=Motion(LANDS),
        )  # fmt: skip


def _stretches(odds: Sequence[float], length: int) -> list[tuple[int, int]]:
    """Return each quadrant's start and stop on the bar, in whole cells, with at least one cell if it has a chance."""
    stretches, start = [], 0
    for q, total in enumerate(accumulate(odds)):
        later = sum(other > 0 for other in odds[q + 1 :])
        stop = min(max(round(total * length), start + 1), length - later) if odds[q] else start
        stretches.append((start, stop))
        start = stop
    return stretches


def _stretch(moment: Moment, q: int, part: Area) -> Iterator[Shape]:
    odds, chosen, target = moment.step.state.odds[q], q == moment.chosen, ("quadrant", q)
    motion = Motion(LANDS) if chosen else EARLY
    yield Bar(("chance", q), *part, "", group(q), STRONG if chosen else NORMAL, 10, target, motion)
    if odds:
        text = "abcd"[q] + (f" {odds:.2f}" if part.width >= 8 else "")
        x, y = part.middle
        yield Text(("chance", "label", q), x, y - 0.01, text, 0.5, False, PLAIN, NORMAL, 40, target, motion)


def _pointer(bar: Area, moment: Moment, along: float, upright: bool) -> Text:
    x, y = (bar.x - 1, bar.y + along) if upright else (bar.x + along, bar.y - 0.5)
    falls = Motion(DROPS, origin=(x + 0.5, bar.y - 0.5 if upright else max(bar.y - 5, -0.4)))
    return Text(("pointer", moment.level), x, y, "▼▶"[upright], role=NOW, emphasis=NORMAL, motion=falls)


def _label(bar: Area, moment: Moment, r: str, along: float | None, upright: bool) -> Text:
    """Return the label that gives r. While r has no place `along` the bar, the label waits above it."""
    identity, text = ("r", moment.level), f"r = {r}"
    if upright:
        text = f"r={r[1:]}" if bar.width > 2 else r[1:]
        return Text(identity, bar.x + bar.width, bar.y - 0.5, text, 1, False, NOW, NORMAL, motion=EARLY)
    if along is None:
        return Text(identity, bar.middle[0], max(bar.y - 3.5, 0.5), text, 0.5, False, NOW, NORMAL)
    if bar.width < 2 * len(text) + 4:  # No room beside the pointer, so it stands over it.
        return Text(identity, bar.middle[0], bar.y - 1.5, text, 0.5, False, NOW, NORMAL, motion=EARLY)
    x = bar.x + along + (2 if along + 2 + len(text) <= bar.width else -1 - len(text))
    falls = Motion(DROPS, origin=(x + len(text) / 2, max(bar.y - 5, -0.4)))
    return Text(identity, x, bar.y - 0.5, text, 0, False, NOW, NORMAL, motion=falls)
