"""Whether the installed Numba is one whose private interface the kernel cache may use."""

import inspect
import re
from functools import cache

import numba

OLDEST_TESTED, FIRST_UNTESTED = (0, 61), (0, 69)
"""Before you widen this range, run the tests of the cache and of the algorithms on the release that you add."""


def is_tested() -> bool:
    """Whether this Numba is a tested release, or a patch of one. A pre-release never is."""
    release = re.fullmatch(r"(\d+)\.(\d+)\.\d+", numba.__version__)
    return bool(release and OLDEST_TESTED <= (int(release[1]), int(release[2])) < FIRST_UNTESTED)


@cache
def why_no_cache() -> str | None:
    """Returns the reason that kernels cannot be kept on disk, or None if they can."""
    if not is_tested():
        return f"graphstep has not been tested with Numba {numba.__version__}"
    if numba.config.DISABLE_JIT:
        return "NUMBA_DISABLE_JIT is set"
    try:
        _check_interface()
    except Exception as error:
        return f"Numba {numba.__version__} has another cache interface than graphstep expects ({error})"
    return None


def _check_interface() -> None:
    """Raises an exception if something that the cache uses is missing, or takes other arguments."""
    from numba.core.caching import NullCache
    from numba.core.compiler import CompileResult

    from algorithms.runtime.cpu.cache import KernelCache

    if not isinstance(numba.njit(lambda: None)._cache, NullCache):
        raise TypeError("a kernel does not begin with a NullCache")
    for name in "load_overload", "save_overload":
        ours, theirs = (
            inspect.signature(getattr(each, name)).parameters for each in (KernelCache, NullCache)
        )
        if len(ours) != len(theirs):
            raise TypeError(f"{name} takes other arguments")
    inspect.signature(CompileResult._reduce).bind("result")
    inspect.signature(CompileResult._rebuild).bind_partial("context")
