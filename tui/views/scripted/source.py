"""The code panel for a script: its own lines, numbered, and folded to fit."""

import ast
from functools import lru_cache, partial
from itertools import count, groupby, takewhile
from typing import Any

from algorithms.scripting.script import Script
from algorithms.stepping.step import Step
from lessons.engine.scripts.narration import show_lines
from tui.figure.cells.prose import paragraph
from tui.figure.panel import TextRow, TextRows
from tui.figure.picture import Viewport
from tui.figure.roles import ASIDE, NOW, PLAIN, REJECTED, WAITING
from tui.session.display import CodeMarks
from tui.terminal.capabilities import TERMINAL
from tui.terminal.text import Span, shortened, text_width, width_of
from tui.views.base import Panel
from tui.views.code import CURSOR, gutter_sign
from tui.views.scripted.colouring import coloured

_LEAST_ROWS, _ROOMY = 6, 56
"""A panel that is narrower than `_ROOMY` halves the indents."""
Row = tuple[int, bool, list[Span]]
"""A line's number, whether this is its first row, and the text."""


class Source:
    def __init__(self, script: Script) -> None:
        self._lines, self._shows = coloured(script.lines), show_lines(script)
        self._functions = [
            (node.lineno, node.end_lineno or 0)
            for node in ast.walk(script.tree)
            if isinstance(node, ast.FunctionDef)
        ]
        self._run = script.run.lineno if script.run else 1
        self._end = (script.run and script.run.end_lineno) or 1
        self._gutter = len(str(len(self._lines))) + 2
        self.width = self._gutter + max(map(width_of, self._lines))
        self._folded = lru_cache(4096)(self._fold)

    def panel(self, marks: CodeMarks) -> Panel:
        return Panel(
            "Code",
            partial(self._content, marks),
            _LEAST_ROWS,
            2 * len(self._lines),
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

    def _brief(self, first: int, room: int, most: int) -> list[list[Span]]:
        """Return a whole call of `show`, run together, in at most so many rows."""
        indent, spans = self._indented(first, room)
        for number in takewhile(lambda n: self._shows.get(n) == first, count(first + 1)):
            spans += [
                (" " if not spans[-1][0].endswith("(") else "", "text"),
                *self._indented(number, room)[1],
            ]
        rows = _hanging(spans, indent, room)
        if len(rows) > most:
            rows[most - 1 :] = [_cut([*rows[most - 1], (" ", "text"), *rows[most][1:], (" …", "text")], room)]
        return rows

    def _rows(self, viewport: Viewport, focus: int) -> list[Row]:
        """Return the rows of the lines in reach of the focus.

        Unless all fit, calls of `show` are cut short, since the picture tells what they say.
        """
        room, total = max(viewport.width - self._gutter, 4), len(self._lines)
        numbers = range(max(focus - 3 * viewport.height, 1), min(focus + 3 * viewport.height, total) + 1)
        rows = [(n, y == 0, row) for n in numbers for y, row in enumerate(self._folded(n, room))]
        if len(rows) <= viewport.height:
            return rows
        kept, own = [], self._shows.get(focus)
        for first, group in groupby(rows, lambda row: self._shows.get(row[0])):
            whole, most = list(group), max(viewport.height // 3, 2) if first == own else 1
            if first is None or len(whole) <= most:
                kept += whole
            else:
                kept += [(first, y == 0, row) for y, row in enumerate(self._brief(first, room, most))]
        return kept

    def _first_row(self, rows: list[Row], focus: int, height: int) -> int:
        """Return the row to start from: the top of the file or function, or else well before the focus."""
        own = [
            y for y, (n, _, _) in enumerate(rows) if self._shows.get(n, n) == self._shows.get(focus, focus)
        ]
        tops = [1, *(first for first, last in self._functions if first <= focus <= last)]
        starts = (y for y, (n, first, _) in enumerate(rows) if first and n in tops)
        start = next((y for y in starts if own[-1] < y + height), own[-1] + 1 + height // 6 - height)
        return max(min(own[0] if focus == self._run else start, own[0], len(rows) - height), 0)

    def _content(self, marks: CodeMarks, step: Step[Any], viewport: Viewport) -> TextRows:
        current, failed = int(step.facts["line"] or 0), step.event == "failed"
        callers = {call.line for call in step.state.shown.calls[:-1]}
        focus = int(marks.cursor or current or (self._end if step.event == "done" else self._run))
        focus = min(focus, len(self._lines))  # A syntax error can lie just past the end.
        rows = self._rows(viewport, focus)
        start = self._first_row(rows, focus, viewport.height)
        running, strong = (REJECTED, "bold red") if failed else (NOW, "bold yellow")
        shown = []
        for n, first, spans in rows[start : start + viewport.height]:
            lit, key = current in (n, self._shows.get(n)), str(n)
            sign = gutter_sign(key, n == current, marks) if first else (" ", strong if lit else "text")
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


def _cut(spans: list[Span], room: int) -> list[Span]:
    kept: list[Span] = []
    for text, ink in spans:
        if text_width(text) >= room:  # With room for the mark of the cut.
            return [*kept, (shortened(text + "  ", room), ink)]
        kept.append((text, ink))
        room -= text_width(text)
    return kept
