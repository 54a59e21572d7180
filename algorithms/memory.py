"""Refusing work that cannot fit, before the system kills the process for trying."""

from algorithms.errors import InputError

# Below this it is not worth importing psutil to ask.
_ALWAYS_FITS = 64 * 2**20


def require_memory(size: int, what: str) -> None:
    if size <= _ALWAYS_FITS:
        return
    import psutil

    if size > (free := psutil.virtual_memory().available):
        raise InputError(
            f"{what} would need about {size / 1e9:,.1f} GB of memory; {free / 1e9:,.1f} GB is free"
        )
