"""The block on its way down to a cell: its quadrants, the one chosen, and what becomes of the cell."""

from collections.abc import Iterator

import numpy as np

from tui.figure.roles import ASIDE, NOTE, NOW, PLAIN, REJECTED, group
from tui.figure.shapes import LEFT, NORMAL, STRONG, TOP, Bar, Box, Grid, Identity, Motion, Shape, Text
from tui.terminal.text import text_width
from tui.views.rmat.aim import free_cells
from tui.views.rmat.matrix import FILLED, FLOOR, heat
from tui.views.rmat.moment import BRIGHT, EARLY, LATE, SHRINKS, Block, Moment
from tui.views.rmat.plan import Area, Plan
from tui.views.rmat.tally import Tally

_VEIL = 0.6
"""The emphasis of a tint that lies over filled cells."""
_OPENS = 0, 0.7


def block_shapes(plan: Plan, moment: Moment, tally: Tally) -> Iterator[Shape]:
    split, area = moment.split, plan.area_of(moment.block)
    if moment.verdict:
        yield from _outcome(plan, moment, tally)
    elif moment.step.event == "crowded":
        yield from _crowded(plan, moment, tally)
    elif split:
        legible = split.side > plan.cells and plan.area_of(split).width >= 4
        if split.side > plan.cells:
            yield from _quadrants(moment, plan.area_of(split), (), legible, 12)
        if legible and plan.pitch > 1:
            yield from _cross(moment, plan.area_of(split))
        elif not legible:
            x, y = area.middle
            yield Text(("spot",), x - 0.01, y - 0.01, "✚", role=NOW, emphasis=STRONG, motion=Motion(SHRINKS))
        if lens := plan.lens or (None if legible else _corner(plan, area)):
            yield from _lens(moment, tally, lens, split)
        if moment.step.event == "retreat":
            free = moment.step.facts["free"]
            words = f"back up: {free:,} free" if free else "back up: full too"
            yield _tag(plan, area, words, NOW if free else REJECTED, moment)
        elif moment.step.event == "detour":
            yield _tag(plan, plan.area_of(split), "detour", NOW, moment)
    if plan.lens and not split:
        yield from _lens_at_rest(moment, tally, plan.lens)


def _crowded(plan: Plan, moment: Moment, tally: Tally) -> Iterator[Shape]:
    """Yield the cells that are left, and words that say why the draws now aim at them."""
    for row, column in [] if plan.heat_map else free_cells(moment.model, tally):
        area = plan.area_of(Block(row, column, 1))
        yield Bar(("free", row, column), *area, "", NOW, NORMAL, 15, motion=EARLY)
        if plan.pitch >= 2:
            x, y = area.middle
            yield Text(("free", row, column, "sign"), x, y - 0.01, "○", 0.5, False, NOW, NORMAL, motion=EARLY)
    if not plan.graph:  # Otherwise the words stand by the bar.
        words = f"{moment.step.facts['misses']} misses: aim at free cells"
        yield _tag(plan, plan.area_of(Block(0, 0, 1)), words, NOW, moment)


def _opening(moment: Moment, prefix: Identity = ()) -> Motion:
    """Return the motion by which a block that is reached from below opens out from the one before."""
    depth = moment.depth + 1 if moment.step.event == "retreat" else moment.model.scale
    return Motion(_OPENS, origin=(*prefix, "block", depth))


def _quadrants(moment: Moment, area: Area, prefix: Identity, lettered: bool, layer: int) -> Iterator[Shape]:
    odds, level, event = moment.step.state.odds, moment.level, moment.step.event
    opens = event in ("begin", "redraw", "retreat")
    motion = _opening(moment, prefix) if opens else EARLY
    for q in range(4):
        part, target = area.quadrant(q), ("quadrant", q)
        if lettered:
            letter = _letter((*prefix, "letter", level, q), moment, q, part)
            yield letter._replace(layer=layer + 30, target=target, motion=LATE if opens else EARLY)
            if q == moment.chosen:
                yield letter._replace(
                    id=(*letter.id, "chosen"), text=f"▸{letter.text}◂" if part.width >= 4 else letter.text,
                    role=NOW, emphasis=STRONG, layer=layer + 31, target=target, motion=LATE,
                )  # fmt: skip
        role = group(q) if odds[q] else ASIDE if any(odds) else REJECTED
        yield Bar((*prefix, "quadrant", level, q), *part, "", role, NORMAL, layer + 4, target, motion)
    lit = area if moment.chosen is None else area.quadrant(moment.chosen)
    for q in range(4):  # Unseen, these give the next choice a place and a colour to shrink from.
        yield Bar((*prefix, "before", moment.depth, q), *lit, role=group(q), opacity=0)
    if moment.chosen is None:  # And this is what a further retreat opens out from.
        yield Bar((*prefix, "block", level), *area, role=NOW, opacity=0)
    else:
        # One lies under the filled cells and one over them, so that both the choice and the edges show.
        shrinks = Motion(SHRINKS, origin=(*prefix, "before", level, moment.chosen))
        under = Bar(
            (*prefix, "block", moment.depth), *lit, "", group(moment.chosen), BRIGHT, layer, motion=shrinks
        )
        yield under
        yield under._replace(id=(*under.id, "over"), emphasis=_VEIL, layer=layer + 5)


def _cross(moment: Moment, area: Area) -> Iterator[Shape]:
    """Yield lines between a block's quadrants until one is chosen. Without colour, nothing else divides them."""
    if moment.chosen is None and area.width >= 8:
        for q, on_top in (1, False), (2, True), (3, False), (3, True):
            yield from border(("cross", moment.level, q, on_top), area.quadrant(q), group(q), on_top, LATE)


