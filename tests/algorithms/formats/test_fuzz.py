"""Damaged files meet only clean errors, and the compiled scanner never reads one differently."""

import os
import random

import pytest
from helpers import named_edges
from samples import SAMPLES, SAVINGS, VERSION_1, npz

import algorithms as alg
from algorithms.formats.options import READING
from algorithms.formats.text import table

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "150"))
PIECES = [
    *(bytes([byte]) for byte in b" \t\n\r,;|\"'#%()[]{}<>&-+.0e9\0\xff\x0c"),
    *b"nan 1e999 -> 99999999999999999999 00 p c a Source".split(),
    *b"\xc5\x81 \xc2\xa0 \xc2\xb2 \xef\xbb\xbf 1_0 <node/> </graph>".split(),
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
}


def damaged(data, rng):
    for _ in range(rng.choice([1, 1, 2, 5])):
        at = rng.randrange(len(data) + 1)
        piece = rng.choice(
            [b"", rng.choice(PIECES), rng.choice(PIECES), rng.randbytes(1), data[rng.randrange(at + 1) : at]]
        )
        data = data[:at] + piece + data[at + rng.choice([0, 0, 1, 1, len(piece), 4, 10**6]) :]
    return data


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

    for _ in range(ROUNDS):
        data, format = damaged(SEEDS[seed], rng), rng.choice(formats) if rng.random() < 0.2 else None
        assert outcome(data, True, format=format) == outcome(data, False, format=format), data
