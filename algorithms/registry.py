"""The algorithms, in the order in which they are offered."""

from algorithms import barabasi, bfs, cliques, rmat
from algorithms.spanning import boruvka, prim
from algorithms.stepping.algorithm import Algorithm

ALGORITHMS: dict[str, Algorithm] = {
    module.ALGORITHM.name: module.ALGORITHM for module in (rmat, barabasi, cliques, boruvka, prim, bfs)
}
