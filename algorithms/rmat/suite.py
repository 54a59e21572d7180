"""How R-MAT is benchmarked."""

from algorithms.bench.inputs import Given, generated
from algorithms.bench.suites import Generating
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


SUITE = Generating(workloads, GENERATORS["rmat"], {"scale": 3, "density": 1, "probabilities": "97,1,1,1"})
