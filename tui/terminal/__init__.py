"""What the terminal can do, and how we fit in with it: colours, text, pace and signals."""
