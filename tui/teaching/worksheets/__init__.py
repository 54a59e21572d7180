"""Worksheets: a run to trace by hand, in as many variants as a class needs, each with its key."""

from collections.abc import Sequence

from algorithms.stepping.parameters import SEED
from tui.session.mode import Mode
from tui.teaching.worksheets.blocks import (
    Answer,
    Blank,
    Block,
    Cell,
    Drawing,
    Handout,
    Marking,
    Paragraph,
    Table,
    answers_in,
)
from tui.teaching.worksheets.exercise import Exercise, Task
from tui.teaching.worksheets.variants import variants


def exercises_of(
    mode: Mode, count: int = 1, most: int | None = None, seed: int | None = None
) -> list[Exercise]:
    """Return `count` variants. The first is the run itself, unless `seed` asks for all to be new."""
    own_seed = SEED.value(mode.given.get("seed") if seed is None else seed)
    kind: type[Exercise] = mode.algorithm.exercise
    return variants(kind(mode, most or kind.usual_rows), count, own_seed, keep_model=seed is None)


def handouts(
    exercises: Sequence[Exercise], labelled: bool, marked: bool = False
) -> tuple[list[Handout], list[Handout]]:
    """Return the sheets and their keys. A sheet holds no answers, unless it is to be `marked` by a program."""
    sheets, keys = [], []
    for number, exercise in enumerate(exercises, 1):
        title, label = exercise.title, f"Variant {number}" if labelled else ""
        sheet: list[Block] = [*map(Paragraph, exercise.rules()), *exercise.givens(solved=False)]
        key: list[Block] = [Paragraph(_provenance(exercise), small=True), *exercise.givens(solved=True)]
        for place, task in enumerate(exercise.tasks(), 1):
            ask = Paragraph(task.ask, f"{place}.", leads_on=True)
            sheet += [ask, *(_boxes_for(task) if marked else _room_for(task))]
            key += [ask, *_solution(task)]
        sheets.append(Handout(title, label, False, sheet, Marking.among(exercise.names) if marked else None))
        keys.append(Handout(f"Answer key for {title}", label, True, key))
    return sheets, keys


def _room_for(task: Task) -> list[Block]:
    blocks: list[Block] = [_emptied(table) for table in task.tables]
    if task.answer is not None:
        blocks.append(Blank(task.answer.height if isinstance(task.answer, Drawing) else 0))
    return blocks


def _boxes_for(task: Task) -> list[Block]:
    """Return the room for a task with its answers still in it, and say what a program cannot mark."""
    blocks: list[Block] = list(task.tables)
    notes = [task.typing]
    if task.parts:
        blocks.append(Blank(parts=task.parts))
    elif task.answer is not None:
        blocks.append(_room_for(task)[-1])
        notes.append("What you draw is left to your teacher to mark, so do that on paper.")
    if any(answer.is_prose for answer in answers_in(blocks)):
        notes.append("Your reasons are left to your teacher to mark.")
    return [*(Paragraph(note, small=True, on_screen=True) for note in notes if note), *blocks]


def _emptied(table: Table) -> Table:
    def emptied(cell: Cell) -> Cell:
        return Answer(is_prose=cell.is_prose) if isinstance(cell, Answer) else cell

    return table._replace(rows=[list(map(emptied, row)) for row in table.rows])


def _solution(task: Task) -> list[Block]:
    trimmed = (table if _is_given(table) else _trimmed(table) for table in task.tables)
    blocks: list[Block] = [table for table in trimmed if table.rows]
    if task.answer is not None:
        blocks.append(
            Paragraph("", f"Answer: {task.answer}.") if isinstance(task.answer, str) else task.answer
        )
    return blocks + [Paragraph(reason, small=True) for reason in task.reasons]


def _is_given(table: Table) -> bool:
    return not any(isinstance(cell, Answer) for row in table.rows for cell in row)


def _trimmed(table: Table) -> Table:
    """Return the table without the rows at its end that the run does not need."""
    rows = list(table.rows)
    while rows and not any(isinstance(cell, Answer) and cell.text for cell in rows[-1]):
        rows.pop()
    return table._replace(rows=rows)


def _provenance(exercise: Exercise) -> str:
    """Return the key's line on origin and difficulty. A sheet omits it, since with the seed a student could run it."""
    mode = exercise.mode
    origin = f"Made from {mode.source.caption}" if mode.source else f"Seed {mode.problem.seed}"
    counts = "; ".join(f"{name}: {count.value}" for name, count in exercise.difficulty.items())
    return f"{origin}. {counts[0].upper()}{counts[1:]}."
