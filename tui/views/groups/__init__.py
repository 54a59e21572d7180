"""Tinting groups of vertices that merge, such as the components of a forest."""
