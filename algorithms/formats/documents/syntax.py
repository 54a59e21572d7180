"""Questions about a program's syntax tree."""

import ast
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

Function = ast.FunctionDef | ast.AsyncFunctionDef


class Definitions(NamedTuple):
    functions: dict[str, list[Function]]
    """The functions by name, whichever class or function they are in."""
    imported: dict[str, str]
    """The package that each imported name is from."""


def definitions(body: list[ast.stmt]) -> Definitions:
    found, waiting = Definitions({}, {"nx": "networkx", "networkx": "networkx"}), body[::-1]
    while waiting:
        match node := waiting.pop():
            case ast.FunctionDef() | ast.AsyncFunctionDef():
                found.functions.setdefault(node.name, []).append(node)
            case ast.Assign([ast.Name(name)], ast.Lambda(arguments, result)):
                function: Any = ast.parse("def _(): return _").body[0]
                function.name, function.args, function.body[0].value = name, arguments, result
                found.functions.setdefault(name, []).append(ast.copy_location(function, node))
            case ast.Import(names) | ast.ImportFrom(_, names):
                for each in names:
                    module = getattr(node, "module", None) or each.name
                    found.imported[each.asname or each.name.partition(".")[0]] = module.partition(".")[0]
        waiting += [part for part in ast.iter_child_nodes(node) if isinstance(part, ast.stmt)][::-1]
    return found


def dotted(node: ast.AST) -> str:
    """Return a name such as `G` or `nx.Graph`, or "" if the expression is anything else."""
    if isinstance(node, ast.Attribute):
        return f"{owner}.{node.attr}" if (owner := dotted(node.value)) else ""
    return node.id if isinstance(node, ast.Name) else ""


def last_name(node: ast.AST) -> str:
    return node.attr if isinstance(node, ast.Attribute) else dotted(node)


def parameters(function: Function) -> list[str]:
    return [argument.arg for argument in (*function.args.posonlyargs, *function.args.args)]


def running(node: ast.AST) -> Iterator[ast.AST]:
    """Yield the nodes of a statement, except those inside a function's definition or a harmless statement."""
    waiting = [node]
    while waiting:
        yield (node := waiting.pop())
        if not isinstance(node, Function) and not _is_harmless(node):
            waiting += ast.iter_child_nodes(node)


def _is_harmless(node: ast.AST) -> bool:
    """Return whether a statement only sorts a list, or sets a graph's title or the look of an edge."""
    match node:
        case ast.Assign([target], ast.Call(ast.Name("sorted"), [same])):
            return dotted(target) == dotted(same) != ""
        case ast.Assign([ast.Subscript(ast.Subscript(), ast.Constant("color" | "colour" | "style"))]):
            return True
        case ast.Assign(
            [ast.Attribute(_, "name") | ast.Subscript(ast.Attribute(_, "graph"), ast.Constant("name"))]
        ):
            return True
    return False


def assigned(statements: Iterable[ast.AST]) -> set[str]:
    """Return the variables that are given another value. A comprehension's are its own."""
    nodes = [node for statement in statements for node in running(statement)]
    own = {
        id(name) for node in nodes if isinstance(node, ast.comprehension) for name in ast.walk(node.target)
    }
    stored = (node for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store))
    return {node.id for node in stored if id(node) not in own}


def outer_names(function: Function) -> set[str]:
    """Return the variables that a function declares to be global or nonlocal."""
    declarations = (node for node in ast.walk(function) if isinstance(node, ast.Global | ast.Nonlocal))
    return {name for declaration in declarations for name in declaration.names}