def border(identity: Identity, area: Area, role: str, on_top: bool, motion: Motion) -> Iterator[Shape]:
    """Yield a hairline along an area's top or its left side."""
    for row in range(1 if on_top else int(area.height)):
        text, rule = ("▔" * int(area.width), TOP) if on_top else ("▏", LEFT)
        yield Text(
            (*identity, row), area.x, area.y + row + 0.5, text, role=role, layer=24, motion=motion, rule=rule
        )


def _letter(identity: Identity, moment: Moment, q: int, area: Area) -> Text:
    odds, (x, y) = moment.step.state.odds[q], area.middle
    if not odds and moment.step.event in ("retreat", "detour"):
        return Text(identity, x, y - 0.01, " ✕ " if area.width >= 6 else "✕", 0.5, False, REJECTED, STRONG)
    text = "abcd"[q] + (f" {odds:.0%}" if area.width >= 12 else "")
    return Text(identity, x, y - 0.01, text, 0.5, False, PLAIN if odds else NOTE, NORMAL)


def _corner(plan: Plan, subject: Area) -> Area | None:
    """Return a place for the lens on the matrix itself, away from the block."""
    x, y, width, height = plan.matrix
    if width < 24:
        return None
    side = 8 if width < 64 else 16
    lens = Area(x + width - side - 1, y + height - side // 2 - 1, side, side // 2)
    return lens._replace(x=x + 1) if subject.x >= lens.x - 4 and subject.y >= lens.y - 3 else lens


def _lens(moment: Moment, tally: Tally, area: Area, block: Block) -> Iterator[Shape]:
    """Yield the lens, which shows a block enlarged."""
    x, y, width, height = area
    title = f"{block.side:,}×{block.side:,}"
    title = title if len(title) <= width else f"2^{block.side.bit_length() - 1}"
    yield Box(("lens",), x - 1, y - 1, width + 2, height + 2, title, True, True, NOTE, layer=60, motion=EARLY)
    yield Grid(("lens", "floor"), *area, np.full((1, 1), FLOOR), layer=61, motion=EARLY)
    bins = min(block.side, int(width))
    counts = tally.squares(bins) if block.side == moment.model.vertices else tally.squares_within(block, bins)
    if block.side == moment.model.vertices and not moment.model.directed:
        counts = counts + counts.T
    levels = heat(counts) if bins < block.side else np.where(counts, FILLED, 0.0)
    yield Grid(("lens", "cells", *block), *area, levels, layer=64, motion=EARLY)
    if moment.split:
        yield from _quadrants(moment, area, ("lens",), True, 62)


def _lens_at_rest(moment: Moment, tally: Tally, area: Area) -> Iterator[Shape]:
    """Yield the lens on the last four cells of a descent, or else on the whole matrix."""
    if not moment.verdict:
        yield from _lens(moment, tally, area, moment.block)
        return
    row, column, _ = moment.block
    yield from _lens(moment, tally, area, Block(row & ~1, column & ~1, 2))
    yield from _cell(moment, area.quadrant(moment.step.state.path[-1]), ("lens",), 65)


def _cell(moment: Moment, area: Area, prefix: Identity, layer: int) -> Iterator[Shape]:
    yield Bar((*prefix, "block", moment.depth), *area, "", moment.verdict, STRONG, layer, motion=EARLY)
    if not moment.step.facts.get("repeated") or prefix or area.width < 2:
        x, y = area.middle
        sign, emphasis = "●" if moment.verdict == NOW else "✕", STRONG if area.width < 2 else NORMAL
        yield Text(
            (*prefix, "sign"),
            x,
            y - 0.01,
            sign,
            0.5,
            False,
            moment.verdict,
            emphasis,
            layer + 1,
            motion=EARLY,
        )


def _outcome(plan: Plan, moment: Moment, tally: Tally) -> Iterator[Shape]:
    """Yield the cell that was drawn, with bands that lead to the numbers of its row and its column."""
    (left, top, _, _), (row, column, _) = plan.matrix, moment.block
    x, y, width, height = area = plan.area_of(moment.block)
    role, motion = moment.verdict, Motion((0, 0.3), origin=("block", moment.depth))
    yield Bar(("band", "row"), left, y, x - left, height, role=role, emphasis=_VEIL, layer=15, motion=motion)
    yield Bar(("band", "column"), x, top, width, y - top, role=role, emphasis=_VEIL, layer=15, motion=motion)
    if not moment.model.directed and row != column and not plan.heat_map:
        mirror = plan.area_of(Block(column, row, 1))
        yield Bar(("mirror",), *mirror, role=role, layer=15, motion=LATE)
    yield from _cell(moment, area, (), 26)
    link = tally.link(row, column)
    words = {"collision": f"✕ {link} is taken", "diagonal": f"✕ {link} is a loop"}.get(
        moment.step.event, f"{link} again" if moment.step.facts.get("repeated") else f"edge {link}"
    )
    yield _tag(plan, area, words, role, moment)


def _tag(plan: Plan, subject: Area, words: str, role: str, moment: Moment) -> Text:
    """Return a tag that stands beside the subject if there is room, or else below or above it."""
    left, top, width, height = plan.matrix
    size = text_width(text := f" {words} ")
    x, y = subject.x + subject.width + 1, subject.middle[1] - 0.01
    if x + size > left + width:
        x, y = max(min(subject.x, left + width - size), 0), subject.y + subject.height + 1.49
        y = y if y < top + height else max(subject.y - 1.49, top)
    return Text(
        ("tag", moment.step.event, moment.depth),
        x,
        y,
        text,
        0,
        False,
        role,
        STRONG,
        45,
        None,
        EARLY,
        plan.numbered,
    )
