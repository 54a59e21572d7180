"""Which lines of a script are the algorithm, and which only show it.

The code panel leaves out the second kind, with the imports and type annotations, so that it reads as pseudocode.
It marks the statement that did the work which a `show` tells of.
"""

import ast
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from algorithms.scripting.script import Script
from algorithms.scripting.stripping import DisplayCalls

_CHANGING = frozenset(
    {"add", "append", "appendleft", "clear", "discard", "extend", "get_nowait", "heappop", "heappush", "heappushpop",
     "heapreplace", "insert", "next", "pop", "popitem", "popleft", "put", "remove", "reverse", "setdefault", "sort",
     "union", "update"}
)  # fmt: skip
"""Calls that may do the algorithm's work, as in `show(f"Visit {stack.pop()}.")`."""
_CAN_CHANGE = ast.Assign | ast.AugAssign | ast.AnnAssign | ast.Expr | ast.Delete


class Listing:
    def __init__(self, script: Script) -> None:
        self._tree, self._is_display = script.tree, DisplayCalls(script.tree)
        self._is_plain = script.is_plain
        self._functions = [node for node in ast.walk(script.tree) if isinstance(node, ast.FunctionDef)]
        self._showing: set[str] = set()
        """The functions that do nothing but show."""
        self._working = {f.name for f in self._functions if any(map(_changes_things, ast.walk(f)))}
        self.lines = _without_annotations(script)
        self.hidden: set[int] = set()
        self.statements: dict[int, int] = {}
        """For each line that shows or asks, the first line of the statement that did the work."""
        while found := {f.name for f in self._functions if self._is_idle(f.body)} - self._showing - {"run"}:
            self._showing |= found
        try:
            self._survey(script.tree.body, 0)
        except RecursionError:  # A very long chain of elif.
            self.hidden.clear()
        self._hide_feeders()
        self._hide_helpers()
        if script.run and ast.get_docstring(script.run) is not None and len(script.run.body) > 1:
            self.hidden.update(_lines(script.run.body[0]))
        self.hidden -= self._lines_of_work()
        for number, line in reversed(list(enumerate(script.lines, 1))):
            if line.lstrip().startswith("#") and number + 1 in self.hidden:  # It is about the line below.
                self.hidden.add(number)

    @property
    def stops(self) -> set[int]:
        """The lines that a step can be marked at."""
        if self._is_plain:
            statements = (node for f in self._functions for part in f.body for node in ast.walk(part))
            return {node.lineno for node in statements if isinstance(node, _CAN_CHANGE)} - self.hidden
        return set(self.statements.values())

    def marked(self, line: int, callers: Sequence[int] = ()) -> int:
        """Return the line to mark for a call on this line. `callers` are the lines that led there, the last nearest."""
        for each in (line, *reversed(callers)):
            if each in self.statements:
                return self.statements[each]
            if each not in self.hidden:
                return each
        return line

    def _survey(self, block: Sequence[ast.stmt], header: int) -> None:
        """Hide a block's statements that only show, and note the statement that comes before each."""
        latest = header
        is_all_shown = bool(header) and self._is_idle(block)  # Its header would otherwise have no body.
        for statement in block:
            if (isinstance(statement, ast.FunctionDef) and statement.name in self._showing) or (
                isinstance(statement, ast.Import | ast.ImportFrom) and not header
            ):
                self.hidden.update(_lines(statement))
            elif self._is_idle([statement]):
                worked = statement.lineno if is_all_shown or not latest else latest
                self.statements |= dict.fromkeys(_lines(statement), worked)
                if not is_all_shown:
                    self.hidden.update(_lines(statement))
            elif not _is_docstring(statement):
                if isinstance(statement, ast.Expr) and self._is_call_to_show(statement.value):
                    self.statements |= dict.fromkeys(_lines(statement), statement.lineno)
                self._survey_inside(statement)
                latest = latest if isinstance(statement, ast.FunctionDef) else statement.lineno

    def _survey_inside(self, statement: ast.stmt) -> None:
        for block in _blocks(statement):
            if isinstance(statement, ast.If) and block is statement.orelse and self._is_idle(block):
                lines = range((statement.body[-1].end_lineno or 0) + 1, (statement.end_lineno or 0) + 1)
                self.statements |= dict.fromkeys(lines, statement.lineno)
                self.hidden.update(lines)
            else:
                self._survey(block, statement.lineno)

    def _is_call_to_show(self, node: ast.AST) -> bool:
        return isinstance(node, ast.Call) and (self._is_display(node) or _called(node) in self._showing)

    def _is_idle(self, block: Sequence[ast.stmt]) -> bool:
        """Return whether a block shows or asks, and does nothing else."""
        pending, shows = list(block), False
        while pending:
            statement = pending.pop()
            if isinstance(statement, ast.If | ast.For):
                part = statement.test if isinstance(statement, ast.If) else statement.iter
                pending += [*statement.body, *statement.orelse]
            elif isinstance(statement, ast.Expr) and self._is_call_to_show(statement.value):
                part, shows = statement.value, True
            elif _is_docstring(statement):
                continue
            else:
                return False
            if self._does_work(part):
                return False
        return shows

    def _does_work(self, part: ast.AST) -> bool:
        return any(_changes_things(node) or _called(node) in self._working for node in ast.walk(part))

    def _hide_feeders(self) -> None:
        """Hide the assignments that stand just before a hidden call, and only work out something for `ask`."""
        names = self._read_only_by_ask()
        for node in ast.walk(self._tree):
            for block in _blocks(node):
                for statement, following in reversed(list(pairwise(block))):
                    if _assigned(statement) in names and following.lineno in self.hidden:
                        self._hide_feeder(statement, block, getattr(node, "lineno", 0))

    def _hide_feeder(self, feeder: ast.stmt, block: Sequence[ast.stmt], header: int) -> None:
        """Hide it, unless it works, shares a line or is all that is left of its block. Mark what comes before it."""
        others = [
            s for s in block if s is not feeder and s.lineno not in self.hidden and not _is_docstring(s)
        ]
        lines = set(_lines(feeder))
        if not others or self._does_work(feeder) or any(lines.intersection(_lines(s)) for s in others):
            return
        self.hidden |= lines
        earlier = [
            s.lineno for s in others if s.lineno < feeder.lineno and not isinstance(s, ast.FunctionDef)
        ]
        worked = max(earlier, default=header)
        self.statements = {
            line: worked if at == feeder.lineno else at for line, at in self.statements.items()
        }

    def _read_only_by_ask(self) -> set[str]:
        """Return the names that hidden calls of `ask` read, and nothing else does."""
        nodes, is_display = list(ast.walk(self._tree)), self._is_display
        calls = [node for node in nodes if isinstance(node, ast.Call) and node.lineno in self.hidden]
        asked = {node for c in calls if is_display(c) and not is_display.is_show(c) for node in ast.walk(c)}
        updated = {node.target for node in nodes if isinstance(node, ast.AugAssign)}
        reads = [
            n for n in nodes if isinstance(n, ast.Name) and (isinstance(n.ctx, ast.Load) or n in updated)
        ]
        return {n.id for n in reads if n in asked} - {n.id for n in reads if n not in asked}

    def _hide_helpers(self) -> None:
        """Hide the functions that change nothing, and that only hidden lines use."""
        uses: dict[str, set[int]] = {}
        for node in ast.walk(self._tree):
            if isinstance(node, ast.Name):
                uses.setdefault(node.id, set()).add(node.lineno)
        pending = [f for f in self._functions if f.name in uses and f.name not in {"run", *self._working}]
        while unseen := [f for f in pending if uses[f.name] <= self.hidden | self.statements.keys()]:
            for function in unseen:
                pending.remove(function)
                if not any(line in self.statements for line in _lines(function)):
                    self.hidden.update(_lines(function))

    def _lines_of_work(self) -> set[int]:
        """Return the lines that `show` shares with other code, as in `u = q.pop(); show(u)`."""
        shared = set()
        for node in ast.walk(self._tree):
            for block in _blocks(node):
                starts = [getattr(node, "lineno", 0), *(statement.lineno for statement in block)]
                if not self._is_idle(block) or not self._is_idle(
                    [node] if isinstance(node, ast.stmt) else []
                ):
                    shared |= {line for line in starts if starts.count(line) > 1 and line in self.statements}
        return shared


