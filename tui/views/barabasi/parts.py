"""The names by which a lesson points into the picture."""

from algorithms.barabasi.state import State
from algorithms.barabasi.tree import buckets
from tui.figure.shapes import Figure, Identity


def graph_parts(figure: Figure) -> dict[str, list[Identity]]:
    parts: dict[str, list[Identity]] = {"hubs": [], "draws": [("r",), ("r says",), ("trail",), ("plumb",)]}
    for kind, *which in (shape.id for shape in figure):
        if kind == "hub":
            parts["hubs"] += [(each, *which) for each in ("vertex", "hub degree", "halo")]
        elif kind == "edge":
            for v in which:
                parts.setdefault(f"edges of {v}", []).append((kind, *which))
    return parts


def tree_parts(state: State) -> dict[str, list[Identity]]:
    """Return parts by name. A bucket includes its members, and "way" leads from the root to the step's node."""
    parts: dict[str, list[Identity]] = {
        f"bucket {bucket.degree}": [
            ("bucket", bucket.degree),
            *((kind, v) for v in bucket.members for kind in ("member", "length")),
        ]
        for _, bucket in buckets(state.root)
    }
    way = [] if state.path is None else [state.path[:depth] for depth in range(len(state.path) + 1)]
    return parts | {
        "buckets": [("bucket",), ("member",), ("length",)],
        "forks": [("fork",)],
        "root": [("node", "")],
        "way": [("node", path) for path in way],
    }
