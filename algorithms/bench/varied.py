"""The one parameter that a benchmark's specs differ in, against which its times can be charted."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from algorithms.bench.records import Run
from algorithms.errors import InputError
from algorithms.generators.catalogue import GENERATORS
from algorithms.generators.specs import Spec
from algorithms.stepping.parameters import SEED, resolve

FEWEST_VALUES = 3


class Varied(NamedTuple):
    name: str
    values: dict[str, Any]
    """The parameter's value in each spec, which is None if the spec leaves it unset."""

    @property
    def is_quantity(self) -> bool:
        """Whether the values lie on a scale. Seeds, rules and sets of probabilities do not."""
        return self.name != SEED.name and all(isinstance(v, int | Fraction) for v in self.values.values())


def varied_parameter(runs: Sequence[Run]) -> Varied | None:
    """Return the parameter that alone tells each run's graphs apart, or None. A sweep of sizes has none.

    It is read from the specs, so a run from any saved file has it too.
    """
    names: set[str] = set()
    values: dict[str, dict[str, Any]] = {}
    for run in runs:
        settings = {spec: _settings(spec) for spec in dict.fromkeys(m.spec for m in run.measurements)}
        if run.is_sweep or None in settings.values():
            return None
        parsed = {spec: each for spec, each in settings.items() if each}
        if len({generator for generator, _ in parsed.values()}) > 1:
            return None
        own = {spec: given for spec, (_, given) in parsed.items()}
        first = next(iter(own.values()), {})
        names |= {name for given in own.values() for name in given if given[name] != first[name]}
        values |= own
    if len(names) != 1:
        return None
    (name,) = names
    if not all(name in given for given in values.values()):
        return None
    varied = Varied(name, {spec: given[name] for spec, given in values.items()})
    return varied if len(set(varied.values.values())) >= FEWEST_VALUES else None


def _settings(text: str) -> tuple[str, dict[str, Any]] | None:
    """Return a spec's generator and all its parameters, or None for a file or a spec that this release cannot read."""
    try:
        spec = Spec.parse(text)
    except InputError:
        return None
    return (spec.generator, resolve(GENERATORS[spec.generator].parameters, spec.given)) if spec else None
