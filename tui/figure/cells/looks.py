"""The terminal's theme: the colour and the marks of each role. State shows by mark as well as by colour."""

from functools import lru_cache
from typing import NamedTuple

from tui.figure import roles
from tui.figure.roles import Mix, Role
from tui.figure.shapes import NORMAL, QUIET, STRONG
from tui.terminal.capabilities import TERMINAL


class Look(NamedTuple):
    text: str
    line: str
    fill: str
    plate: str
    on_plate: str = "paper"
    """Colours of the palette: for words, lines, tints, a chip's plate, and the name on that plate."""
    marks: str = "  "
    dot: str = "●"


def _hue(colour: str, marks: str = "  ", dot: str = "●") -> Look:
    return Look(colour, colour, colour, colour, marks=marks, dot=dot)


# Where lines of equal emphasis cross, the later role shows.
LOOKS = {
    roles.ASIDE: Look("faint", "spent", "border", "panel", "muted", dot="·"),
    roles.PLAIN: Look("text", "edge", "text", "border", "text", dot="•"),
    roles.NOTE: _hue("muted", dot="•"),
    roles.CANDIDATE: _hue("text", "()", "○"),
    roles.REJECTED: _hue("red", "--", "✕"),
    **{
        roles.group(i): _hue(hue) for i, hue in enumerate(("sky", "orange", "green", "pink", "blue", "stone"))
    },
    roles.DONE: _hue("stone", " ✓", "✓"),
    roles.WAITING: _hue("sky", "()"),
    roles.CHOSEN: _hue("green", "[]", "■"),
    roles.NOW: Look("yellow", "gold", "gold", "yellow", marks="▸◂", dot="◆"),
}
RANKS = {role: rank for rank, role in enumerate(LOOKS)}
_SHADES = 4
"""A change of colour has this many stages. Each costs a repaint, which a slow link must carry."""


def look_of(role: Role) -> Look:
    return LOOKS[roles.nearest(role)]


def colour_of(role: Role, part: str, strength: float = 1) -> str:
    """Return one `part` of a role's look, as a colour that an ink can hold."""
    if isinstance(role, Mix) and TERMINAL.colours > 16:
        stage = round(role.share * _SHADES)
        old, new = (getattr(look_of(each), part) for each in (role.old, role.new))
        colour = (
            old if not stage or old == new else new if stage == _SHADES else f"{old}>{new}>{stage / _SHADES}"
        )
    else:
        colour = getattr(look_of(role), part)
    return _faded(colour, round(strength * 10))


@lru_cache(1024)
def _faded(colour: str, tenths: int) -> str:
    return colour if tenths >= 10 else f"{colour}/{10 * tenths}"


def line_colour(role: Role, emphasis: float, opacity: float = 1) -> str:
    return colour_of(role, "line", opacity * (0.7 if round(emphasis) == QUIET else 1))


def head_colour(role: Role, emphasis: float, opacity: float = 1) -> str:
    """Return an arrowhead's colour. A head is small, so a plain one is as bright as words are."""
    if roles.nearest(role) in (roles.PLAIN, roles.NOTE) and round(emphasis) > QUIET:
        return colour_of(roles.PLAIN, "text", opacity)
    return colour_of(role, "line", opacity)


def boxed_ink(role: Role, opacity: float = 1) -> str:
    """Return the ink of words in a tinted box."""
    front = colour_of(role if roles.nearest(role) == roles.NOW else roles.PLAIN, "text", opacity)
    return f"bold {front} on {colour_of(role, 'plate', 0.3 * opacity)}"


def text_ink(role: Role, emphasis: float = QUIET, opacity: float = 1) -> str:
    if round(emphasis) == STRONG and opacity > 0.5:
        return f"bold paper on {colour_of(role, 'text', opacity)}"
    return ("bold " if round(emphasis) >= NORMAL else "") + colour_of(role, "text", opacity)


def plate_colours(role: Role, emphasis: float = NORMAL, opacity: float = 1) -> tuple[str, str]:
    """Return the colours of a chip's name and of its plate."""
    if round(emphasis) == QUIET or opacity < 0.55:
        strength = 0.3 if round(emphasis) == QUIET else 1
        return colour_of(role, "text", opacity), colour_of(role, "plate", opacity * strength)
    return look_of(role).on_plate, colour_of(role, "plate", opacity)
