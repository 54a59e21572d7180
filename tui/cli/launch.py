"""Opening the app from a command."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

import click

from algorithms.errors import InputError
from algorithms.stepping.parameters import Parameter, switch

if TYPE_CHECKING:
    from tui.screens.common.base import ActionScreen

THEME = Parameter(
    "theme",
    "The colour theme, for this run only. In the app, t changes it for good.",
    str,
    None,
    ("dark", "light"),
)
MOTION = Parameter(
    "motion",
    "Whether to animate the steps, for this run only. In the app, m changes it for good.",
    switch,
    opposite="no-motion",
)


def open_app(
    first: Callable[[], ActionScreen] | None = None,
    notices: Sequence[str] = (),
    theme: str | None = None,
    motion: bool | None = None,
) -> None:
    theme = THEME.value(theme)
    if not _has_terminal():
        raise InputError(
            "the app needs a terminal; without one, use trace, record, generate, cliques, mst, bfs or bench"
        )
    from tui.app import GraphstepApp

    app = GraphstepApp(first, notices, theme, motion)
    app.run_with_notices()
    with suppress(OSError):  # The terminal may have gone, which must not change the exit code.
        for line in (line for review in app.reviews for line in review.printed()):
            print(line, flush=True)
    if app.return_code:
        raise click.exceptions.Exit(app.return_code)


def _has_terminal() -> bool:
    return sys.stdout.isatty() and os.environ.get("TERM") != "dumb" and _attach_keyboard()


def _attach_keyboard() -> bool:
    """Read keys from the terminal itself, since standard input may have been a graph. Return whether that works."""
    if sys.platform != "win32" and not os.isatty(0):
        with suppress(OSError):
            os.dup2(os.open(os.ttyname(1), os.O_RDONLY), 0)
    return os.isatty(0)
