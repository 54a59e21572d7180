"""Values as text, for messages, files and Markdown."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import get_close_matches

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_NEEDS_QUOTES = re.compile(r'[\s"]|^$')
_MARKUP = re.compile(r"[\\`*_\[\]<>|~&#$@]|:(?=//|[\w+-]+:)|(?<=www)\.")
"""Markdown's own signs, and those from which GitHub makes links, emoji and formulae."""
_BEFORE_A_LIST_SIGN = re.compile(r"^\d+(?=[.)]( |$))|^(?=[-+]( |$)|--)")


def printable(text: str) -> str:
    """Spell out the characters that a terminal would obey rather than show."""
    return _CONTROL.sub(lambda match: ascii(match[0])[1:-1], text)


def quoted(name: str, when: re.Pattern[str] = _NEEDS_QUOTES) -> str:
    """Return the name as one field of a line: in double quotes, with its own doubled, unless it is a plain word."""
    return '"' + name.replace('"', '""') + '"' if when.search(name) else name


def exact(number: float) -> str:
    """Return the shortest text that reads back as this number, without a needless ".0"."""
    return repr(number).removesuffix(".0")


def json_text(value: object) -> str:
    """Return one line of JSON. An infinity or a NaN becomes null, since JSON has no such numbers."""
    try:
        return json.dumps(value, allow_nan=False)
    except ValueError:
        return json.dumps(json.loads(json.dumps(value), parse_constant=lambda _: None))


def counted(count: int, noun: str) -> str:
    """Return the count with its noun, as in "1 vertex" or "2,000 edges"."""
    if count == 1:
        return f"1 {noun}"
    return f"{count:,} {re.sub('ex$', 'ice', re.sub('(?<=r)y$', 'ie', noun))}s"


def series(words: Sequence[str], conjunction: str = "and") -> str:
    """Join words as a sentence would: "a, b and c"."""
    return f" {conjunction} ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def excerpt(text: str) -> str:
    """Return a user's text as a message shows it: in quotes, and cut short if it is long."""
    return repr(text if len(text) <= 60 else text[:57] + "…")


def did_you_mean(typed: str, known: Iterable[str]) -> str:
    """Return a question that offers the known name most like the one typed, or "" if none is close."""
    close = get_close_matches(typed, list(known), 1)
    return f"did you mean {close[0]}?" if close else ""


def not_a_formula(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula.

    Such text gets one even if it already begins with apostrophes, so that a reader can undo this.
    """
    return "'" + text if re.match(r"'*[-=+@\t\r]", text) else text


def markdown_text(text: str) -> str:
    """Return one line of Markdown that shows exactly this text, as a paragraph, a heading or a table's cell."""
    escaped = _MARKUP.sub(r"\\\g<0>", printable(text).strip())
    return _BEFORE_A_LIST_SIGN.sub(r"\g<0>\\", escaped)


def markdown_code(text: str) -> str:
    """Return a span of Markdown that shows this text as code, even if it has backticks."""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence} {printable(text)} {fence}" if "`" in text else f"`{printable(text)}`"


def markdown_table(headings: Sequence[str], rows: Iterable[Iterable[str]], align: str = "") -> Iterator[str]:
    """Yield the lines of a Markdown table, each as soon as its row is known. No cell is taken as markup.

    `align` is empty, or has "l" or "r" for each column.
    """

    def line(cells: Iterable[str]) -> str:
        return f"| {' | '.join(cells)} |"

    yield line(map(markdown_text, headings))
    yield line([":---" if side == "l" else "---:" for side in align] or ["---"] * len(headings))
    for row in rows:
        yield line(map(markdown_text, row))
