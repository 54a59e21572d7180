"""Finding the graph that a GRAPH argument names: a file, standard input, an example or a spec."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Mapping
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from algorithms.bench.workloads import Workload
from algorithms.errors import InputError
from algorithms.examples import examples
from algorithms.formats.options import READING
from algorithms.generators.catalogue import GENERATORS
from algorithms.generators.specs import Spec
from algorithms.graph import Graph
from algorithms.reporting import waiting
from algorithms.stepping.parameters import resolve
from algorithms.text import counted, did_you_mean, printable

if TYPE_CHECKING:
    from algorithms.formats.readers import Reading

_SMALL_FILE = 200_000


@dataclass(frozen=True)
class Source:
    """A graph with what the user called it."""

    name: str
    graph: Graph
    spec: Spec | None = None
    whole: Source | None = None
    """The graph that this is a neighbourhood of."""
    argument: str = ""
    reading: Mapping[str, Any] = field(default_factory=dict)
    """The GRAPH argument and the flags that open it again. A graph that lives only in memory has none."""
    summary: str = ""
    """What its file was read as."""

    @property
    def caption(self) -> str:
        return f"{printable(self.name)} ({size_of(self.graph)})"

    @property
    def is_random(self) -> bool:
        return self.spec is not None and self.spec.seed is not None

    def with_seed(self, seed: object) -> Source:
        assert self.spec
        spec = replace(self.spec, given={**self.spec.given, "seed": seed})
        return _generated(spec).with_direction(self.graph.directed)

    def with_direction(self, directed: bool | None) -> Source:
        if directed is None or directed == self.graph.directed:
            return self
        return replace(
            self, graph=self.graph.with_direction(directed), reading={**self.reading, "directed": directed}
        )


def example(name: str) -> Source:
    return Source(name, examples()[name].graph, argument=name)


def file_source(path: str, graph: Graph, **reading: Any) -> Source:
    argument = os.path.join(os.curdir, path) if path.startswith("-") else path
    return Source(
        os.path.basename(path), graph, argument=argument if os.path.isfile(path) else "", reading=reading
    )


def read_source(path: str, reading: Reading, flags: Mapping[str, Any]) -> Source:
    source = (
        Source("standard input", reading.graph) if path == "-" else file_source(path, reading.graph, **flags)
    )
    return replace(source, summary=reading.summary)


def _generated(spec: Spec) -> Source:
    with waiting(f"Generating {spec}"):
        return Source(str(spec), spec.build(), spec, argument=str(spec))


def size_of(graph: Graph) -> str:
    return f"{counted(graph.vertex_count, 'vertex')}, {counted(graph.edge_count, 'arc' if graph.directed else 'edge')}"


def split_flags(typed: str) -> tuple[str, dict[str, Any]]:
    """Split typed text into a GRAPH and the reading flags after it."""
    if file_named(typed):
        return typed, {}
    text, *flags = re.split(r"\s+--(?=[a-z])", typed)
    reading: dict[str, Any] = {}
    for flag in flags:
        name, value = (*re.split(r"[\s=]+", flag.strip(), maxsplit=1), True)[:2]
        negated = next((p.name for p in READING if p.opposite == name), None)
        reading[negated or str(name)] = value if negated is None else False
    return text, resolve(READING, reading)


def open_source(text: str, directed: bool | None = None, **reading: Any) -> Source:
    """Open the graph that the text names. A file wins over an example or a spec of the same name."""
    if path := file_named(text):
        from algorithms.formats import readers

        flags = {"directed": directed, **reading}
        # Standard input may be typed, or come from a command that has the terminal's last line itself.
        with waiting("Reading the graph") if os.path.isfile(path) else nullcontext():
            return read_source(path, readers.read(path, **flags), flags)
    if text in examples():
        return example(text).with_direction(directed)
    if spec := Spec.parse(text):
        return _generated(spec).with_direction(directed)
    if os.path.isdir(os.path.expanduser(text)):
        raise InputError(f"{text} is a folder, not a graph file")
    hint = did_you_mean(text.partition(":")[0], [*examples(), *GENERATORS])
    hint = f"; {hint}" if hint else f" (examples: {', '.join(examples())})"
    raise InputError(f"there is no file, example or generator called {text!r}{hint}")


def workload_of(text: str, reading: dict[str, Any]) -> Workload:
    """Return a GRAPH as a workload. Files and specs are left for the benchmark to load, which times that too."""
    if (path := file_named(text)) and os.path.isfile(path):
        return Workload(os.path.abspath(path), os.path.basename(path), reading)
    if not path and (spec := Spec.parse(text)):
        return Workload(spec, "", reading)
    source = open_source(text, **reading)
    return Workload(source.graph, source.name)


def opening(text: str, reading: dict[str, Any]) -> Iterator[Source]:
    """Yield the result of `open_source`, which is the form that a child process runs."""
    yield open_source(text, **reading)


def opens_at_once(text: str) -> bool:
    if path := file_named(text):
        # A compressed file may be hundreds of times its size.
        limit = (
            _SMALL_FILE // 100
            if path.lower().endswith((".gz", ".bz2", ".xz", ".zip", ".tgz", ".xlsx"))
            else _SMALL_FILE
        )
        return os.path.isfile(path) and os.path.getsize(path) <= limit
    spec = Spec.parse(text)
    return spec is None or spec.is_small


def file_named(text: str) -> str | None:
    path = text if os.path.exists(text) else os.path.expanduser(text)
    return path if text == "-" or (os.path.exists(path) and not os.path.isdir(path)) else None
