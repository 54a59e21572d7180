"""The trace table of a script, in the form that suits what it shows.

- A table that the script lengthens is asked for row by row.
- A table of a fixed shape is asked for whole, after each turn.
- Otherwise there is a row for each turn.
"""

from collections.abc import Sequence
from math import ceil
from typing import NamedTuple

from algorithms.scripting.script import Script
from algorithms.scripting.shown import Asked, Cells, Item
from algorithms.scripting.values import shortened
from algorithms.text import series
from tui.teaching.worksheets.answers import value
from tui.teaching.worksheets.blocks import NOTHING, Answer, Cell, Table
from tui.teaching.worksheets.exercise import Task, sideways
from tui.teaching.worksheets.scripted import cells
from tui.teaching.worksheets.scripted.columns import Column, Part, Parts
from tui.teaching.worksheets.scripted.run import Run, sentences
from tui.terminal.text import text_width

_LINE = 100
"""About how many characters fit across the page."""
FEWEST_FOR_AN_EXAMPLE = 5
_LONGEST_REASON = 2000


class Tracing(NamedTuple):
    tasks: Sequence[Task] = ()
    rows: int = 0
    place: str = ""
    """What a turn is called, "row" or "turn", if the student has to find its subject."""
    examples: int = 0
    """The number of turns that are filled in already."""
    asked: Sequence[Asked] = ()
    """The script's questions that are columns of the table."""
    numbers: Sequence[str] = ()
    """The numbers that head the rows of the script's own table."""
    complete: bool = True


def tracing(run: Run, script: Script, most: int) -> Tracing:
    titles = dict.fromkeys(title for step in run.shows for title in step.state.shown.structures)
    for title in titles:
        history = [t for step in run.shows if isinstance(t := step.state.shown.structures.get(title), Cells)]
        if not history or not history[-1].columns or history[0] == history[-1]:
            continue
        if len(history[0].rows) < len(history[-1].rows) and all(t is None for t, _ in history[-1].rows):
            return _lengthening(run, title, history, most)
        if run.turns and not run.label_changes(int):
            return _matrices(run, script, title, most)
    return _by_turns(run, script, most) if run.turns else Tracing()


def _lengthening(run: Run, title: str, history: Sequence[Cells], most: int) -> Tracing:
    graph, table, known = run.graph, history[-1], len(history[0].rows)
    texts, keys = table.texts[: known + most], [text for _, text in table.rows]
    count = min(_rounded_up(len(texts) - known, len(graph.names)), most) + known
    first = int(keys[0] == "1")
    is_counted = keys == [str(first + i) for i in range(len(keys))]
    numbers = [str((first if is_counted else 1) + i) for i in range(count)]
    rows: list[list[Cell]] = []
    for i, number in enumerate(numbers):
        row: list[Cell] = [Answer()] * len(table.columns)
        if i < len(texts):
            above = texts[i - 1] if i else [""] * len(table.columns)
            row = [cells.following(a or None, b or None, False) for a, b in zip(texts[i], above, strict=True)]
        rows.append([number, *(cells.given(row) if i < known and texts[i] == history[0].texts[i] else row)])
    by_row: dict[int, list[str]] = {}
    for step in run.shows:
        if (
            isinstance(now := step.state.shown.structures.get(title), Cells)
            and known < len(now.rows) <= count
        ):
            by_row.setdefault(len(now.rows) - 1, []).append(step.facts["text"])
    reasons = [
        shortened(f"Row {numbers[i]}: {' '.join(said)}", _LONGEST_REASON) for i, said in by_row.items()
    ]
    ask = f"Fill in the table “{title}”, with the values at the end of each row's work. You may not need every row."
    headings = [title, *(cells.item_text(column, graph) for column in table.columns)]
    task = Task(ask, [cells.evenly(headings, rows)], reasons=reasons)
    return Tracing([task], count - known, numbers=numbers, complete=len(texts) == len(keys))


