"""Timing at full size, and the experiments."""
