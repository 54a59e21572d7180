"""Finding CuPy and the GPUs, or saying what is missing and how to get it."""

import os
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

from algorithms.errors import InputError
from algorithms.extras import install_command
from algorithms.runtime.folders import cache_folder, is_writable
from algorithms.text import counted

_INSUFFICIENT_DRIVER, _NO_DEVICE = 35, 100


class Card(NamedTuple):
    name: str
    capability: tuple[int, int]
    memory_bytes: int


def _find_room_for_kernels() -> None:
    """Point CuPy at a cache that it can write, since it fails if it cannot keep what it compiles."""
    if "CUPY_CACHE_DIR" in os.environ or is_writable(Path(os.path.expanduser("~/.cupy/kernel_cache"))):
        return
    if is_writable(folder := cache_folder() / "cupy"):
        os.environ["CUPY_CACHE_DIR"] = str(folder)
    else:  # Even with its cache in memory, CuPy wants a folder that exists.
        os.environ.update(CUPY_CACHE_IN_MEMORY="1", CUPY_CACHE_DIR=os.sep)


def _how_to_install() -> str:
    return f"{install_command('cuda12')} (with 13x for 12x if nvidia-smi shows CUDA 13)"


def _how_to_go_back() -> str:
    return f"change to CUDA 12 with: {install_command('cuda12', replacing='cupy-cuda13x')}"


def load_cupy() -> Any:
    if "cupy" not in sys.modules and find_spec("cupy"):
        _find_room_for_kernels()
    try:
        import cupy
    except ImportError as error:
        if isinstance(error, ModuleNotFoundError) and error.name == "cupy":
            raise InputError(
                f"the cupy back end needs CuPy, which is not installed; install it with: {_how_to_install()}"
            ) from None
        cause = next((line for line in reversed(str(error).splitlines()) if line.strip("= ")), "").strip()
        raise InputError(
            f"CuPy is installed but does not load ({cause}); uninstall it, then run: {_how_to_install()}"
        ) from None
    return cupy


def dotted(version: int) -> str:
    """Spell a CUDA version: 12040 is 12.4."""
    return f"{version // 1000}.{version % 1000 // 10}"


def cards() -> list[Card]:
    """List the GPUs that CUDA_VISIBLE_DEVICES leaves, in its order, or raise InputError if there are none."""
    runtime = load_cupy().cuda.runtime
    try:
        count = runtime.getDeviceCount()
    except runtime.CUDARuntimeError as error:
        if not (driver := runtime.driverGetVersion()):
            raise InputError(
                "there is no NVIDIA driver here; log in to a GPU node, start the container with --gpus all, "
                "or use --backend numba"
            ) from None
        if error.status == _INSUFFICIENT_DRIVER:
            raise InputError(
                f"the NVIDIA driver supports CUDA {dotted(driver)}, which is too old for this CuPy; "
                f"upgrade the driver, or {_how_to_go_back()}"
            ) from None
        if error.status != _NO_DEVICE:
            raise InputError(f"CUDA does not start ({error}); see whether nvidia-smi runs") from None
        count = 0
    if not count:
        visible = os.environ.get("CUDA_VISIBLE_DEVICES")
        remedy = (
            "ask the scheduler for one"
            if visible is None
            else f"CUDA_VISIBLE_DEVICES is {visible!r}: change it"
        )
        raise InputError(f"the NVIDIA driver shows no GPU; {remedy}, or use --backend numba")
    found = map(runtime.getDeviceProperties, range(count))
    return [
        Card(p["name"].decode(errors="replace"), (p["major"], p["minor"]), p["totalGlobalMem"]) for p in found
    ]


def require_card(index: int) -> Card:
    """Return that GPU, or raise InputError if it is missing or kernels cannot be compiled for it."""
    found = cards()
    if index >= len(found):
        raise InputError(
            f"there is no device {index}: CUDA shows {counted(len(found), 'GPU')}, numbered from 0"
        )
    try:
        compiler = load_cupy().cuda.nvrtc.getVersion()
    except Exception:  # Which kind depends on how this CuPy looks for libraries.
        raise InputError(
            f"CuPy cannot find NVRTC, which compiles the kernels; install it with: {_how_to_install()}"
        ) from None
    if compiler[0] >= 13 and found[index].capability < (7, 5):
        raise InputError(f"CUDA 13 no longer supports the {found[index].name}; {_how_to_go_back()}")
    return found[index]
