"""Checking homework: finding a small graph on which a script gives a wrong answer.

- `problems` lists what can be set. Each has one of the `judges`, which reads `answers` of any fair shape.
- `cases` makes the graphs to try, from `shapes`. They are the same for every script.
- `search` is the task in a script's child. It calls the script through `runner`, and has `shrinking` simplify
  a case that fails.
- `reference` makes a problem of a teacher's own file.
- `verdicts` starts the children, and words what they find.

Only `verdicts` may import NumPy, since the rest run in the child.
"""
