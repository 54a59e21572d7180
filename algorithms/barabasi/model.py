"""The parameters of a Barabási–Albert graph, checked."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from algorithms.errors import InputError
from algorithms.graph import MAX_VERTICES
from algorithms.graph.arrays import Ints
from algorithms.runtime.memory import require_memory
from algorithms.stepping.parameters import SEED, Parameter, resolve, whole

PARAMETERS = (
    Parameter("vertices", "Vertices in the finished graph.", whole(2, MAX_VERTICES), 16, aliases=("n",)),
    Parameter("m", "Links made by each new vertex.", whole(1, MAX_VERTICES), 2),
    Parameter("n0", "Vertices in the starting complete graph. By default m + 1.", whole(2, MAX_VERTICES)),
    Parameter(
        "method",
        "How a vertex is chosen in proportion to its degree.",
        str,
        "roll",
        ("roll", "roulette", "copy"),
    ),
    SEED,
)


class BarabasiAlbert(NamedTuple):
    vertices: int
    m: int
    n0: int
    method: str
    seed: int

    @property
    def starting_edges(self) -> int:
        return self.n0 * (self.n0 - 1) // 2

    @property
    def edges(self) -> int:
        return self.starting_edges + (self.vertices - self.n0) * self.m

    def complete_graph(self) -> Ints:
        """Return the starting edges, as rows of (later vertex, earlier vertex)."""
        return np.column_stack(np.tril_indices(self.n0, -1))


def configure(given: Mapping[str, Any]) -> BarabasiAlbert:
    values = resolve(PARAMETERS, given)
    model = BarabasiAlbert(
        values["vertices"], values["m"], values["n0"] or values["m"] + 1, values["method"], values["seed"]
    )
    if model.n0 < model.m:
        raise InputError(
            f"n0 must be at least m: the first new vertex needs {model.m} others, not {model.n0}"
        )
    if model.vertices < model.n0:
        raise InputError(
            f"vertices must be at least {model.n0:,}, the size of the starting graph (n0, by default m + 1), "
            f"not {model.vertices:,}"
        )
    require_memory(40 * model.starting_edges, f"a starting graph on {model.n0:,} vertices")
    return model
