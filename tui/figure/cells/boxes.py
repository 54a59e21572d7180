"""Boxes and their titles."""

from tui.figure.cells.canvas import Canvas
from tui.terminal.text import shortened


def outline(canvas: Canvas) -> None:
    rule = "─" * (canvas.width - 2)
    for x in (0, canvas.width - 1):
        canvas.fill(x, 0, 1, canvas.height, "│", "border")
    canvas.write(0, 0, (f"╭{rule}╮", "border"))
    canvas.write(0, canvas.height - 1, (f"╰{rule}╯", "border"))


def caption(canvas: Canvas, y: int, title: str, rule: bool = False, ink: str = "muted") -> None:
    """Write a title on row y of a box. With `rule`, it stands on a line that divides the box."""
    if rule:
        canvas.write(0, y, (f"├{'─' * (canvas.width - 2)}┤", "border"))
    head, comma, rest = shortened(title, canvas.width - 6).partition(",")
    canvas.write(2, y, (f" {head}", f"bold {ink}"), (f"{comma}{rest} ", ink))
