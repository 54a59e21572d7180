"""Changed stretches of the screen as few bytes: each colour is sent only when it changes."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from rich.color import ColorSystem
from rich.segment import Segment
from rich.style import Style

Stretch = tuple[int, int, Iterable[Segment]]
"""A column, a row, and what is written from there."""

_ATTRIBUTES = {"bold": "1", "dim": "2", "italic": "3", "underline": "4", "reverse": "7", "strike": "9"}


class _Pen(NamedTuple):
    """A style, with each part as its code in a "select graphic rendition" sequence."""

    attributes: str = ""
    front: str = "39"
    back: str = "49"


def escape_codes(stretches: Iterable[Stretch], colours: ColorSystem) -> str:
    """Return the codes that draw the stretches. The terminal's pen must be plain, and is left so."""
    parts, pen = [], _Pen()
    for x, y, segments in stretches:
        parts.append(f"\x1b[{y + 1};{x + 1}H")
        for text, style, _ in segments:
            wanted = _pen_for(style, colours)
            if not text.strip(" ") and {pen.attributes, wanted.attributes} <= {"", "1"}:
                wanted = pen._replace(back=wanted.back)  # Only the background of a space shows.
            parts += _change(pen, wanted), text
            pen = wanted
    return "".join(parts) + _change(pen, _Pen())


@lru_cache(8192)
def _pen_for(style: Style | None, colours: ColorSystem) -> _Pen:
    if style is None:
        return _Pen()
    return _Pen(
        ";".join(code for name, code in _ATTRIBUTES.items() if getattr(style, name)),
        ";".join(style.color.downgrade(colours).get_ansi_codes()) if style.color else "39",
        ";".join(style.bgcolor.downgrade(colours).get_ansi_codes(False)) if style.bgcolor else "49",
    )


@lru_cache(8192)
def _change(old: _Pen, new: _Pen) -> str:
    codes = []
    if new == _Pen() != old:
        return "\x1b[0m"
    if old.attributes == "1" and not new.attributes:
        codes, old = ["22"], old._replace(attributes="")
    elif old.attributes and old.attributes != new.attributes:
        codes, old = ["0"], _Pen()
    codes += [code for code, had in zip(new, old, strict=True) if code != had]
    return f"\x1b[{';'.join(codes)}m" if codes else ""
