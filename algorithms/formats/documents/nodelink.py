"""An object that holds nodes and edges, as D3, NetworkX, Cytoscape, vis.js and JSON Graph Format have it."""

import re
from collections.abc import Iterator
from typing import Any

from algorithms.formats.direction import ParsedGraph
from algorithms.formats.documents.neighbours import flattened
from algorithms.formats.documents.network import Network, notice_left_out, notice_other_graphs
from algorithms.formats.documents.shapes import Shapes
from algorithms.formats.documents.values import Number, is_flat, line_of
from algorithms.formats.ids import as_whole
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.numbers import whole_numbers
from algorithms.formats.text.textfile import TextFile
from algorithms.reporting import notice
from algorithms.text import counted, excerpt

NODES = ("nodes", "vertices", "vertexes", "v", "n")
_EDGES = ("edges", "links", "arcs", "edge_list", "edgelist", "connections", "relationships")
_NEIGHBOURS = ("adjacency", "adjacency_list", "adjacencylist", "adj", "matrix", "adjacency_matrix", "graph")
_OF_STRUCTURE = re.compile(
    rf"(hyper)?({'|'.join((*_EDGES, *NODES[:3]))})|adj.*|matrix|weights|children|graph.?\d+"
)


def interpret(text: TextFile, hints: Hints, value: Any) -> ParsedGraph:
    shapes = Shapes(network := Network(text), hints)
    fields = _parts(text, value)
    edges = [key for key in _EDGES if key in fields] or [key for key in _NEIGHBOURS if fields.get(key)][:1]
    if not edges:
        if fields.keys() & set(NODES[:3]):
            raise text.error(line_of(value), 'this is not edges: it has nodes, but no "edges" or "links"')
        shapes.add(value)
        return shapes.parsed()

    listed = _declare(shapes, nodes := next((fields[key] for key in NODES if key in fields), None))
    network.directed = _direction(fields)
    for key in edges:
        rows = fields[key]
        if (
            key in _NEIGHBOURS
            and isinstance(rows, list)
            and len(rows) == len(listed)
            and _is_of_records(rows)
        ):
            rows = dict(zip(listed, rows, strict=True))
        shapes.add(rows, lists_edges=key in _EDGES)
    if listed:
        _rename_ends(network, _nodes_by_end(shapes, listed, nodes, "multigraph" in fields), listed)
    elif isinstance(nodes, Number):
        _add_counted_vertices(network, line_of(value), nodes, "from zero" in fields)
    _add_details(shapes, fields)
    used = [fields[key] for key in edges] + [fields.get("pos"), fields.get("more nodes")]
    used += [fields["weights"]] if is_flat(fields.get("weights")) else []
    if isinstance(value, dict):
        notice_left_out(text, list(_unread(shapes, value, {id(part) for part in used}, nodes)))
    if edges[0] in _NEIGHBOURS and network.directed is False:
        network.directed = None  # Each edge is listed at both its ends.
    return shapes.parsed()


def _direction(fields: dict[str, Any]) -> bool | None:
    said = fields.get("directed", fields["options"].get("type") if _is(fields, "options", dict) else None)
    word = str(said).lower() if isinstance(said, str | bool) else ""
    return (
        True if word in ("true", "1", "directed") else False if word in ("false", "0", "undirected") else None
    )


def _add_details(shapes: Shapes, fields: dict[str, Any]) -> None:
    """Add the weights, further nodes and positions that a program keeps beside its edges."""
    network = shapes.network
    weights: Any = fields["weights"] if is_flat(fields.get("weights")) else []
    if weights and len(weights) != len(network.edges):
        what = f"the list of {counted(len(weights), 'weight')}, as there are {counted(len(network.edges), 'edge')}"
        notice_left_out(shapes.text, [(0, what)])
    elif weights:
        for edge, weight in zip(network.edges, weights, strict=True):
            edge.data.setdefault("weight", str(weight))
        shapes.weight_is = shapes.weight_is or "the list 'weights'"
    added = _declare(shapes, fields.get("more nodes"), again=True)
    network.nodes = {id: network.nodes[id] for id in added} | network.nodes
    for key, place in fields["pos"].items() if _is(fields, "pos", dict) else ():
        if key in network.nodes and isinstance(place, list) and len(place) > 1:
            network.nodes[key].place(*place[:2])


