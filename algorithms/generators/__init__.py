"""Graphs made to order: the generators, and specs such as `rmat:scale=18,seed=3` that name their output."""
