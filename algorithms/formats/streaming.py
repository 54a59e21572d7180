"""Writing a generated graph a batch of edges at a time, so that it need never fit in memory."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from itertools import chain
from typing import BinaryIO

import numpy as np

from algorithms.formats import losses, npz
from algorithms.formats.writers import ADDED_UP, WRITERS, choose_writer, opened_for, point_out_suffix
from algorithms.graph import Graph
from algorithms.reporting import notice, progress, progress_to


def can_stream(path: str, format: str | None) -> bool:
    writer = choose_writer(path, format)
    return writer.header is not None or writer is WRITERS["npz"]


def write(batches: Iterator[Graph], edges: int, path: str, format: str | None) -> None:
    """Write batches of `edges` edges in all. Each is an unweighted graph on the same numbered vertices."""
    writer, first = choose_writer(path, format), next(batches)
    renumbers = losses.names in writer.fits
    with opened_for(writer, path) as file:
        counted = reported(chain([first], batches), edges)
        if writer.header is None:
            _write_npz(first, counted, edges, path, file)
            return
        writer.header(first, edges, file)
        for batch in counted:
            with progress_to(lambda *_: None):
                writer.body(losses.names(batch)[0] if renumbers else batch, file)
    point_out_suffix(path, format)
    lost = losses.names(first)[1] if renumbers else "any vertex that got no edge"
    if losses.direction in writer.fits and first.directed:
        lost = f"{lost}, or {losses.direction(first)[1]}"
    notice(f"{writer.title} cannot hold {lost}; .npz keeps everything")
    if writer is WRITERS["mtx"]:  # Counting the repeats would take the whole graph.
        notice(f"the graph may have repeated edges; {ADDED_UP}")


def reported(batches: Iterator[Graph], edges: int) -> Iterator[Graph]:
    done = 0
    for batch in batches:
        yield batch
        done += batch.edge_count
        if edges > batch.edge_count:
            progress("Generating", done / edges)


def _write_npz(shell: Graph, batches: Iterator[Graph], edges: int, path: str, file: BinaryIO) -> None:
    """Write the batches as .npz. A zip takes one member at a time, so the targets wait in a temporary file."""
    folder = (
        os.path.dirname(os.path.realpath(path)) if os.path.isfile(path) or not os.path.exists(path) else None
    )
    with (
        npz.archive_for(shell, file) as archive,
        tempfile.TemporaryFile(dir=None if path == "-" else folder) as waiting,
    ):
        header = {"descr": "<i4", "fortran_order": False, "shape": (edges,)}
        with npz.member(archive, "sources") as member:
            np.lib.format.write_array_header_1_0(member, header)
            for batch in batches:
                member.write(batch.sources.astype("<i4").tobytes())
                waiting.write(batch.targets.astype("<i4").tobytes())
        waiting.seek(0)
        with npz.member(archive, "targets") as member:
            np.lib.format.write_array_header_1_0(member, header)
            shutil.copyfileobj(waiting, member)
