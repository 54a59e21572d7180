"""What is known of a reading before and after it is tried, and how the two add up. Every format is ranked here."""

from enum import IntEnum
from typing import NamedTuple

_BEYOND_CHANCE = 20
"""With more arcs than this, the rows of a table would not happen to mirror them all."""


class Odds(IntEnum):
    """How likely it is that a file is meant in some format."""

    NONE = 0
    """The format cannot account for the file, so it is not tried."""
    REMOTE = 1
    """Without evidence, the reading is taken only if nothing else fits or is even plausible."""
    UNLIKELY = 2
    """The reading is never taken in place of a likelier reading that fails."""
    PLAUSIBLE = 3
    """The usual odds that a text file is an edge list."""
    LIKELY = 4
    VERY_LIKELY = 5
    """The file fits better than chance would explain, so only a likely reading is named as a rival."""
    CERTAIN = 6
    """The file states its format, so nothing else is tried."""


class Evidence(NamedTuple):
    """What a reading found, in terms that are the same for every format."""

    left_out: bool = False
    """Whether it made no use of some cells or lines. The reader must say which, in a notice."""
    counts_match: bool = False
    """Whether the file states how many vertices, edges or neighbours there are, and has just so many."""
    closed: bool = False
    """Whether every vertex that is listed as a neighbour has a line of its own."""
    mirrored: int = 0
    """How many arcs there are, if the file lists each from both ends with the same weight."""


def standing(guess: Odds, found: Evidence) -> Odds:
    """Return the odds of a reading that fits, given those that its first lines suggested."""
    if found.mirrored > _BEYOND_CHANCE or (found.mirrored and guess >= Odds.UNLIKELY):
        return max(guess, Odds.VERY_LIKELY)
    steps = max(2 * found.closed, bool(found.mirrored)) + (found.counts_match and not found.left_out)
    return Odds(max(guess, min(guess + steps, Odds.VERY_LIKELY)))


def rank(odds: Odds, found: Evidence) -> tuple[bool, Odds]:
    """Return a key that is greatest for the best reading.

    One that leaves something out loses to any real rival that uses everything, unless the file's own counts
    say where the graph ends, as they do above an online judge's queries.
    """
    return odds > Odds.REMOTE and (found.counts_match or not found.left_out), odds
