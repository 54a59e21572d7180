"""The command that installs an optional part, for the environment that is running.

graphstep is installed from a clone that may since have gone, so a command names an extra's packages, never the extra.
"""

import os
import shlex
import sys
from importlib.util import find_spec
from pathlib import Path

PACKAGES = {
    "cuda12": ["cupy-cuda12x[ctk]>=14"],
    "cuda13": ["cupy-cuda13x[ctk]>=14"],
    "graphblas": ["python-graphblas"],
    "peers": ["igraph>=1", "networkit>=11.2", "python-graphblas; python_version < '3.14'"],
}
"""The packages of each extra, as in pyproject.toml."""


def install_command(wanted: str, replacing: str | None = None) -> str:
    """Return the command that installs `wanted`, an extra or a package, after removing any `replacing`."""
    prefix, python, steps = Path(sys.prefix), _program(sys.executable), []
    if (prefix / "pipx_metadata.json").exists():
        install, remove = (f"pipx {verb} {_quoted(prefix.name)}" for verb in ("inject", "uninject"))
    elif not find_spec("pip") and _made_by_uv(prefix):
        where = f"--python {_quoted(sys.executable)}"
        install, remove = f"uv pip install {where}", f"uv pip uninstall {where}"
    else:
        install, remove = f"{python} -m pip install", f"{python} -m pip uninstall"
        if not find_spec("pip"):
            steps.append(f"{python} -m ensurepip")
    if replacing:
        steps.append(f"{remove} {replacing}")
    peer = [each for each in PACKAGES["peers"] if each.partition(">")[0] == wanted]
    steps.append(" ".join([install, *map(_quoted, PACKAGES.get(wanted) or peer or [wanted])]))
    # Windows has no separator that both of its shells accept.
    return (" and then " if sys.platform == "win32" else " && ").join(steps)


def _made_by_uv(prefix: Path) -> bool:
    try:
        return b"\nuv =" in b"\n" + (prefix / "pyvenv.cfg").read_bytes()
    except OSError:
        return False


def _quoted(word: str) -> str:
    if sys.platform == "win32":
        return f'"{word}"' if set(word) & set(" <>&()[];,'") else word
    return shlex.quote(word)


def _program(path: str) -> str:
    """Quote a program's path. PowerShell then needs an ampersand before it; cmd, which sets PROMPT, does not."""
    quoted = _quoted(path)
    in_powershell = sys.platform == "win32" and "PROMPT" not in os.environ
    return f"& {quoted}" if in_powershell and quoted != path else quoted
