"""Damaged files meet only clean errors, and the compiled scanner never reads one differently."""

import os
import random

import pytest
from documents import STYLES
from helpers import named_edges
from samples import SAMPLES, SAVINGS, VERSION_1, npz

import algorithms as alg
from algorithms.formats import readers
from algorithms.formats.options import READING
from algorithms.formats.text import table

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "150"))
PIECES = [
    *(bytes([byte]) for byte in b" \t\n\r,;|\"'#%()[]{}<>&-+.0e9\0\xff\x0c"),
    *b"nan 1e999 -> 99999999999999999999 00 p c a Source".split(),
    *b"\xc5\x81 \xc2\xa0 \xc2\xb2 \xef\xbb\xbf 1_0 <node/> </graph>".split(),
    *b"-- = : * \\ /* *Edges null ] }".split(),
    b"9" * 5000,
]
SEEDS = {name: text.encode() for name, text in SAMPLES.items()} | {
    "gr": b"c x\np sp 3 3\na 1 2 1.5\na 2 1 1e3\na 2 3 -4\n",
    "semicolons": b"Source;Target;Weight\n1;2;1,5\n2;3;2\n3;4;0,25\n",
    "unweighted": b"1 2\n2 3\n3 4\n10 1\n7 7\n",
    "arrows": b'A -> B: 1\n"C D" -> A: 2\n',
    "brackets": b"[(1, 2), (2, 3)]\n",
    "plain matrix": b"0 1 0 1 1\n1 0 0 0 0\n0 0 0 1 0\n1 0 1 0 0\n1 0 0 0 0\n",
    "npz": npz(**VERSION_1),
    **{saving: SAVINGS[saving](SAMPLES["mtx"]) for saving in ("gz", "bz2", "xz", "zip", "utf-16")},
    "counted": b"5 4\n1 2 7\n2 3 8\n3 4 9\n1 4 6\n",
    "adjlist": b"A: B C\nB: A C\nC: A B D\nD: C\n",
    "tsplib": b"NAME: x\nTYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 6 0\n",
    "graph6": b"DQc\n",
    "sparse6": b":Fa@x^\n",
    "tsv": b"Source\tTarget\nNew York\tAyr\n",
}
DOCUMENTS = {
    style: write(["A", "B b", "Ç"], [("A", "B b", 2), ("B b", "Ç", 0.5)]).encode()
    for style, write in STYLES.items()
}
SEEDS |= DOCUMENTS


def damaged(data, rng):
    for _ in range(rng.choice([1, 1, 2, 5])):
        at = rng.randrange(len(data) + 1)
        piece = rng.choice(
            [b"", rng.choice(PIECES), rng.choice(PIECES), rng.randbytes(1), data[rng.randrange(at + 1) : at]]
        )
        data = data[:at] + piece + data[at + rng.choice([0, 0, 1, 1, len(piece), 4, 10**6]) :]
    return data


def test_every_format_has_a_seed(tmp_path, notices):
    def format_of(data):
        (tmp_path / "graph").write_bytes(data)
        return readers.read(tmp_path / "graph").format

    # These two are edge lists with the separator given, and so are only ever asked for.
    assert {*map(format_of, SEEDS.values()), "csv", "tsv"} >= {format.name for format in readers.FORMATS}


@pytest.mark.parametrize("seed", SEEDS)
def test_damage_gives_a_graph_or_a_clean_error(read, monkeypatch, seed):
    rng, formats = random.Random(seed), next(p.choices for p in READING if p.name == "format")

    def outcome(data, scanning, **options):
        monkeypatch.setattr(table, "WORTH_SCANNING", 0 if scanning else 10**9)
        try:
            graph = read(data, **options)
        except alg.InputError as error:
            return str(error)
        alg.Graph.from_edges(graph.sources, graph.targets, graph.weights, graph.vertex_count)
        return (named_edges(graph), graph.directed) if graph.vertex_count < 1000 else graph.edge_count

    for _ in range(ROUNDS // 3 if seed in DOCUMENTS else ROUNDS):
        data, format = damaged(SEEDS[seed], rng), rng.choice(formats) if rng.random() < 0.2 else None
        assert outcome(data, True, format=format) == outcome(data, False, format=format), data
