"""The vertices in buckets by degree, with the ROLL-tree over the buckets kept up to date."""

from algorithms.barabasi import tree
from algorithms.barabasi.roster import Roster


class Buckets:
    def __init__(self, n0: int) -> None:
        """Those of a complete graph on n0 vertices."""
        self._roster = Roster(n0, n0 - 1)
        self.degree = self._roster.degree
        self.root: tree.Node = self._roster.bucket(n0 - 1)
        self._paths: dict[int, str] = {}
        """By degree, those looked up since the tree last changed its shape."""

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
        self._paths.clear()

    def _update(self, degree: int) -> bool:
        bucket = self._roster.bucket(degree)
        path = self._paths.get(degree) or tree.path_to(self.root, degree)
        if path is None:
            self.root = tree.insert(self.root, bucket)
            self._paths.clear()
        else:
            self.root, self._paths[degree] = tree.replace(self.root, path, bucket), path
        return path is None
