"""Saving runs as they happen, and opening them again.

Each run has a file to itself, so two runs never write to one. It holds a line of JSON about the run and then
one a measurement, each on disk before the next begins. A line cut short by a crash or a full disk is skipped.
The first line says that the run is unfinished until the last measurement is on disk.
"""

import json
import math
import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import asdict, fields
from pathlib import Path
from typing import Any, TypeVar, get_args, get_origin

from algorithms.bench import spreadsheet
from algorithms.bench.records import Measurement, Run
from algorithms.errors import InputError
from algorithms.reporting import notice

FORMAT = {"format": "graphstep-bench", "version": 1}
_Record = TypeVar("_Record", Measurement, Run)


def folder() -> Path:
    import platformdirs

    return platformdirs.user_data_path("graphstep") / "benchmarks"


def path_of(run_id: str) -> Path:
    return folder() / f"{run_id}.jsonl"


def is_saved(run: Run) -> bool:
    """Return whether the whole run is on disk."""
    try:
        return open_runs(path_of(run.id))[0].finished is True
    except InputError:
        return False


class Journal:
    def __init__(self, run: Run) -> None:
        self.path = path_of(run.id)
        self._run, run.finished = run, False
        head = {name: value for name, value in asdict(run).items() if name != "measurements"}
        self._unsaved, self._saved_bytes, self._warned = [json.dumps({**FORMAT, **head})], 0, False
        self._flag_at = self._unsaved[0].rindex("false")

    def finish(self) -> None:
        """Mark the run as finished. The flag is overwritten in place, so every later line is still a measurement."""
        self._run.finished = True
        if self._unsaved and self._warned:
            self._flush()
        if not self._unsaved:
            try:
                with open(self.path, "r+b") as file:
                    file.seek(self._flag_at)
                    file.write(b"true ")
            except OSError as error:
                self._warn(error)

    def add(self, measurement: Measurement) -> None:
        """Append a measurement to the file. What cannot be written now is kept, and tried again with the next."""
        self._unsaved.append(json.dumps(_plain(measurement)))
        self._flush()

    def _flush(self) -> None:
        data = "".join(line + "\n" for line in self._unsaved).encode()
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with open(self.path, "ab") as file:
                file.truncate(self._saved_bytes)  # This drops what a failed write left.
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
        except OSError as error:
            self._take_back_failed_write()
            self._warn(error)
        else:
            self._unsaved, self._saved_bytes = [], self._saved_bytes + len(data)

    def _take_back_failed_write(self) -> None:
        """Cut the file back to its whole lines, or delete it if it has none."""
        with suppress(OSError):
            if self._saved_bytes:
                os.truncate(self.path, self._saved_bytes)
            else:
                self.path.unlink()

    def _warn(self, error: OSError) -> None:
        if not self._warned:
            notice(f"cannot save to {self.path}: {error.strerror}. The run goes on; export it to keep it")
        self._warned = True


def _plain(measurement: Measurement) -> dict[str, Any]:
    answer = {key: value for key, value in measurement.answer.items() if math.isfinite(value)}
    plain = {**asdict(measurement), "answer": answer}
    return {name: value for name, value in plain.items() if name != "summary" or value}


def as_document(runs: Iterable[Run]) -> dict[str, Any]:
    def summed_up(m: Measurement) -> dict[str, Any]:
        middle = {"seconds": m.seconds if m.timed else None, "spread": m.spread}
        return {**_plain(m), **middle, "runs": m.runs, **m.statistics}

    return {
        **FORMAT,
        "runs": [{**asdict(run), "measurements": list(map(summed_up, run.measurements))} for run in runs],
    }


def past_runs() -> list[Run]:
    """Return the saved runs, newest first. An empty file is skipped: its run has just begun, or could save nothing."""
    runs = []
    for path in sorted(folder().glob("*.jsonl"), reverse=True):
        try:
            with suppress(OSError):
                if not path.stat().st_size:
                    continue
            runs += open_runs(path)
        except InputError as error:
            notice(str(error))
    return runs


def open_runs(path: str | os.PathLike[str]) -> list[Run]:
    """Read the runs from a run's own file, or from an export in JSON or CSV."""
    try:
        data = Path(path).read_bytes()
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {os.fspath(path)}: {getattr(error, 'strerror', error)}") from None
    # Windows PowerShell's > writes UTF-16.
    text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", "replace")
    try:
        runs = spreadsheet.read(text) if spreadsheet.recognises(text) else _from_json(text, path)
        return [
            _record(Run, {**run, "measurements": [_record(Measurement, row) for row in run["measurements"]]})
            for run in runs
        ]
    except InputError:
        raise
    except (TypeError, KeyError, ValueError) as error:
        raise InputError(f"{os.fspath(path)} is damaged: {error}") from None


def _from_json(text: str, path: str | os.PathLike[str]) -> Any:
    whole, lines = _parsed(text), text.splitlines()
    head = whole if whole is not None else _parsed(lines[0]) if lines else None
    if not isinstance(head, dict) or head.get("format") != FORMAT["format"]:
        raise InputError(f"{os.fspath(path)} is not a file of graphstep's benchmark results")
    if head.get("version") != FORMAT["version"]:
        raise InputError(
            f"{os.fspath(path)} is of version {head.get('version')} of the format; upgrade graphstep"
        )
    if "runs" not in head:
        rows = [_parsed(line) for line in lines[1:] if line.strip()] if whole is None else []
        if None in rows:
            notice(f"{os.fspath(path)} has a damaged line, which was skipped")
        return [{**head, "measurements": [row for row in rows if row is not None]}]
    return head["runs"]


def _parsed(text: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return None


def _record(kind: type[_Record], values: Mapping[str, Any]) -> _Record:
    """Check stored values and make a record of them. Unknown keys are ignored, so a later release can add some."""
    known = {each.name: each.type for each in fields(kind) if each.name in values}
    if wrong := [name for name, annotation in known.items() if not _fits(values[name], annotation)]:
        raise ValueError(f"{wrong[0]} is {values[wrong[0]]!r:.40}")
    record = kind(**{name: values[name] for name in known})
    if isinstance(record, Measurement) and not _in_range(record):
        raise ValueError("a time is out of range")
    return record


def _in_range(m: Measurement) -> bool:
    times = [*m.times, *([m.summary.get("seconds", 0)] if m.summary else ())]
    return all(1e-12 < seconds < 1e12 for seconds in times)


def _fits(value: Any, annotation: Any) -> bool:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin in (list, dict):
        items = value.values() if isinstance(value, dict) else value
        return isinstance(value, origin) and all(_fits(item, arguments[-1]) for item in items)
    if annotation in (int, float):
        return isinstance(value, int | annotation) and abs(value) < (1e18 if annotation is int else math.inf)
    return (
        any(_fits(value, each) for each in arguments)
        if arguments
        else annotation is Any or isinstance(value, annotation)
    )
