"""A pandas data frame as a list of edges. It is read through its own methods, so pandas is never imported."""

from collections.abc import Hashable
from math import isfinite
from typing import Any

import numpy as np

from algorithms.errors import InputError
from algorithms.graph.interop import Imported
from algorithms.text import counted

_MOST_COLUMNS_LISTED = 12


def from_pandas(
    frame: Any, source: Hashable, target: Hashable, weight: Hashable | None, directed: bool
) -> Imported:
    if not (hasattr(frame, "columns") and hasattr(frame, "isna")):
        raise TypeError(f"frame must be a pandas DataFrame, not {type(frame).__name__}")
    rows = zip(_column(frame, source, "source"), _column(frame, target, "target"), strict=True)
    index: dict[str, int] = {}
    ends = np.array([index.setdefault(_name(end), len(index)) for row in rows for end in row], np.int64)
    weights = None if weight is None else _weights(frame, weight)
    return Imported(ends[::2], ends[1::2], weights, directed=directed, names=index)


def _name(value: object) -> str:
    # pandas turns a column of integers into floats if it ever had a gap, and 7.0 is then the other column's 7.
    if isinstance(value, float | np.floating) and value.is_integer() and abs(float(value)) <= 2**53:
        return str(int(value))
    return str(value)


def _column(frame: Any, label: Hashable, role: str) -> list[Any]:
    """Return the values of the one column with this label, none of which may be missing."""
    if not isinstance(label, Hashable) or hasattr(label, "isna"):
        raise TypeError(f"{role} must be the label of a column, not {type(label).__name__}")
    labels = list(frame.columns)
    if label not in labels:
        listed = [repr(each) for each in labels]
        if len(listed) > _MOST_COLUMNS_LISTED:
            listed[_MOST_COLUMNS_LISTED:] = ["…"]
        known = f"its columns are {', '.join(listed)}" if listed else "it has no columns"
        raise InputError(f"the frame has no column {label!r} for the {role}; {known}")
    if labels.count(label) > 1:
        raise InputError(f"the frame has {labels.count(label)} columns called {label!r}")
    column = frame.iloc[:, labels.index(label)]
    if len(missing := np.flatnonzero(column.isna())):
        raise InputError(
            f"the column {label!r} has {counted(len(missing), 'missing value')}, starting in row "
            f"{frame.index[missing[0]]}; fill them in, or leave those rows out with frame.dropna(subset=[{label!r}])"
        )
    return list(column.tolist())


def _weights(frame: Any, label: Hashable) -> list[float]:
    weights = []
    for row, value in enumerate(_column(frame, label, "weight")):
        if (number := _finite_number(value)) is None:
            raise InputError(
                f"the weights in the column {label!r} must be finite numbers, "
                f"but row {frame.index[row]} has {value!r}"
            )
        weights.append(number)
    return weights


def _finite_number(value: Any) -> float | None:
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        return None
    return number if isfinite(number) else None
