"""The former name of `CommandRunner`, which `runner` imports."""

from algorithms.bench.programs.command_runner import CommandRunner, Ending

Workplace = CommandRunner
__all__ = ["Ending", "Workplace"]
