"""Running other people's commands through the `keeper` process, so that nothing of them outlives us."""

import json
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, NamedTuple

from algorithms.bench.programs import keeper
from algorithms.errors import RunError
from algorithms.runtime.processes import Child


class Ending(NamedTuple):
    how: Literal["exited", "unstarted", "overdue", "endless"]
    code: int
    out: str
    err: str


class CommandRunner:
    """Runs commands one at a time, and has a temporary folder for their files. It starts when it is first used."""

    def __init__(self) -> None:
        self._keeper: Child | None = None
        self._replies: Iterator[bytes] = iter(())
        self._folder = Path()

    def folder(self) -> Path:
        """Return the temporary folder, which is removed on closing."""
        if not self._keeper:
            # A signal to our whole group must not end it before it has tidied up.
            self._keeper = Child(keeper.__name__, own_session=True)
            self._replies = self._keeper.messages()
            self._folder = Path(self._reply())
        return self._folder

    def run(
        self, command: Sequence[str], folder: Path, environment: Mapping[str, str], seconds: float
    ) -> Ending:
        self.folder()
        assert self._keeper
        self._keeper.send((command, folder, dict(environment), seconds))
        return Ending(**self._reply())

    def _reply(self) -> Any:
        if (reply := next(self._replies, None)) is None:
            self.close()
            raise RunError("the process that watches over the program ended, or found no temporary folder")
        return json.loads(reply)

    def close(self) -> None:
        process, self._keeper = self._keeper, None
        self._replies = iter(
            ()
        )  # That closes the pipe, on which the keeper could otherwise be stuck with a long reply.
        if process:
            process.wait()
