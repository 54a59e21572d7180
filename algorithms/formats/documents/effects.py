"""Working out, without running a statement, which variables it may change.

A change is a name and a depth. `x.pop()` changes x at depth 0, and `x[u].pop()` at depth 1, so only the second
reaches what x was copied from.
"""

import ast
import re
from collections import defaultdict
from collections.abc import Iterable

from algorithms.formats.documents.syntax import (
    Definitions,
    Function,
    assigned,
    dotted,
    last_name,
    outer_names,
    parameters,
    running,
)

Change = tuple[str, int]
EVERYTHING = "*"
"""The name that `exec` and its like change."""

_DEEPEST = 3
_CHANGING = re.compile(
    r"(add|remove|delete|clear|insert|push|emplace|erase|set(?!_?(node_attr|[xyz]|title)))([_A-Z]\w*)?"
    r"|update|pop\w*|append\w*|extend\w*|discard|setdefault|splice|(un)?shift|put|fill\w*|\w+_update|\w+_swap"
    r"|heap(pop|push|replace)\w*|insort\w*|setattr|simplify|__(set|del|i[a-z]{2,3}__)\w*"
)
_READING = re.compile(
    r"(?i).*(print|draw|show|plot|display|render|view|log|write|dump|save|assert|sort|shuffle|heapify|reverse"
    r"|search|bfs|dfs|dijkstra|bellman|floyd|prim|kruskal|boruvka|mst|span|path|degree|neighbo|number_of).*"
    r"|len|sum|min|max|list|type|keys|values|items|get|nodes|edges|size|order|copy|subgraph|info|(is|has|to)_\w+"
)
_COPYING = ("list", "tuple", "set", "dict", "sorted", "reversed", "iter", "filter", "deque", "copy", "values")
_PAIRING = ("enumerate", "zip", "items", "edges", "adjacency", "data")
_PICKING = ("get", "pop", "popleft", "setdefault", "next", "min", "max", "choice", "get_edge_data", "getattr")
_OF_GRAPH = re.compile(r"(?i).*(graph|adj|edge|matrix|neighbo|vert|node).*|g")


