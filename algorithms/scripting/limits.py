"""Where a script is stopped."""

SECONDS: float = 10
"""By default."""
MEMORY = 1 << 30
DEPTH = 1000
"""Calls within calls, as in any Python program."""
STEPS = 20_000
SHOWN = 64 << 20
"""The bytes of all its steps together."""
PRINTED = 100_000
"""Characters. The script runs on, and the rest of what it prints is dropped."""