def _without_annotations(script: Script) -> list[str]:
    """Return the script's lines without those type annotations that lie on one line."""
    lines, cuts = [line.encode() for line in script.lines], []
    for node in ast.walk(script.tree):
        if isinstance(node, ast.FunctionDef) and node.returns:
            cuts.append((node.returns, b"->"))
        elif (
            isinstance(node, ast.arg) or (isinstance(node, ast.AnnAssign) and node.value)
        ) and node.annotation:
            cuts.append((node.annotation, b":"))
    for annotation, sign in sorted(cuts, key=lambda cut: -cut[0].col_offset):
        line = lines[annotation.lineno - 1]
        before = line[: annotation.col_offset].rstrip()
        if annotation.end_lineno == annotation.lineno and before.endswith(sign):
            lines[annotation.lineno - 1] = (
                before.removesuffix(sign).rstrip() + line[annotation.end_col_offset :]
            )
    return [line.decode() for line in lines]


def _blocks(node: ast.AST) -> Iterator[list[ast.stmt]]:
    for part in (node, *getattr(node, "handlers", ()), *getattr(node, "cases", ())):
        for field in ("body", "orelse", "finalbody"):
            if isinstance(block := getattr(part, field, None), list) and block:
                yield block


def _lines(statement: ast.stmt) -> Iterable[int]:
    first = min(node.lineno for node in (statement, *getattr(statement, "decorator_list", ())))
    return range(first, (statement.end_lineno or first) + 1)


def _assigned(statement: ast.stmt) -> str:
    """Return the name to which a statement assigns, if that is all that it assigns to."""
    match statement:
        case ast.Assign(targets=[ast.Name(id=name)]) | ast.AnnAssign(target=ast.Name(id=name)):
            return name
    return ""


def _is_docstring(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)


def _called(node: ast.AST) -> str:
    return getattr(node.func, "id", getattr(node.func, "attr", "")) if isinstance(node, ast.Call) else ""


def _changes_things(node: ast.AST) -> bool:
    stores = isinstance(node, ast.Subscript | ast.Attribute) and not isinstance(node.ctx, ast.Load)
    return stores or isinstance(node, ast.Nonlocal | ast.Global | ast.NamedExpr) or _called(node) in _CHANGING
