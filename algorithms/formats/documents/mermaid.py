"""Mermaid's flowcharts, alone or in a fenced block of a Markdown page."""

import re
from collections.abc import Iterator
from itertools import product

from algorithms.formats.direction import ParsedGraph
from algorithms.formats.documents.markup import plain
from algorithms.formats.documents.network import Network, notice_other_graphs
from algorithms.formats.documents.tokens import skip
from algorithms.formats.documents.weights import DRAWN_LABEL
from algorithms.formats.reading import Format, certain_if
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.textfile import TextFile
from algorithms.text import excerpt

_HEADING = re.compile(r"\s*+(?:flowchart(?:-elk)?|graph)(?:\s++(?:TB|TD|BT|LR|RL))?\s*+(?:;|$|(?=%%))")
_FENCE = re.compile(r"\s*+(?:```|~~~)\s*+(\w*)\s*$")
_GAP = re.compile(r"[\s;]*+(?:%%.*)?")
_SETTING = re.compile(
    r"(?:style|classDef|class|click|linkStyle|direction)\s++[\w\"][^;]*+|acc(?:Title|Descr)\b.*|end\s*+(?=;|$)"
)
_SUBGRAPH = re.compile(r"subgraph\b\s*+([\w-]*+)[^;]*+")
_NODE = re.compile(
    r"\s*+(?P<id>\w++(?:[-.]\w++)*+)"
    r'(?:\s*+[\[({>]++[/\\]?(?:"(?P<quoted>[^"]*+)"[/\\]?|(?P<label>[^\])}]*+))[\])}]++|@\{(?P<settings>[^}]*+)\})?'
    r"(?::::\w++(?:-\w++)*+)?\s*+"
)
_TIP = r"(?:>|[ox](?=[\s|]))"
_LINK = re.compile(
    rf"(?:\w++@)?(?P<back>[<ox])?(?:(?P<line>--++{_TIP}|==++{_TIP}|---++|===++|-\.++-{_TIP}?|~~~++)"
    rf"|(?:--|==|-\.)(?P<inside>.{{1,200}}?)(?P<rest>--++{_TIP}|==++{_TIP}|---++|===++|\.++-{_TIP}?))"
    r"(?:\s*+\|(?P<after>[^|]*+)\|)?"
)


def _charts(lines: Iterator[tuple[int, str]]) -> list[list[tuple[int, str]]]:
    charts: list[list[tuple[int, str]]] = []
    inside = False
    for number, line in lines:
        if heading := _HEADING.match(line):
            charts.append([(number, line[heading.end() :])])
            inside = True
        elif _FENCE.match(line):
            inside = False
        elif inside:
            charts[-1].append((number, line))
    return charts


def recognise(text: TextFile) -> bool:
    """Whether there is a heading, at the start or after a fence or front matter, and then a link."""
    before = ""
    for i, line in enumerate(text.head[:200]):
        if _HEADING.match(line) and (before in ("", "---") or before.endswith("mermaid")):
            bare = line.strip() == "graph" and not before  # It may be the title of an edge list.
            return any(re.search("---|-->" if bare else r"--|==|-\.", each) for each in text.head[i:])
        if line.strip() and not line.lstrip().startswith("%%"):
            before = line.strip()
    return False


class _Chart:
    def __init__(self, text: TextFile) -> None:
        self.network = Network(text, directed=False)
        self.subgraphs: set[str] = set()

    def line(self, number: int, line: str) -> None:
        at = 0
        while (at := skip(_GAP, line, at)) < len(line):
            if subgraph := _SUBGRAPH.match(line, at):
                self.subgraphs.add(subgraph[1])
            setting = subgraph or _SETTING.match(line, at)
            at = setting.end() if setting else self._chain(number, line, at)

    def _chain(self, number: int, line: str, at: int) -> int:
        tails, at = self._nodes(number, line, at)
        while link := _LINK.match(line, at):
            heads, at = self._nodes(number, line, link.end())
            stroke, label = link["line"] or link["rest"], link["after"] or link["inside"] or ""
            self.network.expect(number, len(tails) * len(heads))
            for tail, head in product(tails, heads if stroke[0] != "~" else []):
                edge = self.network.join(number, tail, head, {DRAWN_LABEL: plain(label).strip('"')})
                edge.directed = stroke[-1] in ">ox" and not link["back"]
            tails = heads
        if at < len(line) and not line.startswith((";", "%%"), at):
            raise self.network.text.error(number, f"there is {excerpt(line[at:])} where a link should be")
        return at

    def _nodes(self, number: int, line: str, at: int) -> tuple[list[str], int]:
        ids = []
        while match := _NODE.match(line, at):
            ids.append(match["id"])
            node = self.network.mention(match["id"])
            setting = re.search(r'label:\s*"([^"]*)"', match["settings"] or "")
            if label := match["quoted"] or (match["label"] or "").rstrip("/\\") or (setting and setting[1]):
                node.label = plain(label)
            if not line.startswith("&", match.end()):
                return ids, match.end()
            at = match.end() + 1
        found = f"there is {excerpt(line[at:].strip())}" if line[at:].strip() else "the line ends"
        raise self.network.text.error(number, f"{found} where a node should be")


def read(text: TextFile, hints: Hints) -> ParsedGraph:
    if not (charts := _charts(text.lines())):
        raise text.error(1, "a Mermaid flowchart begins with a line such as: flowchart LR")
    notice_other_graphs(text, len(charts))
    chart = _Chart(text)
    for number, line in charts[0]:
        chart.line(number, line)
    for edge in chart.network.edges:
        if ends := chart.subgraphs & {edge.source, edge.target}:
            raise text.error(
                edge.line, f"this link ends at the subgraph {excerpt(min(ends))}, and not at a node"
            )
    return chart.network.parsed(hints)


FORMAT = Format("mermaid", "a Mermaid flowchart", certain_if(recognise), read)
