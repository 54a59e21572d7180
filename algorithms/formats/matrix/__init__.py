"""Matrices of weights: adjacency matrices as coursework prints them, and TSPLIB."""

from algorithms.formats.matrix import adjacency, tsplib
from algorithms.formats.matrix.writing import MOST_WRITTEN, write

__all__ = ["FORMATS", "MOST_WRITTEN", "write"]


FORMATS = (tsplib.FORMAT, adjacency.FORMAT)
