"""Taking `show` and `ask` out of a script, since working out their arguments may cost more than the algorithm."""

import ast
import warnings

_HOMES = "algorithms", "algorithms.stepping.show"
_SHOW, _ASK = ({f"{home}.{name}" for home in _HOMES} for name in ("show", "ask"))


class DisplayCalls:
    """A test of whether a call in a file is one of `show` or `ask`, by whatever name the file has for those."""

    def __init__(self, tree: ast.Module) -> None:
        self._names = _imported(tree)

    def __call__(self, call: ast.Call) -> bool:
        return not _meanings(call.func, self._names).isdisjoint(_SHOW | _ASK)

    def is_show(self, call: ast.Call) -> bool:
        return not _meanings(call.func, self._names).isdisjoint(_SHOW)


def without_show(text: str, keep_bare_calls: bool = False) -> ast.Module | None:
    """Return the tree without its calls of `show` and `ask`, or None if it has none. Every line keeps its number.

    With `keep_bare_calls`, `show` only loses its arguments, so that its calls can still be counted.
    """
    with warnings.catch_warnings(action="ignore"):
        tree = ast.parse(text)
    stripper = _Stripper(DisplayCalls(tree), keep_bare_calls)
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
                for name in ("show", "ask") if alias.name == "*" else (alias.name,):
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
    def __init__(self, is_display: DisplayCalls, keep_bare_calls: bool) -> None:
        self._is_display, self._keep_bare_calls, self.found = is_display, keep_bare_calls, False

    def visit_Call(self, node: ast.Call) -> ast.AST:
        if not self._is_display(node):
            return self.generic_visit(node)
        self.found = True
        kept = self._keep_bare_calls and self._is_display.is_show(node)
        # Both return None, and a bare None compiles to nothing.
        left = ast.Call(node.func, [], []) if kept else ast.Constant(None)
        return ast.copy_location(left, node)
