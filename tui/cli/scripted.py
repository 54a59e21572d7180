"""Running a script for a command that has no screen."""

import sys

from algorithms.reporting import waiting
from algorithms.scripting.failure import ScriptError
from algorithms.scripting.recording import Recording
from algorithms.text import printable
from tui.session.mode import Mode


def run_to_the_end(recording: Recording) -> None:
    try:
        with waiting(f"Running {printable(recording.script.name)}"):
            recording.finish()
    finally:
        recording.cancel()  # Ctrl+C leaves the script running.


def pass_on(printed: str) -> None:
    """Write what a script printed to standard error, after whatever has gone to standard output, and in whole lines."""
    if printed:
        sys.stdout.flush()
        lines = printed.removesuffix("\n").split("\n")
        sys.stderr.writelines(printable(line.removesuffix("\r").expandtabs()) + "\n" for line in lines)


def raise_any_failure(recording: Recording) -> None:
    if recording.failure:
        sys.stdout.flush()
        raise ScriptError(recording.script, recording.failure)


def require_success(mode: Mode) -> None:
    """Finish a script's run and raise its failure, so that a command writes no file for a run that fails."""
    if recording := mode.recording:
        run_to_the_end(recording)
        pass_on(recording.printed)
        raise_any_failure(recording)
