"""How Barabási–Albert is benchmarked."""

from collections.abc import Mapping
from typing import Any

from algorithms.bench.inputs import Given, generated
from algorithms.bench.suites import OUR_CONTENDERS, Generating
from algorithms.bench.workloads import Workload
from algorithms.generators.catalogue import BARABASI
from algorithms.generators.specs import Spec
from algorithms.reporting import notice


def workloads(size: str, given: Given) -> list[Workload]:
    shape = {k: v for k, v in given.items() if k not in ("vertices", "seed")}
    if size == "full":
        shape = {"m": 8, **shape}
    model = Spec.of(BARABASI.name, {**shape, "vertices": 2**31 - 1}).model
    counts = [4**power for power in range(4, 12)] if size == "quick" else [10**7, 10**8]
    return [
        generated(BARABASI.name, given, vertices=n, **shape)
        for n in dict.fromkeys(model.n0 + -(-e // model.m) for e in counts)
    ]


_BOUNDS_OF_METHODS = {"roll": "m log n", "copy": "m", "roulette": "m n"}
_BOUNDS_OF_PEERS = {"igraph": "m log n", "networkit": "m", "networkit-parallel": "m", "networkx": "m"}


class BarabasiAlbert(Generating):
    peers = dict.fromkeys(_BOUNDS_OF_PEERS, "barabasi") | {"networkit-parallel": "barabasi_parallel"}

    def bound(self, contender: str, settings: Mapping[str, Any]) -> str:
        if contender in OUR_CONTENDERS:
            return _BOUNDS_OF_METHODS.get(settings.get("method", "roll"), "")
        return _BOUNDS_OF_PEERS.get(contender, "")

    def is_threaded(self, problem: Any) -> bool:
        return bool(problem.method == "copy")

    def given_beside_a_gpu(self, given: Given) -> Given:
        if given.get("method") is not None:
            return given
        notice("the ROLL-tree is sequential, so every back end is timed on the method copy")
        return {**given, "method": "copy"}


SUITE = BarabasiAlbert(workloads, BARABASI, {})
