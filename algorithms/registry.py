"""The algorithms, in the order in which they are offered."""

from algorithms import barabasi, bfs, cliques, rmat
from algorithms.spanning import boruvka, prim
from algorithms.stepping.algorithm import Algorithm

ALGORITHMS: dict[str, Algorithm] = {
    module.ALGORITHM.name: module.ALGORITHM for module in (rmat, barabasi, cliques, boruvka, prim, bfs)
}


def folder_of(name: str) -> str:
    """What the algorithm's folders in `lessons` and `tui/views` are called."""
    return {"roll": "barabasi"}.get(name, name)
