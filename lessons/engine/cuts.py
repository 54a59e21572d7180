"""The question that Borůvka and Prim share: which edge is the lightest across a cut?"""

from collections.abc import Collection, Sequence

from algorithms.spanning.forest import Edge
from lessons.engine.question import Choice

_MOST_CROSSING = 7


def across(
    names: Sequence[str], edges: Sequence[Edge], inside: Collection[int]
) -> tuple[list[Choice], list[Choice]]:
    """Return the choices to offer, and the rest. `edges` must be sorted, lightest first.

    The lightest edge on each side of the cut is offered too, since it tempts whoever looks only at weights.
    """
    ends = [(e.u in inside) + (e.v in inside) for e in edges]
    least = edges[ends.index(1)].weight
    choices = [
        Choice(
            ("edge", e.u, e.v),
            f"{names[e.u]}–{names[e.v]}",
            count == 1 and e.weight == least,
            {"its": e.weight, "ends_inside": count},
            (names[e.u], names[e.v]),
            e.weight,
        )
        for e, count in zip(edges, ends, strict=True)
    ]
    crossing = [i for i, count in enumerate(ends) if count == 1]
    listed = [*crossing[:_MOST_CROSSING], *(ends.index(count) for count in (0, 2) if count in ends)]
    return [choices[i] for i in listed], [choice for i, choice in enumerate(choices) if i not in listed]
