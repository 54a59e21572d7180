"""The formats that have a grammar of their own, by which they are recognised."""

from algorithms.formats.documents import dot, gexf, gml, graph6, graphml, literal, mermaid, pajek, tgf

FORMATS = (
    *(module.FORMAT for module in (graphml, gexf, gml, pajek, dot, mermaid, tgf, graph6)),
    literal.JSON,
    literal.FORMAT,
)
