"""Colours by role. The hues are Okabe and Ito's colour-blind-safe set, lightened for a dark screen.

An ink is written like a Rich style over these names: "bold text on sky". "sky/30" is 30% sky over
the background.
"""

from functools import cache

from rich.color import Color
from rich.style import Style

COLOURS = {
    "paper": "#10141b",
    "panel": "#1b222d",
    "border": "#3d4859",
    "faint": "#59657a",
    "muted": "#98a3b5",
    "text": "#e8ecf2",
    "sky": "#56b4e9",
    "orange": "#e69f00",
    "green": "#19b88a",
    "pink": "#d98bb6",
    "yellow": "#f0e442",
    "blue": "#9585f7",
    "red": "#f0682a",
}


@cache
def rgb(role: str) -> tuple[int, int, int]:
    name, _, percent = role.partition("/")
    share = int(percent or 100) / 100
    top, bottom = bytes.fromhex(COLOURS[name][1:]), bytes.fromhex(COLOURS["paper"][1:])
    red, green, blue = (round(a * share + b * (1 - share)) for a, b in zip(top, bottom, strict=True))
    return red, green, blue


def colour(role: str) -> str:
    return "#" + bytes(rgb(role)).hex()


@cache
def style(ink: str) -> Style:
    front, _, back = ink.partition(" on ")
    *attributes, role = front.split()
    return Style(
        color=Color.from_rgb(*rgb(role)),
        bgcolor=Color.from_rgb(*rgb(back or "paper")),
        bold="bold" in attributes or None,
    )
