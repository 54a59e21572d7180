"""Which words of a question are the same each time that it is asked, and which the run fills in."""

import ast
import re

from algorithms.scripting.script import Script
from algorithms.scripting.shown import Asked
from lessons.engine.narration import Phrase

_MOST_GAPS = 6
"""Matching a text against more gaps than this could take very long."""


class Templates:
    def __init__(self, script: Script) -> None:
        self._fixed: dict[int, list[list[str]]] = {}
        """By line, the text around the gaps of each literal that is a call's first argument."""
        for call in ast.walk(script.tree):
            if isinstance(call, ast.Call) and call.args and (fixed := _fixed_parts(call.args[0])):
                for line in range(call.lineno, (call.end_lineno or call.lineno) + 1):
                    self._fixed.setdefault(line, []).append(fixed)

    def phrases(self, asked: Asked) -> list[Phrase]:
        """Return the question in pieces, with those that the run filled in as values. If unsure, all is one value."""
        for fixed in self._fixed.get(asked.line, ()):
            if match := re.fullmatch("(.*?)".join(map(re.escape, fixed)), asked.text, re.DOTALL):
                found = [Phrase(fixed[0], False)]
                for value, after in zip(match.groups(), fixed[1:], strict=True):
                    found += [Phrase(value, True), Phrase(after, False)]
                return found
        return [Phrase(asked.text, True)]


def _fixed_parts(node: ast.expr) -> list[str]:
    """Return the text before, between and after the gaps of a string literal, or nothing for anything else."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return [node.value]
    if not isinstance(node, ast.JoinedStr):
        return []
    parts = [""]
    for piece in node.values:
        if isinstance(piece, ast.Constant):
            parts[-1] += str(piece.value)
        else:
            parts.append("")
    return parts if len(parts) <= _MOST_GAPS + 1 else []
