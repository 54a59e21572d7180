"""The colour, mark and dashes of each series. Every chart and table takes them from here."""

from collections.abc import Iterable
from typing import NamedTuple
from zlib import crc32

from algorithms.bench.growth import OURS


class SeriesLook(NamedTuple):
    colour: str
    marks: str
    """A filled mark, and then a hollow one for the second run of an overlay."""
    dashes: tuple[float, ...] = ()
    """The pattern of its line on paper, in points."""


_DASHES = (), (5, 2), (1.2, 1.8), (6, 2, 1.2, 2), (2.6, 2.6), (9, 3), (5, 1.8, 1.2, 1.8, 1.2, 1.8)
_KNOWN = {
    "numba": SeriesLook("sky", "●○"),
    "numba+lists": SeriesLook("blue", "◉◦", _DASHES[5]),
    "cupy": SeriesLook("red", "✦✧", _DASHES[3]),
    "cupy resident": SeriesLook("yellow", "✶✲", _DASHES[1]),
    "cupy kernels": SeriesLook("muted", "✕×", _DASHES[2]),
    "python": SeriesLook("orange", "◆◇", _DASHES[2]),
    "scipy": SeriesLook("green", "▲△", _DASHES[1]),
    "igraph": SeriesLook("pink", "■□", _DASHES[3]),
    "networkit": SeriesLook("yellow", "▼▽", _DASHES[4]),
    "networkit-parallel": SeriesLook("text", "◥◹", _DASHES[6]),
    "networkx": SeriesLook("red", "★☆", _DASHES[6]),
    "graphblas": SeriesLook("text", "✚+", _DASHES[5]),
}
SUBJECT = SeriesLook("text", "")
"""The look of a user's graph among models of it: a plain line, in the strongest ink."""
_SPARE_COLOURS = "yellow", "pink", "green", "blue", "red"
_SPARE_MARKS = "◀◁", "▶▷", "◢◿", "◣◺", "◤◸"
_CURVE_COLOURS = "sky", "orange", "green", "pink", "blue", "red", "text"
_CURVE_MARKS = "●◆▲■▼★✚◀▶✦◢◣"


def of_contenders(names: Iterable[str]) -> dict[str, SeriesLook]:
    """Return each contender's look, which its name decides.

    A name that we do not know takes the next free mark if an earlier such name has its own.
    """
    looks: dict[str, SeriesLook] = {}
    for name in dict.fromkeys(names):
        # Beside a user's file, our contenders are "prim numba" and the like.
        algorithm, _, backend = name.partition(" ")
        if known := _KNOWN.get(backend if algorithm in OURS else name):
            looks[name] = known
            continue
        number, count = crc32(name.encode(errors="replace")), len(_SPARE_MARKS)
        wanted = [_SPARE_MARKS[(number + i) % count] for i in range(count)]
        marks = min(wanted, key=[look.marks for look in looks.values()].count)
        colour = _SPARE_COLOURS[number // count % len(_SPARE_COLOURS)]
        looks[name] = SeriesLook(colour, marks, _DASHES[1 + number // 1000 % (len(_DASHES) - 1)])
    return looks


def of_fewer_threads(rank: int) -> SeriesLook:
    """Return the look of Numba on fewer threads than the run's most. Rank 0 has the most threads of these."""
    colours = "blue", "green", "pink", "text", "muted"
    return SeriesLook(colours[rank % len(colours)], _SPARE_MARKS[rank % len(_SPARE_MARKS)], _DASHES[4])


def of_curves(labels: Iterable[str]) -> dict[str, SeriesLook]:
    """Give out looks in the order in which the labels first come, so that a later curve changes no earlier one."""
    return {
        label: SeriesLook(
            _CURVE_COLOURS[i % len(_CURVE_COLOURS)],
            _CURVE_MARKS[i % len(_CURVE_MARKS)],
            _DASHES[(i + i // len(_CURVE_COLOURS)) % len(_DASHES)],
        )
        for i, label in enumerate(dict.fromkeys(labels))
    }