def _unread(shapes: Shapes, value: Any, used: set[int], nodes: Any) -> Iterator[tuple[int, str]]:
    """Yield the keys, at any depth, that seem to hold vertices or edges and were not read."""
    waiting = [(value, False)]
    while waiting:
        value, in_nodes = waiting.pop()
        for key, item in value.items() if isinstance(value, dict) else (("", each) for each in value):
            if not isinstance(item, list | dict) or not item or id(item) in used:
                continue
            named = _OF_STRUCTURE.fullmatch(str(key).lower()) and value is not nodes
            if item is nodes:
                waiting.append((item, True))
            elif key == "graphs" and isinstance(item, list):
                waiting.append((item[:1], in_nodes))  # The others have a notice of their own.
            elif key and (named or (not in_nodes and key != "elements" and _are_edges(shapes, item))):
                yield line_of(item, 0), f"the key {excerpt(str(key))}"
            else:
                waiting.append((item, in_nodes))


def _are_edges(shapes: Shapes, rows: Any) -> bool:
    """Whether the rows are pairs of this graph's vertices, or records with two ends."""
    return isinstance(rows, list) and all(
        (is_flat(row) and len(row) > 1 and str(row[0]) in shapes.network.nodes)
        or (isinstance(row, dict) and shapes.ends(flattened(row)))
        for row in rows
    )


def _is(fields: dict[str, Any], key: str, kind: type) -> bool:
    return isinstance(fields.get(key), kind)


def _is_of_records(rows: list[Any]) -> bool:
    return all(isinstance(row, list) and all(isinstance(item, dict) for item in row) for row in rows)


def _parts(text: TextFile, value: Any) -> dict[str, Any]:
    """Return the fields of the object that has the edges, from inside whatever wraps it."""
    fields: dict[str, Any] = {}
    while True:
        if (
            isinstance(value, list)
            and value
            and all(isinstance(item, dict) and "data" in item for item in value)
        ):
            edges = [item for item in value if "source" in flattened(item)]
            return fields | {
                "edges": edges,
                "nodes": [item for item in value if "source" not in flattened(item)],
            }
        if not isinstance(value, dict):
            return fields
        inner = {str(key).lower(): item for key, item in value.items()}
        if inner.keys() == {"v", "e"} and not is_flat(inner["e"]):
            inner["edges"] = inner.pop("e")
        if not fields and not inner.keys() & {*_EDGES, *_NEIGHBOURS} and (key := _lone_table(inner)):
            inner["edges"] = inner.pop(key)
        if inner.keys() & set(_EDGES):
            return fields | inner
        if not fields or inner.keys() & {"elements", "adjacency"}:  # Otherwise its keys are vertices.
            fields |= inner
        if isinstance(graphs := inner.get("graphs"), list) and graphs:
            notice_other_graphs(text, len(graphs))
            value = graphs[0]
        else:
            value = inner.get("elements", inner.get("graph", inner.get("data")))


def _lone_table(fields: dict[str, Any]) -> str | None:
    """Return the key of the only table among the fields, as "roads" is in {"name": "England", "roads": […]}."""
    keys = [key for key, item in fields.items() if isinstance(item, list | dict) and key not in NODES[:3]]
    if len(keys) != 1 or keys[0] == "elements" or not isinstance(rows := fields[keys[0]], list):
        return None
    return None if any(not isinstance(row, list | dict) or len(row) < 2 for row in rows) else keys[0]


