"""The vertices in buckets by degree, with the ROLL-tree over the buckets kept up to date."""

from algorithms.barabasi import tree
from algorithms.barabasi.roster import Roster


class Buckets:
    def __init__(self, n0: int) -> None:
        """Start with the buckets of a complete graph on n0 vertices."""
        self._roster = Roster(n0, n0 - 1)
        self.degree = self._roster.degree
        self.root: tree.Node = self._roster.bucket(n0 - 1)
        self._paths = {n0 - 1: ""}
        """The path to each bucket, by its degree."""

    def member(self, bucket: tree.Bucket, index: int) -> int:
        return self._roster.member(bucket.degree, index)

    def is_empty(self, degree: int) -> bool:
        return not self._roster.size(degree)

    def promote(self, u: int) -> bool:
        """Move u up one degree, and return whether that opens a bucket."""
        self._roster.promote(u)
        self._update(self.degree[u] - 1)
        return self._update(self.degree[u])

    def add_vertex(self, degree: int) -> bool:
        """Add the next vertex with this degree, and return whether that opens a bucket."""
        self._roster.append(degree)
        return self._update(degree)

    def close(self, degree: int) -> None:
        path = self._paths.pop(degree)
        self.root = tree.remove(self.root, path)
        self._note_paths(path[:-1])

    def _update(self, degree: int) -> bool:
        bucket = self._roster.bucket(degree)
        if degree in self._paths:
            self.root = tree.replace(self.root, self._paths[degree], bucket)
            return False
        path = tree.lightest_way(self.root)
        self.root = tree.insert(self.root, bucket)
        self._note_paths(path)
        return True

    def _note_paths(self, changed: str) -> None:
        for path, bucket in tree.buckets(tree.node_at(self.root, changed), changed):
            self._paths[bucket.degree] = path
