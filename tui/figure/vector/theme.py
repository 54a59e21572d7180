"""The look of each role in print. Roles differ in weight, dash, ring or darkness too, so that grey loses nothing."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from tui.figure import roles
from tui.figure.roles import Mix, Role
from tui.figure.shapes import NORMAL
from tui.terminal.palette import THEMES


class Look(NamedTuple):
    text: str
    line: str
    fill: str
    plate: str
    rim: str
    on_plate: str = "text"
    """Colours: for words, lines, tints, a chip's plate, its rim, and the name on it."""
    thin: float = 1.5
    thick: float = 3
    rim_width: float = 1.2
    """Widths: of a normal line, a strong one, and a chip's rim."""
    glow: float = 0
    """How much of a highlighter's stroke lies under its lines, and around its chips."""


def _hue(colour: str, tint: str = "") -> Look:
    tint = tint or colour
    return Look(colour, colour, tint, f"{tint}/32", colour)


_LOOKS = {
    roles.ASIDE: Look("faint", "spent", "border", "paper", "border", "faint", 0.8, 1.2, 0.8),
    roles.PLAIN: Look("text", "edge", "faint", "paper", "muted", "text", 1.15, 1.8, 1),
    roles.NOTE: Look("muted", "muted", "muted", "panel", "muted", "text", 1.15, 2, 0.9),
    roles.CANDIDATE: Look("text", "text", "text", "paper", "text", "text", 1.8, 2.2, 1.9),
    roles.REJECTED: Look("red", "red", "red", "red/12", "red", "red", 1.5, 2.4),
    **{
        roles.group(i): _hue(hue, f"bright {hue}")
        for i, hue in enumerate(("sky", "orange", "green", "pink", "blue", "stone"))
    },
    roles.DONE: Look("muted", "muted", "muted", "muted/30", "muted", "text", 2, 2.5),
    roles.WAITING: _hue("sky", "bright sky")._replace(thin=1.8, thick=2.9, plate="bright sky/45"),
    roles.CHOSEN: Look("green", "green", "bright green", "green", "green", "paper", 1.9, 3.8),
    roles.NOW: Look("lit", "lit", "yellow", "yellow", "lit", "black", 1.5, 2.4, 1.5, glow=1),
}


@lru_cache(4096)
def blend(old: str, new: str, share: float) -> str:
    channels = zip(bytes.fromhex(old[1:]), bytes.fromhex(new[1:]), strict=True)
    return "#" + bytes(round(a + (b - a) * share) for a, b in channels).hex()


def graded(emphasis: float, quiet: float, normal: float, strong: float) -> float:
    """Return the one of three numbers that goes with an emphasis, or a blend of two while the emphasis changes."""
    if emphasis <= NORMAL:
        return quiet + (normal - quiet) * emphasis
    return normal + (strong - normal) * (emphasis - NORMAL)


class Theme(NamedTuple):
    name: str

    def colour(self, name: str) -> str:
        """Return the colour for a name of the palette, for a tint of one such as "sky/30", or for "#rrggbb"."""
        return _colour(self.name, name)

    def of(self, role: Role, part: str) -> str:
        """Return one of the colours of a role's look."""
        if isinstance(role, Mix):
            return blend(self.of(role.old, part), self.of(role.new, part), role.share)
        return self.colour(getattr(_LOOKS[role], part))


LIGHT, DARK = Theme("light"), Theme("dark")


def amount(role: Role, measure: Callable[[Look], float]) -> float:
    """Return one of the numbers of a role's look."""
    if isinstance(role, Mix):
        old, new = amount(role.old, measure), amount(role.new, measure)
        return old + (new - old) * role.share
    return measure(_LOOKS[role])


@lru_cache(1024)
def _colour(theme: str, name: str) -> str:
    name, _, percent = name.partition("/")
    if percent:
        return blend(_colour(theme, "paper"), _colour(theme, name), int(percent) / 100)
    if name.startswith("bright "):  # The light theme's hues are dark enough to read, and make muddy tints.
        return THEMES["dark"][name.removeprefix("bright ")]
    own = {"black": "#000000", "lit": "#000000" if theme == "light" else THEMES[theme]["yellow"]}
    return (THEMES[theme] | own).get(name, name)
