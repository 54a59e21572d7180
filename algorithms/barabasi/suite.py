"""How Barabási–Albert is benchmarked."""

from algorithms.bench.inputs import Given, generated
from algorithms.bench.suites import Generating
from algorithms.bench.workloads import Workload
from algorithms.generators.catalogue import BARABASI
from algorithms.generators.specs import Spec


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


SUITE = Generating(workloads, BARABASI, {}, threaded=lambda model: model.method == "copy")
