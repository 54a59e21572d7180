"""A digest of everything that goes into a kernel's machine code.

It follows the names that the kernel uses: to helpers, their helpers, and the values of constants, wherever they
were defined. So editing anything else, even in the same file, leaves it as it was.
"""

import hashlib
import sys
from collections.abc import Iterator
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np
from numba import types

# Their versions are part of an entry's name, so their code is not followed.
_LIBRARIES = sys.stdlib_module_names | {"llvmlite", "numba", "numpy"}


def fingerprint(*things: object) -> str:
    return hashlib.sha256("\0".join(_describe(things, set())).encode()).hexdigest()


def _is_library(module: str | None) -> bool:
    return (module or "").partition(".")[0] in _LIBRARIES


def _describe(thing: Any, seen: set[object]) -> Iterator[str]:
    """Yield words that describe a thing, and are the same in every process."""
    yield type(thing).__name__
    if isinstance(thing, types.Type):
        yield str(thing)
        if isinstance(thing, types.BaseTuple):  # Its name leaves out the order of a named tuple's fields.
            yield from _describe((getattr(thing, "instance_class", None), *thing.types), seen)
    elif isinstance(thing, tuple | list):
        yield f"{len(thing)} {getattr(thing, '_fields', '')}"
        for item in thing:
            yield from _describe(item, seen)
    elif isinstance(thing, dict):
        yield from _describe(list(thing.items()), seen)
    elif isinstance(thing, set | frozenset):
        yield from _describe(sorted(thing, key=repr), seen)
    elif isinstance(thing, np.ndarray | np.generic):
        yield f"{thing.dtype} {thing.shape} {thing.tobytes().hex()}"
    elif isinstance(thing, CodeType):
        yield thing.co_code.hex()
        yield from _describe((thing.co_names, thing.co_varnames, thing.co_consts), seen)
    elif isinstance(thing, ModuleType):
        yield thing.__name__
    elif hasattr(thing, "__qualname__"):
        yield from _describe_definition(thing, seen)
    else:
        yield repr(thing)


def _describe_definition(thing: Any, seen: set[object]) -> Iterator[str]:
    module = getattr(thing, "__module__", None)
    yield f"{module}.{thing.__qualname__}"
    if _is_library(module) or thing in seen:
        return
    seen.add(thing)
    if isinstance(thing, FunctionType):
        closure = [cell.cell_contents for cell in thing.__closure__ or ()]
        names = sorted(_names_in(thing.__code__))
        named = list(_look_up(names, thing.__globals__, set()))
        yield from _describe((thing.__code__, thing.__defaults__, thing.__kwdefaults__, closure, named), seen)
    elif isinstance(thing, type):
        yield from _describe([getattr(thing, name, None) for name in ("_fields", "_field_defaults")], seen)
        yield from _describe(dict(getattr(thing, "__members__", {})), seen)
    else:  # Another kernel, or an intrinsic.
        yield from _describe(getattr(thing, "__wrapped__", None), seen)


def _names_in(code: CodeType) -> set[str]:
    """Return the names of globals and attributes that the code uses, including the code nested in it."""
    return set(code.co_names).union(*(_names_in(c) for c in code.co_consts if isinstance(c, CodeType)))


def _look_up(names: list[str], scope: dict[str, Any], entered: set[ModuleType]) -> Iterator[tuple[str, Any]]:
    """Yield each name with what it stands for, directly or in a module, as in `hashing.GOLDEN`."""
    for name in names:
        if name in scope:
            value = scope[name]
            yield name, value
            if isinstance(value, ModuleType) and not _is_library(value.__name__) and value not in entered:
                entered.add(value)
                yield from _look_up(names, vars(value), entered)
