"""R-MAT by hand: a row of draws for each descent, and an empty matrix to fill."""

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import count, product

from algorithms.rmat.draws import draws
from algorithms.rmat.model import Rmat
from algorithms.rmat.room import Path, on_diagonal, position
from algorithms.text import counted
from tui.session.mode import Mode
from tui.teaching.worksheets.answers import members, value
from tui.teaching.worksheets.blocks import Answer, Block, Cell, Table
from tui.teaching.worksheets.draws import Draw, decimal, places_for
from tui.teaching.worksheets.exercise import Count, Exercise, Task, listed, require_a_decision
from tui.teaching.worksheets.exercises.rmat_matrix import matrix

_MISSES = {"diagonal": "diagonal", "collision": "filled"}
_SAID = {
    "diagonal": ("diagonal", "on the diagonal", "loop"),
    "filled": ("filled", "filled cell", "collision"),
}


@dataclass
class _Descent:
    draws: list[Draw]
    spares: list[Draw]
    """The draws that a detour would use."""
    path: Path = ()
    miss: str = ""
    detour: Path = ()
    kept: int = 0
    """How many quadrants of the path the detour keeps."""
    placed: tuple[int, int] | None = None
    scaled: list[tuple[int, Fraction, str]] = field(default_factory=list)
    """Each level of the detour, with the total chance of the quadrants that had room, and their letters."""


