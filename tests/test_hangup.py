"""The app in a pseudo-terminal that closes without a SIGHUP, as after a dropped connection."""

import os
import select
import subprocess
import sys
import time

import psutil
import pytest
from helpers import COMMAND, survivors

pty = pytest.importorskip("pty")
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux reports a hang-up to poll")


def read_until(screen, is_done):
    seen, deadline = b"", time.monotonic() + 60
    while not is_done(seen):
        assert time.monotonic() < deadline, seen[-500:]
        if select.select([screen], [], [], 0.05)[0]:
            seen += os.read(screen, 1 << 16)


def test_a_closed_terminal_ends_the_app_and_its_benchmark():
    screen, theirs = pty.openpty()
    command = [*COMMAND, "show", "boruvka"]
    with subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs, start_new_session=True) as app:
        try:
            os.close(theirs)
            read_until(screen, lambda seen: b"help" in seen)
            os.write(screen, b"b")
            read_until(screen, lambda _: psutil.Process(app.pid).children())
            workers = psutil.Process(app.pid).children(recursive=True)
            os.close(screen)
            assert app.wait(30) == 129
        finally:
            app.kill()
    assert survivors(workers) == []
