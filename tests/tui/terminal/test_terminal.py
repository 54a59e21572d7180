"""The real command in a pseudo-terminal: what it sends, and how it stops."""

import os
import re
import select
import signal
import struct
import subprocess
import sys
import time
from contextlib import contextmanager

import psutil
import pytest
from helpers import COMMAND, survivors

import algorithms as alg

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux reports a hang-up to poll")
fcntl, pty, termios = map(pytest.importorskip, ("fcntl", "pty", "termios"))
RIGHT, QUESTION = b"\x1b[C", b"\x1b[6n"
STYLE = re.compile(rb"\x1b\[([\d;]*)m")


class Screen:
    def __init__(self, arguments, environment):
        self.fd, self.theirs = pty.openpty()
        fcntl.ioctl(self.theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
        self.modes = termios.tcgetattr(self.theirs)
        usual = {
            name: value
            for name, value in os.environ.items()
            if not re.search("^LC_|COLOR|^COLUMNS|^LINES", name)
        }
        self.process = subprocess.Popen(
            [*COMMAND, *arguments.split()],
            env={**usual, "TERM": "xterm-256color", "LANG": "C.UTF-8", **environment},
            **dict.fromkeys(("stdin", "stdout", "stderr"), self.theirs),
            start_new_session=True,
        )

    def read_until(self, wanted):
        """A pattern to find in the text, or a function."""
        seen, deadline = b"", time.monotonic() + 90
        while not (wanted() if callable(wanted) else re.search(wanted, STYLE.sub(b"", seen))):
            assert time.monotonic() < deadline, seen[-500:]
            seen += self.drain(0.02)
        return seen

    def drain(self, quiet=0.4):
        seen = b""
        while select.select([self.fd], [], [], quiet)[0]:
            seen += os.read(self.fd, 1 << 16)
        return seen

    def press(self, keys, wanted):
        os.write(self.fd, keys)
        return self.read_until(wanted) + self.drain()

    def children(self):
        return psutil.Process(self.process.pid).children(recursive=True)


@contextmanager
def running(arguments, **environment):
    screen = Screen(arguments, environment)
    try:
        yield screen
    finally:
        screen.process.kill()
        screen.process.wait()
        for fd in screen.fd, screen.theirs:
            os.closerange(fd, fd + 1)


@pytest.mark.parametrize(
    ("environment", "allowed", "in_ascii"),
    [
        ({"COLORTERM": "truecolor"}, rb"[34]8;2;\d+;\d+;\d+", False),
        ({"LC_ALL": "C"}, rb"[34]8;5;\d+", True),
        ({"LANG": "C", "TERM": "screen"}, rb"(3|4|9|10)[0-7]", True),
        ({"TERM": "linux"}, rb"(3|4|9|10)[0-7]", True),
        ({"NO_COLOR": "1", "LANG": ""}, rb"7", False),
    ],
)
def test_the_app_sends_only_what_the_terminal_has(environment, allowed, in_ascii):
    with running("show boruvka", **environment) as screen:
        sent = screen.read_until(rb"\? help") + screen.press(b"g", b"islands")
    assert sent.isascii() == in_ascii
    styles = set(STYLE.findall(sent))
    assert any(re.search(allowed, style) for style in styles)
    assert [style for style in styles if not re.fullmatch(rb"((%s|[01247]|22)(;|$))*" % allowed, style)] == []


def test_a_step_is_small_an_idle_screen_silent_and_a_slow_terminal_skips_frames():
    with running("show boruvka") as screen:
        screen.read_until(rb"\? help")
        screen.drain()
        sizes = sorted(len(screen.press(RIGHT, b".")) for _ in range(5))
        assert sizes[2] < 8000
        screen.press(b"g", b"islands")
        assert screen.drain(1.2) == b""
        screen.press(b"\x1b", b"Vectors")

        while QUESTION not in screen.drain(0.1):
            os.write(screen.fd, b"\x1b[D")
        os.write(screen.fd, b"\x1b[1;1R\x1b[H")
        screen.read_until(re.escape(QUESTION))
        held = screen.press(RIGHT * 31 + b"\x1b[1;1R", rb"2 components.* become 1")
        assert len(held) < 10 * sizes[2]


def test_a_moving_step_is_small_and_a_slow_terminal_gets_no_backlog_of_frames():
    with running("show boruvka --step 19 --motion") as screen:
        screen.read_until(rb"\? help")
        screen.drain()
        os.write(screen.fd, b"\x1b[1;1R" + RIGHT)
        sent = b""
        while chunk := screen.drain(0.01) or screen.drain(0.6):
            sent += chunk
            os.write(screen.fd, b"\x1b[1;1R" * chunk.count(QUESTION))
        assert 0 < len(sent) < 60_000

        unanswered = screen.press(RIGHT, b".") + screen.drain(0.6)
        assert unanswered.count(QUESTION) <= 1
        os.write(screen.fd, b"\x1b[1;1R")
        assert screen.drain(0.6).count(QUESTION) <= 1  # The step is over, so only its last frame follows.


@pytest.mark.parametrize(
    ("how", "code"), [(b"\x03", 130), (signal.SIGTERM, 143), (signal.SIGHUP, 129), (None, 129)]
)
def test_however_the_app_is_stopped_the_terminal_is_restored_and_no_worker_is_left(how, code):
    with running("show boruvka") as screen:
        screen.read_until(rb"\? help")
        os.write(screen.fd, b"b")
        screen.read_until(screen.children)
        workers = screen.children()
        if how is None:  # A dropped connection, with no SIGHUP.
            os.closerange(screen.fd, screen.fd + 1)
        else:
            os.write(screen.fd, how) if isinstance(how, bytes) else screen.process.send_signal(how)
            last = screen.read_until(lambda: screen.process.poll() is not None) + screen.drain(0.05)
            assert all(code in last for code in (b"\x1b[?1049l", b"\x1b[?25h", b"\x1b[?1000l"))
            assert termios.tcgetattr(screen.theirs) == screen.modes
        assert screen.process.wait(30) == code
    assert survivors(workers) == []


def test_keys_that_arrive_in_one_bunch_reach_the_screens_that_they_open():
    with running("") as screen:
        screen.read_until(rb"\? help")
        screen.press(b"4gislands\renZed\rep1", b"1 of 1 right")
        assert b"Zed" in screen.press(b"f", b"show everything")


def test_edits_survive_a_dropped_connection(tmp_path):
    with running("show bfs", XDG_DATA_HOME=str(tmp_path)) as screen:
        screen.read_until(rb"\? help")
        screen.press(b"e", b"Keys")
        screen.press(b"a", b"not saved")
        os.close(screen.fd)
        screen.process.wait(30)
    (rescued,) = tmp_path.rglob("*.graphml")
    assert alg.read_graph(rescued).vertex_count == 10
    with running("", XDG_DATA_HOME=str(tmp_path)) as screen:
        screen.read_until(b"Edits that were not saved")


@pytest.fixture
def interruptible():
    """A shell has its background jobs ignore SIGINT, and a command started from here would inherit that."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.usefixtures("interruptible")
@pytest.mark.parametrize(
    ("number", "command"),
    [
        (signal.SIGINT, "cliques moon-moser:n=120 --count"),
        (signal.SIGTERM, "trace rmat --scale 28 -o {}/steps.txt"),
    ],
)
def test_a_signal_stops_an_endless_command_and_leaves_no_half_written_file(number, command, tmp_path):
    # So that it is searching, and not compiling.
    alg.count_cliques(alg.Graph.from_edges([0], [1]), backend="numba")
    with running(command.format(tmp_path)) as screen:
        process = psutil.Process(screen.process.pid)
        screen.read_until(lambda: any(tmp_path.iterdir()) or process.cpu_times().user > 2.5)
        screen.process.send_signal(number)
        assert screen.process.wait(30) == 128 + number
        assert b"Traceback" not in screen.drain(0.05)
    assert list(tmp_path.iterdir()) == []


def test_a_signal_ends_even_one_long_call_into_compiled_code(tmp_path):
    script = f"""
import hashlib
from algorithms.formats.atomic import replacing
from tui.terminal.interrupts import stop_promptly
stop_promptly()
with replacing({str(tmp_path / "out")!r}):
    print(flush=True)
    hashlib.pbkdf2_hmac("sha256", b"", b"", 2**31 - 1)
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as process:
        try:
            process.stdout.readline()
            time.sleep(0.2)
            process.terminate()
            assert process.wait(30) == 143
        finally:
            process.kill()
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(("keys", "scored"), [(b"3q", True), (RIGHT + b"q", False)])
def test_quitting_prints_the_score_if_a_question_was_answered(keys, scored):
    with running("show boruvka") as screen:
        screen.read_until(rb"\? help")
        screen.press(b"p", b"Predict")
        os.write(screen.fd, keys)
        sent = screen.read_until(lambda: screen.process.poll() is not None) + screen.drain()
        assert screen.process.returncode == 0
    after = sent.rpartition(b"\x1b[?1049l")[2].decode()
    wanted = r"Predicting Borůvka: 0 of 1 question right \(1 wrong\)\.\s+Step 3: .*You said: A–E  Answer: A–B or A–D"
    assert (bool(re.search(wanted, after)), "question" in after) == (scored, scored), after
