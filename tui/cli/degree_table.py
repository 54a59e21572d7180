"""`generate --degrees`: every vertex's degree as a CSV file."""

import os
from collections.abc import Iterator

import click
import numpy as np

from algorithms.errors import InputError
from algorithms.formats.destinations import descriptor_of
from algorithms.formats.progress import writing_to
from algorithms.graph.degrees import DegreeTally
from algorithms.runtime.memory import require_memory
from tui.cli import completion, options
from tui.cli.paths import Written

flag = click.option(
    "--degrees",
    type=Written("the degrees"),
    metavar="FILE",
    help="Write every vertex's degree (its edge ends) here, as CSV; for arcs, in and out too.",
    shell_complete=completion.FILES,
)


def is_standard_output(path: str | None) -> bool:
    return path is not None and (path == "-" or descriptor_of(path) == 1)


def check_destination(path: str, graph_destination: str | None, as_json: bool) -> None:
    if os.path.splitext(path)[1].lower() not in ("", ".csv", ".txt"):
        raise InputError(f"--degrees writes plain CSV, so {path} should end in .csv")
    if is_standard_output(path) and (as_json or is_standard_output(graph_destination)):
        other = "--json" if as_json else "the graph"
        raise InputError(f"the degrees and {other} would both go to standard output; give --degrees a file")


def tally_for(vertices: int, directed: bool) -> DegreeTally:
    require_memory(8 * (1 + directed) * vertices, f"the degrees of {vertices:,} vertices")
    return DegreeTally(vertices, directed)


def write(tally: DegreeTally, path: str) -> None:
    with writing_to(path):
        options.write_text(path, _pieces(tally))


def _pieces(tally: DegreeTally) -> Iterator[str]:
    for i, block in enumerate(tally.blocks()):
        if i == 0:
            yield ",".join(block) + "\n"
        rows, line = np.column_stack(list(block.values())), ",".join(["%d"] * len(block)) + "\n"
        yield line * len(rows) % tuple(rows.ravel().tolist())
