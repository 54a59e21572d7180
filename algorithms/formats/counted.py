"""Edges under their counts, as textbooks and online judges give them: `n m`, either alone, or a line each."""

from dataclasses import replace

from algorithms.formats import edgelist
from algorithms.formats.direction import ParsedGraph
from algorithms.formats.evidence import Evidence
from algorithms.formats.reading import Format, Odds
from algorithms.formats.text.counts import (
    Counts,
    are_within,
    count_cases,
    ends,
    find_counts,
    is_end_mark,
    usual_width,
)
from algorithms.formats.text.headers import Row
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.numbers import is_number
from algorithms.formats.text.promised import with_promised_vertices
from algorithms.formats.text.section import Section, is_row
from algorithms.formats.text.sizes import check_count
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import Graph
from algorithms.graph.names import NumberNames, WordNames
from algorithms.reporting import notice
from algorithms.text import counted, excerpt

_WIDEST = 5
_JUDGES = ".in"
"""The extension of an online judge's input, which always begins with counts."""
_BEYOND_CHANCE = 20
"""With more edges than this, a first edge would hardly happen to count them."""


def odds(text: TextFile, hints: Hints) -> Odds:
    if hints.header is False or edgelist.announces_itself(text) or not (counts := find_counts(text)):
        return Odds.NONE
    rows, one_line = counts.rows, counts.after == counts.line and not (counts.cases or counts.between)
    if not counts.vertices or (hints.header and one_line):
        return Odds.NONE  # An edge list skips one line by itself.
    if not rows:
        return Odds.NONE if one_line else Odds.LIKELY
    width = usual_width(rows)
    odd_rows = sum(len(row.fields) != width and not is_end_mark(row) for row in rows)
    if not 2 <= width <= _WIDEST or odd_rows > max(1, len(rows) // 4) or _is_matrix(counts):
        return Odds.NONE
    if all(row.fields[0].endswith(":") for row in rows):
        return Odds.NONE
    if 4 * odd_rows > len(rows):
        return (
            Odds.UNLIKELY
            if len(counts.numbers) < width or are_within(ends(rows), counts.vertices)
            else Odds.NONE
        )
    if not any(map(is_number, names := ends(rows))):
        return Odds.LIKELY if len(names) <= counts.vertices or len(counts.numbers) < width else Odds.REMOTE
    if len(counts.numbers) < width or counts.cases:
        return Odds.LIKELY
    if counts.tree:  # Its first line may as well be an edge that closes a cycle, or that adds a leaf.
        clear = len(counts.numbers) > width or counts.numbers[1] > counts.vertices + 1
        return Odds.LIKELY if clear or text.stream.suffix == _JUDGES else Odds.UNLIKELY
    chance = _odds_against_an_edge(text, counts)
    return (
        Odds.VERY_LIKELY if chance == Odds.LIKELY and len(counts.numbers) > width and not odd_rows else chance
    )


def _is_matrix(counts: Counts) -> bool:
    """Whether the body is a square of the promised size, with a diagonal that edges would not have."""
    rows = [row.fields for row in counts.body]
    if len(rows) != counts.vertices or len(rows) < 3 or any(len(row) != len(rows) for row in rows):
        return False
    return len(rows) > 3 or all(row[i] == "0" for i, row in enumerate(rows))


def _odds_against_an_edge(text: TextFile, counts: Counts) -> Odds:
    """Rate the chance that the first line holds counts, when it would also pass for an edge."""
    n, m, rows = counts.vertices, counts.edges or 0, counts.rows
    names, beyond = ends(rows), counts.body[m:]
    exact = text.complete and len(counts.body) == m
    if not are_within(names, n):
        strays = (not are_within(ends([row]), n) for row in rows)
        if exact and m > 3 and (sum(strays) <= 1 or are_within(names - {"0"}, n)):
            return Odds.LIKELY if m > n else Odds.UNLIKELY
        return Odds.UNLIKELY if exact and m > 2 and len(names) == n else Odds.NONE
    if beyond:
        return _odds_with_more_rows(text, counts, beyond)
    if str(n) not in names and [row.fields[0] for row in rows[:3]] == [str(m - i) for i in range(3)]:
        return Odds.UNLIKELY  # A path listed downwards happens to begin with its own counts.
    if not text.complete:
        return Odds.LIKELY
    # A third number that is no vertex may well be a weight.
    typical = m > n or (bool(names & {"0", "1"}) and (len(counts.numbers) != 3 or counts.numbers[2] <= n))
    if not exact:
        cut_short = len(rows) > 1 and m <= n * n and typical
        return Odds.LIKELY if cut_short else Odds.NONE
    if m > max(n, _BEYOND_CHANCE):
        return Odds.CERTAIN if m > n + 1 else Odds.LIKELY
    if not typical and (len(counts.numbers) == 3 or m < 4):
        return Odds.UNLIKELY
    # As an edge, the first line would join the one vertex that is missing to the others.
    completes = (
        m < n - 1 and len(names) == n - 1 and not names & {"0", str(n)} and text.stream.suffix != _JUDGES
    )
    return Odds.LIKELY if m > 1 and n <= 2 * len(names) and not completes else Odds.UNLIKELY


def _odds_with_more_rows(text: TextFile, counts: Counts, beyond: list[Row]) -> Odds:
    n, m = counts.vertices, counts.edges or 0
    if len(beyond[0].fields) != usual_width(counts.rows) or (len(beyond) == 1 and is_end_mark(beyond[0])):
        return Odds.LIKELY
    if m > 1 and text.complete and 0 < 2 * count_cases(text, beyond) <= len(beyond) > 2:
        return Odds.LIKELY if len(ends(counts.rows)) == n else Odds.UNLIKELY
    queries = counts.numbers[2:] == [len(beyond)]
    spanning = m > 2 and len(ends(counts.rows)) == n
    wider = len(counts.numbers) > usual_width(counts.rows)
    if not (m > n or queries or wider or spanning) or not are_within(ends(beyond), n):
        return Odds.NONE
    # As an edge, the first line would lead to a vertex well beyond all the others.
    clear = queries or (text.complete and spanning and (m > n + 1 or text.stream.suffix == _JUDGES))
    return Odds.LIKELY if clear and m > 2 and usual_width(beyond) == 2 else Odds.UNLIKELY


def read(text: TextFile, hints: Hints) -> ParsedGraph:
    if not (counts := find_counts(text)):
        raise text.error(1, "expected the number of vertices or of edges, or both")
    if hints.header:
        return edgelist.read(Section(text, counts.after), hints._replace(header=False))
    most = counts.edges
    if most is None and text.complete and counts.body and is_end_mark(counts.body[-1]):
        last_edge = len(counts.body) == counts.vertices and counts.body[-1].fields[0] == "0"
        most = len(counts.body) - (not last_edge)
    section = Section(text, counts.after, most)
    parsed = edgelist.read(section, hints._replace(header=False))
    graph = parsed.graph
    if counts.edges is not None:
        check_count(text, counts.line, counts.edges, min(graph.edge_count, counts.edges), "edge")
    if section.rest and not text.complete and _may_be_an_edge(counts, section.rest.row):
        raise text.error(
            section.rest.line, f"line {counts.line} promises {most:,} edges, but here is another"
        )
    listed = _listed_names(counts, graph)
    _tell_what_is_left_out(text, counts, section, listed)
    if (
        section.rest
        or len(counts.numbers) > 2
        or any(len(row.fields) > 2 and row.fields != listed for row in counts.between)
    ):
        # With one number alone, or with too few vertices, nothing says that the graph ends where we stopped.
        spans = counts.edges is not None and 2 * graph.vertex_count > counts.vertices
        parsed = replace(
            parsed, evidence=Evidence(left_out=True, counts_match=spans and not parsed.evidence.left_out)
        )
    if listed:
        linked = set(graph.names[:])
        lone = [name for name in listed if name not in linked]
        return replace(parsed, graph=replace(graph, names=WordNames(graph.names[:] + lone)))
    if counts.edges is None and not _counts_vertices(text, counts, graph):
        return parsed
    return replace(parsed, graph=with_promised_vertices(text, counts.line, graph, counts.vertices))


def _may_be_an_edge(counts: Counts, row: str) -> bool:
    """Whether the counts, and the row after their last edge, would both pass for edges."""
    after = Row(0, row.replace(",", " ").split())
    return len(after.fields) == len(counts.numbers) == usual_width(counts.rows) and not is_end_mark(after)


def _listed_names(counts: Counts, graph: Graph) -> list[str]:
    """Return the vertices' names, if a line above the edges lists them all."""
    if not isinstance(graph.names, WordNames):
        return []
    rows = (row.fields for row in counts.between if len(set(row.fields)) == counts.vertices)
    return next((row for row in rows if set(graph.names[:]) <= set(row)), [])


def _counts_vertices(text: TextFile, counts: Counts, graph: Graph) -> bool:
    """Whether a number that stands alone counts the vertices, and not the edges."""
    number, found = counts.vertices, graph.vertex_count
    highest = int(graph.names[-1]) if found and isinstance(graph.names, NumberNames) else found
    said = f"{text.name}: the {number} on line {counts.line} was taken as the number of"
    if number != graph.edge_count:
        if number > max(graph.edge_count, highest + 1):
            notice(
                f"{said} vertices, which leaves {number - found:,} without an edge; "
                f"if it counts the edges, the file is {counted(number - graph.edge_count, 'line')} short"
            )
        return True
    if found >= number or highest > number:
        return False
    if highest == number or (highest == number - 1 and "0" in graph.names):
        return True
    if number < 2 * found:
        notice(f"{said} edges; if it counts the vertices too, write '{number} {number}' there")
    return False


def _tell_what_is_left_out(text: TextFile, counts: Counts, section: Section, listed: list[str]) -> None:
    if spare := counts.numbers[1 if counts.tree else 2 :]:
        taken = "number of a tree's vertices" if counts.tree else "numbers of vertices and edges"
        notice(
            f"{text.name}: line {counts.line}, {excerpt(text.head[counts.line - 1].strip())}, was taken as the "
            f"{taken}, leaving out {' and '.join(map(str, spare))}; "
            "--header skips the whole line, and --no-header reads it as an edge"
        )
    for row in counts.between:
        if row.fields != listed:
            shown = excerpt(text.head[row.line - 1].strip())
            notice(f"{text.name}: line {row.line}, {shown}, comes before the edges and was left out")
    if not (rest := section.rest):
        return
    cases = counts.cases or 1 + count_cases(text, counts.body[len(counts.rows) :])
    if cases > 1 and text.last_line > rest.line:
        notice(
            f"{text.name} holds several test cases. Only the first was read; the next is at line {rest.line}"
        )
    else:
        last = counts.edges is None or text.last_line == rest.line
        last = last or (text.complete and not any(map(is_row, text.head[rest.line :])))
        notice(
            f"{text.name}: line {rest.line}, {excerpt(rest.row)}, follows the last of the edges counted, "
            f"and was left out{'' if last else ' with all below it'}"
        )


FORMAT = Format("counted", "an edge list under its counts", odds, read)
