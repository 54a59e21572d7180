"""Cutting a line of a table into fields, and finding out how."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import pairwise

from algorithms.formats.text import inline, markup
from algorithms.formats.text.numbers import is_number
from algorithms.graph.names import PLAIN_INTEGER
from algorithms.text import excerpt, quoted

SPACES, ARROWS, BRACKETS, JOINED, LISTED = " ", "->", "()", "a-b", "edges:"
DELIMITERS = "\t;,|"
UNITS = "km|m|cm|mi|miles?|ft|h|hrs?|hours?|mins?|minutes?|s|ms"
"""The units that are taken as such even where a name could end in a number and a word."""
EXCEL_HINT = re.compile(r'"?sep=([\t;,|])"?')

_QUOTED = r'"(?:[^"]|"")*"|“[^”]*”|„[^“”]*[“”]|\'[^\']*\'(?=[\s,;)]|$)'
_WORD = re.compile(rf"{_QUOTED}|\S+")
_QUOTATION = re.compile(rf"(?<![^\s,;|(])(?:{_QUOTED})")
_ARROW = re.compile(r"\s*(?:<?[-–—]{1,2}>|=>|[→⟶↔]|--|[–—])\s*|\s+-\s+")
_AFTER_ARROW = re.compile(
    rf"({_QUOTED}|.*?)(?:(?:\s*[:,;=(\[]\s*|\s+)(?:(?:weight|label|w)\s*[=:]\s*)?"
    rf"\"?([-+−]?[\d.,]*\d(?:e[-+]?\d+)?(?-i: ?(?:{UNITS}))?|nan|inf)\"?\s*[)\]]?)?",
    re.IGNORECASE,
)
_BRACKETED = re.compile(r"[\[\s]*[({\[](.*?)[)}\]]\s*[:=,]?\s*([^\s(){}\[\],;]*)[\],;\s]*")
_CALL = re.compile(r"\s*+(?:edge|arc|link|road|connected)(\([^()]*,[^()]*\))[.,;]?\s*", re.IGNORECASE)
_JOINED = re.compile(
    r"(\w+)-(\w+)(?:[\s:=]+([-+]?[\d.,]+)|\s*[(\[]([-+]?[\d.,]+)[)\]])?|(\d+), ?(\d+)[ :]+([-+]?[\d.]+)"
)
_TWO_LETTERS = re.compile(r"([^\W\d_]{2})(?:[\s:=]+([-+]?[\d.,]+)|\s*\(([-+]?[\d.,]+)\))")
_BETWEEN_JOINED = re.compile(r"[,;](?:\s+|(?=[^\W\d]))(?=\w+-\w|[^\W\d_]{2}\b)")
_WEIGHT_AFTER_COLON = re.compile(r" *+(\w++) ++(\w++) *+: ++([-+]?[\d.,]*\d)")
_HYPHEN = re.compile(r"(?<=[\w\"])(?<!\de)-(?=[\w\"])")
_BARE_WEIGHT = re.compile(r"\(?[-+]?[\d.,]+\)?")
_BETWEEN_BRACKETS = re.compile(r"(?<=[)}\]])\s*[,;]?\s*(?=[({\[])")
_DICTIONARY = re.compile(r"\s\{('.*)?\}\s*$")
_DICTIONARY_WEIGHT = re.compile(r"'(?:weight|length|cost|distance)': (?:np\.\w+\()?([^,})]+)")
_LONGEST_PATTERNED = 2000
_PUNCTUATION = re.compile(r"""[\s",;|(){}\[\]>─-╿→⟶↔–—]|^[-#%/`'“„+]|--""")


def as_field(name: str) -> str:
    """Return a name as a field, in quotes if a reader could take any of it for punctuation."""
    return name if PLAIN_INTEGER.fullmatch(name) else quoted(name, _PUNCTUATION)


def is_comment(line: str, separator: str) -> bool:
    """Whether a line is a comment. In CSV, `#python,#java` is an edge instead, and `#,From,To` is a header."""
    line = line.lstrip()
    if separator in markup.SEPARATORS:
        return False
    if not line.startswith(("#", "%", "//", "```")):
        return "sep=" in line[:5] and bool(EXCEL_HINT.fullmatch(line.rstrip(" ")))
    begins_row = line[1:2].isalnum() or (line[:2] == f"#{separator}" and line[2:3].isalpha())
    return separator not in ",;|" or separator not in line or not begins_row


