"""The cells of a script's worksheet, made from what it shows and asks."""

import re
from collections.abc import Iterable, Sequence

from algorithms.scripting import shown
from lessons.engine.scripts.answers import NamedGraph
from tui.teaching.worksheets.answers import members, value, walk
from tui.teaching.worksheets.blocks import NOTHING, Answer, Cell, Table, text_of
from tui.terminal.text import text_width

MANY = 60
"""In a table of more cells than this, only those that change need be filled in."""
LEAVE_EMPTY = "You may leave a cell empty if its value has not changed."


def following(text: str | None, previous: str | None, may_be_empty: bool) -> Answer:
    """Return a cell of a value that is followed from row to row. One that is gone may be written as it last was."""
    also = [previous] if text is None and previous is not None else []
    amount = re.fullmatch(r"([\d.]+)/[\d.]+", text or "")
    if amount and previous and previous.endswith(amount[0].removeprefix(amount[1])):
        also.append(amount[1])  # As in a flow of 3/5, what never changes need not be copied.
    unchanged = text in (None, previous)
    cell = value(NOTHING if text is None else text, *also, *([""] if unchanged and may_be_empty else []))
    return cell._replace(unchanged=unchanged)


def answer_to(asked: shown.Asked, graph: NamedGraph) -> Answer:
    """Return the cell of a question, which accepts every answer that ties."""
    cells = []
    for answer in (asked.answer, *asked.also):
        if answer.kind == "edge":
            edge = graph.usual(answer.value)
            assert isinstance(edge, tuple)
            either_way = not graph.directed or edge not in graph.weights
            cells.append(walk(edge, graph.names, graph.link, either_way))
        elif answer.kind == "vertices":
            cells.append(members(map(graph.name, answer.value), ordered=False))
        else:
            cells.append(value(graph.written(answer)))
    text = ("; or " if asked.answer.kind == "vertices" else " or ").join(cell.text for cell in cells)
    forms = dict.fromkeys(form for cell in cells for form in cell.accepted if form != text)
    return Answer(text, tuple(forms), tuple(each for cell in cells for each in cell.lists), ordered=False)


def item_text(item: shown.Item, graph: NamedGraph) -> str:
    thing, text = item
    if thing is None:
        return text
    return f"{graph.name(thing)} ({text})" if text else graph.name(thing)


def given(cells: Iterable[Cell]) -> list[Cell]:
    """Return cells as they are printed for the student."""
    return list(map(text_of, cells))


def evenly(headings: Sequence[str], rows: Sequence[Sequence[Cell]], across: int = 1) -> Table:
    """Return a table whose first column fits its texts, and whose others are all as wide."""
    first = max(map(text_width, [headings[0], *(text_of(row[0]) for row in rows)])) + 3
    other = max((90 / across - first) / (len(headings) - 1), 3)
    return Table(headings, [first, *[other] * (len(headings) - 1)], rows, across=across)
