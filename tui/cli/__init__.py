"""The `graphstep` command. A subcommand is imported only when it is used, so that `--help` answers at once."""

import sys
from importlib import import_module

import click

from tui.cli.commands import COMMANDS, Group, ascii_option, examples
from tui.cli.failures import exit_code
from tui.cli.shortage import naming_the_limit
from tui.cli.streams import prepare_streams


class _Root(Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in COMMANDS and cmd_name not in self.commands:
            listed = COMMANDS[cmd_name]
            command = getattr(import_module(f"tui.cli.{listed.module}"), cmd_name)
            listed.complete(command)
            self.add_command(command)
        return self.commands.get(cmd_name)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl([(name, listed.summary) for name, listed in COMMANDS.items()])


@click.group(
    cls=_Root,
    invoke_without_command=True,
    params=[ascii_option()],
    epilog=examples(
        ["", *(COMMANDS[name].examples[0] for name in ("show", "lesson", "generate", "cliques", "bench"))]
    ),
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(package_name="graphstep", message="graphstep %(version)s")
@click.pass_context
def graphstep(context: click.Context) -> None:
    """Watch a graph algorithm one step at a time, then run it on millions of edges.

    With no command, it opens the app.
    """
    if context.invoked_subcommand is None:
        from tui.cli.launch import open_app

        open_app()


def _run() -> object:
    with naming_the_limit():
        # On Windows click would expand patterns even in quotes, and take -o "g[1].csv" for g1.csv.
        return graphstep.main(prog_name="graphstep", standalone_mode=False, windows_expand_args=False)


def main() -> None:
    prepare_streams()
    sys.exit(exit_code(_run))
