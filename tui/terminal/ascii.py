"""Our marks, and any other text, in ASCII."""

import codecs
import re
import unicodedata
from functools import cache, partial

from rich.cells import cell_len

_GROUPS = {
    "-": "–—−─┄┈╌╴╶▔", "=": "━═▃▄▅▀", "|": "│┃┊║▏▎▍▊▉▋", "_": "▁▂", "/": "✂╱", "\\": "╲",
    "+": "╭╮╯╰┌┐└┘┏┓┗┛├┤┬┴┹┺┣┫┳┻╋┼┿✚✦✓", "#": "■█▓▆▇▘▝▖▗▞▚▛▜▙▟", ":": "▒", ".": "·░…◦", "o": "○□◇☆✧✲", "@": "◉♣",
    "*": "●•★✶", "^": "▲△↑◥◤◹◸", "v": "▼▽↓◢◣◿◺", ">": "▸▶▷→⟶╸›", "<": "◀◁◂←╺‹", "x": "×✕✗", "%": "◆", "&": "♥",
    "$": "♠", "?": "♦", "U": "∪", "n": "∩", "u": "µ", "'": "‘’′", '"': "“”", "~": "±", "[": "▐", "]": "▌",
}  # fmt: skip
_CELLS = {mark: plain for plain, marks in _GROUPS.items() for mark in marks}
_WORDS = {
    "←": "<-",
    "→": "->",
    "∞": "inf",
    "∅": "{}",
    "√": "sqrt ",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "±": "+-",
    "⁴": "^4",
    "³": "^3",
    "²": "^2",
    "₂": "2",
    "◂": "<",
}
_ASSIGNMENT = re.compile(r"(?<=\S) ← (?=\S)")
_BRAILLE_DOTS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]


def dots_of(char: str) -> list[tuple[int, int]]:
    """Return the column and row of each dot of a braille character."""
    return [dot for bit, dot in enumerate(_BRAILLE_DOTS) if ord(char) >> bit & 1]


def _from_braille(char: str) -> str:
    dots = dots_of(char)
    columns, rows = {x for x, _ in dots}, {y for _, y in dots}
    if len(dots) < 2:
        return "." if dots else " "
    if len(dots) > 3 and len(columns) == 2 and len(rows) < len(dots):
        return "#"
    if len(columns) == 1:
        return "|" if len(rows) > 2 else ":"
    if len(rows) < 3:
        return "-"
    return "\\" if min(dots, key=lambda dot: dot[1])[0] == 0 else "/"


@cache
def _cell(char: str) -> str | None:
    if "\u2800" <= char <= "\u28ff":
        return _from_braille(char)
    base = unicodedata.normalize("NFD", char)[0]
    return _CELLS.get(char) or (base if base.isascii() else None)


def spelled(text: str) -> str:
    """Spell text in ASCII, at any length. Accents go, and other scripts become escapes, so names still differ."""
    return "".join(
        char if char.isascii() else _WORDS.get(char) or _cell(char) or ascii(char)[1:-1]
        for char in _ASSIGNMENT.sub(" = ", text).replace(" · ", " - ")
    )


def cell_for_cell(text: str) -> str:
    """Turn text into ASCII of the same width, for when it has been laid out already."""
    return "".join(char if char.isascii() else _cell(char) or "?" * cell_len(char) for char in text)


def _replacement(error: UnicodeError, escape_letters: bool) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(
        ascii(char)[1:-1] if escape_letters and char.isalpha() else _cell(char) or spelled(char)
        for char in error.object[error.start : error.end]
    ), error.end


READABLE, EXACT = "graphstep-readable", "graphstep-exact"
"""As a stream's `errors`, each writes in ASCII whatever the stream's encoding lacks. `EXACT` drops no accent."""
codecs.register_error(READABLE, partial(_replacement, escape_letters=False))
codecs.register_error(EXACT, partial(_replacement, escape_letters=True))