def splitter(separator: str) -> Callable[[str], list[str]]:
    """Return a function that cuts a line into fields, dropping quotes, outer spaces and empty last fields."""
    patterned = {
        SPACES: _split_spaces,
        ARROWS: _split_arrow,
        BRACKETS: _split_brackets,
        JOINED: _split_joined,
        LISTED: _split_listed,
        markup.MARKDOWN: markup.split_markdown,
        markup.LATEX: markup.split_latex,
    }
    if separator in patterned:
        return patterned[separator]

    def split(line: str) -> list[str]:
        if separator == "\t" and "\t" not in line.strip():
            return _split_spaces(line)
        try:
            fields = (
                next(csv.reader([line], delimiter=separator, skipinitialspace=True))
                if '"' in line
                else line.split(separator)
            )
        except csv.Error as error:
            raise ValueError(str(error)) from None
        fields = [field.strip() for field in fields]
        while fields and not fields[-1]:
            fields.pop()
        return fields

    return split


def records(line: str, separator: str) -> list[str]:
    """Cut a line into its edges, since it may hold several: `(A, B), (B, C)` or `A-B 3, B-C 4`."""
    if separator == markup.LATEX:
        return markup.latex_rows(line)
    if separator == LISTED:
        return inline.items(line)
    if separator == JOINED:
        return _BETWEEN_JOINED.split(line.rstrip(",; \t"))
    return _BETWEEN_BRACKETS.split(line) if separator == BRACKETS else [line]


def two_ends(field: str) -> tuple[str, str] | None:
    """Return the two ends in a field such as `A-B`, `Saint-Malo – Brest`, `(A, B)` or `AB`."""
    field = field.rstrip(":")
    if len(field) == 2:
        return (field[0], field[1]) if field.isalpha() else None
    if len(field) > _LONGEST_PATTERNED:
        return None
    if field[:1] + field[-1:] in ("()", "{}"):
        ends = field[1:-1].split(",")
    else:
        ends = _ARROW.split(field) if _ARROW.search(field) else field.split("-")
    ends = [end.strip() for end in ends]
    return (ends[0], ends[1]) if len(ends) == 2 and all(ends) else None


def _unquoted(field: str) -> str:
    field = field.strip()
    if not re.fullmatch(_QUOTED, field):
        return field
    return field[1:-1].replace('""', '"') if field[0] == '"' else field[1:-1]


def _split_spaces(line: str) -> list[str]:
    line = line.rstrip().rstrip(",;")
    if line.endswith("}") and (data := _DICTIONARY.search(line)):  # As NetworkX writes by default.
        return (
            _split_spaces(line[: data.start()])
            + _DICTIONARY_WEIGHT.findall(data[0][max(0, data[0].find("'weight'")) :])[:1]
        )
    if line.isascii() and '"' not in line and "'" not in line and "#" not in line and ":" not in line:
        return line.split()
    if weighed := _WEIGHT_AFTER_COLON.fullmatch(line):
        return list(weighed.groups())
    words = _WORD.findall(line)
    if any(word[0] == '"' and not re.fullmatch(_QUOTED, word) for word in words):
        raise ValueError("a quotation mark is not closed")
    comment = next((i for i, word in enumerate(words) if i > 1 and word[0] == "#"), None)
    return [_unquoted(word) for word in words[:comment]]


def _split_joined(line: str) -> list[str]:
    """Split an edge like `A-B 3`, `1,2 5` or `AB: 3`. `AB` stays one field, since it may be one name."""
    match = _JOINED.fullmatch(line.strip()) or _TWO_LETTERS.fullmatch(line.strip())
    return list(filter(None, match.groups() if match else [line.strip()]))


def masked(line: str) -> str:
    """Return the line with what is in quotes blanked out, so that it is not taken for punctuation."""
    return _QUOTATION.sub(lambda match: "x" * len(match[0]), line)


def _split_arrow(line: str) -> list[str]:
    line = line.strip().rstrip(",;")
    arrows = list(_ARROW.finditer(masked(line))) if len(line) < _LONGEST_PATTERNED else []
    if not arrows:
        return [line] if line else []
    if len(arrows) > 1:
        raise ValueError("a line can hold only one edge, but this has several arrows")
    rest = _AFTER_ARROW.fullmatch(line[arrows[0].end() :])
    assert rest
    if "," in masked(rest[1]):
        raise ValueError("a line can hold only one edge, but this lists several targets")
    return [_unquoted(line[: arrows[0].start()]), _unquoted(rest[1]), *filter(None, [rest[2]])]


