"""Taking the calls of `show` out of a script, since working out their arguments may cost more than the algorithm."""

import ast
import warnings

_SHOW = "algorithms.show", "algorithms.stepping.show.show"


def without_show(text: str, keep_bare_calls: bool = False) -> ast.Module | None:
    """Return the tree without its calls of `show`, or None if it has none. Every line keeps its number.

    With `keep_bare_calls` only the arguments go, so that the calls can still be counted.
    """
    with warnings.catch_warnings(action="ignore"):
        tree = ast.parse(text)
    stripper = _Stripper(_imported(tree), keep_bare_calls)
    stripper.visit(tree)
    return tree if stripper.found else None


def _imported(tree: ast.Module) -> dict[str, set[str]]:
    """Map each name to the dotted names that it is bound to anywhere in the file."""
    meanings: dict[str, set[str]] = {}
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            for alias in node.names:
                root = alias.name.partition(".")[0]
                meanings.setdefault(alias.asname or root, set()).add(alias.name if alias.asname else root)
        elif isinstance(node, ast.ImportFrom):
            for alias in node.names:
                name = "show" if alias.name == "*" else alias.name
                meanings.setdefault(alias.asname or name, set()).add(f"{node.module}.{name}")
    for node in ast.walk(tree):
        match node:
            case ast.Assign(targets=[ast.Name(id=name)], value=value):
                meanings.setdefault(name, set()).update(_meanings(value, meanings))
    return meanings


def _meanings(node: ast.expr, of_names: dict[str, set[str]]) -> set[str]:
    if isinstance(node, ast.Attribute):
        return {f"{owner}.{node.attr}" for owner in _meanings(node.value, of_names)}
    return set(of_names.get(node.id, ())) if isinstance(node, ast.Name) else set()


class _Stripper(ast.NodeTransformer):
    def __init__(self, names: dict[str, set[str]], keep_bare_calls: bool) -> None:
        self._names, self._keep_bare_calls, self.found = names, keep_bare_calls, False

    def visit_Call(self, node: ast.Call) -> ast.AST:
        if _meanings(node.func, self._names).isdisjoint(_SHOW):
            return self.generic_visit(node)
        self.found = True
        # `show` returns None, and a bare None compiles to nothing.
        left = ast.Call(node.func, [], []) if self._keep_bare_calls else ast.Constant(None)
        return ast.copy_location(left, node)
