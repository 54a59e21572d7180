"""The `completion` command, and what it offers for arguments."""

import glob
import os
from collections.abc import Callable, Iterable

import click
from click.shell_completion import CompletionItem, get_completion_class

Completer = Callable[[click.Context, click.Parameter, str], list[CompletionItem]]


@click.command()
@click.argument("shell", type=click.Choice(["bash", "zsh", "fish"]))
@click.pass_context
def completion(context: click.Context, shell: str) -> None:
    """Print the script that completes commands, flags, examples and files in a shell.

    \b
    In ~/.bashrc:                    eval "$(graphstep completion bash)"
    In ~/.zshrc:                     eval "$(graphstep completion zsh)"
    In ~/.config/fish/config.fish:   graphstep completion fish | source
    """
    kind = get_completion_class(shell)
    assert kind
    print(kind(context.find_root().command, {}, "graphstep", "_GRAPHSTEP_COMPLETE").source())


def words(choices: Callable[[], Iterable[str]], files: bool = False) -> Completer:
    def complete(context: click.Context, parameter: click.Parameter, typed: str) -> list[CompletionItem]:
        found = [word for word in choices() if word.startswith(typed)]
        if files and not found:
            return [CompletionItem(typed, type="file")]
        # Bash offers either our words or its own files, so the files are made words too.
        paths = glob.glob(glob.escape(typed) + "*") if files else []
        return [
            CompletionItem(word)
            for word in (*found, *(path + (os.sep if os.path.isdir(path) else "") for path in paths))
        ]

    return complete


def python_files(typed: str) -> list[str]:
    """Return the Python files that begin with what was typed, and the folders that may lead to one."""
    paths = sorted(glob.glob(glob.escape(typed) + "*"))
    return [
        path + (os.sep if os.path.isdir(path) else "")
        for path in paths
        if path.lower().endswith(".py") or (typed and os.path.isdir(path))
    ]


def _examples() -> Iterable[str]:
    from algorithms.examples import examples

    return examples()


FILES = words(tuple, files=True)
GRAPHS = words(_examples, files=True)
