"""Degrees as bars: one beside each row of the matrix, or a ranking of the highest."""

from collections.abc import Iterator

from tui.figure.geometry import chip_width
from tui.figure.roles import CHOSEN, NOTE, NOW, PLAIN
from tui.figure.shapes import NORMAL, QUIET, SMALL, Bar, Motion, Shape, Text
from tui.terminal.units import short
from tui.views.rmat.graph import attempt_shapes
from tui.views.rmat.moment import BRIGHT, LATE, LINKS, Moment
from tui.views.rmat.plan import Area, Plan
from tui.views.rmat.tally import Tally

_GROWS = Motion(LINKS)


def _lit(moment: Moment, tally: Tally) -> tuple[list[int], str]:
    """Return the vertices whose degree matters now, and their role."""
    if moment.step.event == "place":
        return list(moment.block[:2]), NOW
    return tally.busiest if moment.step.event == "done" else [], CHOSEN


def _figure(degree: int) -> str:
    return str(degree) if degree < 1000 else short(degree)


def degree_shapes(plan: Plan, area: Area, moment: Moment, tally: Tally) -> Iterator[Shape]:
    """Yield a bar of its degree beside each row. Where several rows share a line, the bar is for the highest."""
    bands = min(plan.bins, 1 << int(area.height).bit_length() - 1)
    run, pitch, degrees = plan.vertices // bands, area.height / bands, tally.highest(bands)
    vertices, lit_role = _lit(moment, tally)
    digits = max(len(_figure(max(degrees))), 1 + (area.width > 8))
    indent = digits + 1 if area.width >= 7 else 0
    unit = min((area.width - indent) / max(*degrees, 1), max(area.width // 8, 1))
    heading = "degree" if run == 1 else "max deg"
    heading = heading if len(heading) <= area.width else "deg" if run == 1 else "max"
    yield Text(("degrees",), area.x, area.y - 0.5, heading, role=NOTE)
    for band, degree in enumerate(degrees):
        lit = any(v // run == band for v in vertices)
        y = area.y + int((band + 0.49) * pitch)
        role = lit_role if lit else NOTE
        yield Bar(
            ("degree", band),
            area.x + indent,
            y,
            degree * unit,
            1,
            "",
            role,
            BRIGHT if lit else NORMAL,
            motion=_GROWS,
        )
        yield Text(
            ("degree", "figure", band), area.x, y + 0.5, _figure(degree).rjust(indent - 1), 0, False,
            lit_role if lit and indent else PLAIN if degree else NOTE, NORMAL if lit else QUIET, motion=LATE,
        )  # fmt: skip


def ranking_shapes(plan: Plan, area: Area, moment: Moment, tally: Tally) -> Iterator[Shape]:
    """Yield the busiest vertices, which overtake each other, and the newest edge, for a graph too large to draw."""
    vertices, lit_role = _lit(moment, tally)
    ranking = tally.ranking[: min(max(int(area.height) - 3, 0), 24)]
    names = max(len(str(plan.vertices - 1)), 6)
    top = ranking[0][1] if ranking else 1
    room = area.width - names - len(_figure(top)) - 2
    unit = min(room / top, 1)
    yield Text(("ranking",), area.x + names, area.y + 0.5, "vertex", 1, role=NOTE)
    yield Text(("degrees",), area.x + names + 1, area.y + 0.5, "degree", role=NOTE)
    for place, (v, degree) in enumerate(ranking):
        y, lit = area.y + 1 + place, v in vertices
        role, emphasis = (lit_role, NORMAL) if lit else (PLAIN, QUIET)
        yield Text(
            ("vertex", v), area.x + names, y + 0.5, tally.name(v), 1, False, role, emphasis, motion=_GROWS
        )
        x, length = area.x + names + 1, max(degree * unit, 1)
        yield Bar(
            ("degree", v),
            x,
            y,
            length,
            1,
            "",
            lit_role if lit else NOTE,
            BRIGHT if lit else NORMAL,
            motion=_GROWS,
        )
        yield Text(
            ("degree", "figure", v),
            x + length + 1.5,
            y + 0.5,
            _figure(degree),
            0,
            False,
            role,
            emphasis,
            motion=_GROWS,
        )
    if moment.verdict:
        yield from _attempt(plan, area.y + area.height - 0.5, moment, tally)


def _attempt(plan: Plan, y: float, moment: Moment, tally: Tally) -> Iterator[Shape]:
    names = [tally.name(v) for v in moment.block[:2]]
    inset = max(chip_width(name, SMALL) for name in names) / 2
    left, _, width, _ = plan.chances
    ends = [(left + inset, y), (left + width - inset - 0.01, y)]
    # Both come in under the ranking, and not across it.
    yield from attempt_shapes(plan, ends, SMALL, moment, tally, via=((left - inset, y),))
