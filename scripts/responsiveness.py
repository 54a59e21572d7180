"""Measure the app in a pseudo-terminal, from outside: `make measure`.

First screen: from starting the process to the key bar's arrival.
A step: from sending the right-arrow key to the last byte that it causes.
"""

import fcntl
import os
import pty
import select
import struct
import subprocess
import sys
import termios
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from time import perf_counter

GRAPHSTEP = str(Path(sys.executable).with_name("graphstep"))
MODES = ["rmat", "roll", "cliques", "boruvka", "prim", "bfs"]
LARGE = ["rmat --scale 20", "roll --vertices 1M", "cliques ba:n=400,m=10", "boruvka ba:n=400,m=10,weights=99"]


@contextmanager
def terminal(arguments: str, columns: int, rows: int) -> Iterator[int]:
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))
    environment = {**os.environ, "TERM": "xterm-256color", "COLORTERM": "truecolor"}
    command = [GRAPHSTEP, *arguments.split()]
    with subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs, env=environment) as process:
        os.close(theirs)
        try:
            yield ours
        finally:
            process.kill()
            os.close(ours)


def wait_for(screen: int, text: bytes) -> None:
    seen = b""
    while text not in seen:
        seen = seen[-100:] + os.read(screen, 1 << 16)


def last_byte(screen: int, quiet: float) -> float:
    last = perf_counter()
    while select.select([screen], [], [], quiet)[0]:
        os.read(screen, 1 << 16)
        last = perf_counter()
    return last


def first_screen(arguments: str, size: tuple[int, int]) -> float:
    began = perf_counter()
    with terminal(arguments, *size) as screen:
        wait_for(screen, b"help")
        return perf_counter() - began


def steps(arguments: str, size: tuple[int, int]) -> list[float]:
    times = []
    with terminal(arguments, *size) as screen:
        wait_for(screen, b"help")
        last_byte(screen, 1)
        for _ in range(33):
            began = perf_counter()
            os.write(screen, b"\x1b[C")
            times.append(last_byte(screen, 0.12) - began)
    return times


def benchmark(mode: str) -> float:
    with terminal(f"show {mode}", 80, 24) as screen:
        wait_for(screen, b"help")
        began = perf_counter()
        os.write(screen, b"b")
        wait_for(screen, b"Finished")
        return perf_counter() - began


def main() -> None:
    for size in (80, 24), (160, 48):
        print("{}×{}".format(*size))
        for arguments in ["", *(f"show {mode}" for mode in MODES + LARGE)]:
            opening = median(first_screen(arguments, size) for _ in range(5))
            line = f"  {arguments or 'home':40} first screen {opening:.2f} s"
            if arguments:
                times = steps(arguments, size)
                line += f"   step {1000 * median(times):.0f} ms, at worst {1000 * max(times):.0f} ms"
            print(line, flush=True)
    for mode in MODES:
        benchmark(mode)  # Compiles, if need be.
        print(f"quick benchmark of {mode}: {benchmark(mode):.1f} s", flush=True)


if __name__ == "__main__":
    main()
