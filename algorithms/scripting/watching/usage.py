"""What a script's text tells about its variables: which statement sets each, and how each is used."""

import ast
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

_FUNCTIONS = ast.FunctionDef, ast.AsyncFunctionDef
_HEAP_CALLS = {"heappush", "heappop", "heapify", "heappushpop", "heapreplace"}
_GRAPH_CALLS = "add_edge", "add_node", "add_weighted", "remove_edge", "remove_node"


@dataclass
class Statement:
    """What the code that begins on one line does. For a compound statement, that is its header."""

    line: int
    assigns: set[str] = field(default_factory=set)
    """The variables and attributes that it assigns to."""
    reads: set[str] = field(default_factory=set)
    loops: set[str] = field(default_factory=set)
    """Its loop variables."""
    passing: set[str] = field(default_factory=set)
    """The variables that it only moves along a path, or that its function is about to return."""
    stores_items: bool = False
    has_comprehension: bool = False
    edge: tuple[str, ...] = ()
    """The variables that may hold the edge which the nearest loop around it has come to."""


class Usage:
    def __init__(self, tree: ast.Module) -> None:
        self._statements: dict[int, Statement] = {}
        self.hints: dict[str, set[str]] = defaultdict(set)
        """For each name, some of: heap, queue, stack, sorted, indexed, climbed and returned."""
        self.changes_graphs = self.reads_locals = False
        for node in ast.walk(tree):  # A statement comes before those inside it.
            if isinstance(node, ast.stmt):
                self._note_statement(node)
            if isinstance(node, ast.Call):
                self._note_call(node)
            self._note_use(node)
            self._note_climb(node)
        for node in ast.walk(tree):
            if isinstance(node, ast.For):
                self._note_edge(node)
            elif isinstance(node, ast.While):
                self._let_pass(node, _walkers(node))
            elif isinstance(node, _FUNCTIONS) and node.name != "run":
                returns = (each.value for each in ast.walk(node) if isinstance(each, ast.Return))
                self._let_pass(node, {value.id for value in returns if isinstance(value, ast.Name)})

        self._share_hints(tree)

    def at(self, line: int) -> Statement:
        return self._statements.setdefault(line, Statement(line))

    def _note_statement(self, node: ast.stmt) -> None:
        statement = self.at(node.lineno)
        loop_targets = set(ast.walk(node.target)) if isinstance(node, ast.For) else set()
        parts = list(_own_parts(node))
        inner = {
            each for part in parts if isinstance(part, ast.comprehension) for each in ast.walk(part.target)
        }
        for part in parts:
            for line in range(getattr(part, "lineno", 1), getattr(part, "end_lineno", 0) + 1):
                self._statements.setdefault(line, statement)
            match part:
                case ast.ListComp() | ast.SetComp() | ast.DictComp():
                    statement.has_comprehension = True
                case ast.Subscript(ctx=ast.Store()) | ast.Attribute(attr="setdefault"):
                    statement.stores_items = True
                case ast.Name(ctx=ast.Store()) | ast.Attribute(ctx=ast.Store()) if part not in inner:
                    (statement.loops if part in loop_targets else statement.assigns).add(_name(part))
                case ast.Name() | ast.Attribute():
                    statement.reads.add(_name(part))
        if isinstance(node, ast.AugAssign):
            statement.reads.add(_name(node.target))

    def _note_call(self, call: ast.Call) -> None:
        called, first = _name(call.func), call.args[0] if call.args else None
        owner = _name(call.func.value) if isinstance(call.func, ast.Attribute) else ""
        if called in _HEAP_CALLS and first:
            self.hints[_name(first)].add("heap")
        elif called == "popleft" or (called == "pop" and _is_zero(first)):
            self.hints[owner].add("queue")
        elif called == "pop" and (first is None or isinstance(first, ast.UnaryOp)):
            self.hints[owner].add("stack")
        elif called == "sort" or (called == "sorted" and first):
            self.hints[owner or _name(first)].add("sorted")
        self.changes_graphs |= called.startswith(_GRAPH_CALLS) or called.endswith("_attributes")
        self.reads_locals |= called in ("locals", "vars") and not owner and first is None

    def _note_use(self, node: ast.AST) -> None:
        match node:
            case ast.Subscript(ctx=ast.Store(), value=holder):
                self.changes_graphs |= not isinstance(holder, ast.Name) or isinstance(
                    node.slice, ast.Constant
                )
                while isinstance(holder, ast.Subscript):
                    holder = holder.value
                self.hints[_name(holder)].add("indexed")
            case ast.Return(value=value) if value:
                for part in value.elts if isinstance(value, ast.Tuple) else [value]:
                    self.hints[_name(part)].add("returned")
            case ast.Delete(targets=[ast.Subscript(value=holder, slice=place)]) if _is_zero(place):
                self.hints[_name(holder)].add("queue")

    def _note_climb(self, node: ast.AST) -> None:
        """Note a dict or list that is followed from item to parent."""
        match node:
            case ast.Compare(left=one, comparators=[other]) | ast.Assign(targets=[one], value=other):
                for item, key in (one, other), (other, one):  # As in `p[x] != x` and `x = p[x]`.
                    if isinstance(item, ast.Subscript) and _name(item.slice) == _name(key) != "":
                        is_set_to_itself = isinstance(item.ctx, ast.Store)
                        self.hints[_name(item.value)].update(() if is_set_to_itself else ["climbed"])
            case ast.FunctionDef(name=name):  # As in `find(p[x])`, inside `find`.
                for call in ast.walk(node):
                    if isinstance(call, ast.Call) and _name(call.func) == name:
                        for item in (each for each in call.args if isinstance(each, ast.Subscript)):
                            self.hints[_name(item.value)].add("climbed")

    def _share_hints(self, tree: ast.Module) -> None:
        """Give each argument the hints of the parameter that takes it, as `find(boss, v)` does for `boss`."""
        functions = {node.name: node for node in ast.walk(tree) if isinstance(node, _FUNCTIONS)}
        for call in [
            node for node in ast.walk(tree) if isinstance(node, ast.Call)
        ] * 2:  # One may pass it on.
            if function := functions.get(_name(call.func)):
                parameters = [each.arg for each in function.args.args if each.arg != "self"]
                for parameter, argument in zip(parameters, call.args, strict=False):
                    self.hints[_name(argument)] |= self.hints[parameter]

    def _note_edge(self, loop: ast.For) -> None:
        """Note the ends of the edge in `for v in G[u]`, or in `for u, v, w in edges`."""
        targets = [node.id for node in ast.walk(loop.target) if isinstance(node, ast.Name)]
        keys: list[ast.expr] = []
        for node in ast.walk(loop.iter):
            if isinstance(node, ast.Subscript):
                keys.append(node.slice)
            elif isinstance(node, ast.Call):
                keys += node.args[:1]
        names = [key.id for key in keys if isinstance(key, ast.Name)]
        ends, body = (
            (*(name for name in names if name not in targets), *targets),
            list(self._inside(loop.body)),
        )
        are_kept = all(statement.assigns.isdisjoint(ends) for statement in body)
        for statement in body:
            statement.edge = ends if are_kept else ()

    def _let_pass(self, node: ast.stmt, names: set[str]) -> None:
        for statement in self._inside([node]):
            statement.passing |= names

    def _inside(self, block: Iterable[ast.stmt]) -> Iterator[Statement]:
        for statement in block:
            yield from (self.at(node.lineno) for node in ast.walk(statement) if isinstance(node, ast.stmt))


