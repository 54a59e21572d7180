"""Our own binary format: a zip of NumPy arrays, none of them pickled. docs/formats.md lists them."""

import json
import math
import tokenize
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import IO, Any, BinaryIO

import numpy as np

from algorithms.errors import InputError
from algorithms.formats.containers import Stream
from algorithms.formats.direction import ParsedGraph
from algorithms.graph import Graph
from algorithms.graph.names import NumberNames
from algorithms.runtime.memory import require_memory

VERSION = 1
_VERSION_KEY = "graphstep_version"


def read(stream: Stream) -> ParsedGraph:
    archive = stream.arrays
    if archive is None or f"{_VERSION_KEY}.npy" not in archive.namelist():
        raise InputError(
            f"{stream.name} is not an .npz file that graphstep wrote: it has no {_VERSION_KEY} array"
        )
    try:
        version = _array(archive, _VERSION_KEY).item()
        if version != VERSION:
            raise InputError(
                f"its format is version {version}, and this graphstep reads up to {VERSION}; upgrade graphstep"
            )
        require_memory(2 * sum(info.file_size for info in archive.infolist()), "its arrays")
        return ParsedGraph(_graph({name[:-4]: _array(archive, name[:-4]) for name in archive.namelist()}))
    except InputError as error:
        raise InputError(f"{stream.name}: {error}") from None
    except KeyError as error:
        raise InputError(f"{stream.name}: the array {error} is missing") from None
    except (ValueError, TypeError, SyntaxError, tokenize.TokenError) as error:
        raise InputError(f"{stream.name}: an array is damaged ({error})") from None


def _array(archive: zipfile.ZipFile, name: str) -> Any:
    """Load one array, after checking its header, since NumPy allocates whatever that claims."""
    with archive.open(f"{name}.npy") as file:
        old = np.lib.format.read_magic(file) == (1, 0)
        shape, _, dtype = (
            np.lib.format.read_array_header_1_0 if old else np.lib.format.read_array_header_2_0
        )(file)
        if dtype.hasobject:
            raise InputError(f"the array {name} holds pickled objects, which are never loaded")
        size = math.prod(shape) * dtype.itemsize
        require_memory(size, f"the array {name}")
        if size > archive.getinfo(f"{name}.npy").file_size:
            raise InputError(f"the array {name} is shorter than its header promises")
        file.seek(0)
        return np.lib.format.read_array(file, allow_pickle=False)


def _graph(arrays: dict[str, Any]) -> Graph:
    vertices = arrays["vertex_count"].item()
    require_memory(32 * vertices, f"{vertices:,} vertices")
    graph = Graph.from_edges(
        arrays["sources"],
        arrays["targets"],
        arrays.get("weights"),
        vertices,
        arrays["directed"].item(),
        names=json.loads(arrays["names"].tobytes()) if "names" in arrays else None,
        positions=arrays.get("positions"),
    )
    if "ids" in arrays:
        ids = arrays["ids"]
        if (
            ids.shape != (vertices,)
            or ids.dtype != np.int64
            or (ids[1:] <= ids[:-1]).any()
            or np.abs(ids / 1e18).max(initial=0) > 1
        ):
            raise InputError("ids must be one ascending 64-bit integer for each vertex")
        graph = replace(graph, names=NumberNames(ids))
    return replace(graph, origin=str(arrays.get("origin", "")))


def write(graph: Graph, file: BinaryIO) -> None:
    with archive_for(graph, file) as archive:
        _store(
            archive,
            sources=graph.sources,
            targets=graph.targets,
            weights=graph.weights if graph.weighted else None,
        )


@contextmanager
def archive_for(graph: Graph, file: BinaryIO) -> Iterator[zipfile.ZipFile]:
    """Open an archive for writing, and store all of the graph but its edges."""
    with zipfile.ZipFile(file, "w") as archive:
        _store(archive, **{_VERSION_KEY: VERSION}, vertex_count=graph.vertex_count, directed=graph.directed)
        _store(archive, positions=graph.positions, origin=graph.origin or None)
        if not isinstance(graph.names, NumberNames):
            _store(archive, names=np.frombuffer(json.dumps(graph.names[:]).encode(), np.uint8))
        elif not graph.names.count_from(0):
            _store(archive, ids=graph.names.numbers(np.arange(graph.vertex_count)))
        yield archive


def member(archive: zipfile.ZipFile, name: str) -> IO[bytes]:
    """Open a new member for writing. Its date is fixed, so that the same graph gives the same bytes."""
    return archive.open(zipfile.ZipInfo(f"{name}.npy"), "w", force_zip64=True)


def _store(archive: zipfile.ZipFile, **arrays: Any) -> None:
    for name, value in arrays.items():
        if value is not None:
            with member(archive, name) as file:
                np.lib.format.write_array(file, np.asarray(value), allow_pickle=False)
