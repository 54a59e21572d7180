"""Statistical studies of the algorithms, each over many seeded graphs."""

from collections.abc import Iterator, Mapping
from typing import Any

from algorithms.experiments import cliques, degrees, descent, graph_degrees, models, rmat
from algorithms.experiments.study import Experiment, Section, Subject

EXPERIMENTS: dict[str, Experiment] = {
    module.EXPERIMENT.name: module.EXPERIMENT for module in (degrees, descent, rmat, cliques, models)
}
OF_A_GRAPH: dict[str, Experiment] = {
    module.EXPERIMENT.name: module.EXPERIMENT for module in (graph_degrees, models)
}
"""The form that an experiment takes when it is given a graph, for those that can be."""


def experiment_for(name: str, subject: Subject | None) -> Experiment:
    return (OF_A_GRAPH if subject else EXPERIMENTS)[name]


def run(name: str, given: Mapping[str, Any], subject: Subject | None = None) -> Iterator[Section]:
    """Run the experiment of this name. A name, unlike an experiment, can be sent to a child process."""
    return experiment_for(name, subject).run(given, subject)