class RmatExercise(Exercise):
    usual_rows = 10

    def __init__(self, mode: Mode, most: int) -> None:
        super().__init__(mode, most)
        self.model: Rmat = mode.problem
        model, self._wanted = self.model, len(self.model.numbers)
        require_a_decision(self._wanted and sum(share > 0 for share in model.shares) > 1)
        self._backtracks = model.collisions == "backtrack"
        never_again = self._backtracks or (model.collisions == "keep" and model.loops)
        self.rows = min(most, self._wanted * (1 if never_again else 3))
        self._chances = [Fraction(decimal(p)) for p in model.probabilities]
        self._descents: list[_Descent] = []
        self._follow()
        self._placed = [descent.placed for descent in self._descents if descent.placed]
        self.complete = len(self._placed) == self._wanted
        self.result = frozenset(self._placed) or tuple(descent.path for descent in self._descents)
        misses = Counter(descent.miss for descent in self._descents)
        self.difficulty = {
            "descents": Count(len(self._descents), len(self._descents) // 10 * self.complete),
            "misses": Count(missed := len(self._descents) - misses[""], missed // 5),
        }
        if self._backtracks:
            self.difficulty["draws in detours"] = Count.about(sum(len(d.scaled) for d in self._descents))

    def _follow(self) -> None:
        for step in self.mode.steps():
            path = step.state.path
            if step.event in ("begin", "redraw", "crowded") and len(self._descents) == self.rows:
                return
            if step.event == "crowded":  # From here on the rules are not those of the sheet.
                self.rows = len(self._descents)
                return
            if step.event in ("begin", "redraw"):
                spares = draws(self.model, step.facts["edge"] - 1, descent=1) if self._backtracks else []
                self._descents.append(now := _Descent([], [Draw(Fraction(r)) for r in spares]))
            elif step.event in ("descend", "detour"):
                a, b, c, d = self._chances
                chances = (
                    [a, Fraction(0), b + c, d]
                    if self.model.folds and on_diagonal(path[:-1])
                    else [a, b, c, d]
                )
                chances = [chance * (odds > 0) for chance, odds in zip(chances, step.state.odds, strict=True)]
                total, low = Fraction(sum(chances)), sum(chances[: path[-1]])
                draw = Draw(Fraction(step.facts["r"]), low / total, (low + chances[path[-1]]) / total)
                if step.event == "descend":
                    now.draws.append(draw)
                    now.path = path
                else:
                    now.spares[len(path) - 1], now.detour = draw, path
                    now.scaled.append((len(path), total, listed("abcd"[q] for q in range(4) if chances[q])))
            elif step.event == "retreat":
                now.kept = len(path)
            elif step.event in _MISSES:
                now.miss = _MISSES[step.event]
            elif step.event == "place":
                now.placed = step.facts["row"], step.facts["column"]

    def rules(self) -> list[str]:
        model = self.model
        chances = dict(zip("abcd", map(decimal, self._chances), strict=True))
        banned = [] if model.loops else ["a cell on the diagonal"]
        if model.collisions != "keep":
            banned.append("a filled cell")
        return [
            self.instructions("run", "folds" if model.folds else "", side=model.vertices, **chances),
            self.instructions(
                "directed" if model.directed else "undirected",
                "keep" if model.collisions == "keep" else "",
                "miss" if banned else "",
                "backtrack" if self._backtracks else ("redraw" if banned else ""),
                "scramble" if model.scramble else "",
                banned=" or ".join(banned),
            ),
        ]

    def givens(self, solved: bool) -> list[Block]:
        return matrix(self.model, self._chances, self._cells() if solved else {})

    def tasks(self) -> list[Task]:
        unused = (
            _Descent([Draw(Fraction(r)) for r in draws(self.model, item, descent=99)], []) for item in count()
        )
        descents = self._descents + [next(unused) for _ in range(self.rows - len(self._descents))]
        places = places_for([draw for descent in descents for draw in descent.draws + descent.spares])
        rows: list[list[Cell]] = []
        reasons = []
        for number, descent in enumerate(descents, 1):
            given = [
                "  ".join(draw.written(places) for draw in part) for part in (descent.draws, descent.spares)
            ]
            rows.append([str(number), *filter(None, given), *self._answers(descent)])
            if descent.path:
                reasons.append(f"Descent {number}: {self._reason(descent, places)}")
        wide = max(min(self.model.scale, 6) * (places + 3) / 7, 1.6)
        of_draws = ["draws", "spare draws"] if self._backtracks else ["draws"]
        table = Table(
            ["", *of_draws, "quadrants", "row, column", "outcome"],
            [0.5, *(wide for _ in of_draws), 1.8, 1.8, 3],
            rows,
        )
        ask = self.instructions(
            "table_backtrack" if self._backtracks else "table",
            "stop" if self.rows > self._wanted else "",
            edges=counted(self._wanted, "edge"),
        )
        filled = Counter(row for row, _ in self._cells())
        most = max(filled.values(), default=0)
        fullest = sorted(row for row in filled if filled[row] == most)
        answer = (
            f"row{'s' if len(fullest) > 1 else ''} {listed(fullest)}, with {most}" if most else "none has any"
        )
        typing = "Type an outcome as “edge”, “diagonal” or “filled”."
        if self._backtracks:
            typing += " After a miss, add where you end, as in “filled; quadrants: row, column”."
        parts = [("rows", members(map(str, fullest), ordered=False)), ("cells in each", value(str(most)))]
        return [
            Task(ask, [table], reasons=reasons, typing=f"{typing} The matrix is left to your teacher."),
            Task(
                "Which rows of your matrix have the most filled cells, and how many?",
                answer=answer,
                parts=parts,
            ),
        ]

    def _cells(self) -> dict[tuple[int, int], int]:
        """Return each filled cell, with the number of the descent that first filled it."""
        cells: dict[tuple[int, int], int] = {}
        for number, descent in enumerate(self._descents, 1):
            if cell := descent.placed:
                cells.setdefault(cell, number)
                if not self.model.directed:
                    cells.setdefault((cell[1], cell[0]), number)
        return cells

    def _answers(self, descent: _Descent) -> list[Answer]:
        if not descent.path:
            return [Answer()] * 3
        quadrants = _letters(descent.path)
        return [
            members(quadrants.split(), True, quadrants),
            members(map(str, position(descent.path)), ordered=True),
            _outcome(descent),
        ]

    def _reason(self, descent: _Descent, places: int) -> str:
        row, column = (f"{place:0{self.model.scale}b}" for place in position(descent.path))
        said = [f"{_letters(descent.path)} gives the row the bits {row}, and the column {column}."]
        if descent.miss == "filled":
            said.append(f"Descent {self._cells()[position(descent.path)]} filled that cell.")
        if descent.detour:
            block = f"block {_letters(descent.path[: descent.kept])}" if descent.kept else "the whole matrix"
            said.append(f"The nearest room is in {block}.")
        for level, total, letters in descent.scaled:
            r, quadrant = descent.spares[level - 1].written(places), "abcd"[descent.detour[level - 1]]
            said.append(f"With room in {letters}, {r} × {decimal(total)} selects {quadrant}.")
        return " ".join(said)


def _outcome(descent: _Descent) -> Answer:
    if not descent.miss:
        return value("edge", "an edge")
    if not descent.detour:
        return value(*(start + why for start in ("", "miss, ", "miss: ") for why in _SAID[descent.miss]))
    letters, cell = _letters(descent.detour), listed(position(descent.detour))
    ways = product((letters, letters.replace(" ", "")), (cell, cell.replace(" ", ""), f"({cell})"))
    return value(*(f"{descent.miss}; {quadrants}: {place}" for quadrants, place in ways))


def _letters(path: Path) -> str:
    return " ".join("abcd"[q] for q in path)


EXERCISE = RmatExercise
