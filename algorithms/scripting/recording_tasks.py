"""The child's tasks for a recording: call `run`, and take its steps from `show` or else from its variables."""

from __future__ import annotations

import random
from collections.abc import Sequence
from contextlib import nullcontext
from typing import TYPE_CHECKING

from algorithms.scripting.calling import Inputs, prepare_call
from algorithms.scripting.recorder import Recorder
from algorithms.stepping.show import listen

if TYPE_CHECKING:
    from algorithms.scripting.child import Host


def record(host: Host, inputs: Inputs) -> None:
    from algorithms.scripting.watching.watcher import Watcher  # It imports NetworkX, which the app must not.

    recorder = Recorder(host, inputs.graph)
    call = prepare_call(host, host.load(), recorder.graph, inputs)
    listen(recorder.show, recorder.ask)  # Only now, since a file may try itself out as it is imported.
    with Watcher(host, recorder, inputs.graph) if host.script.is_plain else nullcontext():
        result = call()
    listen(None)
    recorder.finish(result)


def record_each(host: Host, runs: Sequence[Inputs]) -> None:
    """Record several runs. Each has the whole time limit, and loads the file and its neighbours afresh."""
    for inputs in runs:
        host.start_clock()
        random.seed(0)
        record(host, inputs)
        host.forget_neighbours()
