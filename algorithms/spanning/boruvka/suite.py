"""How Borůvka's algorithm is benchmarked."""

from algorithms.spanning.suite import Spanning

# Of the peers only NetworkX has Borůvka's algorithm, and it needs distinct weights.
SUITE = Spanning("boruvka", peers_method="kruskal")
