"""What is said of a beat."""

import re
from collections.abc import Sequence

from algorithms.text import counted
from lessons.engine.meter import STEPS
from lessons.engine.results import Result
from tui.session.comparing.beats import Beat, Comparison, Standing
from tui.session.comparing.judging import advice_to_check, judged

_IGNORES = "ignores the arcs' direction"
_ON_ARCS = {"ignored": _IGNORES, "mutual": "links only the pairs that have arcs both ways"}


def opening_words(comparison: Comparison) -> str:
    if not comparison.shares_a_scale:
        return f"Each bar shows only how far its own run has come. {comparison.unit.meaning}"
    return f"The bars count {comparison.unit.plural}. {comparison.unit.meaning}"


def direction_words(comparison: Comparison) -> str:
    """Return why a side's picture has no arrows, if the graph is directed."""
    if not (comparison.source and comparison.source.graph.directed):
        return ""
    ways = {mode.narration.title: _ON_ARCS.get(mode.algorithm.stepper.direction) for mode in comparison.modes}
    if list(ways.values()) == [_IGNORES] * 2:
        return "Both ignore the arcs' direction."
    return " ".join(f"{title} {way}." for title, way in ways.items() if way)


def side_words(side: Standing) -> str:
    return side.words if side.words.endswith(("?", "!")) else f"{side.words}."


def phases_words(noun: str, count: int) -> str:
    return f"{count:,} {noun}es" if noun.endswith("ch") and count != 1 else counted(count, noun)


def verdict_words(comparison: Comparison, beat: Beat, results: Sequence[Result]) -> str:
    if failures := [result.words for result in results if result.kind == "failure"]:
        return f"No verdict, since {'both runs' if failures[1:] else 'a run'} failed. {' '.join(failures)}"
    on_results = _on_results if comparison.is_ranked else _on_a_script
    findings = on_results(comparison, *results), direction_words(comparison), _on_work(comparison, beat)
    return " ".join(filter(None, findings))


def _on_a_script(comparison: Comparison, one: Result, other: Result) -> str:
    problem, faults = judged(comparison, (one, other))
    wrong = [
        f"{label} is wrong: {fault}."
        for label, fault in zip(comparison.labels, faults, strict=False)
        if fault
    ]
    if wrong:
        return f"As an answer to {problem}, {' '.join(wrong)}"
    if problem:
        if one.kind == other.kind == "edges" and one.taken(other) == other.taken(one):
            right = _on_edges(one, other)
        elif one.answer is not None and one.answer == other.answer:
            right = f"Same result: both return the same right answer to {problem}."
        else:
            right = f"Both are right answers to {problem} on this graph."
        return " ".join(filter(None, [right, advice_to_check(comparison, problem)]))
    if one.kind == other.kind == "edges":
        return _on_edges(one, other)
    if one.kind == other.kind == "value" and one == other and not re.search("…|^returns nothing$", one.words):
        return "Same result: both return the same value."
    return "Whether they agree cannot be told, since they do not answer the same known problem."


def _on_results(comparison: Comparison, one: Result, other: Result) -> str:
    if one.kind != other.kind:
        return "They answer different questions."
    if one.kind == "edges":
        return _on_edges(one, other)
    if one.kind != "graph":
        return f"Both find {one.words}." if one == other else f"They find different {one.kind}."
    if (one.edges, one.degrees) == (other.edges, other.degrees):
        return "Same result: both make the same graph."
    if related := comparison.meters[0].explain_difference(comparison.modes[1].problem):
        return related
    labels, hubs = comparison.labels, [max(result.degrees) for result in (one, other)]
    if hubs[0] == hubs[1]:
        return f"Different graphs, with the same largest degree, {hubs[0]:,}."
    return f"Different graphs: the largest degree is {hubs[0]:,} for {labels[0]} and {hubs[1]:,} for {labels[1]}."


def _on_edges(one: Result, other: Result) -> str:
    ours, theirs = one.taken(other), other.taken(one)
    shared, noun = (ours & theirs).total(), "edge" if None in (one.arcs, other.arcs) else "arc"
    if ours == theirs:
        same = counted(shared, noun) if shared > 1 else noun
        return f"Same result: both take the same {same}." if shared else f"Neither takes an {noun}."
    if not shared:
        return f"Different results: they share no {noun}."
    return f"Different results: they share {counted(shared, noun)}, and the others are drawn thick."


def _on_work(comparison: Comparison, beat: Beat) -> str:
    unit = comparison.unit
    if not comparison.is_ranked:
        return "Steps are not work, so neither is ranked."
    if unit == STEPS:
        return "Their steps differ in cost, so the bars are only a rough guide."
    (less, lighter), (more, heavier) = sorted(
        (side.work, label) for side, label in zip(beat.sides, comparison.labels, strict=True)
    )
    if less == more:
        return f"Same work: {unit.of(more)} each."
    return f"Work: {unit.of(more)} for {heavier} against {less:,} for {lighter}{_ratio(more, less)}."


def _ratio(more: int, less: int) -> str:
    if not less:
        return ""
    ratio = more / less
    if ratio < 1.005:
        return ", nearly the same"
    return f", {ratio:,.{2 if ratio < 1.1 else 1 if ratio < 100 else 0}f} times as many"
