"""What a lesson may point at in R-MAT's picture."""

from tui.figure.roles import CHOSEN
from tui.figure.shapes import Figure, Identity
from tui.views.rmat.moment import Moment


def parts_of(moment: Moment, figure: Figure) -> dict[str, list[Identity]]:
    """Return the parts by name. A part of the matrix keeps the filled cells bright, since they are its point."""
    kinds = {shape.id[0] for shape in figure}

    def of(*names: str) -> list[Identity]:
        """Return identities for these kinds of shape, or none if the figure lacks the first kind."""
        return [(name,) for name in names if names[0] in kinds]

    half = moment.model.vertices // 2
    numbers = [shape.id for shape in figure if shape.id[0] in ("row", "column")]
    parts = {
        "chances": of("chance", "pointer", "r", "bound"),
        "free cells": of("free", "cells", "misses", "aim"),
        "hub": [*of("busiest", "cells"), *(shape.id for shape in figure if shape.role == CHOSEN)],
        "ranking": of("ranking", "degrees", "degree", "vertex"),
    }
    for q, name in enumerate("abcd"):
        sides = {"row": q // 2, "column": q % 2}
        own = [each for each in numbers if int(each[1]) // half == sides[str(each[0])]]
        parts[f"quadrant {name}"] = [("quarter", q), ("cells",), *own]
    return parts
