"""The table of docs/benchmarks.md that sets us beside the peers: `make measure-peers GRAPHS=FOLDER`.

FOLDER holds keller4.clq, brock200_2.clq (DIMACS), wiki-Vote.txt and Email-Enron.txt (SNAP). Further arguments
choose rows by a word of their titles. Each row is one `graphstep bench` run, and is saved like any other.
"""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from algorithms.bench.job import Job
from algorithms.bench.measure import measure
from algorithms.bench.records import Measurement
from algorithms.text import markdown_table
from tui.session.sources import workload_of
from tui.terminal.units import duration

RMAT, DELAUNAY, BA = "rmat:scale=18", "delaunay:n=1048576", "ba:n=1M,m=8"
FORESTS, SEARCHES = ("scipy", "igraph", "networkit"), ("scipy", "graphblas")
ROWS = [
    ("R-MAT, scale 18", "rmat", RMAT, ("networkit",)),
    ("Barabási–Albert copy, n = 1M, m = 8", "roll", f"{BA},method=copy", ("networkit",)),
    ("Barabási–Albert roll, the same", "roll", BA, ("igraph",)),
    *(
        (f"cliques: {name}", "cliques", name, ("igraph",))
        for name in ("keller4.clq", "brock200_2.clq", "wiki-Vote.txt", "Email-Enron.txt")
    ),
    ("Borůvka: Delaunay 2^20", "boruvka", DELAUNAY, FORESTS),
    ("Borůvka: R-MAT 18", "boruvka", f"{RMAT},weights=1G", FORESTS),
    ("Prim: Delaunay 2^20", "prim", DELAUNAY, ("igraph",)),
    ("BFS: R-MAT 18", "bfs", RMAT, SEARCHES),
    ("BFS: Delaunay 2^20", "bfs", DELAUNAY, SEARCHES),
]


def rows(folder: str, words: Sequence[str]) -> Iterator[list[str]]:
    """Time each row whose title has one of the words, or every row if there are none, and yield its cells."""
    for title, suite, graph, peers in ROWS:
        if words and not any(word in title for word in words):
            continue
        workload = (
            workload_of(str(Path(folder, graph)), {"directed": False})
            if suite == "cliques"
            else workload_of(graph, {})
        )
        job = Job(suite, backends=("numba",), peers=peers, runs=5, workloads=(workload,))
        results = [m for m in measure(job) if isinstance(m, Measurement)]
        if unsound := [m for m in results if m.status != "verified"]:
            sys.exit(f"{title}: {unsound[0].contender} is {unsound[0].status}. {unsound[0].note}")
        ours = [m.seconds for m in results if m.contender.startswith("numba")]
        peer = min((m for m in results if not m.contender.startswith("numba")), key=lambda m: m.seconds)
        times, ratios = " / ".join(map(duration, ours)), " / ".join(f"{peer.seconds / t:.1f}×" for t in ours)
        yield [title, times, peer.contender, duration(peer.seconds), ratios]


def main(folder: str, *words: str) -> None:
    headings = "work", "graphstep", "fastest peer", "its time", "its time / ours"
    for line in markdown_table(headings, rows(folder, words)):
        print(line, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
