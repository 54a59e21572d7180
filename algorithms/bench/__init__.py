"""Timing the algorithms and their peers, and keeping the results. docs/benchmarks.md gives the method."""
