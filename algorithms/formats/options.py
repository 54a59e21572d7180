"""The options for reading and writing, apart from the readers so that start-up need not import those."""

import codecs
import csv

from algorithms.stepping.parameters import Parameter, switch

WRITTEN = ("edgelist", "csv", "tsv", "dimacs", "mtx", "graphml", "gml", "dot", "ncol", "matrix", "npz")
_ONLY_READ = ("counted", "adjlist", "metis", "literal", "gml", "pajek", "dot", "gexf", "json")
_READ_BACK = tuple(name for name in WRITTEN if name != "ncol")  # NCOL is read as an edge list.
READ = tuple(dict.fromkeys((*_READ_BACK, *_ONLY_READ, "tsplib", "tgf", "graph6", "mermaid")))


def text_encoding(name: object) -> str:
    try:
        b"a".decode(str(name), "ignore")
        if codecs.lookup(str(name)).name in ("idna", "punycode", "unicode-escape", "raw-unicode-escape"):
            raise LookupError
    except (LookupError, ValueError):
        raise ValueError("be the name of a text encoding, such as cp1250 or utf-16") from None
    return str(name)


def _columns(value: object) -> tuple[str, ...]:
    parts = (
        value if isinstance(value, list | tuple) else next(csv.reader([str(value).replace("\n", " ")]), [])
    )
    columns = tuple(str(part).strip() for part in parts)
    if len(columns) not in (2, 3) or not all(columns):
        raise ValueError("be FROM,TO or FROM,TO,WEIGHT, each a heading or a number from 1")
    return columns


READING = (
    Parameter("directed", "Override what the graph says.", switch, opposite="undirected"),
    Parameter("format", "By default it is recognised by content.", str, None, READ),
    Parameter("encoding", "The file's encoding, such as cp1250.", text_encoding, metavar="NAME"),
    Parameter("header", "Whether a table's first row names its columns.", switch, opposite="no-header"),
    Parameter("decimal", "The decimal mark in weights.", str, None, ("point", "comma")),
    Parameter("columns", "A table's columns, by heading or by number.", _columns, metavar="FROM,TO[,WEIGHT]"),
    Parameter("no_edge", "What a matrix has for no edge, such as -1.", str, metavar="VALUE"),
)
OUTPUT_FORMAT = Parameter("to", "The format to write. By default, the extension's.", str, None, WRITTEN)
