"""One small graph in each format, and the ways in which a file may be saved."""

import bz2
import gzip
import io
import lzma
import zipfile

import numpy as np

GRAPHML = """<?xml version="1.0"?>
<graphml><key id="w" for="edge" attr.name="weight"><default>9</default></key>
<graph edgedefault="undirected"><node id="1"/><node id="2"/><node id="3"/><node id="4"/>
<edge source="1" target="2"><data key="w">5</data></edge><edge source="1" target="3"><data key="w">7</data></edge>
<edge source="2" target="3"><data key="w">4</data></edge><edge source="3" target="4"/></graph></graphml>
"""
SAMPLES = {
    "snap": "# Undirected graph\n# Nodes: 4 Edges: 4\n1\t2\t5\n1\t3\t7\n2\t3\t4\n3\t4\t9\n",
    "konect": "% sym positive\n% 4 4 4\n1 2 5 1000\n1 3 7 1001\n2 3 4 1002\n3 4 9 1003\n",
    "both ways": "1 2 5\n2 1 5\n1 3 7\n3 1 7\n2 3 4\n3 2 4\n3 4 9\n4 3 9\n",
    "csv": "1,2,5\n1,3,7\n2,3,4\n3,4,9\n",
    "gephi": "Id,WEIGHT,type,target,Source\n0,5,Undirected,2,1\n1,7,Undirected,3,1\n2,4,undirected,3,2\n3,9,,4,3\n",
    "networkx": "1 2 {'weight': 5}\n1 3 {'colour': 'red', 'weight': 7}\n2 3 {'weight': 4}\n3 4 {'weight': 9}\n",
    "clq": "Homework 2\nc a comment\np edge 4 4\nn 1 3\ne 1 2 5\ne 1 3 7\ne 2 3 4\ne 3 4 9\n",
    "mtx": "%MatrixMarket matrix coordinate integer symmetric\n% note\n4 4 4\n2 1 5\n3 1 7\n3 2 4\n4 3 9\n",
    "metis": "% note\n4 4 1\n2 5 3 7\n1 5 3 4\n1 7 2 4 4 9\n3 9\n",
    "metis with vertex weights": "4 4 011 2\n8 8 2 5 3 7\n8 8 1 5 3 4\n8 8 1 7 2 4 4 9\n8 8 3 9\n",
    "graphml": GRAPHML,
    "matrix": "  | 1 2 | 3 4\n--+-----+----\n1 | 0 5 | 7 0\n2 | 5 0 | 4 0\n-------------\n"
    "3 | 7 4 | 0 9\n4 | 0 0 | 9 0\n",
    "matrix in a spreadsheet": ",1,2,3,4\n1,,5,7,\n2,5,,4,\n3,7,4,,9\n4,,,9,\n",
}


def zipped(**members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


SAVINGS = {
    "plain": str.encode,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "blank lines around": lambda text: f"\n{text}\n\n".encode(),
    "gz": lambda text: gzip.compress(text.encode()),
    "bz2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode("utf-16")),
    "zip": lambda text: zipped(**{"data/graph": text, "README.txt": "hello", "__MACOSX/._graph": "x"}),
}


VERSION_1 = {
    "graphstep_version": 1, "vertex_count": 3, "directed": True, "sources": [0], "targets": [2],
    "weights": [0.25], "ids": [5, 7, 10**15],
}  # fmt: skip


def npz(**arrays):
    buffer = io.BytesIO()
    np.savez(buffer, **arrays)
    return buffer.getvalue()
