"""Data structures as shapes, to stand beside a graph in one figure.

Each kind has a function that offers a `Form` within a bound, from the most that the structure ever holds. `sharing`
chooses among the forms once, and gives each structure a `Tray`. Another function then draws one step in that tray.
"""
