"""Running under the limits that a shell sets."""

import importlib.util
import subprocess
import sys

import pytest
from helpers import COMMAND

from algorithms.errors import RunError
from algorithms.runtime.memory import Limit
from tui.cli import shortage

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces these limits")


def limited(flag, kilobytes, *arguments):
    shell = ["sh", "-c", f'ulimit {flag} {kilobytes} && exec "$@"', "sh"]
    return subprocess.run([*shell, *COMMAND, *arguments], capture_output=True, text=True)


@pytest.mark.parametrize("flag", ["-v", "-d"])
def test_the_estimate_respects_the_limit(flag):
    done = limited(flag, 1_000_000, "mst", "rmat:scale=24,edges=150M,collisions=keep")
    assert (done.returncode, f"(ulimit {flag} allows 1.0 GB)" in done.stderr) == (2, True), done.stderr


def test_a_limit_too_low_for_the_libraries_is_named():
    done = limited("-v", 250_000, "mst", "towns", "--backend", "numba")
    assert (done.returncode, done.stderr.count("\n"), "ulimit -v allows 0.3 GB" in done.stderr) == (
        1,
        1,
        True,
    )


def test_only_a_want_of_memory_is_blamed_on_the_limit(monkeypatch):
    monkeypatch.setattr(shortage, "process_limits", lambda: [Limit("ulimit -v", 10**9, "vms")])
    for error, raised in [
        (MemoryError(), RunError),
        (RuntimeError("can't start new thread"), RunError),
        (OSError(28, "No space left on device"), OSError),
    ]:
        with pytest.raises(raised), shortage.naming_the_limit():
            raise error


def test_a_library_is_not_loaded_without_room_for_it(monkeypatch):
    monkeypatch.setattr(shortage, "process_limits", lambda: [Limit("ulimit -v", 1, "vms")])
    hooks = list(sys.meta_path)
    with pytest.raises(RunError, match="ulimit -v"), shortage.naming_the_limit():
        importlib.util.find_spec("numpy.not_yet_loaded")
    assert sys.meta_path == hooks
