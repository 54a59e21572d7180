"""Measure reading files against igraph and NetworKit: `make measure-reading`.

It writes about 1.5 GB to a temporary folder.
"""

import os
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path
from statistics import median
from time import perf_counter

import igraph
import networkit
import numpy as np

import algorithms as alg

LINES = 3_000_000
# The size of the DIMACS road network of the USA.
ROAD_VERTICES, ROAD_ARCS = 23_947_347, 58_333_344


def edge_lists(folder: Path) -> None:
    graph = alg.generate_rmat(scale=19, edges=LINES, directed=True)
    path = str(folder / "edges.txt")
    Path(path).write_text("".join(map("{} {}\n".format, graph.sources.tolist(), graph.targets.tolist())))
    counted = folder / "counted.txt"
    counted.write_text(f"{graph.vertex_count} {LINES}\n{Path(path).read_text()}")
    readers: dict[str, Callable[[], object]] = {
        "graphstep": lambda: alg.read_graph(path),
        "graphstep --directed": lambda: alg.read_graph(path, directed=True),
        "graphstep, under n m": lambda: alg.read_graph(counted),
        "igraph Read_Edgelist": lambda: igraph.Graph.Read_Edgelist(path),
        "NetworKit EdgeListReader": lambda: networkit.graphio.EdgeListReader(" ", 0, directed=True).read(
            path
        ),
    }
    times: dict[str, list[float]] = {name: [] for name in readers}
    for _ in range(8):
        for name, read in readers.items():
            began = perf_counter()
            result = read()
            times[name].append(perf_counter() - began)
            del result
    print(f"{LINES:,} lines, median of 7 turns after a warm-up")
    for name, seconds in times.items():
        print(
            f"  {name:26}{median(seconds[1:]):.3f} s  {median(seconds[1:]) / median(times['graphstep'][1:]):.1f}×"
        )


def roads(folder: Path) -> None:
    rng, path = np.random.default_rng(1), folder / "roads.gr"
    sources = np.sort(rng.integers(0, ROAD_VERTICES, ROAD_ARCS, np.int32))
    targets = (sources + rng.integers(1, 5000, ROAD_ARCS, np.int32)) % ROAD_VERTICES
    alg.write_graph(
        alg.Graph.from_edges(sources, targets, rng.integers(1, 20_000, ROAD_ARCS), ROAD_VERTICES, True), path
    )
    # A child's peak memory starts from its parent's, so the child reports what it reached itself.
    script = (
        f"import algorithms; print(algorithms.read_graph({os.fspath(path)!r}));"
        "print(*(line for line in open('/proc/self/status') if 'VmHWM' in line))"
    )
    began = perf_counter()
    report = subprocess.run([sys.executable, "-c", script], check=True, capture_output=True, text=True).stdout
    seconds, peak = perf_counter() - began, int(report.split()[-2]) * 1024
    print(
        f"{report.splitlines()[0]} from a {path.stat().st_size / 1e9:.1f} GB .gr: "
        f"{seconds:.1f} s, peak {peak / 1e9:.1f} GB"
    )


if __name__ == "__main__":
    warnings.simplefilter("ignore", alg.Notice)
    with tempfile.TemporaryDirectory() as scratch:
        edge_lists(Path(scratch))
        roads(Path(scratch))
