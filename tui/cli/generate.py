"""`generate`: one subcommand for every generator."""

from typing import Any

import click

from algorithms.formats import write_graph
from algorithms.workloads.generators import GENERATORS, Generator
from tui.cli import options
from tui.cli.failures import tell
from tui.cli.running import backend_from, check_graph_output, print_json, timed
from tui.sources import size_of
from tui.units import duration


@click.group(cls=options.OrderedGroup, subcommand_metavar="MODEL [OPTIONS]")
def generate() -> None:
    """Make a random graph."""


def _subcommand(generator: Generator) -> click.Command:
    @click.command(
        generator.name,
        help=f"{generator.summary}\n\nWithout -o or --json, the edges go to standard output.",
        short_help=generator.summary,
    )
    @options.flags(generator.parameters)
    @options.graph_output("the graph")
    @options.running
    def command(
        output: str | None,
        to: str | None,
        backend: str | None,
        threads: str | None,
        verify: bool,
        as_json: bool,
        **given: Any,
    ) -> None:
        chosen, model = backend_from(backend, threads), generator.configure(given)
        check_graph_output(output, to, as_json)
        graph, seconds = timed(generator.suite, chosen, lambda: generator.generate(model, chosen))
        if verify:
            generator.verify(model, graph)
            tell("verified", "the graph has every property checked")
        if output or not as_json:
            write_graph(graph, output or "-", format=to)
        if as_json:
            details = generator.details(model, graph)
            print_json(chosen, seconds, vertices=graph.vertex_count, edges=graph.edge_count, **details)
        elif output not in (None, "-"):
            tell("wrote", f"{output} ({size_of(graph)}, generated in {duration(seconds)})")

    return command


for _generator in GENERATORS.values():
    generate.add_command(_subcommand(_generator))
