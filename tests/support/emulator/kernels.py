"""`cupy.RawModule` for the CPU: the same source, compiled by g++ behind `cuda.h`."""

import ctypes
import os
import re
import subprocess
import tempfile
import threading
from functools import cache
from pathlib import Path

import numpy as np

from emulator.arrays import ndarray

SANITIZE = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-g"]
_FAULTS = [
    None,
    "a barrier that not every thread reaches",
    "arguments of the wrong sizes",
    "a partial warp mask",
]
_one_at_a_time = threading.Lock()


class KernelFault(AssertionError):
    pass


@cache
def _library(code, options):
    exports = "".join(f"\nEXPORT({name})" for name in re.findall(r"^KERNEL (\w+)", code, re.MULTILINE))
    sanitize = SANITIZE if "libasan" in os.environ.get("LD_PRELOAD", "") else []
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
        entry = getattr(_library(self._code, self._options), f"launch_{name}")

        def kernel(grid, block, args):
            if not all(isinstance(each, tuple) for each in (grid, block, args)):
                raise TypeError("grid, block and args must be tuples")
            if f"-DBLOCK={block[0]}" not in self._options or not 0 < grid[0] < 2**31:
                raise KernelFault(f"{name} cannot be launched with {grid} blocks of {block}")
            values = list(map(_as_bytes, args))
            addresses = (ctypes.c_void_p * len(values))(*(value.ctypes.data for value in values))
            sizes = (ctypes.c_int * len(values))(*(value.itemsize for value in values))
            with _one_at_a_time:
                if fault := _FAULTS[entry(grid[0], len(values), addresses, sizes)]:
                    raise KernelFault(f"{name} met {fault}")

        return kernel
