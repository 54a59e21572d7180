"""Following a pasted program's statements to the values that it writes out. Nothing is run.

A statement is either understood, or casts doubt on every value that it may change. A graph in doubt is not read.
"""

import ast
import re
from collections import ChainMap
from typing import Any, NamedTuple

from algorithms.formats.documents import building, statements
from algorithms.formats.documents.building import ADDING, Built
from algorithms.formats.documents.constructors import Constructors
from algorithms.formats.documents.effects import EVERYTHING, Effects
from algorithms.formats.documents.expressions import ComputedError, Evaluator
from algorithms.formats.documents.syntax import (
    Function,
    assigned,
    definitions,
    dotted,
    last_name,
    parameters,
    running,
)
from algorithms.formats.documents.tokens import DEEPEST
from algorithms.formats.documents.values import Bare, Items, Pairs, inner_values, is_flat, line_of, parts_of
from algorithms.formats.text.textfile import LineError, TextFile
from algorithms.runtime.memory import require_memory
from algorithms.text import printable

_EXITS = "exit", "quit", "sys.exit"
_TREE_BYTES = 250
"""Python's syntax tree takes about this much memory for each character of a long literal."""


class Assignment(NamedTuple):
    name: str
    value: Any
    """A value that is written out, or a `Built`."""


