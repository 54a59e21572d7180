"""Cutting a pasted program into statements, which are nodes of Python's syntax tree whatever its language.

Python is parsed whole. Anything else, such as C, Java, a textbook's sets or Python with prose around it, is
parsed a statement at a time, since its assignments and calls are mostly Python's too.
"""

import ast
import re
import warnings
from typing import Any, NamedTuple

from algorithms.formats.documents.tokens import DEEPEST, END, Tokens
from algorithms.formats.documents.values import CLOSERS, tokens_of, value
from algorithms.formats.text.textfile import LineError, TextFile

_CONTROL = ("for", "foreach", "while", "do", "if", "elif", "else", "switch", "try", "catch", "except", "with")
_BLOCKS = (*_CONTROL, "def", "class")
_DECLARED = re.compile(
    r"(?:.*\b(?:const|let|var|val) +(?:mut +)?(\w+) *:.*|.*?([\w.]+) *(?:\[\w*\] *)*)", re.S
)
_SIGNATURE = re.compile(r"(\w+) *(?:= *(?:function *)?)?\(([^()]*)\)[^()]*")
_PATH = re.compile(
    r"(?<![\w.])([^\W\d]\w*+(?:\.\w++|\[[^\[\]]*+\])*+)\s*+(?:(\()|([-+*/|]?=(?![=>])|\+\+|--))?"
)
_NEXT_ASSIGNMENT = re.compile(r"\s*=(?![=>])")


class Written(ast.expr):
    """A value that Python cannot parse, as our own parser read it, or the fault that it found."""

    _fields = ()
    held: Any


class _Word(NamedTuple):
    text: str
    start: int
    end: int
    line: int
    depth: int


def parse(source: str) -> list[ast.stmt] | None:
    """Return the statements of some Python, or None if it is not Python."""
    with warnings.catch_warnings(action="ignore"):
        try:
            return ast.parse(source).body
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            return None


def parse_loosely(text: TextFile, source: str) -> list[ast.stmt]:
    """Return the statements of a text that is not Python throughout."""
    tokens = tokens_of(text, source)
    statements: list[ast.stmt] = []
    # Each open block has the column of its heading, or None if a brace will close it.
    blocks: list[tuple[int | None, list[ast.stmt]]] = [(None, statements)]
    while tokens.kind != END:
        column = tokens.start - source.rfind("\n", max(tokens.start - 200, 0), tokens.start)
        while (opened := blocks[-1][0]) is not None and column <= opened:
            blocks.pop()
        if tokens.word in ("}", ";", ","):
            if tokens.take() == "}" and len(blocks) > 1:
                blocks.pop()
            continue
        words = _words(tokens)
        braced = tokens.accept("{")
        if braced or words[0].text in _BLOCKS:
            if len(blocks) > DEEPEST:
                tokens.fail(f"this is nested more than {DEEPEST} deep")
            block = _block(words, words[0].line if words else tokens.line)
            blocks[-1][1].append(block)
            blocks.append((None if braced else column, block.body))
        else:
            blocks[-1][1].extend(_simple(text, source, words))
    return statements


def _words(tokens: Tokens) -> list[_Word]:
    """Take the tokens up to the end of a statement, or up to the brace that opens a block."""
    words: list[_Word] = []
    depth, assigns = 0, False
    while tokens.kind != END:
        word, last = tokens.word, words[-1].text if words else ""
        heading = bool(words) and words[0].text in _BLOCKS
        if not depth:
            if word in (";", "}") or (word == "{" and (not assigns or heading or last in (")", ">"))):
                break
            if assigns and not heading and last != "=" and _NEXT_ASSIGNMENT.match(tokens.source, tokens.end):
                break  # As in `n = 4, edges = […]`.
        if words and tokens.line > words[-1].line and last not in ("=", "+", ",", "(", "[", "{"):
            # A bracket that was left open must not swallow the rest of the file.
            at_margin = tokens.kind == "name" and tokens.source[tokens.start - 1] == "\n"
            if at_margin or (not depth and word not in (".", "+")):
                break
        depth = max(depth - (word in CLOSERS.values()), 0)
        assigns |= word == "=" and not depth
        words.append(_Word(word, tokens.start, tokens.end, tokens.line, depth))
        tokens.take()
        depth += word in CLOSERS
    return words


