"""Running a script for a command that has no screen."""

import sys

from algorithms.reporting import waiting
from algorithms.scripting.failure import ScriptError
from algorithms.text import printable
from tui.session.mode import Mode
from tui.session.scripted import ScriptMode


def run_to_the_end(mode: ScriptMode) -> None:
    try:
        with waiting(f"Running {printable(mode.script.name)}"):
            mode.recording.finish()
    finally:
        mode.recording.cancel()  # After Ctrl+C.


def pass_on(printed: str) -> None:
    """To standard error, after whatever has gone to standard output, and in whole lines."""
    if printed:
        sys.stdout.flush()
        lines = printed.removesuffix("\n").split("\n")
        sys.stderr.writelines(printable(line.removesuffix("\r").expandtabs()) + "\n" for line in lines)


def raise_any_failure(mode: ScriptMode) -> None:
    if mode.recording.failure:
        sys.stdout.flush()
        raise ScriptError(mode.script, mode.recording.failure)


def require_success(mode: Mode) -> None:
    """For a command that writes a file, since a run that fails writes none."""
    if isinstance(mode, ScriptMode):
        run_to_the_end(mode)
        pass_on(mode.recording.printed)
        raise_any_failure(mode)
