"""Laying out a graph, and drawing it."""
