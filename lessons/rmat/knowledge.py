"""What R-MAT knows of a vertex or of a cell of its matrix."""

from functools import lru_cache
from math import prod

from algorithms.rmat.model import Rmat
from algorithms.rmat.scrambling import scramble
from algorithms.rmat.state import State
from algorithms.stepping.step import Step
from lessons.engine.inspection import EdgeCount, Facts, Observer


class Knowledge(Observer):
    ordered, edge_noun = True, "Cell"

    def __init__(self, model: Rmat) -> None:
        self._model, self._shares = model, model.shares
        self.vertex_count, self._count = model.vertices, EdgeCount()
        self.vertex_noun = "Row" if model.scramble else "Vertex"
        # These never change, and a search for the next change asks at every step.
        self._of_vertex, self._of_cell = lru_cache(1)(self._vertex_odds), lru_cache(1)(self._cell_odds)

    def vertex(self, step: Step[State], v: int) -> Facts:
        edges = step.state.edges
        leaving, entering = self._count(edges, v, None), self._count(edges, None, v)
        return {"degree": leaving + entering, "leaving": leaving, "entering": entering, **self._of_vertex(v)}

    def edge(self, step: Step[State], u: int, v: int) -> Facts:
        state, facts = step.state, self._of_cell(u, v)
        cells = [(u, v), (v, u)] if facts["mirrored"] else [(u, v)]
        shift = self._model.scale - len(state.path)
        return facts | {
            "copies": sum(self._count(state.edges, *cell) for cell in cells),
            "hit": step.event == "collision" and (step.facts["row"], step.facts["column"]) in cells,
            "refused": step.event == "diagonal" and step.facts["row"] == u == v,
            "in_block": bool(state.path) and state.block == (u >> shift, v >> shift),
        }

    def _label(self, v: int) -> str:
        return str(scramble(self._model, v) if self._model.scramble else v)

    def _bits(self, v: int) -> list[int]:
        return [v >> level & 1 for level in reversed(range(self._model.scale))]

    def _vertex_odds(self, v: int) -> Facts:
        """Return the facts about v that never change, such as the chance that a descent ends in its row or column.

        Such a descent follows v down the diagonal, and may leave it at any level.
        """
        model, (a, b, c, d), bits = self._model, self._shares, self._bits(v)
        along = [(a, d)[bit] for bit in bits]
        in_row, in_column = ([shares[bit] for bit in bits] for shares in ((a + b, c + d), (a + c, b + d)))
        b, c = (0, b + c) if model.folds else (b, c)
        chance = prod(along) + sum(
            prod(along[:i]) * ((b, c)[bit] * prod(in_row[i + 1 :]) + (c, b)[bit] * prod(in_column[i + 1 :]))
            for i, bit in enumerate(bits)
        )
        return {
            "directed": model.directed,
            "bits": "".join(map(str, bits)),
            "chance": 100 * chance,
            "scrambled": model.scramble,
            "label": self._label(v),
        }

    def _cell_odds(self, u: int, v: int) -> Facts:
        model = self._model
        mirrored = not model.directed and u != v
        cells = [(u, v), (v, u)] if mirrored else [(u, v)]
        return {
            "mirrored": mirrored,
            "source": self._label(u),
            "target": self._label(v),
            "banned": u == v and not model.loops,
            "quadrants": (", " if model.scale <= 6 else "").join("abcd"[q] for q in self._path(u, v)),
            "chance": 100 * sum(self._chance_of(*cell) for cell in cells),
        }

    def _path(self, row: int, column: int) -> list[int]:
        return [2 * i + j for i, j in zip(self._bits(row), self._bits(column), strict=True)]

    def _chance_of(self, row: int, column: int) -> float:
        a, b, c, d = self._shares
        chance, folded = 1.0, self._model.folds
        for q in self._path(row, column):
            chance *= (a, 0, b + c, d)[q] if folded else self._shares[q]
            folded = folded and q in (0, 3)
        return chance
