"""One module for each algorithm, named as its folder in `lessons` is. It defines `EXERCISE`."""
