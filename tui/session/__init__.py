"""A run being watched: its problem, its trace, how it is displayed, and the work done for it."""
