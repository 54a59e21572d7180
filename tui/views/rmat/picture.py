"""R-MAT's picture: a draw chooses a quadrant, down to a cell, and that cell is an edge of the graph."""

from collections.abc import Callable, Iterator

from algorithms.text import counted
from tui.figure.graph.network import Network
from tui.figure.picture import Picture, Viewport
from tui.figure.roles import CHOSEN, NOTE, NOW, REJECTED
from tui.figure.shapes import NORMAL, STRONG, Motion, Shape, Text
from tui.views.rmat.block import block_shapes
from tui.views.rmat.chances import chance_shapes
from tui.views.rmat.graph import graph_shapes
from tui.views.rmat.hubs import degree_shapes, ranking_shapes
from tui.views.rmat.matrix import matrix_shapes
from tui.views.rmat.moment import EARLY, LATE, Moment
from tui.views.rmat.plan import LARGEST_DRAWN, Plan, plan_of
from tui.views.rmat.tally import Tally


def rmat_picture(moment: Moment, tally: Tally, network: Callable[[], Network], viewport: Viewport) -> Picture:
    """Return the picture of a step. `network` is called only if the graph is drawn."""
    plan = plan_of(moment.model, viewport.width, viewport.height)
    upright, done = plan.numbered and not plan.graph, moment.step.event == "done"
    shapes = [*block_shapes(plan, moment, tally), *matrix_shapes(plan, moment, tally)]
    if not done:
        shapes += chance_shapes(plan.chances, moment, upright)
    # In a narrow picture, the degrees have the bar's place once it is no longer needed.
    if plan.degrees and (done or not upright or plan.degrees.x + plan.degrees.width < plan.chances.x):
        shapes += degree_shapes(plan, plan.degrees, moment, tally)
    if plan.graph and plan.vertices <= LARGEST_DRAWN:
        shapes += graph_shapes(network(), plan, plan.graph, moment, tally, viewport)
    elif plan.graph:
        shapes += ranking_shapes(plan, plan.graph, moment, tally)
    if plan.graph and plan.numbered:
        shapes += _progress(plan, moment, tally)
    elif done and plan.numbered and len(tally.edges):
        x, y, width, height = plan.matrix
        shapes.append(
            Text(
                ("result",),
                x + width,
                y + height - 0.5,
                f" {_highest(tally)} ",
                1,
                False,
                CHOSEN,
                STRONG,
                motion=LATE,
            )
        )
    coarse = plan.cells > 1 and plan.vertices <= LARGEST_DRAWN
    return Picture(tuple(shapes), caveat=f"{plan.cells}×{plan.cells} to a square" if coarse else "")


def _progress(plan: Plan, moment: Moment, tally: Tally) -> Iterator[Shape]:
    """Yield the run's progress above the bar while no draw is there, and at the end the result in its place."""
    x, y = plan.chances.middle
    event, edges = moment.step.event, len(tally.edges)
    if event == "done":
        yield Text(
            ("result",),
            x,
            y - 1,
            f" done: {counted(edges, 'edge')} ",
            0.5,
            False,
            CHOSEN,
            STRONG,
            motion=LATE,
        )
        yield Text(("result", "hub"), x, y, _highest(tally), 0.5, False, CHOSEN, NORMAL, motion=LATE)
    elif event == "crowded":
        above, below = plan.chances.y - 0.5, plan.chances.y + plan.chances.height + 0.5
        words = f" {moment.step.facts['misses']} misses in a row "
        yield Text(("misses",), x, above, words, 0.5, False, REJECTED, STRONG, motion=EARLY)
        yield Text(("aim",), x, below, "now only free cells count", 0.5, False, NOW, NORMAL, motion=LATE)
    elif moment.verdict == REJECTED:
        words = f"miss {moment.step.state.collisions:,} of the run"
        yield Text(("misses",), x, plan.chances.y - 0.5, words, 0.5, role=REJECTED, motion=LATE)
    elif event in ("start", "begin", "redraw", "place"):
        words = f"{edges + (event in ('begin', 'redraw')):,} of {len(moment.model.numbers):,}"
        words = {"begin": f"edge {words}", "redraw": f"edge {words}, again"}.get(event, f"{words} placed")
        yield Text(("progress",), x, plan.chances.y - 0.5, words, 0.5, role=NOTE, motion=Motion((0.5, 0.8)))


def _highest(tally: Tally) -> str:
    if not tally.ranking:
        return ""
    v, degree = tally.ranking[0]
    return (
        f"vertex {tally.name(v)} has degree {degree:,}"
        if tally.busiest == [v]
        else f"the highest degree is {degree:,}"
    )
