"""Adjacency lists: a line a vertex, which names the vertex and then its neighbours, perhaps with weights."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from algorithms.formats import edgelist
from algorithms.formats.adjacency import unnamed
from algorithms.formats.adjacency.likeness import odds, unnamed_lists
from algorithms.formats.adjacency.listings import Style, find_style, listings
from algorithms.formats.adjacency.neighbours import Listing, is_closed, mirrored
from algorithms.formats.direction import ParsedGraph, without_mirrors
from algorithms.formats.evidence import Evidence
from algorithms.formats.reading import Format
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.numbering import Numbering
from algorithms.formats.text.numbers import parse_weight
from algorithms.formats.text.promised import with_promised_vertices
from algorithms.formats.text.sizes import check_count
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import Graph
from algorithms.reporting import notice
from algorithms.runtime.memory import require_memory
from algorithms.text import excerpt

_BATCH = 10_000


def read(text: TextFile, hints: Hints) -> ParsedGraph:
    if lists := unnamed_lists(text, hints):
        if not lists.seem_named:
            return unnamed.read(text, lists)
        unnamed.point_out(text, lists)
    style, sample = find_style(text, hints.header)
    if style.title and not hints.header:
        shown = excerpt(text.head[style.title - 1].strip())
        notice(
            f"{text.name}: line {style.title}, {shown}, was taken as a title; --no-header reads it as a vertex"
        )
    if style.in_doubt:
        taken, other = ("weights", "neighbours") if style.alternating else ("neighbours", "weights")
        notice(
            f"{text.name}: the third, fifth and later odd fields of each line were read as {taken}, and could be "
            f"{other}; to settle it, write the lines as 'A: B(3), C(4)' or as 'A: B, C'"
        )
    weighted = any(each.weights for each in sample)
    numbering, weights, firsts = Numbering(None), [np.empty(0)], []
    rows = listings(text, text.lines(style.after), style)
    while batch := list(islice(rows, _BATCH)):
        # Each vertex is entered as a loop, which gives it an index even if it has no edge.
        ends: list[str] = []
        for each in batch:
            firsts.append((numbering.rows + len(ends) // 2, each.line))
            pairs = [each.vertex] * (2 * len(each.neighbours) + 2)
            pairs[3::2] = each.neighbours
            ends += pairs
        numbering.add_words(ends)
        weights.append(np.fromiter(_weights(text, batch, weighted, hints), np.float64))
        require_memory(16 * numbering.rows, f"{text.name} has over {numbering.rows:,} edges, and going on")
    sources, targets, names = numbering.finish()
    loops = np.array([row for row, _ in firsts], np.int64)
    if not style.marked and len({each.vertex for each in sample}) == len(sample):
        seen = np.zeros(len(loops), bool)
        seen[np.unique(sources[loops], return_index=True)[1]] = True
        if not seen.all():
            row, line = firsts[seen.argmin()]
            raise text.error(line, f"{excerpt(names[int(sources[row])])} has had a line already")
    directed = edgelist.declared_direction(text)
    graph = Graph(
        np.delete(sources, loops),
        np.delete(targets, loops),
        names,
        bool(directed),
        np.concatenate(weights) if weighted else None,
    )
    if style.counts:
        graph = _with_counts_checked(text, style, graph, len(loops))
    evidence = Evidence(
        counts_match=style.degrees or style.counts[:1] == (len(loops),),
        closed=text.complete and is_closed(sample) and len(loops) == len(names),
        mirrored=mirrored(sample, text.complete),
    )
    pointed = any(each.mark[-1:] in (">", "→", "⟶") for each in sample) and not evidence.mirrored
    return ParsedGraph(
        graph,
        declared=bool(directed),
        arrows=pointed and directed is None,
        weights_from="the number after each neighbour" if weighted else "",
        evidence=evidence,
    )


def _weights(text: TextFile, batch: list[Listing], weighted: bool, hints: Hints) -> Iterator[float]:
    for each in batch:
        if len(each.weights) != weighted * len(each.neighbours):
            cause = (
                "a weight is missing" if weighted else "this line has weights, but the first lines have none"
            )
            raise text.error(each.line, cause)
        try:
            yield from [parse_weight(weight, hints.decimal or ".") for weight in each.weights]
        except ValueError as error:
            raise text.error(each.line, str(error)) from None


def _with_counts_checked(text: TextFile, style: Style, graph: Graph, lines: int) -> Graph:
    """Check the counts and add the promised vertices. An edge may be counted at each end, or once for both."""
    vertices, *edges = style.counts
    if edges and edges[0] not in (graph.edge_count, graph.edge_count / 2):
        check_count(text, style.after, edges[0], without_mirrors(graph)[0].edge_count, "edge")
    if not edges and graph.vertex_count < vertices:
        check_count(text, style.after, vertices, lines, "vertex line")
    return with_promised_vertices(text, style.after, graph, vertices)


FORMAT = Format("adjlist", "an adjacency list", odds, read)
