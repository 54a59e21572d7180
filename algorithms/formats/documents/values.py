"""Bracketed values as Python writes them, and JavaScript, C and textbooks nearly do. Nothing is evaluated."""

import re
from collections.abc import Iterator
from copy import copy
from typing import Any

from algorithms.formats.documents.tokens import COMMENT, END, Tokens
from algorithms.formats.text.textfile import TextFile
from algorithms.text import excerpt

CLOSERS = {"[": "]", "(": ")", "{": "}"}
_DOCSTRING = "|".join(rf"{quote * 3}(?s:.*?)(?:{quote * 3}|\Z)" for quote in "\"'")
_IGNORED = rf"{COMMENT}|{_DOCSTRING}|```[^\n]*|>>>|(?m:^)\.\.\. |\\\n|<class '\w+'>,"
_KINDS = (
    r"""(?P<string>u?(?:"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'|[‘’][^‘’\n]{0,200}’|[“”][^“”\n]{0,200}”))"""
    r"|(?P<number>[-+−]?(?:\d[\d_]*+\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?(?!\w))"
    r"|(?P<name>-?\w++(?:\.\w++)*+|∞)|(?P<operator>[=+]=)|(?P<unclosed>[\"'].*)"
)
_ESCAPE = re.compile(r"\\(u[\da-fA-F]{4}|x[\da-fA-F]{2}|U000[\da-fA-F]{5}|.)")
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r", "b": "\b", "f": "\f", "\\": "\\", "/": "/", '"': '"', "'": "'"}
_COPIES = re.compile(
    r"(?i)list|tuple|(frozen)?set|sorted|deque|(as)?array|matrix|map|aslist|of|\w*view|dict_items|\w*dict"
    r"|(array|linked)list|vector"
)
_RECORDS = re.compile(r"[A-Z]\w*|make_(pair|tuple)|of|asList|(list|set|array)Of|edge")
CONSTANTS = {"True": True, "true": True, "False": False, "false": False, "None": None, "null": None}


class Number(str):
    """A number, kept as it was spelt."""


class Bare(str):
    """A word without quotes: a variable, or a vertex as a textbook writes it."""


class Items(list[Any]):
    """A list, tuple or set, in the order written."""

    line = 1
    bracket = "["


class Pairs(dict[Any, Any]):
    """A dict as it was written, whose keys are strings or tuples of strings."""

    line = 1


def tokens_of(text: TextFile, source: str) -> Tokens:
    return Tokens(text, source, _IGNORED, _KINDS)


def line_of(value: object, otherwise: int = 1) -> int:
    return getattr(value, "line", otherwise)


def inner_values(value: Any) -> list[Any]:
    """Return the lists and dicts that are directly in a value."""
    items = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return [item for item in items if isinstance(item, list | dict)]


def parts_of(value: Any) -> Iterator[Any]:
    """Yield a list or dict and all those inside it, each once."""
    waiting, seen = [value], set()
    while waiting:
        if isinstance(part := waiting.pop(), list | dict) and id(part) not in seen:
            seen.add(id(part))
            yield part
            waiting += inner_values(part)


def is_flat(value: object) -> bool:
    return isinstance(value, list) and not any(isinstance(item, list | dict) for item in value)


def is_nested(value: object) -> bool:
    if isinstance(value, dict):
        return any(isinstance(key, tuple) or isinstance(item, list | dict) for key, item in value.items())
    return isinstance(value, list) and any(isinstance(item, list | dict) and item for item in value)


def well_formed(string: str) -> str:
    """Replace any half of a surrogate pair, which escapes can spell but which could not be written out again."""
    return (
        string if string.isascii() else string.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    )


def value(tokens: Tokens) -> Any:
    if tokens.word in CLOSERS:
        items, pairs = contents(tokens)
        if items and pairs:
            raise tokens.text.error(items.line, "only some of the entries in these brackets have a key")
        return pairs if pairs or (items.bracket == "{" and not items) else items
    if tokens.kind == "string":
        return well_formed(_ESCAPE.sub(_unescaped, tokens.take().removeprefix("u")[1:-1]))
    if tokens.kind == "number":
        return Number(tokens.take().replace("_", ""))
    if tokens.kind != "name":
        tokens.missing("a value")
    tokens.accept("new")
    word = tokens.take()
    if tokens.word != "(":
        return CONSTANTS.get(word, Bare(word))
    line = tokens.line
    if (result := called(word, *contents(tokens))) is None:
        raise tokens.text.error(
            line, f"the value of {word[:60]}(…) is not written out, and a program is never run"
        )
    return result


def _unescaped(escape: re.Match[str]) -> str:
    return chr(int(escape[1][1:], 16)) if escape[1][1:] else _ESCAPED.get(escape[1], escape[0])


def contents(tokens: Tokens) -> tuple[Items, Pairs]:
    """Parse the brackets that open here, and return the entries without a key and those with one."""
    items, pairs = Items(), Pairs()
    items.line = pairs.line = tokens.line
    items.bracket = tokens.take()
    closer = CLOSERS[items.bracket]
    with tokens.nested():
        while not tokens.accept(closer):
            entry = value(tokens)
            if tokens.accept(":") or tokens.accept("="):
                if (key := _key(tokens, entry)) in pairs:
                    tokens.fail(repeated_key(key))
                pairs[key] = value(tokens)
            else:
                items.append(entry)
            # NumPy prints its arrays without commas.
            spaced = closer == "]" and tokens.source[tokens.start - 1].isspace() and tokens.kind != END
            if not tokens.accept(",") and tokens.word != closer and not (spaced and _follows(tokens, entry)):
                tokens.missing(f"a comma or {closer}")
    return items, pairs


def repeated_key(key: object) -> str:
    return f"the key {excerpt(str(key))} occurs twice, and a program would keep only the last"


def _follows(tokens: Tokens, entry: object) -> bool:
    return (
        tokens.word in CLOSERS
        if isinstance(entry, list)
        else isinstance(entry, Number) and tokens.kind == "number"
    )


def _key(tokens: Tokens, entry: Any) -> str | tuple[str, ...]:
    if isinstance(entry, str):
        return entry
    if not is_flat(entry):
        tokens.fail("this key is neither a name nor a pair of names")
    return tuple(map(str, entry))


def called(function: str, arguments: Items, keywords: Pairs) -> Any:
    """Return what a call stands for, or None if only running it would tell.

    set([1, 2]) is its argument, float("inf") is a number, and Edge(1, 2) is a tuple.
    """
    function = function.rpartition(".")[2]
    containers = [argument for argument in arguments if isinstance(argument, list | dict)]
    if _COPIES.fullmatch(function):
        mapping = function.lower().endswith(("dict", "map"))
        if len(containers) == 1 and len(arguments) < 3:
            given = containers[0]
            if mapping and keywords:
                return None
            keys_only = isinstance(given, dict) and function in (
                "list",
                "tuple",
                "set",
                "frozenset",
                "sorted",
            )
            return Items(given) if keys_only else copy(given)
        if all(isinstance(argument, Bare) for argument in arguments) and (mapping or not arguments):
            return keywords if mapping else arguments
    if len(arguments) == 1 and isinstance(arguments[0], str):
        if re.fullmatch(r"float\d*", function) or (
            re.fullmatch(r"u?int\d*", function) and "." not in arguments[0]
        ):
            return Number(arguments[0])
        if re.fullmatch(r"str_?|Node|Vertex", function):
            return arguments[0]
    if not _RECORDS.fullmatch(function):
        return None
    if keywords and not arguments:
        return keywords
    if keywords:
        arguments.append(keywords)
    return arguments