def _as_python(words: list[_Word]) -> str:
    """Join the words, on their own lines, without the marks of other languages that change nothing."""
    pieces = []
    for before, word in zip([words[0], *words], words, strict=False) if words else ():
        if word.text != "new" and not (word.text == "&" and before.text == "("):
            gap = " " if word.start > before.end else ""
            pieces += [
                " \\\n" * (word.line - before.line) or gap,
                re.sub("^[‘“](.*)[’”]$", _requoted, word.text),
            ]
    return "".join(pieces).strip()


def _requoted(string: re.Match[str]) -> str:
    return repr(string[1])


def _placed(statements: list[ast.stmt], line: int) -> list[ast.stmt]:
    return [ast.increment_lineno(statement, line - 1) for statement in statements]


def _fragments(code: str, line: int) -> ast.If:
    """Stand in for a statement that cannot be parsed, by the calls and assignments that are to be seen in it."""
    found: list[ast.stmt] = []
    for path, calls, assigns in _PATH.findall(code.replace("->", ".")):
        if calls or (assigns and path.endswith("]")):
            found += parse(f"_ = {path}()" if calls else f"{path} = _") or []
    return ast.If(ast.Name("_", ast.Load()), _placed(found, line), [], lineno=line, col_offset=0)


def _block(words: list[_Word], line: int) -> Any:
    """Return the statement that a heading opens, whose `body` is to be filled."""
    code, names = _as_python(words), {word.text for word in words}
    parsed = parse(f"{code} pass") if code.endswith(":") else parse(code) if ":" in names else None
    if not parsed and not names & set(_CONTROL):
        if names & {"class", "struct", "namespace"}:
            parsed = parse("class _: pass")
        elif signature := _SIGNATURE.search(code[:1000].replace("\\\n", " ")):
            listed = re.sub(r"<[^<>]*>|\[\w*\]|=[^,]*|\bvoid\b", "", signature[2])
            parameters = re.findall(r"(\w+)\s*(?:,|$)", listed)
            parsed = parse(f"def {signature[1]}({', '.join(parameters)}): pass")
    return _placed(parsed, line)[0] if parsed and hasattr(parsed[0], "body") else _fragments(code, line)


def _simple(text: TextFile, source: str, words: list[_Word]) -> list[ast.stmt]:
    line = words[0].line
    equals = next((i for i, word in enumerate(words) if word.text == "=" and not word.depth), 0)
    head, rest = _as_python(words[:equals]), words[equals + 1 :]
    if not equals or not rest:
        return _placed(parse(_as_python(words).replace("->add", ".add")) or [], line) or [
            _fragments(_as_python(words), line)
        ]
    head = head.removeprefix("Input: ")  # This is how a judge's examples begin, and it is no annotation.
    if not parse(f"{head} = _") and (declared := _DECLARED.fullmatch(head[-300:])):
        head = declared[1] or declared[2]
    while rest[1:] and rest[-1].text in (",", ".", "and"):
        rest = rest[:-1]
    if rest[0].text == "new":  # Java's `new int[][] {…}` is what the braces hold.
        rest = rest[next((i for i, word in enumerate(rest) if word.text == "{" and not word.depth), 0) :]
    gap = " \\\n" * (rest[0].line - line)
    if parsed := parse(f"{head} = {gap}{_as_python(rest)}"):
        return _placed(parsed, line)
    parsed = parse(f"{head} = _")
    if not parsed or not isinstance(parsed[0], ast.Assign | ast.AnnAssign):
        return [_fragments(_as_python(words), line)]
    parsed[0].value = _written(text, source, rest)
    return [_fragments(_as_python(rest), line), *_placed(parsed, line)]


def _written(text: TextFile, source: str, words: list[_Word]) -> Written:
    """Parse a value with our own parser. Prose may follow it, but nothing that would change it."""
    written, tokens = Written(), tokens_of(text, source[words[0].start : words[-1].end])
    tokens.line = words[0].line
    try:
        written.held = value(tokens)
    except LineError as error:
        written.held = None if tokens.word == "for" else error
    else:
        if re.search(r"[^\w\s,.]|\b(if|for)\b", tokens.source[tokens.start :]):
            written.held = None
    return written
