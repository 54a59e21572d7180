"""The expressions with which a program begins a graph, such as nx.Graph(), Graph(5) and a list of empty rows."""

import ast
import re
from contextlib import suppress
from typing import Any

from algorithms.formats.documents.building import Built, changes_edges
from algorithms.formats.documents.expressions import ComputedError, Evaluator
from algorithms.formats.documents.syntax import Definitions, dotted, last_name
from algorithms.formats.documents.values import Bare, Items, Number, Pairs, is_flat, is_nested

_CLASS = re.compile(r"(?=[A-Z])\w*(Graph|graph|Network)")
_CONVERTER = re.compile(r"from_(edgelist|dict_of_(lists|dicts)|numpy_(array|matrix))")


class Constructors:
    def __init__(self, values: Evaluator, definitions: Definitions) -> None:
        self._values, self._definitions = values, definitions
        self.directed: bool | None = None
        """Whether a dict or a matrix was handed to a directed class."""

    def made(self, node: ast.expr) -> Any:
        """Return the graph that an expression begins, the dict or matrix that it only converts, or None."""
        if isinstance(node, ast.ListComp | ast.DictComp | ast.BinOp) and _is_blank(node):
            return self._blank(node)
        if isinstance(node, ast.Call):
            name = last_name(node.func)
            if _CLASS.fullmatch(name) or (self._is_networkx(node) and _CONVERTER.fullmatch(name)):
                return self._filled(self._empty(node, name), node)
        return None

    def generates(self, call: ast.Call) -> bool:
        """Return whether a call asks NetworkX for a new graph, rather than about an existing one."""
        if not self._is_networkx(call):
            return False
        given = [self._values.variables.get(dotted(argument)) for argument in call.args]
        if last_name(call.func).endswith("_graph"):
            return not any(isinstance(value, Built) and value.is_graph for value in given)
        if any(isinstance(argument, ast.Call) for argument in call.args):
            return False
        return not any(isinstance(value, Built) or is_nested(value) for value in given)

    def _is_networkx(self, call: ast.Call) -> bool:
        root, (functions, imported) = dotted(call.func).partition(".")[0], self._definitions
        starred = imported.get("*") == "networkx" and root not in functions and root.lower().endswith("graph")
        return starred or imported.get(root) == "networkx"

    def _blank(self, node: ast.ListComp | ast.DictComp | ast.BinOp) -> Built:
        built = Built(node.lineno)
        if not isinstance(node, ast.BinOp):
            with suppress(ComputedError):
                keys = self._values.listed(node.generators[0].iter)
                built.nodes += keys if isinstance(node, ast.DictComp) else []
                built.count = None if built.nodes else Number(len(keys))
        return built

    def _empty(self, call: ast.Call, name: str) -> Built:
        keywords = {keyword.arg: keyword.value for keyword in call.keywords}
        if self._is_networkx(call):
            using = keywords.get("create_using", call.func)
            kind = last_name(getattr(using, "func", using))
            return Built(call.lineno, True, kind, "Di" in kind)
        initialisers = self._definitions.functions.get("__init__", ())
        if any(changes_edges(node) for function in initialisers for node in ast.walk(function)):
            raise ComputedError
        said = getattr(keywords.get("directed"), "value", None) is True
        return Built(call.lineno, directed=True if said or re.match("Di(rected|[Gg]raph)", name) else None)

    def _filled(self, built: Built, call: ast.Call) -> Any:
        arguments, keywords = self._values.arguments(call)
        keywords.pop("create_using", None)
        for value in [*arguments, *keywords.values()]:
            if isinstance(value, Bare):
                raise ComputedError
            if isinstance(value, Number):
                built.count = value
            elif is_flat(value):
                built.nodes += value
            elif _is_edge_list(value):
                built.add("add_edges_from", Items([value]), Pairs())
            elif isinstance(value, list | dict):
                self.directed = built.directed or None
                return value
        return built


def _is_blank(node: ast.expr) -> bool:
    """Return whether this makes rows with no edge in them, as `[[] for _ in range(n)]` and `[[0] * n] * n` do."""
    match node:
        case ast.ListComp(inner) | ast.DictComp(_, inner) | ast.BinOp(ast.List([inner]), ast.Mult()):
            return _is_blank(inner)
        case ast.List([]) | ast.Dict([]) | ast.Constant(0 | None | False):
            return True
        case ast.Call(ast.Name("set" | "list" | "dict"), [], []):
            return True
    return False


def _is_edge_list(value: Any) -> bool:
    """Return whether NetworkX would take each row for an edge, which it would not in a matrix."""
    return isinstance(value, list) and all(
        isinstance(row, list) and (len(row) == 2 or (len(row) == 3 and not is_flat(row[2:]))) for row in value
    )
