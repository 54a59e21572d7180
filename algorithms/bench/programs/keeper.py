"""The process that stands between us and a program, so that nothing of it is left however we end.

It makes a temporary folder and sends its path. Then for each request it runs one command, and answers in JSON. When
the pipe from its parent closes it kills all that it started, and removes the folder.
"""

import ctypes
import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO, Any

import psutil

from algorithms.runtime.processes import Parent, in_background, queued

MOST_OUTPUT = 16_000_000
"""A program is stopped once it has written more bytes than this to either stream."""
_PR_SET_CHILD_SUBREAPER = 36


def _collect(stream: IO[bytes], kept: bytearray) -> None:
    while len(kept) <= MOST_OUTPUT and (chunk := os.read(stream.fileno(), 1 << 16)):
        kept += chunk


def _kill_everything(child: "subprocess.Popen[bytes]") -> None:
    """Kill all that we have started. On Linux orphans become our children, so even one that left the group is found."""
    descendants = psutil.Process().children(recursive=True)
    if sys.platform != "win32":
        with suppress(OSError):
            os.killpg(child.pid, signal.SIGKILL)
    child.kill()
    child.wait()
    deadline = time.monotonic() + 10
    while descendants and time.monotonic() < deadline:
        for process in descendants:
            with suppress(psutil.Error):
                process.kill()
        psutil.wait_procs(descendants, 0.2)
        descendants = psutil.Process().children(recursive=True)


def _run(
    requests: SimpleQueue[Any],
    command: Sequence[str],
    folder: Path,
    environment: dict[str, str],
    seconds: float,
) -> dict[str, Any]:
    try:
        child = subprocess.Popen(
            command,
            cwd=folder,
            env=os.environ | environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            start_new_session=True,
        )
    except OSError as error:
        return {"how": "unstarted", "code": 0, "out": "", "err": error.strerror}
    how, deadline, out, err = "exited", time.monotonic() + seconds, bytearray(), bytearray()
    try:
        readers = [in_background(_collect, child.stdout, out), in_background(_collect, child.stderr, err)]
        while child.poll() is None and max(len(out), len(err)) <= MOST_OUTPUT:
            if time.monotonic() > deadline:
                how = "overdue"
                break
            with suppress(Empty):
                requests.get(timeout=0.02)  # In the middle of a run, only the end can come.
                raise SystemExit
    finally:
        _kill_everything(child)
    for reader in readers:
        reader.join(1)
    return {
        "how": "endless" if max(len(out), len(err)) > MOST_OUTPUT else how,
        "code": child.returncode,
        "out": out.decode(errors="replace"),
        "err": err.decode(errors="replace"),
    }


def main() -> None:
    parent = Parent()
    requests = queued(parent.requests())
    signal.signal(signal.SIGTERM, lambda *_: requests.put(None))  # A scheduler sends it to every process.
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    folder = tempfile.mkdtemp(prefix="graphstep-")
    try:
        parent.send(json.dumps(os.path.abspath(folder)).encode())
        while request := requests.get():
            parent.send(json.dumps(_run(requests, *request)).encode())
    finally:
        shutil.rmtree(folder, ignore_errors=True)


if __name__ == "__main__":
    main()