class Effects:
    """A judge of what statements change, which remembers from them which variables may share a value."""

    def __init__(self, defined: Definitions) -> None:
        self._functions, self._modules = defined
        self._sources: dict[str, list[tuple[ast.expr, int]]] = defaultdict(list)
        """For each variable, the expressions that it was taken from, and from how deep in them."""
        self._summaries: dict[tuple[Function, int | None], set[Change]] = {}
        self._stores = _stores(self._functions)

    def changes(self, statements: Iterable[ast.AST], results: int | None = None) -> set[Change]:
        """Return what the statements change; or, given `results`, what changing their result at that depth would."""
        nodes = [node for statement in statements for node in running(statement)]
        for node in nodes:
            self._bind(node)
        if results is None:
            waiting = [change for node in nodes for change in self._direct(node)]
        else:
            returned = [node.value for node in nodes if isinstance(node, ast.Return) and node.value]
            waiting = [change for node in returned for change in self._reached(node, results)]
        found: set[Change] = set()
        while waiting:
            if (change := waiting.pop()) not in found:
                found.add(change)
                for source, depth in self._sources[change[0]]:
                    waiting += self._reached(source, change[1] + depth)
        return found

    def forget(self, name: str) -> None:
        self._sources.pop(name, None)

    def _bind(self, node: ast.AST) -> None:
        match node:
            case ast.For(target, source) | ast.comprehension(target, source):
                self._take(target, source, 1)
            case ast.AnnAssign(target, _, ast.expr() as source) | ast.NamedExpr(target, source):
                self._take(target, source, 0)
            case ast.Assign(targets, source):
                for each in targets:
                    self._take(each, source, 0)
            case ast.Call(ast.Attribute(holder, "append" | "add" | "push"), [source]):
                self._take(holder, source, -1)
            case ast.Call(_, [ast.Lambda(arguments), source]) if arguments.args:
                self._take(ast.Name(arguments.args[0].arg, ast.Store()), source, 1)

    def _take(self, target: ast.expr, source: ast.expr, depth: int) -> None:
        if isinstance(target, ast.Name):
            self._sources[target.id].append((source, depth))
        elif isinstance(target, ast.Subscript):
            self._take(target.value, source, depth - 1)
        elif isinstance(target, ast.Tuple | ast.List):
            for part in target.elts:
                self._take(part, source, depth + 1)

    def _reached(self, node: ast.AST, depth: int) -> list[Change]:
        """Return what changes if the value of this expression is changed at this depth."""
        if depth < 0:
            return []
        match node:
            case ast.Name(name):
                return [(name, min(depth, _DEEPEST))]
            case ast.Attribute(ast.Name("self"), name):
                return [("self", _DEEPEST)] if name in self._stores or _OF_GRAPH.fullmatch(name) else []
            case ast.Attribute(_, "nodes") if depth:
                return []  # These are the attributes of NetworkX's nodes.
            case ast.Subscript(inner, ast.Slice()):
                return self._reached(inner, depth) if depth else []
            case ast.Attribute(inner) | ast.Subscript(inner) | ast.Starred(inner):
                return self._reached(inner, depth + 1)
            case ast.ListComp(inner) | ast.GeneratorExp(inner) | ast.DictComp(_, inner):
                return self._reached(inner, depth - 1)
            case ast.Call():
                return self._returned(node, depth)
            case ast.List() | ast.Tuple() | ast.Dict() | ast.IfExp() | ast.BoolOp():
                inside = depth if isinstance(node, ast.IfExp | ast.BoolOp) else depth - 1
                return [
                    change for part in ast.iter_child_nodes(node) for change in self._reached(part, inside)
                ]
        return []

    def _returned(self, call: ast.Call, depth: int) -> list[Change]:
        name = last_name(call.func)
        given = [call.func.value, *call.args] if isinstance(call.func, ast.Attribute) else call.args
        if name in _PICKING:
            depth += 1
        elif name in _PAIRING:
            depth = depth - 1 if depth > 1 else -1
        elif name in _COPYING or (name[:1].isupper() and "__init__" in self._functions):
            depth = depth or -1
        else:
            return self._by_definition(call, name, min(depth, _DEEPEST))
        return [change for part in given for change in self._reached(part, depth)]

    def _direct(self, node: ast.AST) -> list[Change]:
        match node:
            case ast.Attribute(ast.Name("self"), _, ast.Store()):
                return self._reached(node, 0)
            case ast.Subscript(inner, ctx=use) | ast.Attribute(inner, ctx=use) if not isinstance(
                use, ast.Load
            ):
                return self._reached(inner, 0)
            case ast.AugAssign(target, _, ast.List() | ast.ListComp() | ast.Set() | ast.Dict()):
                return self._reached(target, 0)
            # Any other variable that is added to is taken for a number.
            case ast.AugAssign(ast.Name(name)) if _OF_GRAPH.fullmatch(name):
                return [(name, 0)]
            case ast.Attribute(inner, name) if _CHANGING.fullmatch(name):
                return self._reached(inner, 0)
            case ast.Name("exec" | "eval" | "globals" | "locals" | "vars", ast.Load()):
                return [(EVERYTHING, _DEEPEST)]
            case ast.Name(name):  # A function may be called by whatever it is given to.
                return self._by_definition(None, name)
            case ast.Call(ast.Name("map"), [ast.Name(name) as function, source]):
                item = ast.Subscript(source, ast.Constant(0), ast.Load())
                return self._by_definition(ast.Call(function, [item], []), name)
            case ast.Call():
                return self._by_call(node, False)
            case ast.Expr(ast.Call() as call):
                return self._by_call(call, True)
        return []

    def _by_definition(self, call: ast.Call | None, name: str, results: int | None = None) -> list[Change]:
        found = []
        for function in self._functions.get(name, ()):
            found += self._passed(call, function, self._summary(function, results))
        return found

    def _by_call(self, call: ast.Call, for_effect: bool) -> list[Change]:
        """Return what a call changes. A function from elsewhere is judged by its name and if its result is used."""
        name = last_name(call.func)
        if name in self._functions:
            return self._by_definition(call, name)
        owner = [call.func.value] if isinstance(call.func, ast.Attribute) else []
        changed = [each.value for each in call.keywords if each.arg in ("create_using", "out")]
        in_place = any(
            each.arg in ("copy", "inplace") and ast.unparse(each.value) != str(each.arg == "copy")
            for each in call.keywords
        )
        in_place |= name == "relabel_nodes" and len(call.args) > 2
        package = self._modules.get(dotted(call.func).partition(".")[0], "")
        of_module = bool(package) or not owner
        if in_place or name == "getattr" or (_CHANGING.fullmatch(name) and name != "set"):
            changed += call.args[:1] if of_module else owner
        elif (
            for_effect
            and package != "networkx"
            and not _READING.fullmatch(package)
            and not _READING.fullmatch(name)
        ):
            given = [*call.args, *(each.value for each in call.keywords)] if of_module else owner
            changed += [part for part in given if not self._is_an_item(part)]
        depth = 0 if _CHANGING.fullmatch(name) else _DEEPEST
        return [change for part in changed for change in self._reached(part, depth)]

    def _is_an_item(self, node: ast.expr) -> bool:
        """Return whether this is what a loop gives, which is most often a vertex, as in `visit(v)`."""
        return any(depth > 0 for _, depth in self._sources[dotted(node)])

    def _summary(self, function: Function, results: int | None) -> set[Change]:
        """Return the changes of a function's body, by the names of its parameters and of outer variables."""
        if (key := (function, results)) not in self._summaries:
            self._summaries[key] = {(name, 0) for name in outer_names(function) & assigned(function.body)}
            outer, self._sources = self._sources, defaultdict(list)
            self._summaries[key] |= self.changes(function.body, results)
            self._sources = outer
        return self._summaries[key]

    def _passed(self, call: ast.Call | None, function: Function, changes: set[Change]) -> list[Change]:
        """Put a function's changes in its caller's terms."""
        names, arguments = parameters(function), call.args if call else []
        if call and isinstance(call.func, ast.Attribute) and names[:1] == ["self"]:
            arguments = [call.func.value, *arguments]
        given = dict(zip(names, arguments, strict=False))
        given |= {str(each.arg): each.value for each in call.keywords} if call else {}
        own = {*names, *assigned(function.body)} - outer_names(function)
        found = [change for change in changes if change[0] not in own]
        for name, depth in changes:
            found += self._reached(given[name], depth) if name in given else []
        return found


def _stores(functions: dict[str, list[Function]]) -> set[str]:
    """Return the attributes in which a class may keep a graph: those that it is given, and those that it adds to."""
    found = set()
    for function in (each for some in functions.values() for each in some):
        for node in ast.walk(function):
            match node:
                case ast.Attribute(_, name) if function.name.startswith("add"):
                    found.add(name)
                case ast.Assign([ast.Attribute(_, name)], ast.Name()) if function.name == "__init__":
                    found.add(name)
    return found
