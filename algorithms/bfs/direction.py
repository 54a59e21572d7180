"""When a search changes direction. The values are those of Beamer, Asanović and Patterson (SC 2012)."""

ALPHA = 14
"""A search goes bottom-up when the frontier has more than 1/ALPHA of the unexplored edges."""
BETA = 24
"""A search goes back to top-down when the frontier has shrunk below 1/BETA of the vertices."""
