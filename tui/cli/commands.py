"""The list of commands, with the examples that their help shows."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import click

from algorithms.errors import InputError
from algorithms.text import did_you_mean
from tui.cli.paths import guard
from tui.cli.streams import choose_ascii
from tui.terminal.quoting import command_line


def examples(lines: Iterable[str]) -> str:
    return "\b\nExamples:\n" + "\n".join(f"  graphstep {line}".rstrip() for line in lines)


def _take_ascii(context: click.Context, option: click.Parameter, wanted: bool | None) -> None:
    if wanted is not None:
        context.meta["ascii"] = wanted
        choose_ascii(wanted)


def ascii_was_asked_for() -> bool:
    return bool(click.get_current_context().meta.get("ascii"))


def ascii_option() -> click.Option:
    return click.Option(
        ["--ascii/--unicode"],
        default=None,
        expose_value=False,
        is_eager=True,
        callback=_take_ascii,
        help="Draw with ASCII alone, or with Unicode. By default the terminal and the locale decide.",
    )


class Listed(NamedTuple):
    module: str
    summary: str
    examples: tuple[str, ...]

    def complete(self, command: click.Command) -> None:
        """Give a command, and each under it, what all have: `--ascii`, examples, and the check of its files."""
        command.help = command.help or self.summary
        for each in (command, *getattr(command, "commands", {}).values()):
            own = [line for line in self.examples if each is command or line.split()[1] == each.name]
            own = own or [
                f"{command.name} {each.name}" + (" -o run.html" if command.name == "record" else "")
            ]
            each.epilog = "\n\n".join(filter(None, [each.epilog, examples(own)]))
            each.params.append(ascii_option())
            guard(each)


COMMANDS = {
    "show": Listed(
        "stepping",
        "Step through one algorithm.",
        (
            "show boruvka",
            "show cliques follows --variant pivot",
            "show rmat --scale 5 --edges 100 --step 40",
            "show dijkstra towns --source B",
        ),
    ),
    "compare": Listed(
        "compare",
        "Step through two runs side by side.",
        (
            "compare prim boruvka",
            "compare kruskal prim",
            "compare cliques:variant=plain cliques:variant=pivot octahedron",
            "compare roll:method=roulette roll",
            "compare rmat:probabilities=25,25,25,25 rmat",
        ),
    ),
    "lesson": Listed(
        "lesson",
        "Take a guided lesson, built in or from a file.",
        ("lesson prim", "lesson prim -o prim.pdf", "lesson --list"),
    ),
    "trace": Listed(
        "stepping",
        "Print an algorithm's steps, or make a worksheet of them.",
        ("trace bfs streets --source E", "trace boruvka ties --worksheet -o sheet.md --key key.md"),
    ),
    "check": Listed(
        "check",
        "Check homework, and find a small graph on which each wrong file fails.",
        ("check bfs mine.py", "check bfs submissions -o marks.csv"),
    ),
    "record": Listed(
        "record",
        "Write a step or a run as PDF, PNG, SVG, a web page or an asciicast.",
        ("record prim -o prim.html", "record prim --step 8 -o cut.pdf"),
    ),
    "generate": Listed(
        "generate",
        "Make a random graph.",
        (
            "generate rmat --scale 12 -o g.txt",
            "generate ba --vertices 10k --m 8 --json",
            "generate road --vertices 1k -o roads.gr",
        ),
    ),
    "cliques": Listed(
        "solve", "List the maximal cliques, one a line.", ("cliques g.txt --count", "cliques friends")
    ),
    "mst": Listed(
        "solve", "Find the minimum spanning forest.", ("mst g.txt --verify", "mst delaunay:n=10k -o tree.csv")
    ),
    "bfs": Listed(
        "solve", "Search breadth first from one vertex, following arcs.", ("bfs streets --source E -o -",)
    ),
    "stats": Listed(
        "stats",
        "Describe a graph: size, degrees, clustering and distances.",
        ("stats g.txt", "stats g.txt --full", "stats g.txt --bootstrap 1000 -o degrees.pdf"),
    ),
    "convert": Listed("convert", "Write a graph in another format.", ("convert towns towns.graphml",)),
    "bench": Listed(
        "bench",
        "Time one algorithm, or all, and save the results.",
        ("bench prim", "bench bfs --graph g.txt --peers scipy -o times.csv", "bench --list"),
    ),
    "experiment": Listed(
        "experiment",
        "Run a statistical study, or list them.",
        (
            "experiment descent --vertices 500 -o descent.md",
            "experiment models --graph g.txt -o models.pdf",
            "experiment degrees --graph g.txt",
        ),
    ),
    "doctor": Listed("doctor", "Report what this terminal and machine can do.", ("doctor",)),
    "completion": Listed(
        "completion", "Print the script that completes commands in a shell.", ("completion bash",)
    ),
}


def _no_such_command(words: list[str], names: list[str], group: str | None, advice: str) -> str:
    from algorithms.registry import PACKAGES
    from tui.session.scripted import names_a_script

    hint = advice or did_you_mean(words[0], names)
    hint = hint and f"; {hint}"
    if group:
        return f"{group} takes one of {', '.join(names)}, not {words[0]!r}{hint}"
    if words[0] in PACKAGES or names_a_script(words[0]):
        hint = f"; to step through it: graphstep show {command_line(words)}"
    return f"there is no command {words[0]!r}{hint or '; --help lists them'}"


class Group(click.Group):
    """A group that lists its commands in the order added, and gives a hint for an unknown one."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        if not (ctx.resilient_parsing or args[0].startswith("-") or self.get_command(ctx, args[0])):
            group = self.name if ctx.parent else None
            raise InputError(_no_such_command(args, self.list_commands(ctx), group, self.advice_on(args[0])))
        return super().resolve_command(ctx, args)

    def advice_on(self, word: str) -> str:
        """Return a hint for a word that is no command, or "" to suggest the nearest name."""
        return ""

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            # A reader that has seen enough is no failure, but click would exit with 1.
            raise click.exceptions.Exit(0) from None
