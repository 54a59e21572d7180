"""From a page's settings to what it shows: the view or a chart, with its marks and what it points at."""

from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from functools import partial
from typing import Any, NamedTuple

from algorithms.errors import InputError
from lessons.engine.conditions import unknown
from tui.figure.picture import Viewport
from tui.teaching.marks import Marks
from tui.teaching.names import Names, Parts, parts_in
from tui.teaching.outcome import Outcome
from tui.teaching.page_views import ChartView, MarkedView
from tui.views.base import View
from tui.views.code import code_lines
from tui.views.degree_chart import degree_chart

MARKS = "tree", "cut", "path", "cycle"
"""The settings that draw over the graph, in the order in which they are drawn."""
_ROOMY = Viewport(118, 38)
"""The size at which names are looked for. A smaller picture may leave some things out."""
_MOST_SEARCHED = 8
"""About how many of a page's steps are searched for names. They are spread over its length."""

Blame = Callable[..., AbstractContextManager[None]]
"""A function that takes a setting, and gives a block that puts that setting's line number on any error."""


class Staging(NamedTuple):
    plain: View | None = None
    marked: View | None = None
    """`plain` is the view without the page's marks, and `marked` with them. None means the algorithm's own view."""
    code: frozenset[str] = frozenset()
    """The lines of pseudocode that are lit."""


def stage(
    settings: Mapping[str, Any], outcome: Outcome, steps: range, facts: dict[str, Any], blame: Blame
) -> Staging:
    """Return what a page shows, and add the values of its chart and its marks to `facts`."""
    chart = None
    if "chart" in settings:
        with blame("chart"):
            chart = _chart_view(settings["chart"], outcome, steps)
        facts |= {
            f"chart.{name}": value for name, value in chart.chart(outcome.steps[steps[0]]).values.items()
        }
    if not any(settings.get(key) for key in ("point", *MARKS)):
        return Staging(chart, chart)
    plain = chart or outcome.view
    shown = plain.algebra() if settings.get("view") == "algebra" else plain
    searched = [outcome.steps[i] for i in {*steps[:: len(steps) // _MOST_SEARCHED + 1], steps[-1]}]
    figures = [shown.picture(step, _ROOMY).figure for step in searched]
    source = outcome.mode.source
    marks = Marks(source.graph if source else None, figures, outcome.mode.algorithm.uses_direction)
    own: dict[str, Any] = {}
    for step, figure in zip(searched, figures, strict=True):
        own |= {
            name: things for name, things in shown.parts(step, figure).items() if things or name not in own
        }
    vertices = {name: v for v, name in marks.names.items()}
    first = outcome.steps[steps[0]]
    at_first: Parts = shown.parts(first, shown.picture(first, _ROOMY).figure)
    _draw(marks, settings, Names(vertices, marks.weights, at_first, figures, facts), blame)
    facts |= marks.values

    parts = {
        **own,
        **{n: things for figure in figures for n, things in parts_in(figure).items() if n not in own},
    }
    drawn = [MarkedView(shown, marks, ()).picture(searched[0], _ROOMY).figure]
    names, moving, code = Names(vertices, marks.weights, parts, figures + drawn, facts), [], set()
    lines = [key for key, text in code_lines(outcome.mode, shown) if text]
    with blame("point"):
        for name in names.spelled_out(settings.get("point", ())):
            if name.startswith("code ") and name not in vertices:
                if (key := name.removeprefix("code ")) not in lines:
                    raise unknown("line of code called", key, lines)
                code.add(key)
            elif (things := names.things(name)) and name in own and not names.graph_thing(name):
                moving.append(name)
            else:
                marks.lit |= things
    return Staging(chart, MarkedView(plain, marks, moving), frozenset(code))


def require_drawn(name: str, facts: Mapping[str, Any], settings: Mapping[str, Any]) -> None:
    """Raise an error that says why a value such as `cut.lightest` is missing, where its name is not at fault."""
    kind, _, part = name.partition(".")
    if name in facts or not part or kind not in (*MARKS, "chart"):
        return
    if kind not in settings:
        raise InputError(
            f"{name} needs a {kind} on this page, since a page does not keep that of the one before"
        )
    if facts.get(f"{kind}.edges") == 0:
        raise InputError(f"there is no {name}, since no edge crosses this {kind}")


def _chart_view(name: str, outcome: Outcome, steps: range) -> ChartView:
    charts = dict(outcome.view.charts())
    if outcome.mode.source is None:
        charts.setdefault("degrees", partial(degree_chart, outcome.mode.problem))
    if name not in charts:
        raise unknown("chart", name, charts)
    return ChartView(outcome.view, charts[name], outcome.steps, steps[-1])


def _draw(marks: Marks, settings: Mapping[str, Any], names: Names, blame: Blame) -> None:
    for key in filter(settings.get, MARKS):
        with blame(key):
            if "chart" in settings or settings.get("view") == "algebra":
                raise InputError(f"a {key} is drawn on the graph, which this page does not show")
            if key == "tree":
                marks.draw_tree([(u, v) for u, v in names.of_kind("edge", settings[key])])
                continue
            vertices = [v for (v,) in names.of_kind("vertex", settings[key])]
            if key == "cut":
                marks.draw_cut(vertices)
            else:
                marks.draw_walk(key, vertices)
