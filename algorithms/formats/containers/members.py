"""Telling, by their names, which of an archive's files is the graph."""

import re
from collections.abc import Sequence
from pathlib import PurePosixPath

from algorithms.errors import InputError
from algorithms.reporting import notice

_NOT_A_GRAPH = re.compile(
    r"(^|/)(__MACOSX/|\.(?!\.?/)|readme|licen[cs]e|meta\.)|/$|\.(html?|pdf|png|jpe?g|bib)$", re.IGNORECASE
)
_COMPANION = re.compile(r"\.(co|md)$", re.IGNORECASE)


def may_matter(member: str) -> bool:
    """Whether an archive's member could be the graph, or its positions."""
    return not _NOT_A_GRAPH.search(member)


def only_graph(name: str, members: Sequence[str], kind: str) -> str:
    members = list(filter(may_matter, members))
    graphs = [member for member in members if not _COMPANION.search(member)] or [
        member for member in members if member.lower().endswith(".md")
    ]
    if len(graphs) == 1:
        return graphs[0]
    if graphs and (main := _main_file(name, graphs)):
        return main
    listed = f"{len(graphs)} files ({', '.join(graphs[:4])}{', …' if len(graphs) > 4 else ''})"
    raise InputError(f"{name} holds {listed if graphs else 'no graph'}; {kind} must hold exactly one graph")


def _main_file(name: str, members: list[str]) -> str | None:
    """Return the member that holds the graph, if the others only describe it."""
    files = {member: PurePosixPath(member).name.lower() for member in members}
    # KONECT has out.NAME, with the vertices' attributes in ent.NAME.* and the edges' in rel.NAME.*.
    if len(rest := [member for member in members if not files[member].startswith(("ent.", "rel."))]) == 1:
        return rest[0]
    # SuiteSparse has NAME.mtx, with NAME_coord.mtx, NAME_nodename.txt and the like, in the folder NAME.
    shortest = PurePosixPath(main := min(members, key=len))
    if shortest.name == f"{shortest.parent.name}.mtx" and all(
        member.startswith(f"{main.removesuffix('.mtx')}_") for member in members if member != main
    ):
        return main
    rest = [member for member in members if not re.search("nodes|vertices", files[member])]
    if len(rest) == 1 and re.search("edges|links", files[rest[0]]):
        notice(f"{name}: only {rest[0]} was read, so a vertex with no edge is left out")
        return rest[0]
    return None
