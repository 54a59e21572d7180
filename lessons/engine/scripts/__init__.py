"""A script's words, questions and results, made from what it shows. A built-in algorithm has a folder for these."""
