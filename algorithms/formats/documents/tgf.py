"""Trivial Graph Format: a line for each node, a line of only #, and a line for each edge."""

from algorithms.formats.direction import ParsedGraph
from algorithms.formats.documents.network import Edge, Network
from algorithms.formats.documents.weights import DRAWN_LABEL
from algorithms.formats.ids import as_whole
from algorithms.formats.reading import Format, Odds
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.textfile import TextFile


def odds(text: TextFile, hints: Hints) -> Odds:
    """Rate the file as TGF. An edge list may have an empty comment too, but not below a list of its vertices."""
    named = text.stream.suffix == ".tgf"
    divider = next((i for i, line in enumerate(text.head) if line.strip() == "#"), None)
    if divider is None:
        return Odds.CERTAIN if named and not text.complete else Odds.NONE
    nodes, edges = (
        [list(map(as_whole, line.split())) for line in part if line.strip()]
        for part in (text.head[:divider], text.head[divider + 1 :])
    )
    ids = {row[0] for row in nodes}
    if not nodes or any(id.startswith(("#", "%")) for id in ids):
        return Odds.NONE
    if named:
        return Odds.CERTAIN
    if not edges or len(ids) < len(nodes) or not all(len(row) > 1 and ids >= set(row[:2]) for row in edges):
        return Odds.NONE
    numbered = all(id.isdigit() for id in ids)
    like_edges = any(row[1] in ids - {row[0]} or (numbered and row[1].isdigit()) for row in nodes if row[1:])
    clear = (numbered and not like_edges) or any(len(row) == 1 for row in nodes)
    return Odds.CERTAIN if clear else Odds.UNLIKELY


def read(text: TextFile, hints: Hints) -> ParsedGraph:
    network, among_edges = Network(text), False
    for number, line in text.lines():
        if line.strip() == "#":
            among_edges = True
        elif among_edges and (row := line.split(None, 2)):
            if len(row) < 2:
                raise text.error(number, "an edge needs two nodes")
            network.edges.append(Edge(number, {DRAWN_LABEL: "".join(row[2:])}, row[0], row[1]))
        elif row := line.split(None, 1):
            network.declare(number, row[0]).label = "".join(row[1:]).strip()
    if not among_edges:
        raise text.error(text.last_line, "there is no line of only #, which divides the nodes from the edges")
    return network.parsed(hints)


FORMAT = Format("tgf", "Trivial Graph Format", odds, read)
