"""The options for reading and writing, apart from the readers so that start-up need not import those."""

import codecs

from algorithms.stepping.parameters import Parameter, switch

WRITTEN = ("edgelist", "csv", "tsv", "dimacs", "mtx", "graphml", "matrix", "npz")


def text_encoding(name: object) -> str:
    try:
        b"a".decode(str(name), "ignore")
        if codecs.lookup(str(name)).name in ("idna", "punycode", "unicode-escape", "raw-unicode-escape"):
            raise LookupError
    except (LookupError, ValueError):
        raise ValueError("be the name of a text encoding, such as cp1250 or utf-16") from None
    return str(name)


READING = (
    Parameter("directed", "Override what the graph says.", switch, opposite="undirected"),
    Parameter("format", "By default it is recognised by content.", str, None, (*WRITTEN, "metis")),
    Parameter("encoding", "The file's encoding, such as cp1250.", text_encoding, metavar="NAME"),
    Parameter("header", "Whether a table's first row names its columns.", switch, opposite="no-header"),
    Parameter("decimal", "The decimal mark in weights.", str, None, ("point", "comma")),
)
OUTPUT_FORMAT = Parameter("to", "The format to write. By default, the extension's.", str, None, WRITTEN)
