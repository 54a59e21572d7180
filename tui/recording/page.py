"""The player for recordings and slides: one HTML file that loads nothing.

Every frame is drawn beforehand, and the page only flips through them. Each SVG element is kept once, in a pool. A frame
is a list of numbers into that pool, and all of it is compressed.
"""

import json
import zlib
from base64 import b64encode
from collections.abc import Callable, Iterable, Mapping
from importlib.resources import files
from itertools import pairwise
from string import Template
from typing import Any, NamedTuple

from algorithms.text import printable
from tui.figure.vector.svg import as_text

_COLOURS = "paper", "panel", "border", "text", "muted", "sky", "green", "red", "orange"


class Stop(NamedTuple):
    """A place at which the player rests. Each drawing is a series of SVG elements, in which names are escaped."""

    words: str
    """What a screen reader says."""
    page: Iterable[str]
    """All that does not move. It is drawn over the figure."""
    figure: Iterable[str] = ()
    way: Iterable[Iterable[str]] = ()
    """The figure's frames since the stop before."""
    seconds: float = 0
    """The time that those frames take."""
    form: Mapping[str, Any] | None = None
    """What `quiz.html` puts over the page. Its texts are HTML."""


def _read(name: str) -> str:
    return (files("tui.recording") / name).read_text("utf-8")


def web_page(
    title: str, picture: str, stops: Iterable[Stop], colour: Callable[[str], str], speed: float | None
) -> str:
    """Return the HTML of a player. With a `speed`, in stops a second, it can also play by itself.

    `picture` is the first stop as a whole SVG, which shows without JavaScript. The stops are drawn in place of all
    but its first element, the background.
    """
    pool: dict[str, int] = {}

    def frame(elements: Iterable[str]) -> list[int]:
        """Return each element's number as its difference from the one before, which is mostly 1."""
        numbers = [pool.setdefault(element, len(pool)) for element in elements]
        return [b - a for a, b in pairwise([0, *numbers])]

    def packed(stop: Stop) -> dict[str, Any]:
        way, figure = list(map(frame, stop.way)), frame(stop.figure)
        return {
            "page": frame(stop.page),
            "figure": figure,
            "words": printable(stop.words),
            "way": way if any(each != figure for each in way) else [],
            "seconds": stop.seconds,
            **({"form": stop.form} if stop.form else {}),
        }

    packed_stops = list(map(packed, stops))
    data = json.dumps({"speed": speed, "pool": list(pool), "stops": packed_stops}, separators=(",", ":"))
    return Template(_read("page.html")).substitute(
        colours=" ".join(f"--{name}: {colour(name)};" for name in _COLOURS),
        kind="recording" if speed else "slides",
        quiz=_read("quiz.html") if any("form" in stop for stop in packed_stops) else "",
        title=as_text(title),
        picture=picture,
        last=len(packed_stops) - 1,
        data=b64encode(zlib.compress(data.encode())).decode(),
    )
