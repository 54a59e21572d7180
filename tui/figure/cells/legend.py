"""A legend's entries as spans of text."""

from tui.figure.cells.looks import LOOKS, boxed_ink, line_colour, plate_colours, text_ink
from tui.figure.legend import (
    ChipSample,
    GridSample,
    LegendEntry,
    LineSample,
    Sample,
    TextSample,
    TintSample,
    is_spaced,
)
from tui.figure.shapes import NORMAL, STRONG
from tui.terminal.capabilities import TERMINAL
from tui.terminal.text import Span


def entry_spans(entry: LegendEntry) -> list[Span]:
    spans: list[Span] = []
    for piece in entry:
        if spans and is_spaced(piece):
            spans.append((" ", "muted"))
        spans += _spans(piece)
    return spans


def _spans(piece: Sample | str) -> list[Span]:
    few_colours = TERMINAL.colours <= 16
    match piece:
        case LineSample(role, emphasis, sign=sign):
            start, end = _line(piece)
            text = start + sign + start if sign and few_colours else start + end
            return [(text, f"solid {line_colour(role, emphasis)}")]
        case ChipSample(role, dot=dot, shrunk=True):
            return [(dot or LOOKS[role].dot, text_ink(role, NORMAL))]
        case ChipSample(role, marks, label):
            marks = marks or LOOKS[role].marks
            return [(marks[0] + label + marks[1], "bold {} on {}".format(*plate_colours(role)))]
        case TintSample(str(role), sign):
            return [(sign, text_ink(role)) if sign and few_colours else _tint(role, 2)]
        case TintSample(roles):
            return [_tint(role, 1) for role in roles]
        case GridSample(level):
            if level is None:
                return [("░▒▓█", "text")]
            return [("▒▒", "muted") if few_colours and level <= 0.5 else ("██", f"text/{round(100 * level)}")]
        case TextSample(text, role, boxed=True):
            return [(text, boxed_ink(role))]
        case TextSample(text, role, emphasis):
            return [(text, text_ink(role, emphasis))]
        case _:
            return [(piece, "muted")]


def _line(line: LineSample) -> tuple[str, str]:
    """Return the start and the end of a short line."""
    strong = line.emphasis == STRONG
    if TERMINAL.ascii:
        stroke = "#" if strong else "." if line.dashed else "-"
    else:
        stroke = ("▖" if line.dashed else "▄") if strong else "⠄" if line.dashed else "⠤"
    if line.head:
        return stroke + (stroke if line.dashed else ""), "▶"
    return stroke, " #" if stroke == "#" and line.dashed else stroke


def _tint(role: str, width: int) -> Span:
    colour = LOOKS[role].fill
    return (
        ("░" * width, f"solid {colour}") if TERMINAL.colours <= 16 else (" " * width, f"text on {colour}/36")
    )
