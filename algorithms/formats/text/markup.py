"""Tables set out in Markdown or LaTeX, perhaps with prose around them.

The ruled tables that databases and Org mode print are read as Markdown.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

MARKDOWN, LATEX = "|-|", "\\\\"
SEPARATORS = (MARKDOWN, LATEX)

_RULE = re.compile(r"(?=.*-)(?=.*[|+])[-|+:=\s]*")
_EMPHASIS = re.compile(r"(\*\*|\*|`|\$)(?=\S)(.*\S)\1")
_BEGIN = re.compile(r'[^%"]*?\\begin\{(tabular[x*]?|longtable|tblr)\}')
_END = re.compile(r"\\end\{(tabular[x*]?|longtable|tblr)\}")
_BRACED = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}"
_NOT_CELLS = re.compile(
    rf"(?<!\\)%.*|{_END.pattern}.*|^.*?\\begin(?:{_BRACED}|\[\w\])++|^\[[\d.]+\w\w\]"
    rf"|\\(?:hline|(?:top|mid|bottom)rule|end(?:first)?head|addlinespace)\b"
    rf"|\\(?:cline|cmidrule|rowcolor|caption|label)(?:\(\w*\))?{_BRACED}"
)
_STYLE = re.compile(
    r"\\(?:text(?:bf|it|tt|sc|rm|sf)?|math(?:bf|it|rm|sf)|emph|num|bfseries|bf|it)\b|(?<!\\)[${}]"
)
_LONGEST_ROW = 10_000


class MarkedUpTable(NamedTuple):
    separator: str
    first: int
    last: int
    """The table's last line. Both it and `first` count from 1."""


def find_tables(lines: Sequence[str]) -> Iterator[MarkedUpTable]:
    number = 0
    while number < len(lines):
        line, below = lines[number], "".join(lines[number + 1 : number + 2])
        number += 1
        if "|" in line and not line.startswith(("%", "# ", "//")) and _is_rule(below) and not _is_rule(line):
            separator = MARKDOWN
        elif "\\begin" in line and _BEGIN.match(line[:_LONGEST_ROW]):
            separator = LATEX
        else:
            continue
        length = table_length(lines, separator, number - 1)
        last = len(lines) if length is None else number - 1 + length
        yield MarkedUpTable(separator, number, last)
        number = max(number, last)


def table_length(lines: Sequence[str], separator: str, start: int = 0) -> int | None:
    """Count the lines from `start` on that belong to a table already begun, or return None if it goes on."""
    for i in range(start, len(lines)):
        if separator == LATEX and _END.search(lines[i]):
            return i + 1 - start
        if separator == MARKDOWN and "|" not in lines[i] and not _is_rule(lines[i]):
            return i - start
    return None


def _is_rule(line: str) -> bool:
    return (
        len(line) < _LONGEST_ROW
        and "--" in line.replace(":", "-").replace("|-|", "--")
        and bool(_RULE.fullmatch(line))
    )


def split_markdown(line: str) -> list[str]:
    if _is_rule(line):
        return []
    cells = [cell.strip() for cell in re.split(r"(?<!\\)\|", line.strip().removeprefix("|"))]
    plain = (match[2] if len(cell) < 200 and (match := _EMPHASIS.fullmatch(cell)) else cell for cell in cells)
    return _trimmed([re.sub(r"\\([|*_#`\[\]<>$])", r"\1", cell) for cell in plain])


def latex_rows(line: str) -> list[str]:
    """Cut a line of LaTeX into its rows, without rules. It may hold several rows, or only rules."""
    if len(line) > _LONGEST_ROW:
        return [line]
    return re.split(r"\\\\(?:\[[\d.]+\w\w\])?|\\tabularnewline", _NOT_CELLS.sub("", line))


def split_latex(row: str) -> list[str]:
    row = re.sub(r"\\(?:to|rightarrow)\b", "→", re.sub(r"\\multicolumn\{1\}\{[|lcr]*\}", "", row))
    cells = [_STYLE.sub("", cell).replace("~", " ").strip() for cell in re.split(r"(?<!\\)&", row)]
    if any(re.search(r"\\multi(row|column)", cell) for cell in cells):
        raise ValueError("merged cells in a LaTeX table are not read; give each edge a full row")
    return _trimmed([re.sub(r"\\([&%$#_{}])", r"\1", cell) for cell in cells])


def _trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells
