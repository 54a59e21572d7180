"""A graph that a program builds by calls such as add_edge."""

import ast
import re
from dataclasses import dataclass, field
from typing import Any

from algorithms.formats.documents.expressions import ComputedError
from algorithms.formats.documents.syntax import Function, last_name, parameters
from algorithms.formats.documents.values import Bare, Items, Number, Pairs
from algorithms.formats.ids import as_whole

ADDING = re.compile(r"(?i)add_?(?:weighted_?|undirected_?)?(edge|node|vertex)(s_from)?")
_ON_EDGES = re.compile(r"(?i)(add|remove|delete)_?(\w+_|weighted|undirected)?edge(s|s_from)?")


@dataclass(eq=False)
class Built:
    """An object or a computed value. It is taken for a graph once NetworkX makes it or it is given an edge."""

    line: int
    is_graph: bool = False
    kind: str = ""
    """NetworkX's class, such as "DiGraph", if it has one."""
    directed: bool | None = None
    count: Number | None = None
    """The number of vertices that its constructor was given."""
    edges: Items = field(default_factory=Items)
    nodes: Items = field(default_factory=Items)
    _attributes: dict[Any, Pairs] = field(default_factory=dict)

    def add(self, method: str, arguments: Items, keywords: Pairs) -> None:
        adding = ADDING.fullmatch(method)
        if not adding or not arguments:
            raise ComputedError
        given = arguments[0] if adding[2] else [arguments]
        if (
            (adding[2] and len(arguments) > 1)
            or not isinstance(given, list | dict | str)
            or isinstance(given, Bare)
        ):
            raise ComputedError
        self.is_graph = True
        if adding[1].lower() != "edge":
            self.nodes += list(given) if adding[2] else [[self._vertex(arguments[0]), keywords]]
            return
        if "weighted_edges" in method:
            keywords.pop("weight", None)  # This only names the attribute.
        for row in given:
            if not isinstance(row, list) or len(row) < 2 or any(isinstance(entry, bool) for entry in row):
                raise ComputedError
            if not adding[2]:
                for end in row[:2]:
                    self._vertex(end)
            self._join(row, keywords, "weighted" in method)

    def _vertex(self, given: Any) -> Any:
        """Return a vertex as it is given, refusing a bare name: that is a variable whose value is not in the file."""
        if isinstance(given, Bare):
            raise ComputedError
        return given

    def _join(self, row: list[Any], keywords: Pairs, weighted: bool) -> None:
        edge = Items(row)
        edge.line = getattr(row, "line", self.line)
        if not self.kind:
            if not keywords.keys().isdisjoint(("directed", "bidirectional", "undirected")):
                raise ComputedError
            edge += [keywords] if keywords else []
            self.edges.append(edge)
            return
        attributes = Pairs(keywords)
        for extra in row[2:]:
            attributes |= extra if isinstance(extra, dict) else {"weight": extra}
        keyed = "key" in keywords or (not weighted and not all(isinstance(extra, dict) for extra in row[2:]))
        if len(row) > 3 or (keyed and "Multi" in self.kind):
            raise ComputedError
        ends = [as_whole(end) if isinstance(end, str) else str(end) for end in row[:2]]
        pair = tuple(ends if self.directed else sorted(ends))
        # Adding an edge again changes its attributes, unless this is a multigraph.
        if pair in self._attributes and "Multi" not in self.kind:
            self._attributes[pair] |= attributes
        else:
            edge[2:], self._attributes[pair] = [attributes], attributes
            self.edges.append(edge)


def changes_edges(node: ast.AST) -> bool:
    return isinstance(node, ast.Call) and bool(_ON_EDGES.fullmatch(last_name(node.func)))


def only_stores(function: Function) -> bool:
    """Return whether a program's own add_edge keeps its arguments as they are, with the ends first."""
    names = [name for name in parameters(function) if name != "self"]
    if names and re.fullmatch(r"w|wt|weight|cost", names[0]):
        return False
    for node in ast.walk(function):
        match node:
            case ast.Constant(int() | float() as number) if number not in (0, 1):
                return False
            case (
                ast.BinOp(ast.Name(name), _, _)
                | ast.BinOp(_, _, ast.Name(name))
                | ast.UnaryOp(ast.USub(), ast.Name(name))
            ):
                if name in names:
                    return False
            case ast.Compare(ast.Name(name), [ast.Lt() | ast.LtE() | ast.Gt() | ast.GtE()]) if [
                name
            ] == names[-1:]:
                return False
    return True