class Program:
    def __init__(self, text: TextFile, source: str) -> None:
        self.assigned: list[Assignment] = []
        """Every value that was given a name, in order."""
        self.variables: ChainMap[str, Any] = ChainMap()
        self.absorbed: list[tuple[Assignment, Assignment]] = []
        """Pairs of a variable and another that was made out of it."""
        self.unread: LineError | None = None
        """The error for the first statement that was not understood."""
        require_memory(_TREE_BYTES * len(source), f"reading {text.name} as a program")
        body = statements.parse(source)
        self.is_python = body is not None or not re.search(r";[ \t]*$", source, re.MULTILINE)
        body = statements.parse_loosely(text, source) if body is None else body
        self._text, self._lines = text, source.split("\n")
        most = 4 * len(source) + 200_000
        self._values = Evaluator(text, self.variables, most)
        defined = definitions(body)
        self._functions, self._effects = defined.functions, Effects(defined)
        self._constructors = Constructors(self._values, defined)
        self._followed: set[Function] = set()
        try:
            self._follow(body)
            self._follow_the_rest()
        except RecursionError:
            raise text.error(1, "this program is nested too deeply") from None
        self._refuse_endless_values(most)

    @property
    def directed(self) -> bool | None:
        return self._constructors.directed

    def doubt(self, value: Any) -> LineError | None:
        """Return the error for the first statement that leaves this value unknown, if there is one."""
        doubts = self._values.doubts
        found = [doubts[id(part)][1] for part in (value, *parts_of(value)) if id(part) in doubts]
        return min(found, key=lambda error: error.line, default=None)

    def _refuse_endless_values(self, most: int) -> None:
        """Refuse a value that holds itself, or holds others so often that it could not be gone through."""
        for value in {id(each.value): each.value for each in self.assigned}.values():
            level, depth = [value], 0
            while level := [part for whole in level for part in inner_values(whole)]:
                most, depth = most - len(level), depth + 1
                if most < 0 or depth > DEEPEST:
                    raise self._text.error(
                        line_of(value), "this value holds itself, or holds others too often"
                    )

    def _follow(self, body: list[ast.stmt]) -> Any:
        """Return the value that the body returns, if it is known."""
        for index, statement in enumerate(body):
            self._values.consulted.clear()
            try:
                if isinstance(statement, ast.Return):
                    return self._made(statement.value) if statement.value else None
                if (
                    isinstance(statement, ast.Expr)
                    and dotted(getattr(statement.value, "func", statement)) in _EXITS
                ):
                    break
                self._understand(statement)
            except (ComputedError, LineError) as error:
                self._cast_doubt(statement, error if isinstance(error, LineError) else None)
                if any(isinstance(node, ast.Return) for node in running(statement)):
                    for later in body[index + 1 :]:
                        self._cast_doubt(later, None)
                    break
        return None

    def _follow_the_rest(self) -> None:
        """Follow the functions that no call led to. Each may hold a graph of its own, but changes no other."""
        for function in [each for some in self._functions.values() for each in some]:
            if function in self._followed:
                continue
            if function.name.lower() == "main":
                self._inline(function, self.variables.new_child())
                continue
            known, unknown = len(self.assigned), self._unknown(function, None)
            outer = {
                name: value if isinstance(value, str) else unknown for name, value in self.variables.items()
            }
            self._inline(function, ChainMap(outer | dict.fromkeys(parameters(function), unknown)))
            self.assigned[known:] = [
                each
                for each in self.assigned[known:]
                if not isinstance(each.value, Built) or each.value.edges
            ]

    def _inline(self, function: Function, scope: ChainMap[str, Any]) -> Any:
        self._followed.add(function)
        outer, self.variables.maps = self.variables.maps, scope.maps
        try:
            return self._follow(function.body)
        finally:
            self.variables.maps = outer

    def _understand(self, statement: ast.stmt) -> None:
        match statement:
            case ast.FunctionDef() | ast.Pass() | ast.Import() | ast.ImportFrom() | ast.AnnAssign(value=None):
                pass
            case ast.ClassDef(body=body) | ast.If(ast.Compare(ast.Name("__name__"), [ast.Eq()]), body):
                self._follow(body)
            case ast.Assign(_, ast.Tuple(parts)) if [dotted(part).lower() for part in parts] == ["v", "e"]:
                pass  # This is a textbook's G = (V, E).
            case ast.Assign(targets, source):
                self._assign(targets, source)
            case ast.AnnAssign(target, _, ast.expr() as source):
                self._assign([target], source)
            case ast.AugAssign(target, ast.Add(), source):
                self._extend(target, self._values.listed(source))
            case ast.For(target, source, body, []) if _only_adds(body):
                for item in self._values.listed(source):
                    self._unpack(target, item)
                    for inner in body:
                        self._understand(inner)
            case ast.Expr(ast.Call() as call):
                self._call(call)
            case _:
                raise ComputedError

    def _assign(self, targets: list[ast.expr], source: ast.expr) -> None:
        value, name = self._made(source), dotted(targets[0])
        for used, old in self._values.consulted:
            if used == name and old is not value:
                self.absorbed.append((Assignment(name, old), Assignment(name, value)))
        if name and (isinstance(value, Built) or isinstance(source, ast.BinOp | ast.Dict | ast.List)):
            self._absorb(name, value)
        for target in targets:
            if isinstance(target, ast.Subscript):
                row = self._row(target.value, {})
                row[self._values.key(target.slice)] = self._values.known(value)
                continue
            owner = self.variables.get(dotted(target).rpartition(".")[0])
            if isinstance(owner, Built) and owner.is_graph:
                raise ComputedError
            self._unpack(target, value)
            if dotted(target) and not isinstance(source, ast.Subscript):
                self.assigned.append(Assignment(dotted(target), value))

    def _unpack(self, target: ast.expr, value: Any) -> None:
        if name := dotted(target):
            self.variables[name] = value
            self._effects.forget(name)
        elif (
            isinstance(target, ast.Tuple | ast.List)
            and isinstance(value, list)
            and len(value) == len(target.elts)
        ):
            for part, item in zip(target.elts, value, strict=True):
                self._unpack(part, item)
        else:
            raise ComputedError

    def _absorb(self, name: str, value: Any) -> None:
        used, self._values.consulted = self._values.consulted, []
        self.absorbed += [
            (Assignment(*each), Assignment(name, value)) for each in used if isinstance(each[1], list | dict)
        ]

    def _row(self, node: ast.expr, like: Any) -> Any:
        """Return the list or dict that a statement adds to, making a missing row as a defaultdict would."""
        taken, self._values.consulted = self._values.consulted, []
        if isinstance(node, ast.Subscript) and isinstance(rows := self._values.value(node.value), dict):
            rows.setdefault(self._values.key(node.slice), Items() if isinstance(like, list) else Pairs())
        if not isinstance(row := self._values.value(node), type(like)):
            raise ComputedError
        self._values.consulted = taken
        self._absorb(dotted(getattr(node, "value", node)), row)
        return row

    def _extend(self, node: ast.expr, more: list[Any]) -> None:
        self._row(node, []).extend(more)

    def _made(self, node: ast.expr) -> Any:
        if isinstance(known := self.variables.get(dotted(node)), Built):
            return known
        if isinstance(node, ast.Call) and dotted(node.func) in self._functions:
            function = self._plain_function(node)
            if not function or (result := self._inline(function, self.variables.new_child())) is None:
                raise ComputedError
            return result
        made = self._constructors.made(node)
        return self._values.value(node) if made is None else made

    def _plain_function(self, call: ast.Call) -> Function | None:
        """Return the function that is called, if it takes nothing and has not been followed before."""
        found = self._functions.get(dotted(call.func), [])
        if len(found) != 1 or parameters(found[0]) or found[0] in self._followed or found[0].decorator_list:
            return None
        return (
            None if any(isinstance(node, ast.Global | ast.Yield) for node in ast.walk(found[0])) else found[0]
        )

    def _call(self, call: ast.Call) -> None:
        name = last_name(call.func)
        if function := self._plain_function(call):
            self._inline(function, self.variables.new_child())
        elif ADDING.fullmatch(name):
            if not all(map(building.only_stores, self._functions.get(name, ()))) and self.is_python:
                raise ComputedError
            owner, skip = self._owner(call)
            built = self._built(owner, call)
            built.add(name, *self._values.arguments(call, skip))
            self._absorb(owner, built)
        elif (
            name in ("append", "add", "push", "push_back", "extend")
            and isinstance(call.func, ast.Attribute)
            and len(call.args) == 1
        ):
            more = (
                self._values.listed(call.args[0]) if name == "extend" else [self._values.value(call.args[0])]
            )
            if any(isinstance(item, Bare) for each in more for item in (each if is_flat(each) else [each])):
                raise ComputedError
            self._extend(call.func.value, more)
        else:
            raise ComputedError

    def _owner(self, call: ast.Call) -> tuple[str, int]:
        """Return the variable that a call such as add_edge changes, and how many arguments only name it."""
        if isinstance(call.func, ast.Attribute):
            return dotted(call.func.value), 0
        first = dotted(call.args[0]) if call.args else ""
        if first and not isinstance(self.variables.get(first), str):
            return first, 1
        changed = sorted({name for name, _ in self._effects.changes([call.func])} & self.variables.keys())
        return "".join(changed[:1]), 0

    def _built(self, owner: str, call: ast.Call) -> Built:
        """Return the graph that a variable holds. One with no value, or with only empty rows, begins one."""
        value = self.variables.get(owner)
        if isinstance(value, Built) and id(value) not in self._values.doubts:
            return value
        # Other languages allocate a graph in too many ways to follow, so there only edges that it has count.
        has_edges = value.is_graph if isinstance(value, Built) else _has_entries(value)
        if has_edges or (self.is_python and self.doubt(value)):
            raise ComputedError
        built = Built(call.lineno, nodes=Items(value if isinstance(value, dict) else ()))
        for name, held in list(self.variables.items()):
            if name == owner or (held is value and isinstance(held, list | dict)):
                self._replace(name, built)
        self.variables.setdefault(owner, built)
        self.assigned.append(Assignment(owner, built))
        return built

    def _replace(self, name: str, value: Any) -> None:
        next(scope for scope in self.variables.maps if name in scope)[name] = value

    def shown(self, first: int, last: int | None = None) -> str:
        """Return these lines of the program, on one line that is short enough for a message."""
        lines = self._lines[first - 1 : min(last or first, first + 5)]
        code = " ".join(" ".join(line[:200] for line in lines).split())
        return printable(code if len(code) <= 120 else code[:119] + "…")

    def _error(self, statement: ast.stmt) -> LineError:
        return self._text.error(
            statement.lineno,
            f"only running `{self.shown(statement.lineno, statement.end_lineno)}` would tell what the graph is, "
            "and a program is never run; write the edges out, or have the program save them",
        )

    def _unknown(self, statement: ast.stmt, error: LineError | None) -> Built:
        built = Built(statement.lineno)
        self._values.doubts[id(built)] = built, error or self._error(statement)
        return built

    def _cast_doubt(self, statement: ast.stmt, fault: LineError | None) -> None:
        error, nodes = fault or self._error(statement), list(running(statement))
        self.unread = self.unread or error
        changes, rebound = self._effects.changes([statement]), assigned([statement])
        calls = [node for node in nodes if isinstance(node, ast.Call)]
        for owner in sorted({self._owner(call)[0] for call in calls if building.changes_edges(call)}):
            changes.add((owner, 0))
            if owner not in self.variables and owner not in rebound:
                self._unpack_unknown(owner, statement, error)
            if isinstance(held := self.variables.get(owner), Built):
                held.is_graph = True
        generates = not isinstance(statement, ast.For) and any(map(self._constructors.generates, calls))
        # A loop may borrow the graph's name for its own variable, which leaves the graph as it was.
        borrowed = assigned([statement.target]) if isinstance(statement, ast.For) else set()
        for name, depth in changes | {(name, 0) for name in rebound - borrowed}:
            self._doubt_variable(name, depth, statement, error)
        for name in sorted(rebound):
            self._unpack_unknown(name, statement, error).is_graph = generates

    def _doubt_variable(self, name: str, depth: int, statement: ast.stmt, error: LineError) -> None:
        """Cast doubt on a variable, and on the attributes that were assigned to it, such as `g.graph`."""
        for variable, value in list(self.variables.items()):
            if name not in (EVERYTHING, variable, variable.partition(".")[0]):
                continue
            if isinstance(value, list | dict | Built):
                for part in (value, *(parts_of(value) if depth else ())):
                    self._values.doubts.setdefault(id(part), (part, error))
            else:
                self._replace(variable, self._unknown(statement, error))

    def _unpack_unknown(self, name: str, statement: ast.stmt, error: LineError) -> Built:
        self.variables[name] = built = self._unknown(statement, error)
        self.assigned.append(Assignment(name, built))
        return built


def _has_entries(value: Any) -> bool:
    return isinstance(value, list | dict) and any(value.values() if isinstance(value, dict) else value)


def _only_adds(body: list[ast.stmt]) -> bool:
    """Return whether a loop does nothing but give add_edge or add_node what it loops over."""
    for statement in body:
        match statement:
            case ast.For(body=inner) if _only_adds(inner):
                pass
            case ast.Expr(ast.Call(function)) if ADDING.fullmatch(last_name(function)):
                pass
            case ast.Pass():
                pass
            case _:
                return False
    return True
