"""Launching kernels with their arguments checked, which CuPy does not do: it passes on whatever bytes it is given."""

import re
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

_USUAL_BLOCK = 128
_MOST_BLOCKS = 1 << 14
_PACKAGE = Path(__file__).parents[2]
_TYPES = {"u8": "uint8", "i32": "int32", "u32": "uint32", "i64": "int64", "u64": "uint64", "f64": "float64"}


class Argument(NamedTuple):
    name: str
    dtype: np.dtype[Any]
    is_array: bool


@cache
def source(file: str) -> str:
    """Return a file's text with its includes written out, since CuPy's cache would not see a header change."""
    text = (_PACKAGE / file).read_text(encoding="ascii")
    return re.sub(r'^#include "(.+)"$', lambda match: source(match[1]), text, flags=re.MULTILINE)


@cache
def signatures(file: str) -> dict[str, list[Argument]]:
    def argument(text: str) -> Argument:
        kind, name = text.split()[-2:]
        return Argument(name, np.dtype(_TYPES[kind.rstrip("*")]), kind.endswith("*"))

    found = re.findall(r"^KERNEL (\w+)\((.*?)\)", source(file), re.MULTILINE | re.DOTALL)
    return {name: list(map(argument, arguments.split(","))) for name, arguments in found}


@cache
def block_size(file: str) -> int:
    """Return the number of threads in a block. A file may choose them with `#define BLOCK`."""
    chosen = re.search(r"^#define BLOCK (\d+)", source(file), re.MULTILINE)
    return int(chosen[1]) if chosen else _USUAL_BLOCK


@cache
def options(file: str) -> tuple[str, ...]:
    """Return a file's compiler options. Its `#define REGISTERS` limits a thread's, so that more run at once."""
    limits = re.findall(r"^#define REGISTERS (\d+)", source(file), re.MULTILINE)
    return "--std=c++17", f"-DBLOCK={block_size(file)}", *(f"--maxrregcount={limit}" for limit in limits)


def launch(
    cupy: Any, file: str, name: str, threads: int, values: tuple[Any, ...], cooperative: bool = False
) -> None:
    """Check the arguments and launch a kernel. A cooperative one runs all blocks at once, or raises CUDADriverError."""
    expected = signatures(file)[name]
    if len(values) != len(expected):
        raise TypeError(f"{name} takes {len(expected)} arguments, not {len(values)}")
    checked = tuple(_checked(cupy, name, *pair) for pair in zip(expected, values, strict=True))
    if threads:
        block, kernel = block_size(file), _compiled(cupy, source(file), options(file), name)
        shape = (min(-(-threads // block), _MOST_BLOCKS),), (block,)
        if cooperative:
            # RawModule has this keyword too, but there it needs a library of the toolkit that a server may lack.
            kernel.kernel(*shape, checked, enable_cooperative_groups=True)
        else:
            kernel(*shape, checked)


@cache
def _compiled(cupy: Any, code: str, flags: tuple[str, ...], name: str) -> Any:
    return _module(cupy, code, flags).get_function(name)


@cache
def _module(cupy: Any, code: str, flags: tuple[str, ...]) -> Any:
    return cupy.RawModule(code=code, options=flags)


def _checked(cupy: Any, kernel: str, argument: Argument, value: Any) -> Any:
    if argument.is_array:
        if not isinstance(value, cupy.ndarray):
            fault = f"an array on the device, not {type(value).__module__}.{type(value).__name__}"
        elif value.dtype != argument.dtype:
            fault = f"of {argument.dtype}, not {value.dtype}"
        elif not value.flags.c_contiguous:
            fault = "contiguous"
        else:
            return value
    elif not isinstance(value, float if argument.dtype.kind == "f" else (int, np.integer)):
        fault = f"a number of {argument.dtype}, not {type(value).__name__}"
    else:
        try:
            return argument.dtype.type(value if isinstance(value, float) else int(value))
        except OverflowError:
            fault = f"within {argument.dtype}, not {value}"
    raise TypeError(f"{kernel}: {argument.name} must be {fault}")
