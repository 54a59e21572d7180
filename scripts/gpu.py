"""Run the GPU tests, and print a table of times beside Numba's: `make measure-gpu [GRAPHS=FOLDER]`.

FOLDER may hold keller4.clq (DIMACS), wiki-Vote.txt and Email-Enron.txt (SNAP); without it their rows are left out.
The graphs are built while the tests run, and nothing is timed until both have ended. It stops in time, and then
names the rows that it did not reach.
"""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack
from importlib.util import find_spec
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import numpy as np

import algorithms as alg
from algorithms.bench.inputs import literature
from algorithms.bench.machine import describe_machine, installed_versions
from algorithms.bench.suites import SUITES, Suite
from algorithms.bench.timing import time_runs
from algorithms.generators.specs import Spec
from algorithms.runtime.backends import Backend, available_cores, holding_gpu
from algorithms.runtime.gpu.discovery import require_card
from algorithms.runtime.gpu.usage import recording_usage
from algorithms.text import markdown_table
from tui.terminal.units import duration

SECONDS_FOR_TESTS, SECONDS_IN_ALL = 220, 420
RUNS, PATIENCE = 7, 1.0
COPIED_BYTES = 1 << 29
FAMILIES = {
    workload.title.removesuffix(" (synthetic)"): str(workload.source)
    for workload in literature({}, weighted=True)
} | {"Delaunay": "delaunay:n=2097152"}
FILES = "keller4.clq", "wiki-Vote.txt", "Email-Enron.txt"


class Row(NamedTuple):
    suite: str
    title: str
    graph: str
    """A spec, or the path of a file."""
    on_cpu: bool = True


def rows(folder: str) -> list[Row]:
    cliques = {name: str(Path(folder, name)) for name in FILES if folder}
    cliques |= {spec: spec for spec in ("er:n=300,p=0.6", "ba:n=1M,m=8,method=copy")}
    cliques |= {"co-authorship-like": FAMILIES["co-authorship-like"]}
    return [
        *(Row(suite, *family) for suite in ("boruvka", "bfs") for family in FAMILIES.items()),
        *(Row("cliques", *each) for each in cliques.items()),
        Row("rmat", "scale 22, keep", "rmat:scale=22,collisions=keep"),
        Row("rmat", "scale 26, keep", "rmat:scale=26,collisions=keep", on_cpu=False),
        Row("rmat", "scale 22, redraw", "rmat:scale=22"),
        Row("roll", "copy, 10M × 8", "ba:n=10M,m=8,method=copy"),
        Row("prim", "road:n=200k", "road:n=200k"),
    ]


def run_tests() -> bool:
    workers = ["-n", str(min(available_cores(), 6))] if find_spec("xdist") else []
    command = [
        sys.executable,
        *["-m", "pytest", "-q", "-m", "gpu", "-rf", "--tb=short"],
        *workers,
        "tests/algorithms",
    ]
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=SECONDS_FOR_TESTS)
    except subprocess.TimeoutExpired:
        print(f"GPU tests: not finished after {SECONDS_FOR_TESTS} s")
        return False
    lines = (done.stdout + done.stderr).strip().splitlines()
    failures = lines[-60:-1] if done.returncode else []
    print(*failures, f"GPU tests: {lines[-1]}", sep="\n", flush=True)
    return not done.returncode


def seconds_of(work: Callable[[], Any]) -> tuple[float, Any]:
    timing, result = time_runs(work, RUNS, PATIENCE, lambda: None)
    return median(timing.times), result


def cells(suite: Suite, problem: Any, on_cpu: bool) -> Iterator[str]:
    """Yield the times of a row, and then whether the two back ends gave the same result."""
    cores = available_cores()
    gpu, given = Backend("cupy", cores, 0), {}
    if suite.takes_source:
        given["source"] = problem.names[problem.sources[0]]

    def timed(backend: Backend) -> tuple[float, Any]:
        return seconds_of(lambda: suite.run(problem, backend, given))

    with holding_gpu(0, cores):
        suite.make_ready(problem, gpu)
        resident = timed(gpu)[0]
        with recording_usage() as usage:
            suite.run(problem, gpu, given)
    if not on_cpu:
        yield from ("", duration(resident), duration(usage.kernel_seconds), "", "", "unverified")
        return
    whole, ours = timed(gpu)
    yield from map(duration, (whole, resident, usage.kernel_seconds))
    for threads in cores, 1:
        suite.make_ready(problem, Backend("numba", threads))
        seconds, expected = timed(Backend("numba", threads))
        yield duration(seconds)
    if suite.has_one_result:
        yield "same" if suite.is_same(ours, expected) else "DIFFERENT"
    else:
        suite.verify(problem, ours)
        yield "same" if np.array_equal(ours.levels, expected.levels) else "DIFFERENT"


def measured_row(row: Row, built: Mapping[str, str], deadline: float) -> list[str]:
    """Return a row's cells, or why it was left out. `built` has the file of each spec that was built ahead."""
    suite, spec = SUITES[row.suite], Spec.parse(row.graph)
    try:
        if time.monotonic() > deadline:
            raise alg.InputError("there was no time left")
        if spec is None or row.graph in built:
            problem = alg.read_graph(built.get(row.graph, row.graph), directed=False)
        else:
            problem = spec.build() if suite.takes_graph else spec.model
        return [row.suite, row.title, *cells(suite, problem, row.on_cpu)]
    except alg.InputError as error:
        return [row.suite, row.title, *[""] * 5, f"left out: {error}"]


def copy_rates() -> str:
    host = np.ones(COPIED_BYTES, np.uint8)
    with holding_gpu(0, available_cores()) as gpu, gpu.selected():
        up, array = seconds_of(lambda: (gpu.upload(host), gpu.wait())[0])
        down, _ = seconds_of(lambda: gpu.download(array))
    return f"Copies of {COPIED_BYTES >> 20} MiB: {len(host) / up / 1e9:.1f} GB/s up, {len(host) / down / 1e9:.1f} down."


def main(folder: str = "") -> int:
    deadline, about = time.monotonic() + SECONDS_IN_ALL, describe_machine()
    print(f"{require_card(0).name}; {about['processor']}, {about['cores']} cores; {installed_versions()}\n")
    with tempfile.TemporaryDirectory() as room, ExitStack() as builders:
        built = {spec: str(Path(room, f"{i}.npz")) for i, spec in enumerate(FAMILIES.values())}
        building = []
        for spec, path in built.items():
            command = [sys.executable, "-m", "tui", "convert", spec, path]
            building.append(builders.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL)))
            builders.callback(building[-1].kill)
        sound = run_tests()
        for builder in building:
            builder.wait()
        print(f"\n{copy_rates()}\n")
        headings = (
            "suite",
            "graph",
            "cupy",
            "resident",
            "kernels",
            f"Numba, {about['cores']} threads",
            "1 thread",
        )
        for line in markdown_table(
            [*headings, "result"], (measured_row(row, built, deadline) for row in rows(folder))
        ):
            print(line, flush=True)
            sound &= not line.endswith("| DIFFERENT |")
    return not sound


if __name__ == "__main__":
    try:
        sys.exit(main(*sys.argv[1:]))
    except alg.InputError as error:
        sys.exit(f"error: {error}")
