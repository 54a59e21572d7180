"""The algorithms, in the order in which they are offered."""

from algorithms import barabasi, bfs, boruvka, cliques, prim, rmat
from algorithms.algorithm import Algorithm

ALGORITHMS: dict[str, Algorithm] = {
    module.ALGORITHM.name: module.ALGORITHM for module in (rmat, barabasi, cliques, boruvka, prim, bfs)
}
