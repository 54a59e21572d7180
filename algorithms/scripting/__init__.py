"""Running a script: somebody's own algorithm, in one Python file that defines `run(G)` and calls `show`.

A script's code runs only in a child process. That keeps its mistakes away from the app, but it is no sandbox.

- `script` reads the file, without running it, and `listing` tells its algorithm from its calls of `show`.
- `process` starts the child and hears from it, and keeps its `clock`. `child` is the other end, which loads the
  script under its `limits`, gives it its `streams`, and words its errors by `causes`. `calling` calls its `run`.
- `recording` gives a run's steps, which hold what `shown` defines. `recorder` is its task in the child. There `marks`,
  `structures` and `questions` read what `show` and `ask` are given, and only the `changes` are sent.
- `timer` is the child's task for timing, on `families` of graphs, by a `sweep`, after `stripping` out `show`.

The child imports NetworkX, but not NumPy.
"""
