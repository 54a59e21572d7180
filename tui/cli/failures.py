"""Turning whatever stops a command into one message and an exit code."""

import errno
import os
import sys
from collections.abc import Callable

import click
from click.exceptions import NoArgsIsHelpError

from algorithms.errors import InputError, RunError, VerificationError
from algorithms.reporting import notices_to, progress_to
from algorithms.text import printable
from tui.cli import progress


def tell(kind: str, message: str) -> None:
    progress.clear()
    print(f"{kind}: {printable(message)}", file=sys.stderr)


def _reader_has_gone(error: OSError) -> bool:
    """Return whether the error is a write to a closed pipe, which Windows reports as an invalid argument."""
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return on_windows or isinstance(error, BrokenPipeError)


def exit_code(command: Callable[[], object]) -> int:
    try:
        with notices_to(lambda message: tell("notice", message)), progress_to(progress.show):
            code = command()
        sys.stdout.flush()
        return code if isinstance(code, int) else 0
    except click.ClickException as error:
        if isinstance(error, NoArgsIsHelpError):
            error.show()
        else:
            message, context = error.format_message().rstrip("."), getattr(error, "ctx", None)
            hint = f"; see {context.command_path} --help" if context else ""
            tell("error", message[0].lower() + message[1:] + hint)
        return error.exit_code
    except InputError as error:
        tell("error", str(error))
        sys.stderr.writelines(f"{line}\n" for line in error.details)
        return 2
    except VerificationError as error:
        tell("error", f"verification failed: {error}")
    except RunError as error:
        tell("error", str(error))
    except MemoryError:
        tell("error", "there was not enough memory")
    except (click.Abort, KeyboardInterrupt):
        return 130
    except OSError as error:
        # Python would try once more at exit to write what is buffered, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        if _reader_has_gone(error):
            return 0
        tell(
            "error", f"{error.filename}: {error.strerror}" if error.filename else error.strerror or str(error)
        )
    finally:
        progress.close()
    return 1
