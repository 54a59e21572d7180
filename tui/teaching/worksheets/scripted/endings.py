"""The tasks about what a run leaves behind, where its trace table has no column for that, and its given labels."""

from collections.abc import Iterator, Sequence
from math import ceil

from algorithms.scripting.script import Script
from algorithms.scripting.shown import Cells, Sequential, Thing
from algorithms.scripting.values import as_text
from algorithms.text import series
from tui.teaching.worksheets.answers import value
from tui.teaching.worksheets.blocks import NOTHING, Answer, Block, Cell, Paragraph, Table
from tui.teaching.worksheets.exercise import Task, listed, sideways
from tui.teaching.worksheets.scripted import cells
from tui.teaching.worksheets.scripted.columns import ORDERS
from tui.teaching.worksheets.scripted.run import Run
from tui.teaching.worksheets.scripted.terms import label_term, term_for
from tui.terminal.text import text_width


def endings(run: Run, script: Script) -> list[Task]:
    if not run.shows:
        return []
    return [*_vertex_labels(run, script), *_edge_labels(run, script), *_fullest(run), *_groups(run)]


def given_tables(run: Run, script: Script) -> Iterator[Block]:
    """Yield the labels that the student is given to work with."""
    graph = run.graph
    for variable, shown in run.given.items():
        term = label_term(variable, script)
        for of, noun in (int, "vertex"), (tuple, "arc" if graph.directed else "edge"):
            texts = {
                graph.usual(t): as_text(x) for t, x in shown.labels.items() if type(t) is of and x is not None
            }
            if things := sorted(texts):
                yield Paragraph(f"You are given {term} for each {noun}:", leads_on=True)
                found = [texts[thing] for thing in things]
                yield from _strip(
                    noun, term, list(map(graph.name, things)), found, max(5, *map(text_width, found))
                )


def _vertex_labels(run: Run, script: Script) -> Iterator[Task]:
    final = run.stages(lambda shown: run.labels(shown, int))[-1]
    is_traced = run.noun == "vertex" or (run.turns and not run.is_recursive and run.label_changes(int))
    has_table = any(isinstance(each, Cells) for each in run.shows[-1].state.shown.structures.values())
    if final and not is_traced and not has_table:
        term, names = label_term(run.traced[int], script), run.graph.names
        found = [value(final.get(v, NOTHING)) for v in range(len(names))]
        yield Task(f"Give the {term} of each vertex at the end.", _strip("vertex", term, names, found))


def _edge_labels(run: Run, script: Script) -> Iterator[Task]:
    """Yield the labels that edges are given once. A chosen edge that has none is called what the script calls it."""
    graph, final = run.graph, run.stages(lambda shown: run.labels(shown, tuple))[-1]
    if not final or (run.turns and not run.is_recursive and run.label_changes(tuple)):
        return
    choices = [
        sorted(graph.written(choice) for choice in asked.among)
        for step in run.steps
        for asked in step.state.shown.questions
        if asked.answer.kind == "words"
    ]
    kinds = next((each for each in choices if set(each).issuperset(final.values())), [])
    word, chosen = term_for("chosen", script, ""), run.shows[-1].state.shown.marks.get("chosen", ())
    labels: dict[Thing, str] = dict.fromkeys(map(graph.usual, chosen), word) if word in kinds else {}
    labels |= final
    noun = "arc" if graph.directed else "edge"
    found = [value(labels.get(edge, NOTHING)) for edge in graph.weights]
    ask = (
        f"Give the kind of each {noun}: {series(kinds, 'or')}."
        if kinds
        else f"Give each {noun}'s label at the end."
    )
    tables = _strip(noun, "kind" if kinds else "label", list(map(graph.name, graph.weights)), found)
    yield Task(ask, tables)


def _fullest(run: Run) -> Iterator[Task]:
    """Yield the queues and stacks of a recursive run, each as it is when it first holds most."""
    fullest: dict[str, Sequential] = {}
    for step in run.shows if run.is_recursive else ():
        for title, each in step.state.shown.structures.items():
            most = len(fullest[title].items) if title in fullest else 0
            if isinstance(each, Sequential) and each.kind != "heap" and len(each.items) > most:
                fullest[title] = each
    for title, (kind, items) in fullest.items():
        found = [value(cells.item_text(item, run.graph)) for item in items]
        found += [Answer()] * (-len(found) % len(run.graph.names))
        called = f"the {kind}" + ("" if title == kind else f" “{title}”")
        ask = (
            f"Give {called} as it is when it first holds most, {ORDERS[kind]}. You may not need every column."
        )
        places = [str(place) for place in range(1, len(found) + 1)]
        yield Task(ask, _strip("place", title, places, found, max(map(text_width, run.graph.names))))


def _groups(run: Run) -> Iterator[Task]:
    """Yield the groups at the end, unless a question asks for one or they overlap."""
    graph, last = run.graph, run.steps[-1].state.shown
    groups = sorted(tuple(group.vertices) for group in last.groups)
    answers = {
        asked.answer.value
        for step in run.steps
        for asked in step.state.shown.questions
        if asked.answer.kind == "vertices"
    }
    members = [v for group in groups for v in group]
    if not groups or not answers.isdisjoint(groups) or len(set(members)) < len(members):
        return
    first = {v: graph.names[group[0]] for group in groups for v in group}
    found = [value(first.get(v, NOTHING)) for v in range(len(graph.names))]
    yield Task(
        "Which vertices end up together? Under each, write the first of its group in the order of the vertices.",
        _strip("vertex", "group", graph.names, found),
        reasons=["The groups are " + listed("{" + graph.listed(group) + "}" for group in groups) + "."],
    )


def _strip(noun: str, term: str, names: Sequence[str], found: Sequence[Cell], width: int = 5) -> list[Table]:
    """Return a row of cells under their names, in as few bands as fit."""
    in_a_band = max(84 // (max(width, *map(text_width, names)) + 2), 1)
    columns = list(zip(names, found, strict=True))
    return sideways([noun, term], columns, ceil(len(names) / ceil(len(names) / in_a_band)))
