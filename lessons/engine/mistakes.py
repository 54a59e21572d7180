"""Algorithms as students get them wrong. `<algorithm>/mistake.py` is the stepper and `mistake.toml` its words."""

from collections.abc import Callable, Iterator
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from algorithms.errors import InputError
from algorithms.registry import folder_of
from algorithms.stepping.step import Step


def mistaken_stepper(algorithm: str) -> Callable[..., Iterator[Step[Any]]]:
    module = f"lessons.{folder_of(algorithm)}.mistake"
    if find_spec(module) is None:
        raise InputError(f"{algorithm} has no mistaken form")
    stepper: Callable[..., Iterator[Step[Any]]] = import_module(module).steps
    return stepper
