"""`cupy.RawModule` for the CPU: the same source, compiled by g++ behind `cuda.h`."""

import ctypes
import os
import re
import subprocess
import tempfile
import threading
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from emulator.arrays import ndarray

SANITIZE = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-g"]
_FAULTS = [
    None,
    "a barrier that not every thread reaches",
    "arguments of the wrong sizes",
    "a partial warp mask",
    "a barrier among blocks, outside a cooperative launch",
]
HOSTS = 3
"""The blocks that run at once, as in `cuda.h`."""
_one_at_a_time = threading.Lock()
_listeners = []


class KernelFault(AssertionError):
    pass


class Counts(NamedTuple):
    """What a launch noted with the `NOTE_` macros of `common.cuh`. None of these is a time."""

    work: int
    """Units of work. For cliques, a unit is a call of Bron–Kerbosch."""
    tasks: int
    """The tasks that were begun."""
    largest_task: int
    """The most work of one task, with what it did in earlier launches."""
    busiest_warp: int
    """The most work of one warp. Only three blocks run at once, so early warps take tasks that a GPU would spread."""
    steps: int
    """Stretches between two barriers of a warp in which any of its lanes did work."""
    turns: int
    """Turns of the noted loops: for each warp and each stretch between barriers, those of the lane with most."""
    active_lanes: int
    """Summed over those turns, the lanes that had an item to work on."""


@contextmanager
def counting_warps(kernel="search"):
    """Collects the `Counts` of each launch of that kernel that is made inside it."""
    _listeners.append((kernel, launches := []))
    try:
        yield launches
    finally:
        _listeners.pop()


def largest_share(launches):
    """Of all the work, the part in the largest task."""
    return max(each.largest_task for each in launches) / sum(each.work for each in launches)


def work_a_step(launches):
    """For cliques, the mean number of calls that a warp makes at once."""
    return sum(each.work for each in launches) / sum(each.steps for each in launches)


def lanes_a_turn(launches):
    """The mean number of active lanes, out of 32."""
    return sum(each.active_lanes for each in launches) / sum(each.turns for each in launches)


def _counts(library):
    values = (ctypes.c_uint64 * len(Counts._fields))()
    library.counts_of_launch(values)
    return Counts(*values)


@cache
def _library(code, options):
    exports = "".join(f"\nEXPORT({name})" for name in re.findall(r"^KERNEL (\w+)", code, re.MULTILINE))
    sanitize = SANITIZE if "libasan" in os.environ.get("LD_PRELOAD", "") else []
    options = [option for option in options if not option.startswith("--maxrregcount")]
    with tempfile.TemporaryDirectory() as folder:
        header, built = Path(__file__).with_name("cuda.h"), Path(folder, "kernels.so")
        command = ["g++", "-O1", "-fno-strict-aliasing", "-shared", "-fPIC", "-pthread", *sanitize, *options]
        subprocess.run(
            [*command, "-include", header, "-x", "c++", "-", "-o", built],
            input=(code + exports).encode(),
            check=True,
            env={**os.environ, "LD_PRELOAD": ""},
        )
        return ctypes.CDLL(str(built))


def _as_bytes(value):
    """What CuPy would hand to the driver."""
    if isinstance(value, ndarray):
        return np.array(value.address(), np.uint64)
    if isinstance(value, np.generic | int | float):
        return np.array(value)
    raise TypeError(f"a kernel cannot take {type(value)}")


class RawModule:
    def __init__(self, code=None, *, options=()):
        if not isinstance(options, tuple):
            raise TypeError("options must be a tuple")
        self._code, self._options = code, options

    def get_function(self, name):
        library = _library(self._code, self._options)
        entry = getattr(library, f"launch_{name}")

        def kernel(grid, block, args, cooperative):
            if not all(isinstance(each, tuple) for each in (grid, block, args)):
                raise TypeError("grid, block and args must be tuples")
            if f"-DBLOCK={block[0]}" not in self._options or not 0 < grid[0] < 2**31:
                raise KernelFault(f"{name} cannot be launched with {grid} blocks of {block}")
            values = list(map(_as_bytes, args))
            addresses = (ctypes.c_void_p * len(values))(*(value.ctypes.data for value in values))
            sizes = (ctypes.c_int * len(values))(*(value.itemsize for value in values))
            with _one_at_a_time:
                if fault := _FAULTS[entry(grid[0], cooperative, len(values), addresses, sizes)]:
                    raise KernelFault(f"{name} met {fault}")
                for wanted, launches in _listeners:
                    launches += [_counts(library)] if name == wanted else []

        return kernel
