"""Our end of the keeper: a temporary folder, and running commands that cannot outlive us."""

import json
import subprocess
import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, Literal, NamedTuple

from algorithms.bench.programs import keeper
from algorithms.errors import RunError


class Ending(NamedTuple):
    how: Literal["exited", "unstarted", "overdue", "endless"]
    code: int
    out: str
    err: str


class Workplace:
    """Nothing is started or made until it is first used."""

    def __init__(self) -> None:
        self._keeper: subprocess.Popen[bytes] | None = None
        self._folder = Path()

    def folder(self) -> Path:
        if not self._keeper:
            self._keeper = subprocess.Popen(
                [sys.executable, "-P", keeper.__file__],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                start_new_session=True,  # Or a signal to our whole group would end it before it has tidied up.
            )
            self._folder = Path(self._reply())
        return self._folder

    def run(
        self, command: Sequence[str], folder: Path, environment: Mapping[str, str], seconds: float
    ) -> Ending:
        self.folder()
        assert self._keeper
        assert self._keeper.stdin
        request = {"command": command, "folder": str(folder), "environment": environment, "seconds": seconds}
        with suppress(OSError):  # Then no reply comes.
            self._keeper.stdin.write(json.dumps(request).encode() + b"\n")
            self._keeper.stdin.flush()
        return Ending(**self._reply())

    def _reply(self) -> Any:
        assert self._keeper
        assert self._keeper.stdout
        if not (line := self._keeper.stdout.readline()).endswith(b"\n"):
            self.close()
            raise RunError("the process that watches over the program ended, or found no temporary folder")
        return json.loads(line)

    def close(self) -> None:
        process, self._keeper = self._keeper, None
        if process:
            with suppress(OSError), process:  # Leaving closes its pipes, and waits for it.
                pass
