"""Statistical studies of the algorithms, each over many seeded graphs."""

from collections.abc import Iterator, Mapping
from typing import Any

from algorithms.experiments import cliques, degrees, descent, rmat
from algorithms.experiments.study import Experiment, Section

EXPERIMENTS: dict[str, Experiment] = {
    module.EXPERIMENT.name: module.EXPERIMENT for module in (degrees, descent, rmat, cliques)
}


def run(name: str, given: Mapping[str, Any]) -> Iterator[Section]:
    """Run the experiment of this name. A name, unlike an experiment, can be sent to a child process."""
    return EXPERIMENTS[name].run(given)
