"""Colours by role, in a dark theme and a light one. The hues follow Okabe and Ito's colour-blind-safe set.

An ink is written like a Rich style over these names: "bold text on sky". "sky/30" is 30% sky over
the background, "sky>green>0.25" is a quarter of the way from one to the other, and "#rrggbb" is itself.

Yellow marks what is happening now. It cannot be read on white, so the light theme uses it as a highlighter
pen, behind black. An ink that fills part of a cell, rather than writing in it, says "solid" to stay yellow.
Gold is the same in the dark theme, and in the light one is dark enough for a line.

Edge is for a graph's plain edges, and spent for those that are out of play. Both must show on a projector.
"""

from functools import lru_cache

from rich.color import Color
from rich.style import Style

THEMES = {
    "dark": {
        "paper": "#10141b",
        "panel": "#1b222d",
        "border": "#3d4859",
        "spent": "#5f6b80",
        "faint": "#6b788f",
        "edge": "#98a3b5",
        "muted": "#98a3b5",
        "text": "#e8ecf2",
        "sky": "#56b4e9",
        "orange": "#e69f00",
        "green": "#19b88a",
        "pink": "#d98bb6",
        "yellow": "#f0e442",
        "gold": "#f0e442",
        "stone": "#c9c2b4",
        "blue": "#9585f7",
        "red": "#f0682a",
    },
    "light": {
        "paper": "#ffffff",
        "panel": "#e7eaf0",
        "border": "#a3abb8",
        "spent": "#868f9d",
        "faint": "#5f6877",
        "edge": "#5a6371",
        "muted": "#39414d",
        "text": "#000000",
        "sky": "#005fa8",
        "orange": "#9c5700",
        "green": "#006b4a",
        "pink": "#a52f78",
        "yellow": "#ffdf1f",
        "gold": "#b08c00",
        "stone": "#57534a",
        "blue": "#5538c9",
        "red": "#bf2600",
    },
}
_theme = "dark"


def current_theme() -> str:
    return _theme


def use_theme(name: str) -> None:
    global _theme
    _theme = name
    rgb.cache_clear()
    style.cache_clear()


@lru_cache(8192)
def rgb(role: str) -> tuple[int, int, int]:
    name, _, percent = role.partition("/")
    if percent:
        return _mixed(rgb("paper"), rgb(name), int(percent) / 100)
    if ">" in name:
        old, new, share = name.split(">")
        return _mixed(rgb(old), rgb(new), float(share))
    red, green, blue = bytes.fromhex(THEMES[_theme].get(name, name)[1:])
    return red, green, blue


def _mixed(old: tuple[int, int, int], new: tuple[int, int, int], share: float) -> tuple[int, int, int]:
    red, green, blue = (round(b * share + a * (1 - share)) for a, b in zip(old, new, strict=True))
    return red, green, blue


def legible(role: str) -> str:
    """Return the role to write in where there is no say over the background."""
    return "text" if _theme == "light" and role.startswith("yellow") else role


def colour(role: str) -> str:
    return "#" + bytes(rgb(legible(role))).hex()


@lru_cache(8192)
def style(ink: str) -> Style:
    front, _, back = ink.partition(" on ")
    *attributes, role = front.split()
    if _theme == "light" and "solid" not in attributes:
        if role.startswith("yellow"):
            role, back = "text", back if back.startswith("yellow") else "yellow/55"
        elif role == "paper" and back.startswith("yellow"):
            role = "text"
    return Style(
        color=Color.from_rgb(*rgb(role)),
        bgcolor=Color.from_rgb(*rgb(back or "paper")),
        bold="bold" in attributes or None,
    )
