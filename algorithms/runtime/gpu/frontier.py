"""Running a walk of `frontier.cuh` to its end."""

from typing import Any

import numpy as np

from algorithms.runtime.gpu.adjacency import Lists
from algorithms.runtime.gpu.device import Gpu

BYTES_A_VERTEX = 32
"""The device memory that the walk's two queues take for each vertex."""
_LINE, _NEXT_STEP, _FINISHED, _LAST_PLAN = 16, 1, 2, 3  # As in the kernels.
_EFFORT = 1 << 14
"""About how many steps, of some microseconds each, a launch takes. Ctrl+C is heard only between launches."""
_FIRST_BATCH, _LARGEST_BATCH = 8, 64


def walk(gpu: Gpu, file: str, kernel: str, lists: Lists, *own: Any) -> list[int]:
    """Returns the fields of the walk's last plan. The kernel takes its `own` arguments after those of `take_steps`.

    Where a cooperative launch is refused, each step is a launch. Those are queued in batches, and the host asks
    only after each batch whether the walk has ended.
    """
    n = len(lists.start) - 1
    queues, control = gpu.empty(BYTES_A_VERTEX // 8 * n, np.int64), gpu.zeros(4 * _LINE, np.int64)
    threads = min(n + len(lists.neighbours), gpu.threads_at_once(file))
    shared = lists.start, lists.neighbours, n, queues, control
    step, batch = 0, _FIRST_BATCH
    while True:
        if not gpu.launch_together(file, kernel, threads, *shared, step, _EFFORT, *own):
            for queued in range(step, step + batch):
                gpu.launch(file, kernel, threads, *shared, queued, 1, *own)
            batch = min(2 * batch, _LARGEST_BATCH)
        report = gpu.read(control[:_LINE])
        if report[_FINISHED]:
            return report[_LAST_PLAN:]
        step = report[_NEXT_STEP]
