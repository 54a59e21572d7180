"""Measure the app in a pseudo-terminal, from outside: `make measure`.

First screen: from starting the process to the key bar's arrival.
A step: from sending the right-arrow key to the last byte that it causes, without motion.
A frame of motion: the time to work it out and draw it in cells, in this process.
"""

import os
import subprocess
import sys
from itertools import pairwise
from pathlib import Path
from statistics import median
from time import perf_counter

from terminals import terminal, until_quiet, wait_for
from tui.recording.stills import Reel
from tui.session.display import Display
from tui.session.mode import Mode

GRAPHSTEP = str(Path(sys.executable).with_name("graphstep"))
MODES = ["rmat", "roll", "cliques", "boruvka", "prim", "bfs"]
LARGE = ["rmat --scale 20", "roll --vertices 1M", "cliques ba:n=400,m=10", "boruvka ba:n=400,m=10,weights=99"]


def first_screen(arguments: str, size: tuple[int, int]) -> float:
    began = perf_counter()
    with terminal([GRAPHSTEP, *arguments.split()], size) as screen:
        wait_for(screen, b"help")
        return perf_counter() - began


def steps(arguments: str, size: tuple[int, int], colours: str = "truecolor") -> tuple[list[float], list[int]]:
    """Return the seconds that each of the first 20 steps takes, and the bytes that each sends to the terminal."""
    times, counts = [], []
    with terminal([GRAPHSTEP, *arguments.split()], size, colours) as screen:
        wait_for(screen, b"help")
        until_quiet(screen, 1)
        for _ in range(20):
            began = perf_counter()
            os.write(screen, b"\x1b[C")
            last, count = until_quiet(screen, 0.15)
            times.append(last - began)
            counts.append(count)
    return times, counts


def frame_costs(name: str, size: tuple[int, int]) -> list[float]:
    """Return the seconds taken to make each frame of the first 40 steps, including the stills."""
    film = Reel(Mode.of(name), Display(), (size[0], size[1] - 1), 0, 40).film(speed=1, motion=True)
    next(film)
    return [end - start for start, end in pairwise([perf_counter(), *(perf_counter() for _ in film)])]


def benchmark(mode: str) -> float:
    with terminal([GRAPHSTEP, "show", mode]) as screen:
        wait_for(screen, b"help")
        began = perf_counter()
        os.write(screen, b"b")
        wait_for(screen, b"Finished")
        return perf_counter() - began


def answer(arguments: str) -> float:
    began = perf_counter()
    subprocess.run([GRAPHSTEP, *arguments.split()], stdout=subprocess.DEVNULL, check=True)
    return perf_counter() - began


def main() -> None:
    for arguments in "--help", "mst --help", "show rmat --help":
        print(f"{arguments}: {median(answer(arguments) for _ in range(9)):.2f} s", flush=True)
    for size in (80, 24), (160, 48):
        print("{}×{}".format(*size))
        for arguments in ["", *(f"show {mode}" for mode in MODES + LARGE)]:
            opening = median(first_screen(arguments, size) for _ in range(5))
            line = f"  {arguments or 'home':40} first screen {opening:.2f} s"
            if arguments:
                times, _ = steps(f"{arguments} --no-motion", size)
                line += f"   step {1000 * median(times):.0f} ms, at worst {1000 * max(times):.0f} ms"
            print(line, flush=True)
    for mode in MODES:
        for flag in "--no-motion", "--motion":
            _, counts = steps(f"show {mode} {flag}", (80, 24), colours="")
            print(
                f"a step of {mode} {flag} in 256 colours: {median(counts):.0f} bytes, at most {max(counts)}",
                flush=True,
            )
    for size in (80, 24), (160, 48):
        for mode in MODES:
            costs = frame_costs(mode, size)
            print(
                f"a frame of {mode} at {size}: {1000 * median(costs):.0f} ms, at worst {1000 * max(costs):.0f} ms"
            )
    for mode in MODES:
        benchmark(mode)  # Compiles, if need be.
        print(f"quick benchmark of {mode}: {benchmark(mode):.1f} s", flush=True)


if __name__ == "__main__":
    main()
