"""A script's text, and what can be told from it without running it."""

import ast
import io
import os
import tokenize
import warnings
from dataclasses import dataclass
from functools import cached_property

from algorithms.errors import InputError
from algorithms.scripting.stripping import DisplayCalls

_LARGEST = 1 << 20


@dataclass(frozen=True)
class Script:
    argument: str
    """The script's name in a command: its path as typed, or an example's name."""
    path: str
    text: str

    @classmethod
    def read(cls, path: str, argument: str = "") -> "Script":
        """Read a script's file. A fault in its code is not found until it is run."""
        try:
            with open(os.path.expanduser(path), "rb") as file:
                content = file.read(_LARGEST + 1)
        except OSError as error:
            raise InputError(f"cannot read {path}: {error.strerror}") from None
        if len(content) > _LARGEST:
            raise InputError(f"{path} is over 1 MiB, which is too large for an algorithm to step through")
        return cls(argument or path, os.path.abspath(os.path.expanduser(path)), _decoded(content, path))

    def __reduce__(self) -> tuple[type["Script"], tuple[str, str, str]]:
        return Script, (
            self.argument,
            self.path,
            self.text,
        )  # Without its tree, which may be too deep to pickle.

    @cached_property
    def name(self) -> str:
        return os.path.basename(self.path)

    @property
    def lines(self) -> list[str]:
        return self.text.removesuffix("\n").split("\n")

    @cached_property
    def tree(self) -> ast.Module:
        """The syntax tree, which is empty if the text is not Python."""
        try:
            with warnings.catch_warnings(action="ignore"):
                return ast.parse(self.text)
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            return ast.Module([], [])

    @property
    def run(self) -> ast.FunctionDef | None:
        definitions = (node for node in reversed(self.tree.body) if isinstance(node, ast.FunctionDef))
        return next((node for node in definitions if node.name == "run"), None)

    @property
    def about(self) -> str:
        """The docstring of `run`, or else of the file."""
        return (self.run and ast.get_docstring(self.run)) or ast.get_docstring(self.tree) or ""

    @property
    def title(self) -> str:
        """The first line of `about` without its full stop, or else the file's name."""
        return self.about.partition("\n")[0].strip().rstrip(".") or self.name

    @property
    def takes_source(self) -> bool:
        """Whether `run` has a second parameter that is called source, or that has no default."""
        second = list(self._parameters.items())[1:2]
        positional = len(self.run.args.posonlyargs) + len(self.run.args.args) if self.run else 0
        return positional > 1 and any(name == "source" or default is None for name, default in second)

    @property
    def source_parameter(self) -> str:
        return list(self._parameters)[1] if self.takes_source else ""

    @property
    def sink_parameter(self) -> str:
        """The parameter that takes a sink: the one so called, or else one after the source that has no default."""
        rest = self.after_source
        return "sink" if "sink" in rest else next((name for name in rest if rest[name] is None), "")

    @property
    def needs_sink(self) -> bool:
        return bool(self.sink_parameter) and self.after_source[self.sink_parameter] is None

    @property
    def settings(self) -> dict[str, ast.expr]:
        """The other parameters of `run`, each with its default."""
        return {name: d for name, d in self.after_source.items() if d and name != self.sink_parameter}

    @cached_property
    def is_plain(self) -> bool:
        """Whether its own text never calls `show` or `ask`, so that its steps come from watching its variables."""
        is_display = DisplayCalls(self.tree)
        return not any(isinstance(node, ast.Call) and is_display(node) for node in ast.walk(self.tree))

    @property
    def wants_sides(self) -> bool:
        """Whether it is written for a bipartite graph, which is told by its using that word."""
        return "bipartite" in self.text.lower()

    @cached_property
    def _parameters(self) -> dict[str, ast.expr | None]:
        """The parameters of `run`, each with its default if it has one."""
        if self.run is None:
            return {}
        given = self.run.args
        positional = [*given.posonlyargs, *given.args]
        defaults = [*[None] * (len(positional) - len(given.defaults)), *given.defaults, *given.kw_defaults]
        return {p.arg: default for p, default in zip([*positional, *given.kwonlyargs], defaults, strict=True)}

    @property
    def after_source(self) -> dict[str, ast.expr | None]:
        """The parameters of `run` after the graph and any source."""
        return dict(list(self._parameters.items())[2 if self.takes_source else 1 :])


def _decoded(content: bytes, path: str) -> str:
    """Decode a file as Python would, also accepting the UTF-16 that PowerShell writes."""
    try:
        if content[:2] in (b"\xff\xfe", b"\xfe\xff"):
            text = content.decode("utf-16")
        else:
            text = content.decode(_encoding(content))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}, line {line}: this is not UTF-8 text; save the file as UTF-8") from None
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _encoding(content: bytes) -> str:
    try:
        encoding = tokenize.detect_encoding(io.BytesIO(content).readline)[0]
        b"".decode(encoding)  # Some codecs are not for text.
        return encoding
    except (SyntaxError, LookupError):
        return "utf-8"
