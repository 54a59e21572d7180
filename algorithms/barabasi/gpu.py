"""The copy method on CuPy, in waves, with the stepper's draws and so the stepper's graph.

The graph is grown by doubling. Most of a vertex's draws then fall on the half that is already finished, so the
chains of vertices that wait for each other are short.
"""

import numpy as np

from algorithms.barabasi.model import BarabasiAlbert
from algorithms.runtime.gpu.device import Gpu
from algorithms.runtime.gpu.shelf import Resident
from algorithms.runtime.hashing import Stream, stream_key

_KERNELS = "barabasi/kernels.cu"


def generate(gpu: Gpu, model: BarabasiAlbert) -> tuple[Resident, Resident]:
    n, m, n0, first = model.vertices, model.m, model.n0, model.starting_edges
    gpu.require(8 * model.edges + 16 * n, f"{model.edges:,} edges")
    sources, targets = gpu.empty(model.edges, np.int32), gpu.empty(model.edges, np.int32)
    sources[:first], targets[:first] = map(gpu.upload, model.complete_graph().T.astype(np.int32))
    gpu.launch(_KERNELS, "newer_ends", model.edges - first, m, n0, model.edges - first, sources[first:])

    key, waiting = stream_key(model.seed, Stream.BARABASI), gpu.empty(1, np.int64)
    state = gpu.full(n, 0, np.int64), gpu.full(n, 0, np.int32), gpu.full(n, 2**31 - 1, np.int32)
    start, wave = n0, 0
    while start < n:
        stop = min(2 * start, n)
        waiting.fill(0)
        gpu.launch(
            _KERNELS,
            "copy_ends",
            stop - start,
            key,
            start,
            stop,
            m,
            n0,
            wave,
            sources,
            targets,
            *state,
            waiting,
        )
        start, wave = start if gpu.read(waiting)[0] else stop, wave + 1
    return gpu.shelf.keep(sources, read_only=True), gpu.shelf.keep(targets, read_only=True)
