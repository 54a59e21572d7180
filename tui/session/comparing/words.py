"""What is said of a beat."""

from collections.abc import Sequence

from algorithms.barabasi.model import BarabasiAlbert
from algorithms.text import counted
from tui.session.comparing.beats import Beat, Comparison, Standing
from tui.session.comparing.results import Result


def opening_words(comparison: Comparison) -> str:
    return f"The bars count {comparison.unit.plural}. {comparison.unit.meaning}"


def side_words(side: Standing) -> str:
    return f"{side.words}."


def phases_words(noun: str, count: int) -> str:
    return f"{count:,} {noun}es" if noun.endswith("ch") and count != 1 else counted(count, noun)


def verdict_words(comparison: Comparison, beat: Beat, results: Sequence[Result]) -> str:
    return " ".join(filter(None, [_on_results(comparison, *results), _on_work(comparison, beat)]))


def _on_results(comparison: Comparison, one: Result, other: Result) -> str:
    if not one.kind or not other.kind:
        return ""
    if one.kind != other.kind:
        return "They answer different questions."
    if one.kind == "cliques":  # Every variant reports each maximal clique once, so the counts settle it.
        return f"Both find {one.words}." if one.words == other.words else "They find different cliques."
    shared = (one.edges & other.edges).total()
    if one.kind == "edges":
        if one.edges == other.edges:
            return (
                f"Same result: both take the same {counted(shared, 'edge')}."
                if shared
                else "Neither takes an edge."
            )

        return f"Different results: they share {counted(shared, 'edge')}, and the others are drawn thick."
    if (one.edges, one.degrees) == (other.edges, other.degrees):
        return "Same result: both make the same graph."
    first, second = (mode.problem for mode in comparison.modes)
    if isinstance(first, BarabasiAlbert) and first[:3] == second[:3]:  # Only the method or the seed differs.
        return "Different graphs, drawn from one distribution."
    labels, hubs = comparison.labels, [max(result.degrees) for result in (one, other)]
    if hubs[0] == hubs[1]:
        return f"Different graphs, with the same largest degree, {hubs[0]:,}."
    return f"Different graphs: the largest degree is {hubs[0]:,} for {labels[0]} and {hubs[1]:,} for {labels[1]}."


def _on_work(comparison: Comparison, beat: Beat) -> str:
    unit = comparison.unit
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