def _own_parts(statement: ast.stmt) -> Iterator[ast.AST]:
    """Yield the nodes of a statement, without the statements inside it."""
    pending: list[ast.AST] = [statement]
    while pending:
        for child in ast.iter_child_nodes(pending.pop()):
            if not isinstance(child, ast.stmt | ast.ExceptHandler | ast.match_case):
                pending.append(child)
                yield child


def _walkers(loop: ast.While) -> set[str]:
    """Return the variables that a loop moves along a path, as in `x = p[x]`, or `u = parent[v]` with `v = u`."""
    made_from: dict[str, set[str]] = defaultdict(set)
    for node in loop.body:
        if isinstance(node, ast.Assign):
            for target in node.targets:
                pairs = [(target, node.value)]
                if isinstance(target, ast.Tuple):
                    values = getattr(node.value, "elts", [node.value] * len(target.elts))
                    pairs = list(zip(target.elts, values, strict=False))
                for name, value in pairs:
                    if isinstance(name, ast.Name) and isinstance(value, ast.Name | ast.Subscript):
                        made_from[name.id] |= {
                            each.id for each in ast.walk(value) if isinstance(each, ast.Name)
                        }
    return {
        name
        for name, sources in made_from.items()
        if name in sources or any(name in made_from.get(source, ()) for source in sources)
    }


def _name(node: ast.AST | None) -> str:
    """Return the name of a variable or an attribute, or nothing for any other expression."""
    return node.id if isinstance(node, ast.Name) else node.attr if isinstance(node, ast.Attribute) else ""


def _is_zero(node: ast.AST | None) -> bool:
    return isinstance(node, ast.Constant) and node.value == 0
