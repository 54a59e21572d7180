"""What a shape is to the algorithm. Only a renderer's theme turns a role into a colour and a mark."""

from typing import NamedTuple

ASIDE = "aside"
"""Out of play."""
PLAIN = "plain"
NOTE = "note"
"""Captions, axes and other scaffolding."""
CANDIDATE = "candidate"
"""Being considered."""
REJECTED = "rejected"
DONE = "done"
"""Dealt with, whether or not it is part of the answer."""
WAITING = "waiting"
CHOSEN = "chosen"
NOW = "now"
"""What this step is about."""

GROUPS = 6
"""How many groups can be told apart by colour."""


def group(number: int) -> str:
    """Return the role of a numbered group, for things that only need telling apart: components, levels, quadrants."""
    return f"group {number % GROUPS}"


class Mix(NamedTuple):
    """On the way from one role to another."""

    old: "Role"
    new: "Role"
    share: float


Role = str | Mix


def nearest(role: Role) -> str:
    while isinstance(role, Mix):
        role = role.new if role.share >= 0.5 else role.old
    return role
