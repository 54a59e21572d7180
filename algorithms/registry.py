"""The algorithms, in the order in which they are offered."""

from algorithms import barabasi, boruvka, cliques, rmat

ALGORITHMS = {module.ALGORITHM.name: module.ALGORITHM for module in (rmat, barabasi, cliques, boruvka)}
