"""Specs: a generator's name, a colon, and its parameters, as in `ba:n=1M,m=8,weights=100`."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from algorithms.errors import InputError
from algorithms.generators.catalogue import GENERATORS
from algorithms.graph import Graph
from algorithms.runtime.backends import Backend, choose_backend, thrifty
from algorithms.runtime.weights import WEIGHTS, with_random_weights
from algorithms.stepping.parameters import SEED, as_text, resolve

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
        """Parse a spec, or return None if the text does not begin with a generator's name."""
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
        return cls.of(name, given)

    @classmethod
    def of(cls, generator: str, given: Mapping[str, Any]) -> Spec:
        resolve(GENERATORS[generator].parameters, given)
        return cls(generator, {name: value for name, value in given.items() if value is not None})

    def __str__(self) -> str:
        parts = (f"{key}={as_text(value)}" for key, value in self.given.items() if value is not None)
        return f"{self.generator}:{','.join(parts)}".rstrip(":")

    @cached_property
    def model(self) -> Any:
        return GENERATORS[self.generator].configure({k: v for k, v in self.given.items() if k != "weights"})

    @property
    def seed(self) -> int | None:
        """The seed, or None if nothing about the graph is random."""
        return getattr(self.model, "seed", None)

    @property
    def streams(self) -> bool:
        """Whether its edges can be made a batch at a time, and there are enough for that to matter."""
        independent = getattr(self.model, "has_independent_edges", False) and "weights" not in self.given
        return independent and len(self.model.numbers) > _SMALL

    @property
    def is_small(self) -> bool:
        return bool(
            self.model.edges <= _SMALL
            and self.model.vertices <= (300 if self.given.get("method") == "roulette" else 10**6)
        )

    def build(self, backend: Backend | None = None) -> Graph:
        if backend is None:
            backend = choose_backend().for_job(0) if self.is_small else choose_backend()
        graph = GENERATORS[self.generator].generate(self.model, backend)
        return with_random_weights(graph, WEIGHTS.value(self.given.get("weights")), self.seed or 0, backend)


def generate_graph(spec: str) -> Graph:
    """Generate the graph that a spec names, from any generator of `graphstep generate`.

    >>> generate_graph("moon-moser:n=9")
    <Graph: undirected, 9 vertices, 27 edges>
    """
    if (parsed := Spec.parse(spec)) is None:
        raise InputError(f"{spec!r} does not begin with a generator: {', '.join(GENERATORS)}")
    if not parsed.is_small:
        return parsed.build()
    return thrifty(choose_backend(), min(1, GENERATORS[parsed.generator].effort(parsed.model)), parsed.build)


def next_seed(given: Mapping[str, Any]) -> dict[str, Any]:
    seed = SEED.value(given.get("seed"))
    return {**given, "seed": (seed + 1) % 2**64}
