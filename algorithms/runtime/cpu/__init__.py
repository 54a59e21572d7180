"""What the Numba forms share. Importing this imports Numba, so only full-size runs do.

Kernels release the GIL and are spread over threads of our own (see `parallel`). Numba's own threading
layers are not used: one aborts on concurrent calls, and another kills forked children.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

from algorithms.runtime.compiling import COMPILING, COMPILING_EACH_RUN
from algorithms.runtime.cpu import announcing
from algorithms.runtime.cpu.compatibility import why_no_cache

_Function = TypeVar("_Function", bound=Callable[..., Any])

OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
_INLINE_OPTIONS = {"_nrt": False, "forceinline": True, **OPTIONS}


def kernel(function: _Function) -> _Function:
    """Compile on first use, and keep the machine code on disk for the next run if this Numba allows."""
    compiled = numba.njit(**OPTIONS)(function)
    if why_no_cache():  # Numba's own cache is no fallback, since it would miss a change in a helper's file.
        announcing.tasks[compiled] = COMPILING_EACH_RUN
    else:
        from algorithms.runtime.cpu.cache import KernelCache

        announcing.tasks[compiled] = COMPILING
        compiled._cache = KernelCache(function, (OPTIONS, _INLINE_OPTIONS))
    return cast(_Function, compiled)


def inline(function: _Function) -> _Function:
    """Compile a helper of kernels. It counts no references, so it must neither allocate nor return an array."""
    # Unlike `njit`, this does not compile the function again for each constant that it is called with.
    return cast(_Function, register_jitable(**_INLINE_OPTIONS)(function))
