"""Whether the number that ends a line is a weight, as in `Ayr - Bath 3m`, or ends a name: `Flat 2 - Flat 3m`."""

import re
from collections.abc import Iterable

from algorithms.formats.text import fields
from algorithms.formats.text.headers import Row
from algorithms.formats.text.textfile import TextFile
from algorithms.reporting import notice
from algorithms.text import excerpt

SEPARATORS = (fields.ARROWS, fields.LISTED)
"""The separators with which only a space sets a weight apart from a name."""
REMEDY = "put a name that ends in a number in double quotes"
_NUMBERED = re.compile(r"(?:(.*) )?\d[\d.]*+[^\W\d]?")
_LETTERED = re.compile(r"\d++[a-z]")


def stems(names: Iterable[str]) -> set[str]:
    """Return the words before the names' final numbers: `Flat`, for `Flat 2` or `Flat 3m`."""
    return {match[1] for name in names if (match := _NUMBERED.fullmatch(name)) and match[1]}


def rejoined(row: list[str], record: str) -> list[str]:
    """Return the row with its number put back into the target's name, if only a space stood between them."""
    if len(row) == 3 and record.rstrip(",; \t").endswith(name := f"{row[1]} {row[2]}"):
        return [row[0], name]
    return row


def numbers_end_names(text: TextFile, separator: str, rows: list[Row]) -> bool:
    """Whether the rows' final numbers belong to names. A notice is given unless the other names leave no doubt."""
    cut = [row.fields for row in rows if len(row.fields) == 3]
    if separator not in SEPARATORS or not cut or not _only_after_spaces(text, separator, rows):
        return False
    targets = {row[1] for row in cut}
    if any(map(_NUMBERED.fullmatch, targets)):
        return False  # `Flat 2 - Flat 3 7`
    bare = [row.fields[1] for row in rows if len(row.fields) == 2]
    names = {row.fields[0] for row in rows} | set(bare)
    recurs = any(f"{target} {number}" in names for _, target, number in cut)
    alike = bool(targets & stems(names))
    lettered = all(_LETTERED.fullmatch(row[2]) for row in cut)
    parallel = len({(row[0], row[1]) for row in cut}) < len(set(map(tuple, cut)))
    if targets & names:
        whole, doubtful = recurs and bool(bare), recurs
    else:
        whole = recurs or alike or (lettered and (parallel or bool(bare)))
        words = any(len(target) > 1 for target in targets)
        doubtful = not recurs and (whole or (words and (lettered or parallel or bool(stems(names)))))
    if doubtful:
        _, target, number = cut[0]
        taken = (
            "one name; --columns 1,2,3 reads the number as a weight"
            if whole
            else f"{excerpt(target)} and a weight; {REMEDY}"
        )
        notice(f"{text.name}: {excerpt(f'{target} {number}')} was read as {taken}")
    return whole


def _only_after_spaces(text: TextFile, separator: str, rows: list[Row]) -> bool:
    """Whether no weight is set apart by a colon, brackets or the like."""
    split = fields.splitter(separator)
    for line in {row.line for row in rows}:
        for record in fields.records(text.head[line - 1], separator)[:1000]:
            try:
                if len(rejoined(split(record), record)) > 2:
                    return False
            except ValueError:
                continue  # Reported when the line is read in earnest.
    return True