def _declare(shapes: Shapes, nodes: Any, again: bool = False) -> list[str]:
    """Declare the nodes and return their ids. One without an id is known by its name, or its place in the list."""
    line, ids = line_of(nodes), []
    if isinstance(nodes, dict):
        nodes = [
            {"id": id} | (node if isinstance(node, dict) else {"label": node}) for id, node in nodes.items()
        ]
    for index, item in enumerate(nodes if isinstance(nodes, list) else ()):
        fields, line = flattened(item) if isinstance(item, dict) else {"id": item}, line_of(item, line)
        if isinstance(item, list) and len(item) == 2 and isinstance(item[1], dict):
            fields = flattened(item[1]) | {"id": item[0]}
        id = next((fields[key] for key in ("id", "key", "name", "label") if key in fields), str(index))
        ids.append(shapes.name(line, id))
        if ids[-1] in shapes.network.nodes and not fields.keys() & {"id", "key"}:
            ids[-1] = f"{ids[-1]} ({index})"
        node = shapes.network.mention(ids[-1]) if again else shapes.network.declare(line, ids[-1])
        labels = (fields.get(key) for key in ("label", "name"))
        node.label = next((shapes.name(line, label) for label in labels if isinstance(label, str)), "")
        place = fields.get("pos")
        if isinstance(place, list) and len(place) > 1:
            node.place(*place[:2])
        else:
            node.place(fields.get("x"), fields.get("y"), downwards="position" in fields)
    return ids


def _nodes_by_end(shapes: Shapes, listed: list[str], nodes: Any, by_networkx: bool) -> dict[str, str]:
    """Map each end to its node. All ends are ids, or all are labels, or all are places in the list.

    D3 takes a number for a place unless the nodes have ids. NetworkX 1 wrote places even then.
    """
    network = shapes.network
    ends = {end for edge in network.edges for end in (edge.source, edge.target)}
    ways = []
    for keys in listed, map(str, range(len(listed))), (network.nodes[id].label for id in listed):
        exact = dict(zip(keys, listed, strict=True))
        known = {as_whole(key): id for key, id in exact.items()} | exact if len(exact) == len(listed) else {}
        ways.append({end: id for end in ends if (id := known.get(end, known.get(as_whole(end)))) is not None})
    by_id, by_place, _ = ways
    if len(by_place) < len(ends) or not by_id or by_id == by_place:
        return max(ways, key=len)
    has_ids = isinstance(nodes, dict) or not all(
        isinstance(node, dict) and flattened(node).keys().isdisjoint(("id", "key")) for node in nodes
    )
    if shapes.quoted_ends:
        return by_id
    if len(by_id) == len(ends) and has_ids:
        # NetworkX lists the edges in the order of their sources, which tells the two apart.
        place = {id: index for index, id in enumerate(listed)}
        sources = [[place[way[edge.source]] for edge in network.edges] for way in (by_id, by_place)]
        if not by_networkx or sources[0] == sorted(sources[0]) or sources[1] != sorted(sources[1]):
            return by_id
    said = f"{network.text.name}: the edges' ends were read as places in the list of nodes, counted from 0"
    if len(by_id) == len(ends):
        notice(f"{said}; if they are the nodes' own numbers, put them in double quotes")
    elif has_ids:
        notice(f"{said}, since no node has the id {min(ends - by_id.keys())}")
    return by_place


def _rename_ends(network: Network, way: dict[str, str], listed: list[str]) -> None:
    for edge in network.edges:
        if unknown := [end for end in (edge.source, edge.target) if end not in way]:
            raise network.text.error(
                edge.line, f"this edge ends at {excerpt(unknown[0])}, but there is no such node"
            )
        edge.source, edge.target = way[edge.source], way[edge.target]
    network.nodes = {id: network.nodes[id] for id in listed}


def _add_counted_vertices(network: Network, line: int, count: str, from_zero: bool) -> None:
    """Add the vertices that a count promises, which exist even with no edge."""
    numbers = whole_numbers([count, *network.nodes])
    if numbers and len(numbers) > 1 and list(map(str, numbers[1:])) == list(network.nodes):
        n, *ids = numbers
        first = int(max(ids) >= n if from_zero else min(ids) > 0)
        if first <= min(ids) and max(ids) < first + n:
            network.number(line, first, n)
