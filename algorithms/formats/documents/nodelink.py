"""An object that holds nodes and edges, as D3, NetworkX, Cytoscape, vis.js and JSON Graph Format have it."""

from typing import Any

from algorithms.formats.direction import ParsedGraph
from algorithms.formats.documents.neighbours import flattened
from algorithms.formats.documents.network import Network, notice_other_graphs
from algorithms.formats.documents.shapes import Shapes
from algorithms.formats.documents.values import Number, is_flat, line_of
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.numbers import whole_numbers
from algorithms.formats.text.textfile import TextFile
from algorithms.text import excerpt

NODES = ("nodes", "vertices", "vertexes", "v", "n")
_EDGES = ("edges", "links", "arcs", "edge_list", "edgelist", "connections", "relationships")
_NEIGHBOURS = ("adjacency", "adjacency_list", "adjacencylist", "adj", "matrix", "adjacency_matrix", "graph")


def interpret(text: TextFile, hints: Hints, value: Any) -> ParsedGraph:
    shapes = Shapes(network := Network(text), hints)
    fields = _parts(text, value)
    edges = [key for key in _EDGES if key in fields] or [key for key in _NEIGHBOURS if fields.get(key)][:1]
    if not edges:
        if fields.keys() & set(NODES[:3]):
            raise text.error(line_of(value), 'this is not edges: it has nodes, but no "edges" or "links"')
        shapes.add(value)
        return network.parsed(shapes.hints, shapes.weight_is)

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
        _resolve(network, listed)
    elif isinstance(nodes, Number):
        _count(network, line_of(value), nodes)
    _add_details(shapes, fields)
    if edges[0] in _NEIGHBOURS and network.directed is False:
        network.directed = None  # Each edge is listed at both its ends.
    return network.parsed(shapes.hints, shapes.weight_is)


def _direction(fields: dict[str, Any]) -> bool | None:
    said = fields.get("directed", fields["options"].get("type") if _is(fields, "options", dict) else None)
    word = str(said).lower() if isinstance(said, str | bool) else ""
    return (
        True if word in ("true", "1", "directed") else False if word in ("false", "0", "undirected") else None
    )


def _add_details(shapes: Shapes, fields: dict[str, Any]) -> None:
    """What a program keeps beside its edges."""
    network = shapes.network
    if is_flat(weights := fields.get("weights")) and weights and len(weights) == len(network.edges):
        for edge, weight in zip(network.edges, weights, strict=True):
            edge.data.setdefault("weight", str(weight))
        shapes.weight_is = shapes.weight_is or "the list 'weights'"
    added = _declare(shapes, fields.get("more nodes"), again=True)
    network.nodes = {id: network.nodes[id] for id in added} | network.nodes
    for key, place in fields["pos"].items() if _is(fields, "pos", dict) else ():
        if key in network.nodes and isinstance(place, list) and len(place) > 1:
            network.nodes[key].place(*place[:2])


def _is(fields: dict[str, Any], key: str, kind: type) -> bool:
    return isinstance(fields.get(key), kind)


def _is_of_records(rows: list[Any]) -> bool:
    return all(isinstance(row, list) and all(isinstance(item, dict) for item in row) for row in rows)


def _parts(text: TextFile, value: Any) -> dict[str, Any]:
    """The fields of the object that has the edges, from inside whatever wraps it."""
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
    """As in {"name": "England", "roads": […]}."""
    keys = [key for key, item in fields.items() if isinstance(item, list | dict) and key not in NODES[:3]]
    if len(keys) != 1 or keys[0] == "elements" or not isinstance(rows := fields[keys[0]], list):
        return None
    return None if any(not isinstance(row, list | dict) or len(row) < 2 for row in rows) else keys[0]


def _declare(shapes: Shapes, nodes: Any, again: bool = False) -> list[str]:
    """Their ids. A node without one is known by its name, or else by its place in the list."""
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


def _resolve(network: Network, listed: list[str]) -> None:
    """The edges give their ends by id, or all by label, or all by place in the list of nodes, as D3 first did."""
    ends = {end for edge in network.edges for end in (edge.source, edge.target)}
    by_id = {id: id for id in listed}
    by_label = {network.nodes[id].label: id for id in listed}
    by_place = {str(index): id for index, id in enumerate(listed)}
    ways = [way for way in (by_id, by_place, by_label) if len(way) == len(listed)]
    way = next((way for way in ways if ends <= way.keys()), None)
    if way is None or (way is not by_id and ends & by_id.keys() and all(map(str.isdigit, listed))):
        way = max(ways, key=lambda way: len(ends & way.keys())) if way is None else by_id
    for edge in network.edges:
        if unknown := [end for end in (edge.source, edge.target) if end not in way]:
            raise network.text.error(
                edge.line, f"this edge ends at {excerpt(unknown[0])}, but there is no such node"
            )
        edge.source, edge.target = way[edge.source], way[edge.target]
    network.nodes = {id: network.nodes[id] for id in listed}


def _count(network: Network, line: int, count: str) -> None:
    """The vertices that a count promises exist even with no edge."""
    numbers = whole_numbers([count, *network.nodes])
    if numbers and len(numbers) > 1 and list(map(str, numbers[1:])) == list(network.nodes):
        n, *ids = numbers
        first = int(min(ids) > 0)
        if max(ids) < first + n:
            network.number(line, first, n)
