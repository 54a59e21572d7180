"""The panels beside a script's code. All that they hold is the user's own text."""

from collections.abc import Collection, Sequence
from itertools import groupby

from rich.cells import chop_cells

from algorithms.scripting.failure import Failure
from algorithms.scripting.script import Script
from algorithms.scripting.shown import State, Thing
from algorithms.scripting.values import as_text
from algorithms.stepping.step import Step
from tui.figure.cells.prose import clipped, flow, paragraph, text_rows
from tui.figure.panel import TextRows
from tui.figure.picture import Viewport
from tui.terminal.text import Span, shortened, shown, width_of
from tui.views.scripted.graph import Arcs
from tui.views.scripted.words import labels_of

Lines = list[list[Span]]


def _entry(name: str, text: str, changed: bool, between: str = " = ") -> list[Span]:
    ink = "bold yellow" if changed else "text"
    return [("▸" if changed else " ", ink), (name + between, "muted"), (text, ink)]


def _side_by_side(entries: Sequence[list[Span]], urgency: Sequence[int], viewport: Viewport) -> TextRows:
    """Set entries side by side. If they do not all fit, the most urgent come first and the rest are counted."""
    items = [
        [*entry[:-1], (shortened(entry[-1][0], max(viewport.width - width_of(entry[:-1]), 2)), entry[-1][1])]
        for entry in entries
    ]
    lines = flow(items, viewport.width)
    if len(lines) > viewport.height:
        items = [items[i] for i in sorted(range(len(items)), key=lambda i: -urgency[i])]
        for count in range(min(len(items) - 1, viewport.width * viewport.height // 6), 0, -1):
            lines = flow([*items[:count], [(f" +{len(items) - count} more", "faint")]], viewport.width)
            if len(lines) <= viewport.height:
                break
    return text_rows(lines, viewport)


def values_rows(step: Step[State], viewport: Viewport) -> TextRows:
    """Set the values one under another. The longest give up rows first."""
    values, before = step.state.shown.values, step.state.before.values
    changed = [name not in before or as_text(before[name]) != as_text(values[name]) for name in values]
    entries = [_entry(name, as_text(values[name]), new) for name, new in zip(values, changed, strict=True)]
    if len(entries) > viewport.height:
        return _side_by_side(entries, changed, viewport)
    blocks = [paragraph(entry[1:], viewport.width, entry[:1]) for entry in entries]
    rows = [min(len(block), viewport.height) for block in blocks]
    while sum(rows) > viewport.height:
        rows[rows.index(max(rows))] -= 1
    lines: list[Sequence[Span]] = []
    for entry, block, height in zip(entries, blocks, rows, strict=True):
        lines += clipped(block if height > 1 else [entry], viewport.width, height)
    return text_rows(lines, viewport)


def labels_rows(arcs: Arcs, lost: Collection[Thing], step: Step[State], viewport: Viewport) -> TextRows:
    """List the labels. `lost` are those that the picture has no room for."""
    labels = labels_of(step.state, arcs.directed)
    entries = [
        _entry(shortened(arcs.name(label.thing), 17), label.text, label.changed, ": ") for label in labels
    ]
    return _side_by_side(entries, [2 * (label.thing in lost) + label.changed for label in labels], viewport)


def calls_rows(step: Step[State], viewport: Viewport) -> TextRows:
    """List the calls, innermost first. A call that repeats is counted, if there is not a row for each."""
    calls = step.state.shown.calls[::-1]
    counts = [(call, 1) for call in calls]
    if len(calls) > viewport.height:
        counts = [(call, len(list(same))) for call, same in groupby(calls)]
    items: Lines = [
        [
            ("← " if i else "", "faint"),
            (call.function, "text" if i else "bold yellow"),
            (f":{call.line} ×{count}" if count > 1 else f":{call.line}", "muted"),
        ]
        for i, (call, count) in enumerate(counts)
    ]
    if calls and (unlisted := step.depth + 1 - len(calls)) > 0:
        items.append([(f"← {unlisted:,} more", "faint")])
    return text_rows(items if len(items) <= viewport.height else flow(items, viewport.width), viewport)


def printed_rows(printed: str, step: Step[State], viewport: Viewport) -> TextRows:
    """Return the latest lines that were printed. Those since the step before are marked."""
    text, rows = printed[: step.state.shown.printed], list[list[Span]]()
    end = len(text)
    for line in reversed(text.removesuffix("\n").split("\n")[-viewport.height :] if text else []):
        new = end > step.state.before.printed
        pieces = chop_cells(shown(line.removesuffix("\r").expandtabs(4)), max(viewport.width - 1, 2)) or [""]
        rows[:0] = (
            [("▸" if new else " ", "bold yellow"), (piece, "text" if new else "muted")] for piece in pieces
        )
        end = text.rfind("\n", 0, end - 1) + 1
    return text_rows(rows[-viewport.height :], viewport)


def returned_rows(text: str, step: Step[State], viewport: Viewport) -> TextRows:
    return text_rows(paragraph([(text, "bold green")], viewport.width), viewport)


def error_lines(script: Script, failure: Failure, width: int) -> Lines:
    """Return the cause, and the calls that led to it. The line itself is in the code panel."""
    callers = failure.details(script)[bool(script.lines[failure.line - 1 : failure.line] and failure.line) :]
    lines = paragraph([(failure.cause, "bold red")], width)
    return lines + [row for caller in callers for row in paragraph([(caller, "muted")], width)]
