"""Algorithms as students get them wrong. `<algorithm>/mistake.py` is the stepper and `mistake.toml` its words."""

from collections.abc import Callable, Iterator
from typing import Any

from algorithms.errors import InputError
from algorithms.stepping.step import Step
from lessons.engine.folder import import_optional


def mistaken_stepper(algorithm: str) -> Callable[..., Iterator[Step[Any]]]:
    stepper: Callable[..., Iterator[Step[Any]]] | None = import_optional(algorithm, "mistake", "steps")
    if stepper is None:
        raise InputError(f"{algorithm} has no mistaken form")
    return stepper
