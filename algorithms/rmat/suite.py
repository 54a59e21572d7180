"""How R-MAT is benchmarked."""

from collections.abc import Mapping
from typing import Any

from algorithms.bench.inputs import Given, generated
from algorithms.bench.suites import OUR_CONTENDERS, Generating
from algorithms.bench.workloads import Workload
from algorithms.generators.catalogue import GENERATORS


def workloads(size: str, given: Given) -> list[Workload]:
    shape = {
        k: v
        for k, v in given.items()
        if k not in ("scale", "vertices", "edges", "edge_factor", "density", "part", "seed")
    }
    scales = (7, 8, 10, 12, 14, 16, 18) if size == "quick" else (20, 22, 24)
    return [
        generated("rmat", given, scale=scale, edge_factor=16 if scale > 7 else 4, **shape) for scale in scales
    ]


class Rmat(Generating):
    peers = dict.fromkeys(["networkit"], "rmat")

    def bound(self, contender: str, settings: Mapping[str, Any]) -> str:
        return "m log n" if contender in OUR_CONTENDERS else ""


SUITE = Rmat(workloads, GENERATORS["rmat"], {"scale": 3, "density": 1, "probabilities": "97,1,1,1"})
