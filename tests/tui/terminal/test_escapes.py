"""The short form of an update must leave a terminal showing what the long form would."""

import random

import pyte
import pytest
from rich.color import ColorSystem
from rich.segment import Segment
from rich.style import Style

from tui.terminal.escapes import escape_codes

STYLES = [
    None,
    *map(
        Style.parse,
        ["bold", "bold #56b4e9 on #10141b", "#e69f00 on #10141b", "reverse", "underline red", "on #19b88a"],
    ),
]


def seen(output):
    screen = pyte.Screen(40, 4)
    pyte.Stream(screen).feed(output + "\x1b[4;1Hplain")
    cells = [screen.buffer[y][x] for y in range(4) for x in range(40)]
    return [c.bg if c.data == " " and not (c.reverse or c.underscore) else c for c in cells]


@pytest.mark.parametrize("seed", range(30))
def test_it_draws_what_rich_would_in_fewer_bytes(seed):
    rng = random.Random(seed)
    stretches = [
        (
            rng.randrange(8),
            y,
            [Segment(rng.choice(["  ", "ab", "⠒", "東"]), rng.choice(STYLES)) for _ in range(14)],
        )
        for y in range(3)
    ]
    in_full = "".join(
        f"\x1b[{y + 1};{x + 1}H"
        + "".join(style.render(text) if style else text for text, style, _ in segments)
        for x, y, segments in stretches
    )
    short = escape_codes(stretches, ColorSystem.TRUECOLOR)
    assert seen(short) == seen(in_full)
    assert len(short) < len(in_full)
