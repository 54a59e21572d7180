"""Two runs on one input, stepping together. `beats.Comparison` is the way in."""
