"""The `convert` command."""

from typing import Any

import click

from algorithms.formats import write_graph
from algorithms.formats.options import OUTPUT_FORMAT
from tui.cli import completion, options
from tui.cli.failures import tell
from tui.cli.graphs import open_graph
from tui.cli.paths import Written
from tui.cli.running import check_graph_output
from tui.session.sources import size_of


@click.command(epilog=options.GRAPH_HELP)
@options.graph_argument("source")
@click.argument("output", type=Written("the result"), metavar="OUT", shell_complete=completion.FILES)
@options.flags([OUTPUT_FORMAT])
@options.reading
def convert(source: str, output: str, to: str | None, **reading: Any) -> None:
    """Write a graph in another format.

    OUT's extension chooses it: .txt (an edge list), .csv, .tsv, .gr, .mtx, .graphml, .gml, .dot, .ncol
    (for igraph), .adj (an adjacency matrix) or .npz, with .gz, .bz2 or .xz after it to compress. - is standard output.
    """
    check_graph_output(output, to, as_json=False)
    graph = open_graph(source, **reading).graph
    write_graph(graph, output, format=to)
    if output != "-":
        tell("wrote", f"{output} ({size_of(graph)})")
