"""The ROLL-tree, drawn as a tree. Subtrees that have no room fold into one node."""

from collections.abc import Callable
from typing import NamedTuple

from algorithms.barabasi.state import State
from algorithms.barabasi.tree import Bucket, Fork, Node, buckets, node_at
from algorithms.stepping.step import Step
from lessons.engine.question import ASKING
from tui.figure.cells.bars import draw_stretch
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.lettering import lettered_width, write_large
from tui.figure.graph.looks import VertexLook
from tui.terminal.capabilities import TERMINAL
from tui.terminal.units import short

_LIT = "bold yellow"


class Plan(NamedTuple):
    top: str
    """The path of the highest node drawn."""
    tips: list[str]
    """The paths of the buckets and folded subtrees, from left to right."""


def draw_tree(canvas: Canvas, step: Step[State], look: Callable[[int], VertexLook]) -> None:
    root, focus = step.state.root, step.state.path
    narrowest = max(len(str(step.state.vertices)) + 2, *(len(_sum(b)) for _, b in buckets(root))) + 1
    small = canvas.height < 12
    if canvas.height >= 15:
        _draw_shares(canvas.part(1, canvas.height - 3, canvas.width - 2, 2), root, focus)
        canvas = canvas.part(0, 0, canvas.width, canvas.height - 3)
    plan = _plan(
        root,
        (focus or "") + "L" * (step.event == ASKING),  # The fork that is asked about must be open.
        max(canvas.width // narrowest, 2),
        max((canvas.height - (3 if small else 4)) // 2, 1),
    )
    depth = max(map(len, plan.tips)) - len(plan.top)
    slot = min(canvas.width // len(plan.tips), 34 if canvas.large else 22)
    # The rows that a node takes beyond one: its weight is in large letters if there is room.
    extra = 2 * (
        canvas.large
        and not TERMINAL.plain
        and root.weight < 1000
        and slot > 13
        and 5 * depth + 9 <= canvas.height
    )
    pitch = min(max((canvas.height - 7 - extra) // max(depth, 1), 2), 11 if canvas.large else 3)
    margin = (canvas.width - slot * len(plan.tips)) // 2
    top = int(bool(plan.top) or pitch * depth + 7 + extra <= canvas.height)

    def lit(path: str) -> bool:
        return focus is not None and focus.startswith(path)

    drawn_at: dict[str, tuple[int, int]] = {}

    def draw(path: str) -> int:
        """Returns the column of the node's centre."""
        node, y = node_at(root, path), top + pitch * (len(path) - len(plan.top))
        if path in plan.tips:
            left = margin + slot * plan.tips.index(path)
            x = left + slot // 2
            if isinstance(node, Bucket):
                _draw_bucket(
                    canvas.part(left, y + 1 + extra, slot, canvas.height), node, step, look, path == focus
                )
            else:
                canvas.centre(x, y + 1 + extra, ("╱╲", "muted"))
                canvas.centre(x, y + 2 + extra, (_folded(node, slot - 1), "faint"))
        else:
            left, right = draw(path + "L"), draw(path + "R")
            x = (left + right) // 2
            _draw_fork(
                canvas,
                x,
                y + extra,
                pitch - extra - bool(extra),
                (left, right),
                (lit(path + "L"), lit(path + "R")),
            )
        drawn_at[path] = x, y
        ink = (
            "bold paper on yellow"
            if path == focus
            else "bold yellow on yellow/25"
            if lit(path)
            else "bold text on border"
        )
        size = lettered_width(_weight(node)) + 2 if extra else len(_weight(node)) + 2
        if extra:
            write_large(canvas, x - size // 2 + 1, y, _weight(node), ink)
        else:
            canvas.centre(x, y, (f" {_weight(node)} ", ink))
        canvas.part(x - size // 2 - 1, y - 1, size + 2, extra + 3).mark_as(("node", path))
        return x

    x = draw(plan.top)
    fork = focus if step.event == ASKING else (focus or "")[:-1]
    if "r" in step.facts and fork in drawn_at:
        (column, y), note = drawn_at[fork], f" r = {step.facts['r']} "
        gap = len(_weight(node_at(root, fork))) * (1 + 3 * bool(extra)) // 2 + 2
        for start in (column + gap, column - gap - len(note) + 1):
            if canvas.is_blank(start, y, len(note)):
                canvas.write(start, y, (note, _LIT))
                break
    if plan.top:
        canvas.put(x, 0, "┊", _LIT)
        canvas.write(x + 2, 0, (f"{len(plan.top)} up to root", "faint"))


def _draw_shares(canvas: Canvas, root: Node, focus: str | None) -> None:
    """The buckets side by side, each as wide as it is likely, with those under the focus lit."""
    canvas.write(0, 0, ("each degree's share of the weight", "faint"))
    start = total = 0
    for i, (path, bucket) in enumerate(buckets(root)):
        total += bucket.weight
        stop = round(canvas.width * total / root.weight)
        lit = focus is not None and path.startswith(focus)
        ink = f"bold paper on yellow/{100 - 22 * (i % 2)}" if lit else f"text on sky/{42 - 18 * (i % 2)}"
        label = str(bucket.degree) if len(str(bucket.degree)) < stop - start else ""
        draw_stretch(canvas, start, stop, 1, label, ink)
        start = stop


def _folded(node: Node, width: int) -> str:
    count = sum(1 for _ in buckets(node))
    return next((text for text in (f"{count} buckets", f"{count} more") if len(text) <= width), f"+{count}")


def _weight(node: Node) -> str:
    return str(node.weight) if node.weight < 100_000 else short(node.weight)


def _sum(bucket: Bucket) -> str:
    return f"{bucket.degree}×{bucket.size if bucket.size < 1000 else short(bucket.size)}"


def _plan(root: Node, focus: str, most_tips: int, most_depth: int) -> Plan:
    """Open the forks on the way to the focus, then the heaviest others, for as long as they fit."""
    top = focus[: max(0, len(focus) - min(most_tips - 1, most_depth))]
    tips = [top]
    while len(tips) < most_tips:
        closed = [
            path
            for path in tips
            if len(path) - len(top) < most_depth and isinstance(node_at(root, path), Fork)
        ]
        if not closed:
            break
        path = max(closed, key=lambda path: (focus.startswith(path), node_at(root, path).weight))
        at = tips.index(path)
        tips[at : at + 1] = path + "L", path + "R"
    return Plan(top, tips)


def _draw_fork(
    canvas: Canvas, x: int, y: int, pitch: int, children: tuple[int, int], lit: tuple[bool, bool]
) -> None:
    for child, on, corners in zip(children, lit, ("╭┏", "╮┓"), strict=True):
        ink = _LIT if on else "faint"
        canvas.fill(min(x, child), y + 1, abs(x - child) + 1, 1, "━" if on else "─", ink)
        canvas.put(child, y + 1, corners[on], ink)
        canvas.fill(child, y + 2, 1, pitch - 2, "┃" if on else "│", ink)
    canvas.put(x, y + 1, "┹" if lit[0] else "┺" if lit[1] else "┴", _LIT if any(lit) else "faint")


def _draw_bucket(
    canvas: Canvas, bucket: Bucket, step: Step[State], look: Callable[[int], VertexLook], in_focus: bool
) -> None:
    """Its degree and size, over its members."""
    middle, rows = canvas.width // 2, canvas.height - 1
    label = (
        _sum(bucket)
        if canvas.width < 16 + len(_sum(bucket)) - 3
        else f"{bucket.size:,} of degree {bucket.degree}"
    )
    canvas.centre(middle, 0, (label, "bold red" if not bucket.size else "bold sky"))
    if not bucket.size:
        canvas.centre(middle, 1, ("empty"[: canvas.width], "red"))
    digits = len(str(step.state.vertices - 1))
    across = max(1, min((canvas.width - 1) // (digits + 2), 4, bucket.size))
    members = list(bucket.members)
    u = step.facts.get("u")
    if in_focus and u is not None and u not in members:
        members.append(u)
    if bucket.size > min(len(members), rows * across):
        # Keep the ones that this step is about, and a row to count the rest in.
        plain = look(-1)
        kept = sorted(members, key=lambda v: (v != u, look(v) == plain))[: max(rows - 1, 1) * across]
        members = [v for v in members if v in kept]
        canvas.centre(
            middle, 1 + -(-len(members) // across), (f"+{short(bucket.size - len(members))}", "muted")
        )
    for i, v in enumerate(members):
        text, ink = look(v).chip(f"{v:>{digits}}")
        x = middle - across * (digits + 2) // 2 + i % across * (digits + 2)
        canvas.write(x, 1 + i // across, (text, "text on sky/18" if look(v) == look(-1) else ink))
