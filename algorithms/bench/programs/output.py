"""Reading the times and the answer from what a program printed."""

import math
import re
from decimal import Decimal

from algorithms.bench.programs.description import UNITS, Program
from algorithms.errors import require
from algorithms.text import counted, exact, excerpt, printable

_NUMBER = re.compile(r"[-+]?(\d{1,60}\.?\d{0,60}|\.\d{1,60})([eE][-+]?\d{1,2})?")
_COLOUR = re.compile(r"\x1b\[[\d;]*m")
_ENOUGH_DIGITS = 6
"""The significant digits that C and C++ print by default."""


def plain(text: str) -> str:
    return _COLOUR.sub("", text).replace("\r\n", "\n")


def tail(text: str, most: int = 200) -> str:
    """Return the end of the text as one printable line."""
    line = printable(" | ".join(filter(None, map(str.strip, text.rstrip()[-4 * most :].split("\n")))))
    return line if len(line) <= most else "…" + line[-most:]


def _numbers(pattern: re.Pattern[str], key: str, text: str) -> list[str]:
    """Return the numbers that the pattern finds, as text. One match may hold a list, as in "1.5, 1.25, "."""
    found = [word.removesuffix(",") for match in pattern.findall(text) for word in match.split()]
    require(found, f"nothing that it printed matches {key} = '{printable(pattern.pattern)}'")
    for word in found:
        require(_NUMBER.fullmatch(word), f"{key} matched {excerpt(word)}, which is not a number")
    return found


def reported_times(program: Program, text: str, count: int | None = None) -> list[float]:
    """Return the printed times in seconds: exactly `count`, or without a count the last. Raises VerificationError."""
    found = _numbers(program.time, "time", text)
    require(count in (None, len(found)), f"it printed {counted(len(found), 'time')} for {count} runs")
    times = [float(word) * UNITS[program.unit] for word in (found if count else found[-1:])]
    for seconds in times:
        require(0 <= seconds < 1e9, f"it reported a time of {seconds:g} s")
    return times


def checked_answer(program: Program, text: str, key: str, ours: float, slack: float = 0) -> float:
    """Return the printed answer, or raise VerificationError if any differs from ours. Only a weight gets `slack`."""
    assert program.answer
    for word in _numbers(program.answer, "answer", text):
        theirs = float(word)
        agrees = theirs == ours
        if key == "weight":
            _, digits, exponent = Decimal(word).as_tuple()
            rounding = 0.5 * 10.0 ** int(exponent) if "." in word and len(digits) >= _ENOUGH_DIGITS else 0
            agrees = math.isclose(theirs, ours, rel_tol=program.tolerance, abs_tol=rounding + slack)
        near = key == "weight" and math.isclose(theirs, ours, rel_tol=1e-2)
        require(
            agrees,
            f"it gives {key} {word}, and numba {exact(float(ours))}"
            + (" (if it only rounds, set tolerance)" if near else ""),
        )
    return theirs
