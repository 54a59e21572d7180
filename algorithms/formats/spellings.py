"""Names that look like one name, and are spelt in two ways."""

import unicodedata
from collections import defaultdict
from dataclasses import replace

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.names import WordNames
from algorithms.reporting import notice
from algorithms.text import counted, excerpt


def with_normal_forms_joined(graph: Graph) -> Graph:
    """Merge names that differ only in Unicode form, as é does on macOS and Windows. The first spelling is kept."""
    if not isinstance(graph.names, WordNames) or unicodedata.is_normalized(
        "NFC", "\n".join(names := graph.names[:])
    ):
        return graph
    vertices: dict[str, int] = {}
    joined = np.array(
        [vertices.setdefault(unicodedata.normalize("NFC", name), len(vertices)) for name in names], np.int32
    )
    if len(vertices) == len(names):
        return graph
    firsts = np.unique(joined, return_index=True)[1]
    return replace(
        graph,
        sources=joined[graph.sources],
        targets=joined[graph.targets],
        names=WordNames(graph.names.take(firsts)),
        positions=None if graph.positions is None else graph.positions[firsts],
    )


def point_out_lookalikes(graph: Graph, file: str) -> None:
    """Give one notice for all the names that differ only by case, width, normal form or a final stop."""
    if not isinstance(graph.names, WordNames):
        return
    names = graph.names[:]
    keys = [unicodedata.normalize("NFKC", name).casefold().rstrip(".。") or name for name in names]
    if len(set(keys)) == len(keys):
        return
    alike = defaultdict(list)
    for key, name in zip(keys, names, strict=True):
        alike[key].append(name)
    (one, other, *_), *more = (group for group in alike.values() if len(group) > 1)
    others = f", as in {counted(len(more), 'more case')}" if more else ""
    notice(
        f"{file}: {excerpt(one)} and {excerpt(other)} were read as different vertices{others}; "
        "if they are one, spell them alike"
    )
