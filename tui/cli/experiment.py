"""`experiment`: one subcommand for every experiment."""

from typing import Any

import click

from algorithms.experiments import EXPERIMENTS, export
from algorithms.experiments.study import COMMON, Experiment, Section
from tui.charts import report
from tui.cli import options, progress
from tui.cli.commands import Group
from tui.cli.failures import tell
from tui.cli.running import check_output, print_rows


@click.group(cls=Group, invoke_without_command=True, subcommand_metavar="[NAME] [OPTIONS]")
@click.pass_context
def experiment(context: click.Context) -> None:
    if context.invoked_subcommand is None:
        print_rows({name: each.title for name, each in EXPERIMENTS.items()})


def _subcommand(study: Experiment) -> click.Command:
    @click.command(study.name, help=f"{study.title}.")
    @options.flags((*study.parameters, *COMMON))
    @options.output("the results, as .csv, .json, .md, .tex, .svg, .pdf or .png,")
    @options.as_json
    def command(output: str | None, as_json: bool, **given: Any) -> None:
        settings = study.settings(given)
        check_output(output, as_json)
        if output:
            report.check_destination(output)
        sections = []
        for section in study.run(given):
            sections.append(section)
            progress.clear()
            if not as_json and output != "-":
                _print(sections)
        results = export.Results(study, settings, sections)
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
    console.print(
        studies.chart(section, min(console.width, 100), 22, sections),
        studies.table(section),
        f"{section.note}\n",
        sep="\n",
    )


for _study in EXPERIMENTS.values():
    experiment.add_command(_subcommand(_study))
