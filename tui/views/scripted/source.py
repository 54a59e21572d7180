"""The code panel for a script: the lines of its algorithm, numbered, and folded to fit."""

import ast
from bisect import bisect
from collections.abc import Mapping
from functools import lru_cache, partial
from typing import Any

from algorithms.scripting.script import Script
from algorithms.stepping.step import Step
from lessons.engine.scripts.narration import ScriptNarration
from tui.figure.cells.prose import paragraph
from tui.figure.panel import TextRow, TextRows
from tui.figure.picture import Viewport
from tui.figure.roles import ASIDE, NOW, PLAIN, REJECTED, WAITING
from tui.session.display import CodeMarks
from tui.terminal.capabilities import TERMINAL
from tui.terminal.text import Span, width_of
from tui.views.base import Panel
from tui.views.code import CURSOR, gutter_sign
from tui.views.scripted.colouring import coloured

_LEAST_ROWS, _ROOMY = 6, 56
"""A panel that is narrower than `_ROOMY` halves the indents."""
Row = tuple[int, bool, list[Span]]
"""A line's number, whether this is its first row, and the text."""


class Source:
    def __init__(self, script: Script, narration: ScriptNarration) -> None:
        self._lines, self._narration = coloured(narration.listing.lines), narration
        self._listed = _without_spare_blanks(narration.code)
        self._functions = [
            (node.lineno, node.end_lineno or 0)
            for node in ast.walk(script.tree)
            if isinstance(node, ast.FunctionDef)
        ]
        self._run = script.run.lineno if script.run else 1
        self._end = (script.run and script.run.end_lineno) or 1
        self._gutter = len(str(len(self._lines))) + 2
        self.width = self._gutter + max((width_of(self._lines[n - 1]) for n in self._listed), default=0)
        self._folded = lru_cache(4096)(self._fold)

    def panel(self, marks: CodeMarks) -> Panel:
        return Panel(
            "Code",
            partial(self._content, marks),
            _LEAST_ROWS,
            2 * len(self._listed),
            remark=lambda step: f", depth {step.depth}" if step.depth > 0 else "",
        )

    def _fold(self, number: int, room: int) -> list[list[Span]]:
        """Return the rows of a line. The rest of a long one hangs under its start."""
        indent, spans = self._indented(number, room)
        if indent + width_of(spans) <= room:
            return [[(" " * indent, "text"), *spans]]
        return _hanging(spans, indent, room)

    def _indented(self, number: int, room: int) -> tuple[int, list[Span]]:
        (text, ink), *rest = self._lines[number - 1] or [("", "text")]
        indent = (len(text) - len(text.lstrip(" "))) // (1 if room >= _ROOMY else 2)
        return min(indent, room // 2), [(text.lstrip(" "), ink), *rest]

    def _rows(self, viewport: Viewport, focus: int) -> list[Row]:
        """Return the rows of the lines in reach of the focus. A hidden line is among them if it is the focus."""
        room, reach = max(viewport.width - self._gutter, 4), 3 * viewport.height
        place = bisect(self._listed, focus)
        numbers = sorted({focus, *self._listed[max(place - reach, 0) : place + reach]})
        return [(n, y == 0, row) for n in numbers for y, row in enumerate(self._folded(n, room))]

    def _first_row(self, rows: list[Row], focus: int, height: int) -> int:
        """Return the row to start from: the top of the file or function, or else well before the focus."""
        own = [y for y, (n, _, _) in enumerate(rows) if n == focus]
        tops = [1, *(first for first, last in self._functions if first <= focus <= last)]
        starts = (y for y, (n, first, _) in enumerate(rows) if first and n in tops)
        start = next((y for y in starts if own[-1] < y + height), own[-1] + 1 + height // 3 - height)
        return max(min(own[0] if focus == self._run else start, own[0], len(rows) - height), 0)

    def _content(self, marks: CodeMarks, step: Step[Any], viewport: Viewport) -> TextRows:
        current, failed = self._narration.marked(step), step.event == "failed"
        callers = {call.line for call in step.state.shown.calls[:-1]}
        pointed = min(map(int, marks.lit), default=0)
        focus = int(marks.cursor or pointed or current or (self._end if step.event == "done" else self._run))
        focus = min(focus, len(self._lines))  # A syntax error can lie just past the end.
        rows = self._rows(viewport, focus)
        start = self._first_row(rows, focus, viewport.height)
        running, strong = (REJECTED, "bold red") if failed else (NOW, "bold yellow")
        shown = []
        for n, first, spans in rows[start : start + viewport.height]:
            key = str(n)
            lit = key in marks.lit if marks.lit else n == current
            sign = gutter_sign(key, lit, marks) if first else (" ", strong if lit else "text")
            if first and n == current and failed:
                sign = "✕", strong
            elif first and sign[0] == " " and n in callers:
                sign = "-" if TERMINAL.ascii else "▷", "yellow"
            number = key if first else ""
            spans = [
                (" " * (self._gutter - 2 - len(number)), "text"),
                (number, "faint"),
                (" ", "text"),
                *spans,
            ]
            shown.append(
                TextRow(
                    [sign, *((text, strong if lit else ink) for text, ink in spans)],
                    WAITING if key == marks.cursor else running if lit else ASIDE if n in callers else PLAIN,
                    f"toggle_break({key!r})" if self._lines[n - 1] else "",
                    CURSOR if key == marks.cursor and first else None,
                )
            )
        return TextRows(shown)


def _hanging(spans: list[Span], indent: int, room: int) -> list[list[Span]]:
    rows = paragraph(spans, room - indent - 1)
    return [[(" " * (indent + (y > 0)), "text"), *row] for y, row in enumerate(rows)]


def _without_spare_blanks(code: Mapping[str, str]) -> list[int]:
    """Return the numbers of the lines to list. A run of blank lines, which hiding others may leave, counts as one."""
    numbers, was_blank = [], True
    for key, line in code.items():
        if line.strip() or not was_blank:
            numbers.append(int(key))
        was_blank = not line.strip()
    return numbers
