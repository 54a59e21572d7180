"""`experiment`: one subcommand for every experiment."""

from typing import Any

import click

from algorithms.errors import InputError
from algorithms.experiments import EXPERIMENTS, OF_A_GRAPH, export
from algorithms.experiments.study import COMMON, Experiment, Section
from algorithms.formats.options import READING
from tui.charts import report
from tui.cli import completion, options, progress
from tui.cli.commands import Group
from tui.cli.failures import tell
from tui.cli.graphs import open_graph
from tui.cli.paths import ReadGraph
from tui.cli.running import check_output, print_rows
from tui.session.reproduce import subject_of


@click.group(cls=Group, invoke_without_command=True, subcommand_metavar="[NAME] [OPTIONS]")
@click.pass_context
def experiment(context: click.Context) -> None:
    if context.invoked_subcommand is None:
        print_rows({name: each.title for name, each in EXPERIMENTS.items()})


_GRAPH = click.option(
    "--graph", type=ReadGraph(), metavar="GRAPH", help="Study this graph.", shell_complete=completion.GRAPHS
)


def _subcommand(usual: Experiment) -> click.Command:
    takes_graph = usual.name in OF_A_GRAPH

    @click.command(usual.name, help=f"{usual.title}.", epilog=options.GRAPH_HELP if takes_graph else None)
    @options.stacked(*[_GRAPH] if takes_graph else [])
    @options.flags((*usual.parameters, *COMMON, *(READING if takes_graph else ())))
    @options.output("the results, as .csv, .json, .md, .tex, .svg, .pdf or .png,")
    @options.as_json
    def command(output: str | None, as_json: bool, graph: str | None = None, **given: Any) -> None:
        reading = options.take_reading(given) if takes_graph else {}
        if graph is None and any(value is not None for value in reading.values()):
            raise InputError("the flags that say how to read a graph need --graph")
        study = usual if graph is None else OF_A_GRAPH[usual.name]
        for name in given.keys() - {parameter.name for parameter in (*study.parameters, *COMMON)}:
            if given.pop(name) is not None:
                raise InputError(f"give --graph or --{name}, not both")
        settings = study.settings(given)
        check_output(output, as_json)
        if output:
            report.check_destination(output)
        subject = None if graph is None else subject_of(open_graph(graph, **reading))
        sections = []
        for section in study.run(given, subject):
            sections.append(section)
            progress.clear()
            if not as_json and output != "-":
                _print(sections)
        results = export.Results(study, settings, sections, subject=subject)
        if as_json:
            print(export.as_json(results), end="")
        if output:
            report.save_experiment(results, output)
        if output not in (None, "-"):
            tell("wrote", str(output))

    return command


def _print(sections: list[Section]) -> None:
    """Print the last of the sections."""
    from rich.console import Console

    from tui.charts import studies

    section = sections[-1]
    console = Console(markup=False, highlight=False, emoji=False)
    console.print(section.title, style="bold")
    chart = studies.chart(section, min(console.width, 100), 22, sections)
    chart.rstrip()
    console.print(
        chart,
        studies.table(section),
        f"{section.note}\n",
        sep="\n",
    )


for _study in EXPERIMENTS.values():
    experiment.add_command(_subcommand(_study))
