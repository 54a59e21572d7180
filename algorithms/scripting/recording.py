"""A script's run on one graph, kept so that its steps can be gone through again and again.

The events are `start`, one `show` for each call of `show` or change of a watched variable, and then `done` or `failed`.
"""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from threading import Event, Lock, Thread
from typing import Any

from algorithms.graph import Graph
from algorithms.scripting import limits
from algorithms.scripting.answer import from_json
from algorithms.scripting.calling import Inputs
from algorithms.scripting.changes import patched
from algorithms.scripting.failure import Failure
from algorithms.scripting.given import GivenGraph
from algorithms.scripting.process import ScriptProcess
from algorithms.scripting.recording_tasks import record, record_each
from algorithms.scripting.script import Script
from algorithms.scripting.shown import Cells, Shown, State, shown_in
from algorithms.stepping.step import Step, step

_LARGE = 900
"""A graph with this many vertices or edges is nearly large enough for a recursion to reach `limits.DEPTH`."""
_CUT_SHORT = f"\n[The rest is left out: at most {limits.PRINTED:,} characters are kept.]\n"


class Recording:
    """The steps of one run of a script. The script runs once, when the recording is first started or waited for."""

    def __init__(
        self,
        script: Script,
        graph: Graph,
        source: int | None,
        seconds: float = limits.SECONDS,
        sink: int | None = None,
        settings: Mapping[str, Any] | None = None,
    ) -> None:
        self._sink, self._settings = sink, dict(settings or {})
        self.script, self._graph, self._source, self._seconds = script, graph, source, seconds
        self._process: ScriptProcess | None = None
        self._starting, self._finished = Lock(), Event()
        self._shows: list[tuple[str, int]] = []
        """What each call of `show` changed, as JSON, and how much had been printed."""
        self._redrawn: list[str] | None = None
        """The steps of a watched script that have come a second time. They take over once all have come."""
        self._result = "{}"
        self.printed = ""
        self.failure: Failure | None = None

    @property
    def finished(self) -> bool:
        return self._finished.is_set()

    @property
    def show_count(self) -> int:
        return len(self._shows)

    def start(self) -> None:
        """Start the script unless it has been started, and return at once."""
        with self._starting:
            if self._process is None:
                self._process = ScriptProcess(self.script, record, (self._inputs(),), self._seconds)
                Thread(target=self._listen, args=(self._process,), daemon=True).start()

    @staticmethod
    def run_together(recordings: Sequence["Recording"]) -> int:
        """Make new recordings of one script in one process, up to the first that fails. Return how many."""
        first, made = recordings[0], 0
        arguments = ([recording._inputs() for recording in recordings],)
        process = ScriptProcess(first.script, record_each, arguments, first._seconds)
        with closing(process.messages()) as messages:
            for kind, body in messages:
                if made < len(recordings):
                    recordings[made]._hear(kind, body)
                    made += kind == "returned"
        if made < len(recordings):
            recordings[made].failure = process.failure
            made += 1
        for recording in recordings[:made]:
            recording._process = process
            recording._finished.set()
        return made

    def wait(self, seconds: float | None = None) -> bool:
        """Start the script if need be, wait up to `seconds`, and return whether it has finished."""
        self.start()
        return self._finished.wait(seconds)

    def finish(self) -> None:
        """Wait for the script to end, however long that takes."""
        while not self.wait(0.2):  # On Windows, Ctrl+C does not interrupt a longer wait.
            pass

    def cancel(self) -> None:
        """Stop the script. The recording then finishes as a failure, with the steps made so far."""
        if self._process:
            self._process.cancel()

    def steps(self) -> Iterator[Step[State]]:
        """Yield the steps. This waits for the script to end, so the app asks only once it has `finished`."""
        self.finish()
        run = self.script.run
        yield step("start", State(), line=run.lineno if run else 0)
        before, message = Shown(), dict[str, Any]()
        for number, (body, printed) in enumerate(self._shows, 1):
            message = patched(message, json.loads(body))
            shown = shown_in(message, printed)._replace(number=number)
            yield step(
                "show", State(shown, before), message["depth"], line=message["line"], text=message["text"]
            )
            before = shown
        last = before._replace(calls=(), questions=(), printed=len(self.printed))
        if failure := self.failure:
            last = last._replace(calls=failure.calls)
            yield step("failed", State(last, before), line=failure.line, error=failure.cause)
        else:
            result = json.loads(self._result)
            last = last._replace(answer=from_json(result.get("answer")))
            yield step(
                "done",
                State(_with_result(last, shown_in(patched({}, result["shown"]))), before),
                line=0,
                returned=result["returned"],
            )

    def _inputs(self) -> Inputs:
        return Inputs(GivenGraph.of(self._graph), self._source, self._sink, self._settings)

    def _hear(self, kind: str, body: str) -> None:
        if kind == "step" and self._redrawn is not None:
            self._redrawn.append(body)
            if len(self._redrawn) == len(self._shows):
                self._shows = [
                    (new, printed) for new, (_, printed) in zip(self._redrawn, self._shows, strict=True)
                ]
        elif kind == "step":
            self._shows.append((body, len(self.printed)))
        elif kind == "again":
            self._shows, self._redrawn = (self._shows, []) if json.loads(body) else ([], None)
        elif kind == "returned":
            self._result = body
        elif kind == "printed" and len(self.printed) <= limits.PRINTED:
            self.printed += json.loads(body)
            if len(self.printed) > limits.PRINTED:
                self.printed = self.printed[: limits.PRINTED] + _CUT_SHORT

    def _explained(self, failure: Failure) -> Failure:
        """Blame the graph for a limit reached on a large one, since a sound script would reach it too."""
        size = max(self._graph.vertex_count, self._graph.edge_count)
        if size < _LARGE or not re.match("stopped at the (time )?limit", failure.cause):
            return failure
        limit = failure.cause.partition(";")[0]
        return failure._replace(
            cause=f"{limit}; this graph may be too large to step through, so try a smaller one"
        )

    def _listen(self, process: ScriptProcess) -> None:
        try:
            for kind, body in process.messages():
                self._hear(kind, body)
            self.failure = process.failure and self._explained(process.failure)
        except (OSError, ValueError, RuntimeError) as error:
            self.failure = Failure(f"its run could not be followed: {error}")
        finally:
            self._finished.set()


def _with_result(last: Shown, result: Shown) -> Shown:
    """Return the last picture with only its lasting marks, and with the returned value drawn if it is of the graph."""
    if last.captions:  # How a variable was drawn is no part of the result.
        returned = ["chosen vertex", "chosen edge", "label vertex", "label edge", "groups"]
        captions = dict.fromkeys(returned, "returned")
        variable = last.variable if result.labels == last.labels else result.variable
        last = last._replace(marks=result.marks, labels=result.labels, groups=result.groups, backwards={})
        return last._replace(values={}, turned=result.turned, captions=captions, variable=variable)
    kept = {mark: things for mark, things in last.marks.items() if mark in ("chosen", "done")}
    # A run that draws structures has said how its result is best shown, in its labels or in a table.
    is_told = bool(last.structures and last.labels) or Cells in map(type, last.structures.values())
    labelled = last if is_told or not result.labels or result.labels == last.labels else result
    return last._replace(
        marks={**kept, **result.marks},
        values={},
        backwards={mark: arcs for mark, arcs in last.backwards.items() if mark in kept.keys() - result.marks},
        turned=result.turned,
        questions=result.questions,
        groups=result.groups or last.groups,
        labels=labelled.labels,
        variable=labelled.variable,
    )
