"""Keeping a kernel's machine code for the next run.

This takes the place of Numba's cache, which notices a change only in the kernel's own file, and lets a damaged or
unwritable file end the run. It uses Numba's private interface, so ask `compatibility` before you import it.
"""

import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import llvmlite
import numba
import numpy as np
from numba.core import caching, compiler, serialize, sigutils

from algorithms.runtime.compiling import read_entry, write_entry
from algorithms.runtime.cpu.fingerprint import fingerprint

_VERSIONS = sys.implementation.cache_tag, numba.__version__, llvmlite.__version__, np.__version__


class KernelCache(caching.NullCache):  # type: ignore[misc]
    """A kernel's cache on disk. Whatever goes wrong in it, the kernel is compiled and the run goes on."""

    def __init__(self, function: Callable[..., Any], options: object) -> None:
        self._function, self._options = function, options
        written = getattr(
            function, "spreads", function
        )  # A parallel kernel is kept beside the code of its part.
        self._source = Path(written.__code__.co_filename).absolute()

    def _entry(self, signature: Any, codegen: Any) -> tuple[Path, str, str]:
        """Return an entry's source, name and key. Variants differ in name; new code's key replaces the old."""
        arguments = tuple(sigutils.normalize_signature(signature)[0])
        settings = numba.config.BOUNDSCHECK, repr(numba.config.OPT), numba.config.DEBUGINFO_DEFAULT
        variant = fingerprint(arguments, codegen.magic_tuple(), _VERSIONS, settings)
        name = f"{self._source.stem}.{self._function.__name__}-{variant[:16]}"
        return self._source, name, fingerprint(variant, self._function, self._options)

    def load_overload(self, signature: Any, context: Any) -> Any:
        with suppress(Exception):
            context.refresh()
            if content := read_entry(*self._entry(signature, context.codegen())):
                return compiler.CompileResult._rebuild(context, *pickle.loads(content))
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        with suppress(Exception):
            if not result.library.has_dynamic_globals:  # Those are addresses in this process.
                write_entry(*self._entry(signature, result.codegen), serialize.dumps(result._reduce()))
