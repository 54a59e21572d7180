"""A command in a pseudo-terminal, for the scripts that try the app from outside."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import sys
import termios
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from time import perf_counter

_QUESTION, _ANSWER = b"\x1b[6n", b"\x1b[1;1R"


@contextmanager
def terminal(
    command: Sequence[str], size: tuple[int, int] = (80, 24), colours: str = "truecolor"
) -> Iterator[int]:
    """Run a command in a pseudo-terminal, and yield its descriptor. An empty `colours` gives 256 colours."""
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", size[1], size[0], 0, 0))
    environment = {**os.environ, "TERM": "xterm-256color", "COLORTERM": colours}
    with subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs, env=environment) as process:
        os.close(theirs)
        try:
            yield ours
        finally:
            process.kill()
            os.close(ours)


def _read(screen: int) -> bytes:
    data = os.read(screen, 1 << 16)
    os.write(screen, _ANSWER * data.count(_QUESTION))
    return data


def wait_for(screen: int, text: bytes, seconds: float = 300) -> None:
    seen, deadline = b"", perf_counter() + seconds
    while text not in seen:
        if not select.select([screen], [], [], max(deadline - perf_counter(), 0))[0]:
            raise TimeoutError(f"{text!r} never appeared after {seen!r}")
        try:
            seen = seen[-2000:] + _read(screen)
        except OSError:  # This is how Linux says that nothing has the terminal open any more.
            sys.exit(
                f"The command ended before it showed {text!r}. It said:\n{seen.decode(errors='replace')}"
            )


def until_quiet(screen: int, quiet: float) -> tuple[float, int]:
    """Read until `quiet` seconds pass in silence. Return when the last byte came, and how many bytes came."""
    last, count = perf_counter(), 0
    while select.select([screen], [], [], quiet)[0]:
        count += len(_read(screen))
        last = perf_counter()
    return last, count
