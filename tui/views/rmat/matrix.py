"""The adjacency matrix with the block being split. A pixel is half a character cell, and so is square."""

from functools import partial
from typing import NamedTuple

import numpy as np

from algorithms.rmat.model import Rmat
from algorithms.rmat.state import State
from algorithms.stepping.step import Step
from lessons.engine.question import ASKING, Target
from tui.figure.cells.canvas import Canvas
from tui.terminal.capabilities import TERMINAL
from tui.terminal.units import short

QUADRANT_COLOURS = "sky", "orange", "green", "pink"
LARGEST_EXACT = 32
_MOST_BINS = 64
_OUTCOMES = {"place": ("yellow", "●"), "collision": ("red", "✕"), "diagonal": ("red", "✕")}


class Grid(NamedTuple):
    """How the matrix is fitted to the canvas."""

    bins: int
    """Squares along a side. Each is one cell of the matrix, or a block of them in a heat map."""
    pixels: int
    """The side of a square."""
    gutter: int
    """Columns for the row numbers, or 0 if there is no room for numbers."""

    @property
    def side(self) -> int:
        return self.bins * self.pixels


class Block(NamedTuple):
    row: int
    column: int
    side: int

    def quadrant(self, q: int) -> "Block":
        half = self.side // 2
        return Block(self.row + q // 2 * half, self.column + q % 2 * half, half)


def _fit(model: Rmat, width: int, height: int) -> Grid:
    gutter = (len(str(model.vertices)) + 1 if model.vertices < 1000 else 5) if height > 12 else 0
    room = max(2, min(width - gutter, 2 * (height - bool(gutter))))
    bins = min(model.vertices, _MOST_BINS, 1 << max(room.bit_length() - 1 - TERMINAL.plain, 0))
    pixels = room // bins
    return Grid(bins, pixels - pixels % 2 if pixels > 1 else 1, gutter)


def matrix_width(model: Rmat, width: int, height: int) -> int:
    grid = _fit(model, width, height)
    return grid.gutter + grid.side


def draw_matrix(canvas: Canvas, model: Rmat, step: Step[State]) -> int:
    """Returns how many cells lie along the side of a square."""
    grid, path = _fit(model, canvas.width, canvas.height), step.state.path
    left = grid.gutter + max(0, canvas.width - grid.gutter - grid.side - 1) // 2
    top = bool(grid.gutter) + max(0, canvas.height - bool(grid.gutter) - grid.side // 2) // 2
    blocks = [Block(0, 0, model.vertices)]
    for q in path:
        blocks.append(blocks[-1].quadrant(q))
    # The block shown in quadrants, and which of them has just been chosen.
    split, chosen = (blocks[-1] if step.event in ("begin", "redraw", "retreat", ASKING) else None), None
    if step.event in ("descend", "detour"):
        split, chosen = blocks[-2], path[-1]

    area = canvas.part(left, top, grid.side, grid.side // 2)
    squares = _Squares(area, model, grid)
    for depth, block in enumerate(blocks[1:], 1):
        squares.tint(block, "yellow", min(8 + 5 * depth, 40))
    visible = split is not None and split.side > squares.cells
    if split and visible:
        for q in range(4):
            squares.tint(
                split.quadrant(q),
                QUADRANT_COLOURS[q],
                88 if q == chosen else 40 if step.state.odds[q] else 10,
            )
    squares.add_edges(step)
    if split and not any(step.state.odds):
        squares.tint(split, "red", 70)
    elif split and chosen is not None and split.side == 2 and visible:
        # The chosen cell shows as chosen even if it is filled.
        squares.tint(blocks[-1], QUADRANT_COLOURS[chosen], 88)
    squares.paint()

    if split and visible and split.side // squares.cells * grid.pixels >= 4:
        for q in range(4):
            squares.label(split.quadrant(q), "abcd"[q], step.state.odds[q], chosen=q == chosen)
    elif split:
        if not visible:
            squares.mark(blocks[-1], "✚", "bold yellow on paper")
        _draw_magnifier(area, split, chosen, squares.centre(blocks[-1]))
    if split and visible:
        area.find_with(partial(squares.quadrant_at, split))
    squares.count_repeats()
    if step.event in _OUTCOMES:
        colour, sign = _OUTCOMES[step.event]
        squares.mark(blocks[-1], sign, f"bold paper on {colour}")
    if grid.gutter:
        _draw_numbers(canvas, grid, squares.cells, left, top, blocks[-1] if path else None)
    return squares.cells


class _Squares:
    """The colour of each square, built up in layers and then painted."""

    def __init__(self, canvas: Canvas, model: Rmat, grid: Grid) -> None:
        self.canvas, self.model, self.grid = canvas, model, grid
        self.cells = model.vertices // grid.bins
        """The matrix cells along a square's side."""
        self.colours = np.empty((grid.bins, grid.bins), object)
        self.counts = np.zeros((grid.bins, grid.bins), int)
        self.mirrored = np.zeros((grid.bins, grid.bins), bool)
        self.filled = np.zeros((grid.bins, grid.bins), bool)
        self.tint(Block(0, 0, model.vertices), "text", 4)
        if self.cells == grid.pixels == 1 and not model.loops:  # Too small for the sign.
            np.fill_diagonal(self.colours, "text/14")

    def tint(self, block: Block, colour: str, percent: int) -> None:
        if block.side >= self.cells:
            row, column, side = (value // self.cells for value in block)
            # A faint chequer shows the squares without spending any room on lines.
            chequer = np.add.outer(np.arange(row, row + side), np.arange(column, column + side)) % 2
            chequered = self.grid.pixels > 1 and (colour == "text" or TERMINAL.colours > 256)
            shades = np.array([f"{colour}/{percent}", f"{colour}/{percent + 3 * chequered}"], object)
            self.colours[row : row + side, column : column + side] = shades[chequer]

    def add_edges(self, step: Step[State]) -> None:
        bins, edges = self.grid.bins, step.state.edges // self.cells
        counts = np.bincount(edges[:, 0] * bins + edges[:, 1], minlength=bins * bins).reshape(bins, bins)
        if self.cells > 1 or self.model.vertices > LARGEST_EXACT:
            counts = counts if self.model.directed else counts + counts.T
            heat = np.log1p(counts) / np.log1p(max(counts.max(), 4))
            shades = np.array([f"text/{percent}" for percent in range(30, 101, 7)], object)
            self.filled = counts > 0
            self.colours[self.filled] = shades[(10 * heat[self.filled]).astype(int)]
            return
        self.counts = counts if self.model.directed else counts + counts.T - np.diag(counts.diagonal())
        self.filled = counts > 0
        self.colours[self.filled] = np.where(np.add(*np.nonzero(counts)) % 2, "text/92", "text/84")
        if not self.model.directed:
            self.mirrored = self.filled.T & ~self.filled
            self.colours[self.mirrored] = "text/46"
            self.filled = self.filled | self.mirrored
        if step.event in _OUTCOMES:
            row, column, colour = step.facts["row"], step.facts["column"], _OUTCOMES[step.event][0]
            if not self.model.directed:
                self.colours[column, row] = f"{colour}/55"
            self.colours[row, column] = colour

    def paint(self) -> None:
        pixels = self.grid.pixels
        banned = self.cells == 1 and not self.model.loops
        for y in range(self.canvas.height):
            i, below = 2 * y // pixels, (2 * y + 1) // pixels
            for j, (upper, lower) in enumerate(zip(self.colours[i], self.colours[below], strict=True)):
                char, ink = (
                    (" ", f"text on {upper}") if upper == lower else ("▀", f"solid {upper} on {lower}")
                )
                if pixels > 1 and self.mirrored[i, j] and upper in ("text/46", "red/55", "yellow/55"):
                    char, ink = "▒", f"solid {upper} on {upper.partition('/')[0]}/30"
                if TERMINAL.colours <= 16:
                    char, ink = _textured(upper, char, ink)
                self.canvas.fill(j * pixels, y, pixels, 1, char, ink)
            if banned and pixels > 1:
                self.canvas.put(2 * y, y, "╲", f"muted on {self.colours[i, i]}")

    def count_repeats(self) -> None:
        for row, column in np.argwhere(self.counts > 1).tolist() if self.grid.pixels > 1 else ():
            count, pixels = int(self.counts[row, column]), self.grid.pixels
            text = next(text for text in (str(count), short(count), "+") if len(text) <= pixels)
            y = self.centre(Block(row, column, 1))[1]
            x = column * pixels + (pixels - len(text)) // 2
            self.canvas.write(x, y, (text, f"bold paper on {self.colours[row, column]}"))

    def centre(self, block: Block) -> tuple[int, int]:
        row, column = (2 * start + block.side for start in block[:2])
        scale = self.grid.pixels / (2 * self.cells)
        if block.side < self.cells:
            row, column = (2 * (start - start % self.cells) + self.cells for start in block[:2])
        return int(column * scale - 0.5), int(row * scale / 2 - 0.25)

    def quadrant_at(self, block: Block, x: int, y: int) -> Target | None:
        row, column = (pixel // self.grid.pixels * self.cells for pixel in (2 * y, x))
        down, across = 2 * (row - block.row) // block.side, 2 * (column - block.column) // block.side
        return ("quadrant", 2 * down + across) if {down, across} <= {0, 1} else None

    def mark(self, block: Block, text: str, ink: str) -> None:
        self.canvas.write(*self.centre(block), (text, ink))

    def label(self, block: Block, letter: str, odds: float, chosen: bool) -> None:
        (x, y), width = self.centre(block), block.side // self.cells * self.grid.pixels
        text = f"{letter} {odds:.0%}" if width >= 12 else letter
        for dx, char in enumerate(text, x - (len(text) - 1) // 2):
            square = 2 * y // self.grid.pixels, dx // self.grid.pixels
            dark = chosen or (self.filled[square] and not self.mirrored[square])
            self.canvas.put(dx, y, char, f"bold {'paper' if dark else 'text'} on {self.colours[square]}")


def _textured(colour: str, char: str, ink: str) -> tuple[str, str]:
    """With few colours or none, a faint tint or a shade of grey shows as a pattern instead."""
    role, _, percent = colour.partition("/")
    share = int(percent or 100)
    if char == "▀":
        return char, ink
    if role == "text":
        return (
            "·" if share == 4 else " " if share < 25 else "░▒▓█"[min((share - 25) // 16, 3)]
        ), "text" if share > 25 else "faint"
    if share > 50:
        return " ", f"text on {role}"
    if role in QUADRANT_COLOURS and share > 20:
        return "abcd"[QUADRANT_COLOURS.index(role)], role if TERMINAL.colours else "faint"
    return "·", role if TERMINAL.colours else "muted"


def _draw_magnifier(canvas: Canvas, block: Block, chosen: int | None, subject: tuple[int, int]) -> None:
    """The split of a block too small to label, in a corner away from it."""
    rows = max(1, canvas.height // 8)
    width, height = max(4 * rows, 12) + 2, 2 * rows + 2
    if canvas.width < 2 * width:
        return
    corner = subject[0] >= canvas.width - width - 1 and subject[1] >= canvas.height - height - 1
    lens = canvas.part(0 if corner else canvas.width - width, canvas.height - height, width, height)
    lens.fill(0, 0, width, height, " ", "text on panel")
    lens.centre(width // 2, 0, ("✚ enlarged", "yellow on panel"))
    for q in range(4):
        colour = QUADRANT_COLOURS[q]
        ink = f"bold paper on {colour}/82" if q == chosen else f"bold text on {colour}/34"
        x, y = (width - 4 * rows) // 2 + q % 2 * 2 * rows, 1 + q // 2 * rows
        lens.fill(x, y, 2 * rows, rows, " ", ink)
        lens.put(x + rows - 1, y + (rows - 1) // 2, "abcd"[q], ink)
        lens.part(x, y, 2 * rows, rows).mark_as(("quadrant", q))


def _draw_numbers(canvas: Canvas, grid: Grid, cells: int, left: int, top: int, block: Block | None) -> None:
    def ink(square: int, start: int) -> str:
        inside = block is not None and start // cells <= square <= (start + block.side - 1) // cells
        return "bold yellow" if inside else "faint"

    def text(square: int) -> str:
        return str(square * cells) if square * cells < 10_000 and grid.gutter < 5 else short(square * cells)

    every = 1 if cells == 1 and grid.pixels > 1 else max(grid.bins // 8, 2 // grid.pixels)
    for square in range(0, grid.bins, every):
        y = top + (square * grid.pixels + (grid.pixels - 1) // 2 * (cells == 1)) // 2
        canvas.right(left - 1, y, (text(square), ink(square, block.row if block else 0)))
    every = 1
    while every * grid.pixels < grid.gutter:
        every *= 2
    # Once the column is known, its number takes the place of its neighbours'.
    exact = block.column if block and block.side == cells == 1 else None
    squares = [s for s in range(0, grid.bins, every) if exact is None or abs(s - exact) >= every]
    for square in squares if exact is None else [*squares, exact]:
        x = left + square * grid.pixels + max(0, grid.pixels - len(text(square))) // 2 * (cells == 1)
        canvas.write(x, top - 1, (text(square), ink(square, block.column if block else 0)))
