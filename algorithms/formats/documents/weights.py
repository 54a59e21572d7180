"""Deciding which of the edges' attributes is the weight."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from algorithms.errors import InputError
from algorithms.formats.text.headers import WEIGHT_WORDS
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.numbers import is_number, parse_weight
from algorithms.formats.text.textfile import TextFile
from algorithms.graph.arrays import Floats
from algorithms.reporting import notice
from algorithms.text import counted, excerpt

DRAWN_LABEL = "drawn label"
"""The key of what is written beside an edge in a drawing, which is where people put its weight."""
_NO_WEIGHT = re.compile(
    r"(.*[ _.-])?(id|key|index)|(edge|su|gu|uu)id|networkx_key|[rgbxyz]|colou?r|alpha|opacity|width|size|thickness"
    r"|type|kind|group|class|directed|selected|start|end|year|date|timestamp|source|target|from|to"
)
_WITH_UNIT = re.compile(
    r"(?:[a-z]{1,10} ?[=:] ?|[$€£])?([-+−]?[\d.,]{1,30}) ?(?:[^\W\d]{1,10}|[$€£%])?", re.I
)


@dataclass(slots=True)
class Attributed:
    line: int
    data: dict[str, str]
    """The attributes, with their keys in lower case."""


def find_weights(
    text: TextFile, hints: Hints, edges: Sequence[Attributed], defaults: Mapping[str, str], usual: bool
) -> tuple[Floats | None, str]:
    """Return the weights and where they came from. `usual` is whether the format leaves out a weight of 1."""
    keys = dict.fromkeys([*(key for edge in edges for key in edge.data), *defaults])
    columns = {key: _column(key, edges, defaults.get(key)) for key in keys}
    key = _asked_for(text, hints.columns, columns) if hints.columns else _likeliest(text, columns)
    if key is None:
        return None, ""
    weights = np.empty(len(edges))
    for i, value in enumerate(columns[key]):
        try:
            weights[i] = 1 if value is None else parse_weight(value, hints.decimal)
        except ValueError as error:
            raise text.error(edges[i].line, str(error)) from None
    if (missing := columns[key].count(None)) and not (usual and key == "weight"):
        notice(f"{text.name} gives no weight for {counted(missing, 'edge')} of {len(edges):,}, so 1 was used")
    return weights, described(key)


def _column(key: str, edges: Sequence[Attributed], default: str | None) -> list[str | None]:
    values = [None if (value := edge.data.get(key, default)) is None else value.strip() for edge in edges]
    if key == DRAWN_LABEL:
        return [
            (bare[1] if (bare := _WITH_UNIT.fullmatch(value)) else value) if value else None
            for value in values
        ]
    return values if key == "weight" else [value or None for value in values]


def described(key: str) -> str:
    return "the edges' labels" if key == DRAWN_LABEL else f"the key {excerpt(key)}"


def _flag(key: str) -> str:
    return f"--columns source,target,{'label' if key == DRAWN_LABEL else key[:60]}"


def _asked_for(text: TextFile, asked: Sequence[str], columns: Mapping[str, object]) -> str | None:
    if len(asked) < 3:
        return None
    if (key := asked[2].lower()) in columns:
        return key
    if key == "label" and DRAWN_LABEL in columns:
        return DRAWN_LABEL
    known = ", ".join(excerpt(key.replace(DRAWN_LABEL, "label")) for key in list(columns)[:12])
    raise InputError(f"no edge of {text.name} has the key {excerpt(asked[2])}; they have {known or 'none'}")


def _likeliest(text: TextFile, columns: Mapping[str, list[str | None]]) -> str | None:
    numeric = [
        key
        for key, values in columns.items()
        if not _NO_WEIGHT.fullmatch(key)
        and 2 * sum(is_number(v) for v in values if v) > sum(map(bool, values))
    ]
    whole = [key for key in numeric if all(value and is_number(value) for value in columns[key])]
    if "weight" in columns:
        if DRAWN_LABEL in whole and _differ(columns["weight"], columns[DRAWN_LABEL]):
            notice(
                f"{text.name}: the weights are from the key 'weight', and the edges' labels show other numbers; "
                f"{_flag(DRAWN_LABEL)} takes those"
            )
        return "weight"
    clear = [key for key in whole if key == DRAWN_LABEL or re.fullmatch(WEIGHT_WORDS, key)]
    clear = clear or [key for key in numeric if re.fullmatch(WEIGHT_WORDS, key)]
    if clear:
        if others := [key for key in clear[1:] if _differ(columns[key], columns[clear[0]])]:
            notice(
                f"{text.name}: the weights are from {described(clear[0])}; {_flag(others[0])} takes others"
            )
        return clear[0]
    if len(whole) == 1:
        notice(
            f"{text.name}: {described(whole[0])} was taken as the weight; --columns source,target reads no weights"
        )
        return whole[0]
    if numeric:
        why = "any of them could be the weight" if whole else "not every edge has one"
        notice(
            f"{text.name} was read without weights. It has numbers in {' and '.join(map(described, numeric[:6]))}, "
            f"but {why}; choose with {_flag(numeric[0])}"
        )
    return None


def _differ(one: Sequence[str | None], other: Sequence[str | None]) -> bool:
    return any(
        (a or "1").removesuffix(".0") != (b or "1").removesuffix(".0")
        for a, b in zip(one, other, strict=True)
    )
