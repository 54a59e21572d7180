"""The formats that have a grammar of their own, by which they are recognised."""

from algorithms.formats.documents import graphml

FORMATS = (graphml.FORMAT,)
