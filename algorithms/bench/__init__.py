"""Timing the algorithms over a sweep of sizes."""