def _matrices(run: Run, script: Script, title: str, most: int) -> Tracing:
    graph = run.graph
    stages = [t if isinstance(t, Cells) else None for t in run.stages(lambda s: s.structures.get(title))]
    contents = [_contents(table) for table in stages]
    rows, columns = (_in_order([key[side] for each in contents for key in each]) for side in (0, 1))
    count = _room(run, script, most)
    in_order = [turn.subject.vertices for turn in run.turns] == [(v,) for v in range(len(run.turns))]
    captions = [f"after {graph.names[i] if in_order else f'turn {i + 1}'}" for i in range(count)]
    row_names, names = ([cells.item_text(item, graph) for item in items] for items in (rows, columns))
    width = max(map(text_width, [*captions, *row_names])) + 3 + sum(max(text_width(n), 3) + 2 for n in names)
    across, many = min(max(_LINE // (width + 2), 1), 3), len(rows) * len(columns) * count > cells.MANY

    def matrix(caption: str, i: int) -> Table:
        body: list[list[Cell]] = []
        for name, row in zip(row_names, rows, strict=True):
            found: list[Cell] = [Answer()] * len(columns)
            if i < len(contents):
                old, new = contents[max(i - 1, 0)], contents[i]
                found = [cells.following(new.get((row, c)), old.get((row, c)), many) for c in columns]
            body.append([name, *(found if i else cells.given(found))])
        return cells.evenly([caption.center(max(map(len, captions))), *names], body, across)

    tables = [matrix(caption, i) for i, caption in enumerate(["at first", *captions]) if i or contents[0]]
    ask = f"Fill in the table “{title}” as it is after each {run.noun} has had its turn."
    task = Task(f"{ask} {cells.LEAVE_EMPTY}" if many else ask, tables, reasons=_reasons(run, "Turn"))
    if in_order:
        return Tracing([task], count)
    order = _across([Parts(run, script).subject()], count, 0)
    return Tracing(
        [Task(f"Give the {run.noun} of each turn. You may not need every column.", order), task],
        count,
        "turn",
    )


def _contents(table: Cells | None) -> dict[tuple[Item, Item], str]:
    if table is None:
        return {}
    return {
        (row, column): text
        for row, texts in zip(table.rows, table.texts, strict=True)
        for column, text in zip(table.columns, texts, strict=True)
        if text
    }


def _in_order(items: Sequence[Item]) -> list[Item]:
    """Return the items once each. Vertices are sorted, since the order in which they came may be an answer."""
    once = list(dict.fromkeys(items))
    return sorted(once) if all(isinstance(thing, int) for thing, _ in once) else once


def _by_turns(run: Run, script: Script, most: int) -> Tracing:
    parts, count = Parts(run, script), _room(run, script, most)
    subject, others = parts.subject(), parts.others()
    columns = [subject, *_told_apart(others)]
    asks_at_first = any(step.state.shown.questions for step in run.opening)
    examples = int(bool(others) and not asks_at_first and len(run.turns) >= FEWEST_FOR_AN_EXAMPLE)
    is_narrow = len(columns) <= 2 and columns[-1].width < 20 and not columns[-1].cells[0]
    place, line = ("turn", "column") if is_narrow else ("row", "row")
    when = "first comes to it" if run.is_recursive else "takes it up"
    words = [f"Fill in a {line} for each {subject.heading}, as the algorithm {when}."]
    if others:
        given = series([part.about for part in others], "and")
        # Where a turn is a single step, the script may show it before the turn's work or after.
        has_an_end = not (is_narrow or run.is_recursive) and any(
            len(turn.steps) > 1 for turn in run.turns[:-1]
        )
        words.append(f"When that turn is over, give {given}." if has_an_end else f"With it, give {given}.")
    words += ["The first is done for you."] if examples else []
    words.append(f"You may not need every {line}.")
    if any(cell and "" in cell.also for column in columns for cell in column.cells):
        words.append(cells.LEAVE_EMPTY)
    ask = " ".join(words)
    tables = (
        _across(columns, count, examples) if is_narrow else _down(columns, count, examples, asks_at_first)
    )
    tasks = [Task(ask, tables, reasons=_reasons(run, place.capitalize()))]
    return Tracing(tasks, count, place, examples, [asked for part in others for asked in part.asked])


def _told_apart(parts: Sequence[Part]) -> list[Column]:
    """Return the columns. Where two parts have the same headings, the later's say what they hold."""
    columns: list[Column] = []
    for part in parts:
        clash = {column.heading for column in columns} & {column.heading for column in part.columns}
        columns += [c._replace(heading=f"{part.term}({c.heading})") if clash else c for c in part.columns]
    return columns


def _down(columns: Sequence[Column], count: int, examples: int, asks_at_first: bool) -> list[Table]:
    """Return the table with a row for each turn, in as many pieces as the page's width needs."""
    pieces: list[list[Column]] = [[]]
    for column in columns:
        column = column._replace(width=max(column.width, text_width(column.heading) + 2))
        if pieces[-1] and sum(each.width for each in pieces[-1]) + column.width > _LINE:
            pieces.append([])
        pieces[-1].append(column)
    tables = []
    for piece in pieces:
        rows: list[list[Cell]] = []
        if any(column.cells[0] for column in piece):
            start: list[Cell] = [column.cells[0] or NOTHING for column in piece]
            rows.append(["start", *(start if asks_at_first else cells.given(start))])
        rows += _numbered(piece, count, examples)
        tables.append(Table(["", *(c.heading for c in piece)], [6, *(c.width for c in piece)], rows))
    return tables


def _across(columns: Sequence[Column], count: int, examples: int) -> list[Table]:
    in_a_band = min(max(int(80 // (columns[0].width + 1)), 1), 12)
    headings = ["turn", *(column.heading for column in columns)]
    return sideways(headings, _numbered(columns, count, examples), ceil(count / ceil(count / in_a_band)))


def _numbered(columns: Sequence[Column], count: int, examples: int) -> list[list[Cell]]:
    rows: list[list[Cell]] = []
    for number in range(1, count + 1):
        row = [(c.cells[number] or value(NOTHING)) if number < len(c.cells) else Answer() for c in columns]
        rows.append([str(number), *(cells.given(row) if number <= examples else row)])
    return rows


def _room(run: Run, script: Script, most: int) -> int:
    """Return the number of rows: whole rounds of the graph, so that it does not tell where the run ends."""
    turns, graph = len(run.turns), run.graph
    if run.noun == "path":
        return min(_rounded_up(turns + 1, 3), most)
    one_round = len(graph.names if run.noun == "vertex" else graph.weights)
    if run.noun == "vertex" and script.wants_sides and (sides := graph.sides):
        used = {sides[turn.subject.vertices[0]] for turn in run.turns}
        one_round = sum(side in used for side in sides)
    return min(_rounded_up(turns, one_round), most)


def _rounded_up(number: int, unit: int) -> int:
    return number + -number % unit


def _reasons(run: Run, place: str) -> list[str]:
    if run.is_recursive:
        return [shortened(sentences(run.shows), _LONGEST_REASON)]
    said = [sentences(turn.steps) for turn in run.turns]
    return [shortened(f"{place} {i}: {text}", _LONGEST_REASON) for i, text in enumerate(said, 1) if text]
