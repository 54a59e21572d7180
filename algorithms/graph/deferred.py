"""Arrays that are somewhere else, such as on a GPU, until they are first read."""

from abc import ABC, abstractmethod
from dataclasses import MISSING
from typing import Any, Generic, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

_Array = TypeVar("_Array")


class Deferred(ABC):
    @abstractmethod
    def __len__(self) -> int:
        """Return the length, without fetching the array."""

    @abstractmethod
    def fetch(self) -> NDArray[Any]:
        """Return the NumPy array, which is the same one each time."""

    def __reduce__(self) -> tuple[Any, ...]:
        return np.asarray, (self.fetch(),)


class FetchedOnRead(Generic[_Array]):
    """A field of a dataclass that may be given a `Deferred`, and always reads as a NumPy array."""

    def __init__(self, default: object = MISSING) -> None:
        self._default = default

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, instance: object, owner: type | None = None) -> _Array:
        # A dataclass asks the class for the field's default.
        value = self._default if instance is None else vars(instance)[self._name]
        if value is MISSING:
            raise AttributeError(self._name)
        return cast(_Array, value.fetch() if isinstance(value, Deferred) else value)

    def __set__(self, instance: object, value: _Array | Deferred) -> None:
        vars(instance)[self._name] = value


def stored(instance: object, field: str) -> Any:
    """Return what the field holds, without fetching it."""
    return vars(instance)[field]
