"""The vertices in buckets by degree, with the ROLL-tree over the buckets kept up to date."""

from algorithms.barabasi import tree
from algorithms.barabasi.roster import Roster


class Buckets:
    def __init__(self, n0: int) -> None:
        """Those of a complete graph on n0 vertices."""
        self._roster = Roster(n0, n0 - 1)
        self.degree = self._roster.degree
        self.root: tree.Node = self._roster.bucket(n0 - 1)

    def member(self, bucket: tree.Bucket, index: int) -> int:
        return self._roster.member(bucket.degree, index)

    def is_empty(self, degree: int) -> bool:
        return not self._roster.size(degree)

    def promote(self, u: int) -> bool:
        """Move u up one degree. True if that opens a bucket."""
        self._roster.promote(u)
        self._update(self.degree[u] - 1)
        return self._update(self.degree[u])

    def add_vertex(self, degree: int) -> bool:
        """True if that opens a bucket."""
        self._roster.append(degree)
        return self._update(degree)

    def close(self, degree: int) -> None:
        self.root = tree.remove(self.root, tree.path_to(self.root, degree) or "")

    def _update(self, degree: int) -> bool:
        bucket, path = self._roster.bucket(degree), tree.path_to(self.root, degree)
        self.root = tree.insert(self.root, bucket) if path is None else tree.replace(self.root, path, bucket)
        return path is None
