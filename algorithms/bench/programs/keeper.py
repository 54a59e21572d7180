"""The process that stands between us and a program, so that nothing of it is left however we end.

It makes a temporary folder and prints its path. Then for each line of JSON on standard input it runs one command,
and answers with a line. When standard input closes it kills all that it started, and removes the folder.

It is run as a file and imports nothing of ours, so it starts quickly.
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
from contextlib import suppress
from queue import Empty, SimpleQueue
from threading import Thread
from typing import IO, Any

import psutil

MOST_OUTPUT = 16_000_000
"""Bytes, on either stream."""
_PR_SET_CHILD_SUBREAPER = 36


def _listen(requests: "SimpleQueue[bytes]") -> None:
    """An empty request says that our parent has gone. A buffered reader would hold its lock at exit."""
    pending = b""
    with suppress(OSError):
        while chunk := os.read(0, 1 << 16):
            pending += chunk
            if pending.endswith(b"\n"):
                requests.put(pending)
                pending = b""
    requests.put(b"")


def _collect(stream: IO[bytes], kept: bytearray) -> None:
    while len(kept) <= MOST_OUTPUT and (chunk := os.read(stream.fileno(), 1 << 16)):
        kept += chunk


def _kill_everything(child: "subprocess.Popen[bytes]") -> None:
    """On Linux orphans become our children, so even one that left the group is found."""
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


def _run(request: dict[str, Any], requests: "SimpleQueue[bytes]") -> dict[str, Any]:
    try:
        child = subprocess.Popen(
            request["command"],
            cwd=request["folder"],
            env=os.environ | request["environment"],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            start_new_session=True,
        )
    except OSError as error:
        return {"how": "unstarted", "code": 0, "out": "", "err": error.strerror}
    how, deadline, out, err = "exited", time.monotonic() + request["seconds"], bytearray(), bytearray()
    readers = [
        Thread(target=_collect, args=pair, daemon=True) for pair in ((child.stdout, out), (child.stderr, err))
    ]
    try:
        for reader in readers:
            reader.start()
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
    requests: SimpleQueue[bytes] = SimpleQueue()
    signal.signal(signal.SIGTERM, lambda *_: requests.put(b""))  # A scheduler sends it to every process.
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    Thread(target=_listen, args=(requests,), daemon=True).start()
    folder = tempfile.mkdtemp(prefix="graphstep-")
    try:
        print(json.dumps(os.path.abspath(folder)), flush=True)
        while request := requests.get():
            print(json.dumps(_run(json.loads(request), requests)), flush=True)
    finally:
        shutil.rmtree(folder, ignore_errors=True)


if __name__ == "__main__":
    main()
