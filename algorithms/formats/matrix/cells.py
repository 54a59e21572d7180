"""Cutting a printed matrix into rows of cells, without its brackets, rules and markup."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from algorithms.formats.matrix import packed
from algorithms.formats.text import fields
from algorithms.formats.text.numbers import is_number
from algorithms.formats.text.standins import mark
from algorithms.formats.text.textfile import TextFile

LATEX, BARS, FRAMED, PACKED = "&", "|", "||", "01"
_RULE_CHARACTERS = re.compile(r"[-\s|+=_:─-╿]*")
_RULE = re.compile(r"--|[=_─━═]|^[\s|+─-╿]*$")
_BAR = re.compile("[|│┃║]")
_DECORATION = re.compile(
    r'("(?:[^"]|"")*+")'
    r"|^[\w\s<>:,.*]{0,80}+(?:\[\w{0,20}\]\s?){0,2}\w{0,40}+\s*+=\s*+(?:new \w+\[\]\[\]\s*+)?"
    r"(?:(?:\w+\.)?(?:array|matrix)\()?(?=[\[{])"
    r"|^\s*+(?:\w++\.)?(?:array|matrix)\((?=\[)|(?<=[\]}]),?\s*+(?:#|//).*|(?<=\]),\s*+dtype=.*"
    r"|\[(?:,\d++|\d++,)\]|\\\\|[|&\[\]{}│┃║⎡-⎦]|\);?\s*+$"
)
_FLOAT_CALL = re.compile(r"""float\(\s*+["'](\+?\w++)["']\s*+\)""")
_BETWEEN_ROWS = r"(?<=[\]}])\s*+,\s*+(?=[\[{])"
_LATEX_LAYOUT = re.compile(
    r"\\begin\{(?:array|tabular)\}(?:\[\w\])?\{(?:[^{}]|\{[^{}]*+\})*+\}|\\(?:begin|end|cline|label|caption)\{[^{}]*+\}"
    r"|\\(?:left|right)[(\[|.\])]|\\(?:hline|[a-z]{3,6}rule|centering|k?bordermatrix)\b|\\[\[\](),; ]|(?<!\\)%.*"
    r"|\\(?:text|math)[a-z]{0,4}(?=\{)|\\bf\b|[${}~]"
)
_LATEX_SIGNS = {r"\infty": "inf", r"\cdot": "-", r"\times": "-", r"\textendash": "-", r"\textemdash": "-"}
_EMPHASIS = re.compile(r"(\*\*|__|`|\$)(.+)\1")


class Row(NamedTuple):
    line: int
    fields: list[str]
    blanks: int = 0
    """How many empty cells follow the fields."""


def is_entry(field: str) -> bool:
    return is_number(field) or mark(field) is not None


def find_separator(text: TextFile) -> str:
    if packed.is_packed(text):
        return PACKED
    lines = [line[:300] for line in text.head[-12:] if line.strip() and not fields.is_comment(line, " ")]
    if any("&" in line and ("\\\\" in line or "\\cr" in line) for line in lines):
        return LATEX
    barred = [line for line in lines if _BAR.search(line) and not _is_rule(line)]
    if len(barred) > 1 and all(map(_has_a_bar_a_cell, barred)):
        return FRAMED if all(_BAR.match(line.lstrip()) for line in barred) else BARS
    plain = [_undecorated(line) for line in lines[-6:]]
    separator = fields.find_separator([re.sub(r"(?<!\S)[-‐-―−]+(?!\S)", "0", line) for line in plain])
    if separator not in ",;\t":
        separator = next((each for each in "\t;," if all(each in line for line in plain)), fields.SPACES)
    if separator == ";" and any("[" in line for line in text.head[:6]):  # In MATLAB it ends a row.
        return "," if "," in "".join(lines[-2:]) else fields.SPACES
    return separator


def _has_a_bar_a_cell(line: str) -> bool:
    """Whether bars part every cell, as in Markdown, and not just the blocks of a matrix."""
    cells = [cell.split() for cell in _BAR.split(line)]
    return len(cells) > 2 and not any(len(words) > 1 and all(map(is_entry, words)) for words in cells)


def _is_rule(line: str) -> bool:
    return bool(_RULE_CHARACTERS.fullmatch(line) and _RULE.search(line))


def _undecorated(line: str) -> str:
    if "float(" in line:
        line = _FLOAT_CALL.sub(r"\1", line)
    return _DECORATION.sub(lambda match: match[1] or " ", line)


def rows_of(lines: Iterable[tuple[int, str]], separator: str) -> Iterator[Row]:
    cutters = {LATEX: _latex_rows, BARS: _barred_rows, FRAMED: _barred_rows, PACKED: _packed_rows}
    cut = cutters.get(separator, _plain_rows)
    between = separator if cut is _plain_rows else fields.SPACES
    wanted = (each for each in lines if not fields.is_comment(each[1], between) and not _is_rule(each[1]))
    for line, cells, blanks in cut(wanted, separator):
        while cells and not cells[-1]:
            cells.pop()
            blanks += 1
        if cells:
            yield Row(line, ["1" if cell in ("true", "True", "TRUE") else cell for cell in cells], blanks)


def _plain_rows(lines: Iterable[tuple[int, str]], separator: str) -> Iterator[Row]:
    split = fields.splitter(separator)
    for number, line in lines:
        # Several rows may share a line, in Python's way or in MATLAB's.
        between = _BETWEEN_ROWS if separator == ";" or '"' in line else f"{_BETWEEN_ROWS}|;"
        for part in re.split(between, line):
            bare = _undecorated(part)
            try:
                cells = split(bare)
            except ValueError:
                cells = part.split()
            blanks = bare[len(bare.rstrip(separator + " ")) :].count(separator)
            yield Row(number, cells, blanks if separator != fields.SPACES and bare == part else 0)


def _packed_rows(lines: Iterable[tuple[int, str]], separator: str) -> Iterator[Row]:
    return (Row(number, cells) for number, cells in packed.unpacked(lines))


def _barred_rows(lines: Iterable[tuple[int, str]], separator: str) -> Iterator[Row]:
    count = 0
    for number, line in lines:
        cells = [cell.strip() for cell in _BAR.split(line)]
        count += len(cells) > 1
        if count == 2 and all(re.fullmatch(":?-*:?", cell) for cell in cells):
            continue  # Markdown's rule may have a single dash.
        if separator == FRAMED and len(cells) > 1:
            cells = cells[1 : None if cells[-1] else -1]
        yield Row(number, [match[2] if (match := _EMPHASIS.fullmatch(cell)) else cell for cell in cells])


def _latex_rows(lines: Iterable[tuple[int, str]], separator: str) -> Iterator[Row]:
    for number, line in lines:
        for part in re.split(r"\\\\(?:\[\w+\])?|\\cr\b", line):
            cells = [cell.strip() for cell in _LATEX_LAYOUT.sub("", part).rpartition("=")[2].split("&")]
            cells = [_LATEX_SIGNS.get(cell, cell.replace("\\_", "_")) for cell in cells]
            if len(cells) > 1 or is_number(cells[0]) or (part != line and "\\" not in cells[0]):
                yield Row(number, cells)
