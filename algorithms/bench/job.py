"""What to benchmark."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from algorithms.bench.workloads import Workload
from algorithms.runtime.backends import DEVICE, THREADS
from algorithms.stepping.parameters import SEED, Parameter, fraction, whole

BACKENDS = ("numba", "cupy", "graphblas", "python")
USUAL_BACKENDS = ("numba", "python")
PEERS = ("scipy", "igraph", "networkit", "networkx", "graphblas")
RUNS = {"quick": 5, "full": 20, "roads": 20}
BUDGETS = {"quick": 2, "full": 120, "roads": 120}


def _some_of(choices: Sequence[str]) -> Callable[[Any], tuple[str, ...]]:
    def convert(value: Any) -> tuple[str, ...]:
        names = set(re.split(r"[,\s]+", value.lower().strip()) if isinstance(value, str) else value) - {
            "none",
            "",
        }
        if not names <= {*choices, "all"}:
            raise ValueError(f"be all, none, or some of {','.join(choices)}")
        return tuple(choice for choice in choices if names & {choice, "all"})

    return convert


PARAMETERS = (
    Parameter(
        "size",
        "quick takes seconds; full takes the sizes of the literature; roads is a series of road-like graphs.",
        str,
        "quick",
        tuple(RUNS),
    ),
    Parameter(
        "backends",
        "Some of numba, cupy (a GPU), graphblas and python.",
        _some_of(BACKENDS),
        USUAL_BACKENDS,
        metavar="NAMES",
    ),
    Parameter("peers", f"all, or some of {', '.join(PEERS)}.", _some_of(PEERS), metavar="NAMES"),
    Parameter(
        "runs",
        "Timed runs of each. By default 5, or 20 for full or roads, and fewer of a slow one.",
        whole(1, 10_000),
    ),
    THREADS,
    DEVICE,
    Parameter(
        "budget",
        "Seconds that one run of a peer may take. By default 2, or 120 for full or roads.",
        fraction(0, 10**6),
    ),
    Parameter("seed", "For the generated graphs.", SEED.convert),
)


@dataclass(frozen=True)
class Job:
    suite: str
    size: str = "quick"
    backends: tuple[str, ...] = USUAL_BACKENDS
    peers: tuple[str, ...] | None = None
    runs: int | None = None
    threads: int | None = None
    device: int | None = None
    budget: float | None = None
    seed: int | None = None
    given: Mapping[str, Any] = field(default_factory=dict)
    """The algorithm's own parameters."""
    workloads: tuple[Workload, ...] = ()
    """Timed instead of the suite's own."""
    sweep: tuple[Workload, ...] = ()
    """Another suite's graphs, to be treated as this one's own."""
    label: str = ""
    """What tells it from a job that it is compared with."""
    programs: tuple[str, ...] = ()
    """Outside programs, as the user named them. Their descriptions are read afresh for each run."""

    @property
    def seconds_allowed(self) -> float:
        """For one run. The user's own graphs get the larger allowance, whatever the size says."""
        return float(BUDGETS["full" if self.workloads else self.size] if self.budget is None else self.budget)
