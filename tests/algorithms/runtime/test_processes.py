"""What every child process can rely on, and what its parent can."""

import os
import pickle
import subprocess
import sys

import psutil
import pytest
from helpers import survivors

from algorithms.runtime.processes import Child, queued

OBEDIENT = """
import ctypes, os, subprocess, sys
from algorithms.runtime.processes import Parent
parent = Parent()
for request in parent.requests():
    exec(request)
"""
START_ANOTHER = """
other = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"])
parent.send(b"%d" % other.pid)
"""


@pytest.fixture(autouse=True)
def obedient(tmp_path, monkeypatch):
    """Provide a module that runs each request as Python."""
    (tmp_path / "obedient.py").write_text(OBEDIENT)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)


def test_messages_come_as_bytes_apart_from_what_is_printed():
    printed, sent = bytearray(), [b"", b"3\n\n", pickle.dumps(1), bytes(300_000)]
    child = Child("obedient", environment={"WORD": "hello"}, on_output=printed.extend)
    request = (
        f"print(os.environ['WORD'], sys.stdin.read(), flush=True); [*map(parent.send, {sent})]; sys.exit(3)"
    )
    assert list(child.answers_to(request)) == sent
    assert (printed.split(), child.exit_code) == ([b"hello"], 3)


def test_a_message_that_is_cut_short_is_dropped():
    request = r"parent.send(b'whole'); os.write(parent._messages.fileno(), b'9\nhalf'); os._exit(0)"
    assert list(Child("obedient").answers_to(request)) == [b"whole"]


def test_the_working_directory_hides_no_package(tmp_path, monkeypatch):
    (tmp_path / "work").mkdir()
    (tmp_path / "work" / "algorithms.py").write_text("raise SystemExit(1)")
    monkeypatch.chdir(tmp_path / "work")
    assert Child("obedient").wait() == 0


def test_a_child_answers_one_request_after_another_until_its_pipe_closes():
    child = Child("obedient")
    replies = queued(child.messages())
    for word in b"one", b"two":
        child.send(f"parent.send({word})")
        assert replies.get(timeout=60) == word
    assert (child.wait(), replies.get(timeout=60)) == (0, None)


def test_closing_a_guarded_childs_answers_ends_its_family():
    child = Child("obedient", guarded=True)
    answers = child.answers_to(START_ANOTHER)
    other = psutil.Process(int(next(answers)))
    answers.close()
    assert child.exit_code not in (None, 0)
    assert survivors([other]) == []


@pytest.mark.skipif(sys.platform == "win32", reason="it finds sleep in the C library")
def test_a_guarded_child_that_holds_the_gil_ends_with_its_family_when_we_are_killed():
    request = START_ANOTHER + "ctypes.PyDLL(None).sleep(600)"
    program = (
        "from algorithms.runtime.processes import Child\n"
        f"for answer in Child('obedient', guarded=True).answers_to({request!r}): print(answer, flush=True)"
    )
    with subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE) as parent:
        parent.stdout.readline()
        family = psutil.Process(parent.pid).children(recursive=True)
        parent.kill()
    assert (len(family), survivors(family)) == (3, [])
