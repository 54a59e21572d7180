"""Finding the literals in a pasted program: what it assigns, and the edges that it adds one by one."""

import re
from dataclasses import dataclass, field
from typing import Any

from algorithms.formats.documents.tokens import END, Tokens
from algorithms.formats.documents.values import CLOSERS, Bare, Items, Pairs, contents, is_flat, value
from algorithms.formats.text.textfile import LineError

_INDEXED = re.compile(r"""(?:\[\s*+(?:'[^'\n]*+'|"[^"\n]*+"|\d++)\s*+\]){1,2}\s*+(?:=(?!=)|\.append\()""")
_TYPE = re.compile(r"(?::[\w\s\[\],.|]{1,120}?|(?:\[\w*+\])++\s*+)=(?!=)")
_ADDING = re.compile(r"add_?(?:weighted_?|undirected_?)?(edge|node|vertex)(s_from)?")


@dataclass
class Program:
    assigned: list[tuple[str, Any]] = field(default_factory=list)
    """In order. A value that stands alone has the name ""."""
    edges: Items = field(default_factory=Items)
    nodes: Items = field(default_factory=Items)
    """What calls such as add_edge and add_node were given."""
    directed: bool | None = None
    faults: list[tuple[str, LineError]] = field(default_factory=list)
    """The variables whose values began as literals, and could not be read."""
    computed: list[int] = field(default_factory=list)
    """The lines that add or remove edges in a way that only running them would tell."""
    stray: int = 0
    """The first line with a word or number that is in no literal."""
    variables: dict[str, Any] = field(default_factory=dict)
    """The latest value of each."""


class _Scanner:
    def __init__(self, tokens: Tokens) -> None:
        self.tokens, self.program = tokens, Program()

    def scan(self) -> Program:
        tokens, previous, line = self.tokens, "", 0
        while tokens.kind != END:
            starts, line, name = tokens.line > line, tokens.line, ""
            if tokens.kind != "sign" and not self._wraps():
                self.program.stray = self.program.stray or line
            try:
                if not previous and self._wraps() and not _ADDING.search(tokens.word.lower()):
                    self._assign("", value(tokens))  # As a defaultdict or an EdgeView is printed.
                    name = "]"
                elif tokens.kind == "name":
                    name = tokens.take()
                    if previous not in ("def", "void", "function"):
                        self._after(name)
                elif (
                    tokens.word in CLOSERS
                    and (starts or previous in (",", ""))
                    and not self.program.variables
                ):
                    self._assign("", value(tokens))
                    name = "]"
                else:
                    name = tokens.take()
            except LineError as error:
                if tokens.word != "for":  # A comprehension is no fault.
                    self.program.faults.append((name, error))
            previous = name
        return self.program

    def _assign(self, name: str, assigned: Any) -> None:
        self.program.assigned.append((name, assigned))
        if name:
            self.program.variables[name] = assigned

    def _after(self, name: str) -> None:
        tokens = self.tokens
        owner, _, method = name.rpartition(".")
        if _INDEXED.match(tokens.source, tokens.start):
            self._indexed(self.program.variables.get(name))
        elif tokens.word == "(" and owner != "self":
            self._call(owner, method.lower())
        elif tokens.accept("+="):
            if tokens.word == "[":
                self._extend(name, value(tokens))
        elif tokens.word == "=" or self._typed():
            tokens.take()
            if kind := re.fullmatch(r"(?:nx|networkx)\.(?:Multi)?(Di)?Graph", tokens.word):
                self.program.directed = True if kind[1] else None
            if tokens.word in CLOSERS or tokens.kind == "number" or self._wraps():
                self._assign(name, value(tokens))
                while tokens.accept("+") and tokens.word == "[":
                    self._extend(name, value(tokens))

    def _wraps(self) -> bool:
        """Whether this is a call such as np.array([…]) or dict(…)."""
        return self.tokens.kind == "name" and self.tokens.source.startswith("(", self.tokens.end)

    def _typed(self) -> bool:
        """Pass over `: list[int]` or `[][3]`, if an = follows."""
        tokens = self.tokens
        typed = _TYPE.match(tokens.source, tokens.start)
        if not typed or "\n" in typed[0]:
            return False
        tokens.end = typed.end() - 1
        tokens.take()
        return True

    def _extend(self, name: str, more: Any) -> None:
        if isinstance(known := self.program.variables.get(name), list) and isinstance(more, list):
            known += more

    def _indexed(self, known: Any) -> None:
        """graph["A"] = …, graph["A"]["B"] = 5, or graph["A"].append(…)."""
        tokens, keys = self.tokens, Items()
        while tokens.word == "[":
            keys += contents(tokens)[0]
        appending = tokens.take() == "."
        if not isinstance(known, dict):
            return
        if appending:
            tokens.take()
            if isinstance(row := known.setdefault(keys[0], Items()), list):
                row += contents(tokens)[0]
        elif len(keys) == 1:
            known[keys[0]] = value(tokens)
        elif isinstance(row := known.setdefault(keys[0], Pairs()), dict):
            row[keys[1]] = value(tokens)

    def _call(self, owner: str, method: str) -> None:
        program, line = self.program, self.tokens.line
        if method.startswith(("remove_edge", "remove_node")):
            program.computed.append(line)
        adding = _ADDING.fullmatch(method)
        if not adding and not (method in ("append", "extend") and owner in program.variables):
            return
        arguments, keywords = contents(self.tokens)
        if not adding:
            if len(arguments) == 1 and not _has_variables(arguments[0]):
                self._extend(owner, arguments if method == "append" else arguments[0])
            return
        if len(arguments) > 2 and isinstance(arguments[0], Bare) and not _has_variables(arguments[1:]):
            del arguments[0]  # As in addEdge(graph, 0, 1).
        into = program.edges if adding[1] == "edge" else program.nodes
        if adding[2] and arguments:
            given = program.variables.get(arguments[0]) if isinstance(arguments[0], Bare) else arguments[0]
            if isinstance(given, list):
                into += given
            elif into is program.edges:
                program.computed.append(line)
        elif _has_variables(arguments[:2]):
            program.computed += [line] * (into is program.edges)
        elif into is program.edges:
            arguments += [keywords] * bool(keywords)
            into.append(arguments)
        else:
            into += [[id, keywords] for id in arguments[:1]]


def _has_variables(given: Any) -> bool:
    return isinstance(given, Bare) or (is_flat(given) and any(isinstance(item, Bare) for item in given))


def scan(tokens: Tokens) -> Program:
    return _Scanner(tokens).scan()
