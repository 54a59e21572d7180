"""Finding the program that a user named: a file, a shipped description's NAME, or NAME=EXECUTABLE."""

import os
import shutil
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from algorithms.bench.programs.description import Program, filled, parse
from algorithms.errors import InputError
from algorithms.formats.clashes import Use
from algorithms.text import did_you_mean, printable

_LARGEST = 1 << 20


def shipped() -> dict[str, Path]:
    return {path.stem: path for path in sorted(Path(__file__).parent.glob("*.toml"))}


def open_programs(references: Sequence[str]) -> list[Program]:
    programs = list(map(open_program, dict.fromkeys(references)))
    names = [program.name for program in programs]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise InputError(f"two programs are named {twice!r}; give each a name of its own")
    return programs


def open_program(reference: str) -> Program:
    """Read the description that the user named. A file wins over a shipped description of the same name."""
    if os.path.isfile(path := os.path.expanduser(reference)):
        return _read(Path(path), Path(path).absolute().parent)
    name, _, executable = reference.partition("=")
    if name not in (known := shipped()):
        hint = did_you_mean(name, [*known, *map(str, Path().glob("*.toml"))])
        raise InputError(
            f"{printable(reference)} is neither a file nor a shipped description; "
            + (printable(hint) or f"those are {', '.join(known)}")
        )
    program = _read(known[name], Path.cwd())
    if not executable:
        return program
    literal = executable.replace("{", "{{").replace("}", "}}")
    return replace(program, command=(literal, *program.command[1:]))


def _read(path: Path, folder: Path) -> Program:
    try:
        with path.open("rb") as file:
            data = file.read(_LARGEST + 1)
        if len(data) > _LARGEST:
            raise UnicodeError
        # Windows PowerShell's > writes UTF-16.
        return parse(data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"), folder)
    except OSError as error:
        fault = f"it cannot be read: {error.strerror}"
    except UnicodeError:
        fault = "it is not a short text in UTF-8; give the TOML file that describes the program"
    except InputError as error:
        fault = str(error)
    raise InputError(f"{printable(str(path))}: {fault}")


def executable_of(program: Program) -> str:
    """Find the executable beside the description or, for a bare name, on the PATH, or else raise InputError."""
    word = os.path.expanduser(filled(program.command[0], {}))
    beside, bare = program.folder / word, not os.path.dirname(word)
    if found := shutil.which(str(beside)) or (bare and shutil.which(word)):
        return os.path.abspath(found) if bare else os.fspath(found)
    if os.path.lexists(beside):
        raise InputError(f"{beside} is not executable")
    raise InputError(f"there is no {beside}" + (f", and no {word} on the PATH" if bare else ""))


def program_files(reference: str) -> list[Use]:
    """Return what an output must not replace: the description, and the files named in its command and environment."""
    uses = [Use("the program's description", os.path.expanduser(reference))]
    with suppress(InputError):  # Whoever opens it reports that.
        program = open_program(reference)
        words = [*program.command, *program.environment.values()]
        words += [word.partition("=")[2] for word in words]  # As in --config=FILE.
        paths = (program.folder / os.path.expanduser(word) for word in words)
        uses += [Use("a file of the program", str(path)) for path in paths if os.path.isfile(path)]
    return uses
