"""The panels beside a script's code. All that they hold is the user's own text."""

from collections.abc import Collection, Sequence
from itertools import groupby

from rich.cells import chop_cells

from algorithms.scripting.failure import Failure
from algorithms.scripting.marks import Thing
from algorithms.scripting.recording import State
from algorithms.scripting.script import Script
from algorithms.scripting.values import as_text
from algorithms.stepping.step import Step
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.prose import flow, paragraph, write_lines
from tui.terminal.text import Span, shortened, shown, width_of
from tui.views.scripted.graph import Arcs
from tui.views.scripted.words import labels_of

Lines = list[list[Span]]


def _entry(name: str, text: str, changed: bool, between: str = " = ") -> list[Span]:
    ink = "bold yellow" if changed else "text"
    return [("▸" if changed else " ", ink), (name + between, "muted"), (text, ink)]


def _write_entries(canvas: Canvas, entries: Sequence[list[Span]], urgency: Sequence[int]) -> None:
    """Side by side. If they do not all fit, the most urgent come first and the rest are counted."""
    items = [
        [*entry[:-1], (shortened(entry[-1][0], max(canvas.width - width_of(entry[:-1]), 2)), entry[-1][1])]
        for entry in entries
    ]
    lines = flow(items, canvas.width)
    if len(lines) > canvas.height:
        items = [items[i] for i in sorted(range(len(items)), key=lambda i: -urgency[i])]
        for count in range(min(len(items) - 1, canvas.width * canvas.height // 6), 0, -1):
            lines = flow([*items[:count], [(f" +{len(items) - count} more", "faint")]], canvas.width)
            if len(lines) <= canvas.height:
                break
    write_lines(canvas, lines)


def draw_values(canvas: Canvas, step: Step[State]) -> None:
    """One under another, and the longest give up rows first."""
    values, before = step.state.shown.values, step.state.before.values
    changed = [name not in before or as_text(before[name]) != as_text(values[name]) for name in values]
    entries = [_entry(name, as_text(values[name]), new) for name, new in zip(values, changed, strict=True)]
    if len(entries) > canvas.height:
        _write_entries(canvas, entries, changed)
        return
    blocks = [paragraph(entry[1:], canvas.width, entry[:1]) for entry in entries]
    rows = [min(len(block), canvas.height) for block in blocks]
    while sum(rows) > canvas.height:
        rows[rows.index(max(rows))] -= 1
    for i, (entry, block) in enumerate(zip(entries, blocks, strict=True)):
        write_lines(canvas.part(0, sum(rows[:i]), canvas.width, rows[i]), block if rows[i] > 1 else [entry])


def draw_labels(canvas: Canvas, step: Step[State], arcs: Arcs, lost: Collection[Thing]) -> None:
    """`lost` are those that the picture has no room for."""
    labels = labels_of(step.state, arcs.directed)
    entries = [
        _entry(shortened(arcs.name(label.thing), 17), label.text, label.changed, ": ") for label in labels
    ]
    _write_entries(canvas, entries, [2 * (label.thing in lost) + label.changed for label in labels])


def draw_calls(canvas: Canvas, step: Step[State]) -> None:
    """The innermost first. A call that repeats is counted, if there is not a row for each."""
    calls = step.state.shown.calls[::-1]
    counts = [(call, 1) for call in calls]
    if len(calls) > canvas.height:
        counts = [(call, len(list(same))) for call, same in groupby(calls)]
    items: Lines = [
        [
            ("← " * (i > 0), "faint"),
            (call.function, "text" if i else "bold yellow"),
            (f":{call.line}" + f" ×{count}" * (count > 1), "muted"),
        ]
        for i, (call, count) in enumerate(counts)
    ]
    if calls and (unlisted := step.depth + 1 - len(calls)) > 0:
        items.append([(f"← {unlisted:,} more", "faint")])
    write_lines(canvas, items if len(items) <= canvas.height else flow(items, canvas.width))


def draw_printed(canvas: Canvas, step: Step[State], printed: str) -> None:
    """The latest lines. Those since the step before are marked."""
    text, rows = printed[: step.state.shown.printed], list[list[Span]]()
    end = len(text)
    for line in reversed(text.removesuffix("\n").split("\n")[-canvas.height :] if text else []):
        new = end > step.state.before.printed
        pieces = chop_cells(shown(line.removesuffix("\r").expandtabs(4)), max(canvas.width - 1, 2)) or [""]
        rows[:0] = (
            [("▸" if new else " ", "bold yellow"), (piece, "text" if new else "muted")] for piece in pieces
        )
        end = text.rfind("\n", 0, end - 1) + 1
    write_lines(canvas, rows[-canvas.height :])


def draw_returned(canvas: Canvas, text: str) -> None:
    write_lines(canvas, paragraph([(text, "bold green")], canvas.width))


def error_lines(script: Script, failure: Failure, width: int) -> Lines:
    """The cause, and the calls that led to it. The line itself is in the code panel."""
    callers = failure.details(script)[bool(script.lines[failure.line - 1 : failure.line] and failure.line) :]
    lines = paragraph([(failure.cause, "bold red")], width)
    return lines + [row for caller in callers for row in paragraph([(caller, "muted")], width)]
