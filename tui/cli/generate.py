"""`generate`: one subcommand for every generator."""

import sys
from collections.abc import Iterator
from time import perf_counter
from typing import Any

import click

from algorithms import rmat
from algorithms.errors import InputError
from algorithms.formats import write_graph
from algorithms.generators.catalogue import GENERATORS, Generator
from algorithms.generators.specs import Spec
from algorithms.graph import Graph
from algorithms.graph.degrees import DegreeTally
from algorithms.registry import name_of
from algorithms.reporting import waiting
from algorithms.rmat.report import Report
from algorithms.runtime.backends import Backend
from algorithms.text import counted
from tui.cli import degree_table, options
from tui.cli.commands import Group
from tui.cli.failures import tell
from tui.cli.rmat_report import report_lines
from tui.cli.running import backend_from, check_graph_output, print_json, warm_up
from tui.terminal.units import duration

generate = Group("generate", subcommand_metavar="MODEL [OPTIONS]")


def _subcommand(generator: Generator) -> click.Command:
    @click.command(
        generator.name,
        help=f"{generator.summary}\n\nWithout -o or --json, the edges go to standard output.",
        short_help=generator.summary,
    )
    @options.flags(generator.parameters)
    @options.graph_output("the graph")
    @degree_table.flag
    @options.running
    def command(
        output: str | None, to: str | None, degrees: str | None, backend: str | None, threads: str | None,
        device: str | None, verify: bool, as_json: bool, **given: Any,
    ) -> None:  # fmt: skip
        chosen, spec = backend_from(backend, threads, device), Spec.of(generator.name, given)
        if chosen.name == "cupy" and not generator.compiled:
            raise InputError(f"{generator.name} has no GPU form; of the generators, rmat and ba do")
        if not spec.streams:
            chosen = chosen.for_job(generator.effort(spec.model))
        check_graph_output(output, to, as_json)
        destination, tally = output or (None if as_json else "-"), None
        if degrees is not None:
            degree_table.check_destination(degrees, destination, as_json)
            tally = degree_table.tally_for(spec.model.vertices, getattr(spec.model, "directed", False))
        run = _Run(spec, chosen if generator.compiled else Backend("numpy", 1), verify, tally)
        run.make(destination, to)
        if degrees is not None and tally is not None:
            degree_table.write(tally, degrees)
        if verify:
            tell("verified", "the graph has every property checked")
        if as_json:
            figures = run.report.figures() if run.report else {}
            print_json(run.backend, run.seconds, vertices=spec.model.vertices, edges=run.edges, **figures)
            return
        if run.report:
            lines = report_lines(spec.model, run.report.figures(), run.graph)
            taken = any(map(degree_table.is_standard_output, (destination, degrees)))
            print(*lines, sep="\n", file=sys.stderr if taken else sys.stdout)
        if destination != "-":
            size = f"{counted(spec.model.vertices, 'vertex')}, {counted(run.edges, 'edge')}"
            tell("wrote", f"{output} ({size}, generated in {duration(run.seconds)})")
        if degrees not in (None, "-"):
            tell(
                "wrote", f"{degrees} (the degrees of {counted(spec.model.vertices, 'vertex')}, in edge ends)"
            )

    return command


class _Run:
    def __init__(self, spec: Spec, backend: Backend, verify: bool, degrees: DegreeTally | None) -> None:
        self._spec, self.backend, self._verify, self._degrees = spec, backend, verify, degrees
        self.report = Report(spec.model, degrees) if spec.generator == "rmat" else None
        self.graph: Graph | None = None
        self.seconds, self.edges = 0.0, 0

    def make(self, destination: str | None, to: str | None) -> None:
        from algorithms.formats import streaming
        from algorithms.formats.progress import writing_to

        spec = self._spec
        compiled = self.backend.name in ("numba", "cupy")
        if compiled:
            warm_up(name_of("rmat" if self.report else "barabasi"), self.backend, spec.given)
        if spec.streams and compiled and (destination is None or streaming.can_stream(destination, to)):
            self.edges = len(spec.model.numbers)
            if destination is None:
                with waiting("Generating the graph"):
                    for _ in streaming.reported(self._batches(), self.edges):
                        pass
            else:
                with writing_to(destination):
                    streaming.write(self._batches(), self.edges, destination, to)
            return
        with waiting("Generating the graph"):
            began = perf_counter()
            self.graph = spec.build(self.backend)
            self.seconds, self.edges = perf_counter() - began, self.graph.edge_count
        if self._verify:
            with waiting("Verifying"):
                GENERATORS[spec.generator].verify(spec.model, self.graph)
        if counter := self.report or self._degrees:
            with waiting("Counting degrees"):
                counter.add(self.graph)
        if destination:
            write_graph(self.graph, destination, format=to)

    def _batches(self) -> Iterator[Graph]:
        from algorithms.rmat.verify import verify_batch

        assert self.report
        began = perf_counter()
        for batch in rmat.batches(self._spec.model, self.backend):
            self.seconds += perf_counter() - began
            if self._verify:
                verify_batch(self._spec.model, batch)
            self.report.add(batch)
            yield batch
            began = perf_counter()


for _generator in GENERATORS.values():
    generate.add_command(_subcommand(_generator))
