"""Colours by role, in a dark theme and a light one. The hues follow Okabe and Ito's colour-blind-safe set.

An ink is written like a Rich style over these names: "bold text on sky". "sky/30" is 30% sky over
the background.

Yellow marks what is happening now. It cannot be read on white, so the light theme uses it as a highlighter
pen, behind black. An ink that fills part of a cell, rather than writing in it, says "solid" to stay yellow.
"""

from functools import cache

from rich.color import Color
from rich.style import Style

THEMES = {
    "dark": {
        "paper": "#10141b",
        "panel": "#1b222d",
        "border": "#3d4859",
        "faint": "#6b788f",
        "muted": "#98a3b5",
        "text": "#e8ecf2",
        "sky": "#56b4e9",
        "orange": "#e69f00",
        "green": "#19b88a",
        "pink": "#d98bb6",
        "yellow": "#f0e442",
        "blue": "#9585f7",
        "red": "#f0682a",
    },
    "light": {
        "paper": "#ffffff",
        "panel": "#e7eaf0",
        "border": "#a3abb8",
        "faint": "#5f6877",
        "muted": "#39414d",
        "text": "#000000",
        "sky": "#005fa8",
        "orange": "#9c5700",
        "green": "#006b4a",
        "pink": "#a52f78",
        "yellow": "#ffdf1f",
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


@cache
def rgb(role: str) -> tuple[int, int, int]:
    name, _, percent = role.partition("/")
    share = int(percent or 100) / 100
    top, bottom = (bytes.fromhex(THEMES[_theme][part][1:]) for part in (name, "paper"))
    red, green, blue = (round(a * share + b * (1 - share)) for a, b in zip(top, bottom, strict=True))
    return red, green, blue


def legible(role: str) -> str:
    """The role to write in where there is no say over the background."""
    return "text" if _theme == "light" and role.startswith("yellow") else role


def colour(role: str) -> str:
    return "#" + bytes(rgb(legible(role))).hex()


@cache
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
