"""Adding the vertices that a count promises and no edge mentions."""

from dataclasses import replace
from itertools import count, islice
from string import ascii_lowercase, ascii_uppercase

import numpy as np

from algorithms.formats.text.sizes import check_sizes
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import Graph
from algorithms.graph.names import NumberNames, WordNames
from algorithms.reporting import notice
from algorithms.text import counted


def with_promised_vertices(text: TextFile, line: int, graph: Graph, vertices: int) -> Graph:
    """Add lone vertices until there are as many as the count on `line` promises."""
    found, names = graph.vertex_count, graph.names
    if found == vertices:
        return graph
    check_sizes(text, line, vertices, graph.edge_count)
    promise = f"line {line} promises {counted(vertices, 'vertex')}"
    if not isinstance(names, NumberNames):
        if found > vertices or vertices > 2 * found + 2:
            raise text.error(
                line, f"this promises {counted(vertices, 'vertex')}, but the file names {found:,}"
            )
        added = _new_names(names[:], vertices - found)
        shown = ", ".join(added if len(added) <= 3 else [*added[:3], "…"])
        notice(f"{text.name}: {promise} and the file names {found:,}, so {shown} had to be made up")
        return replace(graph, names=WordNames(names[:] + added))

    ids = names.numbers(np.arange(found))
    lowest, highest = (int(ids[0]), int(ids[-1])) if found else (1, 1)
    if lowest < 0 or highest > vertices:
        stray = str(lowest if lowest < 0 else highest)
        rows = enumerate(text.head[line:], line + 1)
        at = next((i for i, row in rows if stray in row.replace(",", " ").split()[:2]), line)
        raise text.error(at, f"there is no vertex {stray}: {promise}")
    first, last = min(lowest, 1), vertices - (lowest == 0 and highest < vertices)
    if last - first == vertices:
        notice(f"{text.name}: {promise}, but both 0 and {vertices} occur, so there are {vertices + 1:,}")
    elif first == 1 and highest < vertices:
        notice(
            f"{text.name}: neither 0 nor {vertices} has an edge, so the vertices were taken to be numbered from 1"
        )
    index = (ids - first).astype(np.int32)
    return replace(
        graph,
        sources=index.take(graph.sources),
        targets=index.take(graph.targets),
        names=NumberNames(range(first, last + 1)),
    )


def _new_names(names: list[str], wanted: int) -> list[str]:
    """Make up names for further vertices: letters if the others are letters, or else unnamed1 and so on."""
    taken = set(names)
    for alphabet in ascii_uppercase, ascii_lowercase:
        if taken <= set(alphabet) and len(taken) + wanted <= len(alphabet):
            return [letter for letter in alphabet if letter not in taken][:wanted]
    return list(islice((name for i in count(1) if (name := f"unnamed{i}") not in taken), wanted))
