"""Choosing a graph, and editing one."""
