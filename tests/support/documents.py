"""Writing a graph in each style of document. An edge is (source, target, weight)."""

import json
from html import escape

import networkx as nx


def _networkx(names, edges):
    graph = nx.Graph()
    graph.add_nodes_from(names)
    graph.add_weighted_edges_from(edges)
    return graph


def _numbered(names, edges, first):
    return [(names.index(u) + first, names.index(v) + first, w) for u, v, w in edges]


def _lines(*parts):
    return "".join(f"{line}\n" for part in parts for line in ([part] if isinstance(part, str) else part))


def _neighbours(names, edges):
    return {
        u: {v: data["weight"] for v, data in row.items()} for u, row in _networkx(names, edges).adj.items()
    }


def gml(names, edges):
    nodes = (f' node [ id {i} label "{escape(name)}" ]' for i, name in enumerate(names))
    links = (f" edge [ source {u} target {v} value {w} ]" for u, v, w in _numbered(names, edges, 0))
    return _lines('Creator "me"\ngraph\n[', nodes, links, "]")


def pajek(names, edges):
    nodes = (f'{i} "{name}" 0.{i} 0.5' for i, name in enumerate(names, 1))
    links = (f"{u} {v} {w} c Blue" for u, v, w in _numbered(names, edges, 1))
    return _lines(f"% note\n*Vertices {len(names)}", nodes, "*Arcs\n*Edges", links)


def dot(names, edges):
    links = (f'  "{u}":n -- {{"{v}"}} [label="{w}", color=red]' for u, v, w in edges)
    return _lines(
        "/* note */ strict graph {\n node [shape=box]", (f'"{name}";' for name in names), links, "}"
    )


def mermaid(names, edges):
    links = (f"  n{u} ---|{w}| n{v}" for u, v, w in _numbered(names, edges, 0))
    return _lines("flowchart LR", (f'  n{i}(("{escape(name)}"))' for i, name in enumerate(names)), links)


def tgf(names, edges):
    links = (f"{u} {v} {w}" for u, v, w in _numbered(names, edges, 1))
    return _lines((f"{i} {name}" for i, name in enumerate(names, 1)), "#", links)


def d3(names, edges):
    links = [{"source": u, "target": v, "value": w} for u, v, w in _numbered(names, edges, 0)]
    return json.dumps({"nodes": [{"name": name} for name in names], "links": links}, indent=1)


def calls(names, edges):
    links = (f"G.add_edge({u!r}, {v!r}, weight={w})" for u, v, w in edges)
    return _lines("import networkx as nx\nG = nx.Graph()", f"G.add_nodes_from({names})", links, "print(G)")


STYLES = {style.__name__: style for style in (gml, pajek, dot, mermaid, tgf, d3, calls)} | {
    "networkx gml": lambda *graph: _lines(nx.generate_gml(_networkx(*graph))),
    "networkx pajek": lambda *graph: _lines(nx.generate_pajek(_networkx(*graph))),
    "gexf": lambda *graph: _lines(nx.generate_gexf(_networkx(*graph))),
    "node-link": lambda *graph: json.dumps(nx.node_link_data(_networkx(*graph), edges="edges")),
    "adjacency data": lambda *graph: json.dumps(nx.adjacency_data(_networkx(*graph))),
    "cytoscape": lambda *graph: json.dumps(nx.cytoscape_data(_networkx(*graph)), ensure_ascii=False),
    "tuples": lambda names, edges: f"nodes = {names}\nedges = {edges}  # note\n",
    "weight first": lambda names, edges: f"V = {names}\nE = {[(w, u, v) for u, v, w in edges]}\n",
    "keyed by pairs": lambda names, edges: f"V = {names}\ncost = { {(u, v): w for u, v, w in edges} }\n",
    "dict of dicts": lambda *graph: f"graph = {_neighbours(*graph)}\n",
    "dict of pairs": lambda *graph: str({u: list(row.items()) for u, row in _neighbours(*graph).items()}),
}


def spelt(graph):
    """As in "A-B:2 B-C:1 D", where D has no edge."""
    names, link = graph.names[:], ">" if graph.directed else "-"
    edges = list(zip(graph.sources.tolist(), graph.targets.tolist(), graph.weights.tolist(), strict=True))
    words = [f"{names[u]}{link}{names[v]}" + f":{w:g}" * graph.weighted for u, v, w in edges]
    return " ".join(words + [name for v, name in enumerate(names) if not any(v in e[:2] for e in edges)])
