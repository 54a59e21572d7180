"""Which font file draws a character, and how wide it is.

The DejaVu fonts that come with matplotlib are first choice, so that a page is the same on every machine.
"""

import os
from functools import cache, lru_cache
from itertools import groupby
from typing import Any

from rich.cells import cell_len

from algorithms.text import printable
from tui.figure.vector.marks import Font, Label, Paint

MIDDLE = 0.36
"""How far the middle of a capital is above the baseline, as a share of the size."""
_FAVOURED = "notosanscjk", "sourcehansans", "wqy", "pingfang", "hiragino", "msyh", "yugoth", "malgun", "sans"


def label(
    x: float, y: float, text: str, font: Font, colour: str, anchor: float = 0, opacity: float = 1
) -> Label:
    """Return a label for any text, with its middle at the height y."""
    text = printable(text)
    paint = Paint(colour, opacity=opacity)
    return Label(x, y + MIDDLE * font.size, text, font, paint, width_of(text, font), anchor)


def fitted(text: str, font: Font, room: float) -> Font:
    """Return the font, made smaller if the text would be wider than the room."""
    width = width_of(printable(text), font)
    return font if width <= room else font._replace(size=font.size * max(room, 1) / width)


def width_of(text: str, font: Font) -> float:
    return font.size * _width(text, font.bold, font.italic, font.code)


def stretches(text: str, font: Font) -> list[tuple[str, str | None]]:
    """Cut text where its font file changes, and return each piece with its file, or None if no font has it."""
    by_file = groupby(text, lambda char: _glyph(char, font.bold, font.italic, font.code)[0])
    return [("".join(chars), file) for file, chars in by_file]


def own_file(bold: bool = False, italic: bool = False, code: bool = False) -> str:
    style = ("Bold" if bold else "") + ("Oblique" if italic else "")
    return _bundled("DejaVuSans" + ("Mono" if code else "") + (f"-{style}" if style else ""))


def _bundled(name: str) -> str:
    import matplotlib

    return os.path.join(matplotlib.get_data_path(), "fonts", "ttf", f"{name}.ttf")


@lru_cache(16384)
def _width(text: str, bold: bool, italic: bool, code: bool) -> float:
    return sum(_glyph(char, bold, italic, code)[1] for char in text)


@cache
def _glyph(char: str, bold: bool, italic: bool, code: bool) -> tuple[str | None, float]:
    """Return a font file that has the character, and the character's width at size 1."""
    own = own_file(bold, italic, code), own_file(bold), own_file(), _bundled("STIXGeneral")
    for files in (lambda: own), _installed:
        for file in files():
            if (width := _advance(file, char)) is not None:
                return file, width
    return None, max(0.6, cell_len(char) / 2)


def _advance(file: str, char: str) -> float | None:
    face = _face(file)
    try:
        if face and face.get_char_index(ord(char)):
            return float(face.load_char(ord(char)).linearHoriAdvance / 65536 / 100)
    except RuntimeError:  # A damaged glyph, or one that is only a coloured picture.
        pass
    return None


@lru_cache(32)
def _face(file: str) -> Any:
    from matplotlib.ft2font import FT2Font

    try:
        face = FT2Font(file)
        face.set_size(100, 72)
    except (OSError, RuntimeError):
        return None
    return face if face.scalable else None


@cache
def _installed() -> tuple[str, ...]:
    """Return the machine's font files, plain CJK ones first, without those of placeholders or coloured pictures."""
    from matplotlib.font_manager import findSystemFonts

    def rank(file: str) -> tuple[int, bool, str]:
        name = os.path.basename(file).lower().replace(" ", "")
        favour = next((i for i, word in enumerate(_FAVOURED) if word in name), len(_FAVOURED))
        return favour, "regular" not in name, file

    unfit = "lastresort", "coloremoji"
    files = (file for file in findSystemFonts() if not any(w in file.lower().replace(" ", "") for w in unfit))
    return tuple(sorted(files, key=rank))
