"""Which items to show, when there is no room for all."""

from collections.abc import Sequence


def window(count: int, room: int, subject: int) -> range:
    """As many as fit, including the subject, turning a page at a time."""
    room = max(room, 1)
    first = max(0, min(subject // room * room, count - room))
    return range(first, min(count, first + room))


def including(count: int, room: int, subjects: Sequence[int]) -> list[int]:
    """The first subject's window, in which the other subjects take the places of those furthest from it."""
    first = subjects[0] if subjects else 0
    page = sorted(window(count, room, first), key=lambda v: abs(v - first))
    return sorted(list(dict.fromkeys([*subjects, *page]))[: len(page)])