def _split_brackets(line: str) -> list[str]:
    if len(line) < _LONGEST_PATTERNED and (call := _CALL.fullmatch(line)):  # A fact in Prolog.
        line = call[1]
    match = _BRACKETED.fullmatch(line) if len(line) < _LONGEST_PATTERNED else None
    if not match:
        return [line.strip()] if line.strip("[]{},; \t") else []
    inner = match[1].strip("(){}[] ")
    mask = masked(inner)
    mark = next((mark for mark in ";," if mark in mask), None)
    if mark is None:
        return [*_split_spaces(inner), *filter(None, [match[2]])]
    cuts = [-1, *(i for i, char in enumerate(mask) if char == mark), len(inner)]
    fields = [_unquoted(inner[start + 1 : stop]) for start, stop in pairwise(cuts)]
    return [*fields, *filter(None, [match[2]])]


def _split_listed(item: str) -> list[str]:
    mask = masked(item)
    if item.startswith(("(", "[", "{")):
        return _split_brackets(item)
    if _ARROW.search(mask):
        return _split_arrow(item)
    if len(hyphens := list(_HYPHEN.finditer(mask))) == 1:
        return _split_arrow(f"{item[: hyphens[0].start()]} - {item[hyphens[0].end() :]}")
    if letters := _TWO_LETTERS.fullmatch(item):
        return [*letters[1], *filter(None, letters.groups()[1:])]
    if "," in mask:
        return _split_joined(item) if _JOINED.fullmatch(item) else splitter(",")(item)
    row = _split_spaces(item)
    if row and (row[0].endswith(":") or "=" in row):
        raise ValueError(f"{excerpt(item)} is not an edge")
    return list(item) if len(item) == 2 and item.isalpha() else row


def is_listed(lines: Sequence[str]) -> bool:
    """Whether these first lines list edges after a heading."""
    return inline.is_list(
        [line for line in lines if line.strip() and not is_comment(line, ",")], _split_listed
    )


def find_separator(lines: Sequence[str]) -> str:
    """Return the separator that most of these lines use."""
    masks = [masked(line[:_LONGEST_PATTERNED]).strip().rstrip(DELIMITERS + " ") for line in lines]
    votes = Counter(_separator_of(mask) for mask in masks if mask)
    # A line with no separator at all is a fault or a title, and says nothing.
    votes.pop("", None)
    if not votes:
        return SPACES
    return max(votes, key=lambda separator: (votes[separator], separator != SPACES))


def _is_joined(mask: str) -> bool:
    edges = records(mask, JOINED)
    if len(edges) == 1:
        return bool(_JOINED.fullmatch(mask) or (_TWO_LETTERS.fullmatch(mask) and set(":=(") & set(mask)))
    # `a-1,b-2` is one edge between names that hold a dash.
    weighted = all(re.search(r"[\s:=(]", edge) for edge in edges)
    listed = ", " in mask and len(edges) > (2 if "-" in mask else 3)
    return (weighted or listed) and all(
        _JOINED.fullmatch(edge) or _TWO_LETTERS.fullmatch(edge) for edge in edges
    )


def _separator_of(mask: str) -> str:
    words, arrow = mask.split(), _ARROW.search(mask)
    delimiter = next((d for d in DELIMITERS if d in mask), None)
    if _DICTIONARY.search(mask):
        return SPACES
    if _is_joined(mask):
        return JOINED
    if _CALL.fullmatch(mask):
        return BRACKETS
    two_bracketed_names = len(words) == 2 and not delimiter and mask.count(mask[0]) > 1
    if mask[0] in "({[" and not two_bracketed_names and _BRACKETED.fullmatch(records(mask, BRACKETS)[0]):
        return BRACKETS
    # "a b 0,5" and "1 2<tab>0.5" are fields between spaces, whatever else they contain.
    two_names_then_numbers = (
        len(words) > 2 and all(map(is_number, words[2:])) and not set(";,|") & set(words[0] + words[1])
    )
    if two_names_then_numbers and (all(map(is_number, words)) or not (arrow or "\t" in mask)):
        return SPACES if " " in mask else "\t"
    if arrow and (">" in arrow[0] or "→" in arrow[0]) and not set(DELIMITERS) & set(mask[: arrow.start()]):
        return ARROWS
    # A dash with no space around it, in a line of two names, is part of a name.
    if arrow and not delimiter and (len(words) != 2 or " " in arrow[0] or _BARE_WEIGHT.fullmatch(words[1])):
        return ARROWS
    return delimiter or (SPACES if len(words) > 1 else "")
