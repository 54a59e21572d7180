"""The colour, mark and dashes of each series. Every chart and table takes them from here."""

from collections.abc import Iterable
from typing import NamedTuple
from zlib import crc32

from algorithms.bench.growth import OURS


class Look(NamedTuple):
    colour: str
    marks: str
    """Filled, and hollow for the second run of an overlay."""
    dashes: tuple[float, ...] = ()
    """For paper, in points."""


_DASHES = (), (5, 2), (1.2, 1.8), (6, 2, 1.2, 2), (2.6, 2.6), (9, 3), (5, 1.8, 1.2, 1.8, 1.2, 1.8)
_KNOWN = {
    "numba": Look("sky", "●○"),
    "numba+lists": Look("blue", "◉◦", _DASHES[5]),
    "cupy": Look("red", "✦✧", _DASHES[3]),
    "cupy resident": Look("yellow", "✶✲", _DASHES[1]),
    "cupy kernels": Look("muted", "✕×", _DASHES[2]),
    "python": Look("orange", "◆◇", _DASHES[2]),
    "scipy": Look("green", "▲△", _DASHES[1]),
    "igraph": Look("pink", "■□", _DASHES[3]),
    "networkit": Look("yellow", "▼▽", _DASHES[4]),
    "networkit-parallel": Look("text", "◥◹", _DASHES[6]),
    "networkx": Look("red", "★☆", _DASHES[6]),
    "graphblas": Look("text", "✚+", _DASHES[5]),
}
_SPARE_COLOURS = "yellow", "pink", "green", "blue", "red"
_SPARE_MARKS = "◀◁", "▶▷", "◢◿", "◣◺", "◤◸"
_CURVE_COLOURS = "sky", "orange", "green", "pink", "blue", "red", "text"
_CURVE_MARKS = "●◆▲■▼★✚◀▶✦◢◣"


def of_contenders(names: Iterable[str]) -> dict[str, Look]:
    """A name alone decides its look. Only if an earlier stranger has its mark does it take the next free one."""
    looks: dict[str, Look] = {}
    for name in dict.fromkeys(names):
        algorithm, _, backend = name.partition(
            " "
        )  # Beside a user's file, ours are "prim numba" and the like.
        if known := _KNOWN.get(backend if algorithm in OURS else name):
            looks[name] = known
            continue
        number, count = crc32(name.encode(errors="replace")), len(_SPARE_MARKS)
        wanted = [_SPARE_MARKS[(number + i) % count] for i in range(count)]
        marks = min(wanted, key=[look.marks for look in looks.values()].count)
        colour = _SPARE_COLOURS[number // count % len(_SPARE_COLOURS)]
        looks[name] = Look(colour, marks, _DASHES[1 + number // 1000 % (len(_DASHES) - 1)])
    return looks


def of_fewer_threads(rank: int) -> Look:
    """For Numba's further rows, from the one with most threads."""
    colours = "blue", "green", "pink", "text", "muted"
    return Look(colours[rank % len(colours)], _SPARE_MARKS[rank % len(_SPARE_MARKS)], _DASHES[4])


def of_curves(labels: Iterable[str]) -> dict[str, Look]:
    """In the order in which an experiment first gives them, so a later section changes no earlier one."""
    return {
        label: Look(
            _CURVE_COLOURS[i % len(_CURVE_COLOURS)],
            _CURVE_MARKS[i % len(_CURVE_MARKS)],
            _DASHES[(i + i // len(_CURVE_COLOURS)) % len(_DASHES)],
        )
        for i, label in enumerate(dict.fromkeys(labels))
    }
