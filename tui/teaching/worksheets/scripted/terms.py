"""What a script calls the things that it shows, so that a sheet can say "level" and not "label"."""

import ast

from algorithms.scripting.script import Script


def term_for(keyword: str, script: Script, otherwise: str) -> str:
    """Return the variable that is given for a keyword of `show`, as in `labels=level` or `labels={**level, …}`."""
    for node in ast.walk(script.tree):
        if isinstance(node, ast.keyword) and node.arg == keyword:
            given = node.value
            if isinstance(given, ast.Dict) and given.keys[:1] == [None]:
                given = given.values[0]
            if isinstance(given, ast.Name) and given.id != keyword:
                return given.id.replace("_", " ").strip() or otherwise
    return otherwise


def label_term(variable: str, script: Script) -> str:
    """Return what to call the labels that come from a variable, which may not be known."""
    if not variable:
        return term_for("labels", script, "label")
    return "label" if variable == "labels" else variable.replace("_", " ").strip() or "label"
