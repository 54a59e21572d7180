"""The draw alone, as a point on a length, for a lesson that asks for it beside its text."""

from collections.abc import Iterator

from algorithms.barabasi.state import State
from algorithms.stepping.step import Step
from lessons.engine.question import ASKING
from tui.figure.roles import NOTE, NOW, WAITING
from tui.figure.shapes import NORMAL, STILL, STRONG, Bar, Shape, Text
from tui.views.barabasi.pointer import pointer


def gauge(step: Step[State], width: int) -> Iterator[Shape]:
    facts = step.facts
    if step.event == ASKING or not ("r" in facts or "index" in facts):
        yield Bar(("range", 1), 0, 1, width, 1, role=NOTE)
        return
    r, total = (facts["r"], facts["total"]) if "r" in facts else (facts["index"] + 1, facts["size"])
    divide = facts.get("left", total)
    column = min(max(round(width * divide / total), 1), width - (divide < total))
    for low, high, left, right in (1, divide, 0, column), (divide + 1, total, column, width):
        if low <= high:
            role, emphasis = (NOW, STRONG) if low <= r <= high and divide < total else (WAITING, NORMAL)
            yield Bar(("range", low), left, 1, right - left, 1, f"{low:,} to {high:,}", role, emphasis)
        if low <= r <= high:
            x = left + (r - low + 0.5) / (high - low + 1) * (right - left)
            words = f"r = {r:,}" if "r" in facts else f"vertex {facts['u']}"
            yield from pointer((step.state.tries,), (x, 0.5), words, width, STILL)
    if "running" in facts:
        yield Text(("sum",), 0, 2.5, f"sum so far {facts['running']:,}", role=WAITING)
    elif "index" in facts:
        yield Text(("even",), 0, 2.5, f"1 of {total:,}, all equally likely", role=NOTE)
