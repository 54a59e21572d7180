"""Python source as coloured lines. It need not be valid, so a pattern does the work of a parser."""

import re
from keyword import kwlist

from tui.terminal.text import Span, shown

_TOKEN = re.compile(
    r"(?P<comment>#.*)"
    r"""|(?P<string>(?:\b[rbfRBF]{1,2})?(?:(?P<long>"{3}|'{3})(?s:\\.|.)*?(?:(?P=long)|\Z)"""
    r"""|(?P<short>["'])(?:\\.|.)*?(?:(?P=short)|$)))"""
    rf"|(?P<keyword>\b(?:{'|'.join(kwlist)})\b)",
    re.MULTILINE,
)
_INKS = {"comment": "faint", "string": "green", "keyword": "sky"}


def coloured(lines: list[str]) -> list[list[Span]]:
    text, spans, end = "\n".join(line.expandtabs(4).rstrip() for line in lines), [], 0
    for match in _TOKEN.finditer(text):
        spans += [(text[end : match.start()], "text"), (match[0], _INKS[str(match.lastgroup)])]
        end = match.end()
    found: list[list[Span]] = [[]]
    for words, ink in (*spans, (text[end:], "text")):
        for i, piece in enumerate(words.split("\n")):
            found += [[]] if i > 0 else []
            found[-1] += [(shown(piece), ink)] if piece else []
    return found
