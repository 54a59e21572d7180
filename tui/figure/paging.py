"""Which items to show, when there is no room for all."""

from collections.abc import Sequence


def window(count: int, room: int, subject: int) -> range:
    """Return the page of items that holds the subject, with as many as there is room for."""
    room = max(room, 1)
    first = max(0, min(subject // room * room, count - room))
    return range(first, min(count, first + room))


def including(count: int, room: int, subjects: Sequence[int]) -> list[int]:
    """Return the first subject's page of items, with the other subjects in place of those furthest from it."""
    first = subjects[0] if subjects else 0
    page = sorted(window(count, room, first), key=lambda v: abs(v - first))
    return sorted(list(dict.fromkeys([*subjects, *page]))[: len(page)])
