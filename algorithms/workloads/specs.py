"""Specs: a generator's name, a colon, and its parameters, as in `ba:n=1M,m=8,weights=100`."""

from __future__ import annotations

import re
import shlex
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from algorithms.backends import Backend, choose_backend
from algorithms.errors import InputError
from algorithms.graph import Graph
from algorithms.parameters import SEED, Parameter, as_text, resolve, whole
from algorithms.text import printable
from algorithms.workloads.generators import GENERATORS
from algorithms.workloads.weights import with_random_weights

WEIGHTS = Parameter("weights", "Give each edge a random whole weight from 1 to this.", whole(1, 2**32))
# Up to this size a stepper finishes before Numba has been imported.
_SMALL = 4096
# A comma starts a new parameter only if a name follows, so that probabilities can be listed.
_SEPARATOR = re.compile(r",\s*(?=[A-Za-z])")


@dataclass(frozen=True)
class Spec:
    generator: str
    given: Mapping[str, Any]

    @classmethod
    def parse(cls, text: str) -> Spec | None:
        """None if the text does not begin with a generator's name."""
        name, _, rest = text.partition(":")
        if name not in GENERATORS:
            return None
        given: dict[str, str] = {}
        for part in filter(None, _SEPARATOR.split(rest.strip(" ,"))):
            key, equals, value = part.partition("=")
            key = key.strip().replace("-", "_")
            if key in given:
                raise InputError(f"{key} is given twice in {text!r}")
            given[key] = value.strip() if equals else "true"
        resolve((*GENERATORS[name].parameters, WEIGHTS), given)
        return cls(name, given)

    def __str__(self) -> str:
        parts = (f"{key}={as_text(value)}" for key, value in self.given.items() if value is not None)
        return f"{self.generator}:{','.join(parts)}".rstrip(":")

    @cached_property
    def model(self) -> Any:
        return GENERATORS[self.generator].configure({k: v for k, v in self.given.items() if k != "weights"})

    @property
    def is_small(self) -> bool:
        return bool(self.model.edges <= _SMALL)

    def build(self, backend: Backend | None = None) -> Graph:
        backend = backend or choose_backend("python" if self.is_small else "auto")
        graph = GENERATORS[self.generator].generate(self.model, backend)
        if self.given.get("weights") is None:
            return graph
        weighted = with_random_weights(graph, WEIGHTS.check(self.given["weights"]), self.model.seed)
        seeded = Spec(self.generator, {**self.given, "seed": self.model.seed})
        return replace(weighted, origin=f"graphstep convert {shlex.quote(printable(str(seeded)))} -")


def next_seed(given: Mapping[str, Any]) -> dict[str, Any]:
    seed = SEED.default if given.get("seed") is None else SEED.check(given["seed"])
    return {**given, "seed": (seed + 1) % 2**64}
