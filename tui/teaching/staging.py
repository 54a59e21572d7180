"""From a page's settings to what it shows: the view or a chart, with its marks and what it points at."""

from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from functools import partial
from typing import Any, NamedTuple

from algorithms.errors import InputError
from lessons.engine.conditions import unknown
from lessons.engine.lesson import Page
from tui.figure.picture import Viewport
from tui.session.mode import Mode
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


def stage(page: Page, outcome: Outcome, steps: range, facts: dict[str, Any], blame: Blame) -> Staging:
    """Return what a page shows, and add the values of its chart and its marks to `facts`."""
    settings, chart = page.settings, None
    if "chart" in settings:
        with blame("chart"):
            chart = _chart_view(settings["chart"], outcome, steps)
        facts |= {
            f"chart.{name}": value for name, value in chart.chart(outcome.steps[steps[0]]).values.items()
        }
    plain = chart or _own_view(settings, outcome, steps)
    unmarked = None if plain is outcome.view else plain
    if not any(settings.get(key) for key in ("point", *MARKS)):
        return Staging(unmarked, unmarked)
    shown = plain.algebra() if settings.get("view") == "algebra" else plain
    searched = [outcome.steps[i] for i in {*steps[:: len(steps) // _MOST_SEARCHED + 1], steps[-1]}]
    figures = [shown.picture(step, _ROOMY).figure for step in searched]
    source = outcome.mode.source
    marks = Marks(source.graph if source else None, figures, outcome.mode.algorithm.uses_direction)
    if outcome.mode.algorithm.script:
        marks.keeps_notes, marks.singled_out = (
            True,
            {word for word in marks.singled_out if page.mentions(word)},
        )
        marks.keeps_chosen = bool(settings.get("path")) and not settings.get("tree")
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
    with blame("point"):
        for name in names.spelled_out(settings.get("point", ())):
            if name.startswith("code ") and name not in vertices:
                code.add(_line_of_code(name.removeprefix("code "), outcome.mode, shown))
            elif (things := names.things(name)) and name in own and not names.graph_thing(name):
                moving.append(name)
            else:
                marks.lit |= things
    return Staging(unmarked, MarkedView(plain, marks, moving), frozenset(code))


def _own_view(settings: Mapping[str, Any], outcome: Outcome, steps: range) -> View:
    """Return the run's view, fitted to what the page shows. A question is posed on the step before."""
    first = max(steps[0] - bool(settings.get("ask")), 0)
    is_bare = settings.get("tree") and not settings.get("reveal")
    return outcome.view.for_page(
        [] if is_bare else outcome.steps[first : steps.stop], settings.get("point", ())
    )


def _line_of_code(name: str, mode: Mode, view: View) -> str:
    """Return a line's key. A line of pseudocode is named by its key, and a script's by a piece of its text."""
    lines = {key: text.strip() for key, text in code_lines(mode, view) if text}
    if not mode.algorithm.script:
        if name not in lines:
            raise unknown("line of code called", name, lines)
        return name
    found = [key for key in lines if lines[key] == name] or [key for key in lines if name in lines[key]]
    if not found:
        raise InputError(f"no line in the code panel has {name!r}")
    if len(found) > 1:
        raise InputError(
            f"{name!r} is in lines {', '.join(found)} of the code; give more of the one that you mean"
        )
    return found[0]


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
