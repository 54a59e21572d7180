"""Install graphstep, from wheels alone, into the environment of the Python that runs this.

    .venv/bin/python scripts/install.py [--extra NAME] [--wheel FILE]

It takes the versions in constraints.txt. On a Python or a system for which some of those have no wheel, it takes
other versions of just those packages. It uses only the standard library, since nothing else is installed yet.
"""

import argparse
import json
import platform
import re
import subprocess
import sys
import sysconfig
import tomllib
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parents[1]
HERE = f"Python {platform.python_version()} on {sysconfig.get_platform()}"


class PipError(Exception):
    """A run of pip failed. The message is what pip printed."""


def pip_install(arguments: Sequence[str], pins: Sequence[str] = ()) -> str:
    """Run `pip install` and return its output. It takes only wheels, as building needs compilers and many minutes."""
    with TemporaryDirectory() as folder:
        constraints = Path(folder, "constraints.txt")
        constraints.write_text("\n".join(pins), "utf-8")
        command = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        command += ["--no-input", "--only-binary=:all:", "--constraint", str(constraints), *arguments]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode:
        raise PipError((done.stdout + done.stderr).strip())
    return done.stdout


def resolve(arguments: Sequence[str], pins: Sequence[str] = ()) -> dict[str, str] | None:
    """Return the version that pip would choose for each package, or None if wheels cannot meet the request."""
    try:
        report = pip_install(["--dry-run", "--ignore-installed", "--report", "-", *arguments], pins)
    except PipError:
        return None
    chosen = (each["metadata"] for each in json.loads(report)["install"])
    return {name_in(each["name"]): each["version"] for each in chosen}


def name_in(requirement: str) -> str:
    return re.sub(r"[-_.]+", "-", re.split(r"[^\w.-]", requirement)[0]).lower()


def version_in(pin: str) -> str:
    return pin.partition(";")[0].partition("==")[2].strip()


def pins_that_hold(needed: Sequence[str], pins: Sequence[str], unpinned: dict[str, str]) -> list[str]:
    """Return the pins that wheels can meet together. `unpinned` is what pip chooses when it has none."""
    # A pin's marker may be for another system. pip then passes over it, and so it holds.
    doubtful = [pin for pin in pins if unpinned.get(name_in(pin)) not in (None, version_in(pin))]
    held = [pin for pin in pins if pin not in doubtful]
    with ThreadPoolExecutor(4) as pool:
        found = pool.map(lambda pin: resolve(["--no-deps", pin]), doubtful)
    with_wheels = [pin for pin, wheel in zip(doubtful, found, strict=True) if wheel is not None]
    if resolve(needed, held + with_wheels) is not None:
        return held + with_wheels
    # A package that had to move needs another to move too, and only trying each shows which.
    for pin in with_wheels:
        if resolve(needed, [*held, pin]) is not None:
            held.append(pin)
    return held


def why_not(needed: Sequence[str], error: PipError) -> str:
    """Return a message that says why wheels cannot meet the requirements, even with no pins."""
    with ThreadPoolExecutor(4) as pool:
        found = pool.map(lambda requirement: resolve([requirement]), needed)
    lacking = [name_in(each) for each, wheels in zip(needed, found, strict=True) if wheels is None]
    if not lacking:
        return f"{error}\n\nThe packages' wheels for {HERE} do not fit together. pip's words are above."
    return (
        f"There is no wheel for {HERE} of these packages, or of something that they need: {', '.join(lacking)}.\n"
        "Nothing was installed, since graphstep does not build them from source.\n"
        "Wheels often come some weeks after a new Python. To use another Python, run, for example:\n"
        "    rm -rf .venv && make PYTHON=python3.13"
    )


def install(target: Sequence[str], needed: Sequence[str], pins: Sequence[str]) -> None:
    """Install `target`, which is graphstep in pip's terms and requires `needed`. Drop pins that wheels cannot meet."""
    try:
        pip_install(target, pins)
        return
    except PipError as error:
        refusal = error
    # pip's own wheel suits every Python, so if that cannot be found, the fault is not a lack of wheels.
    if resolve(["--retries", "1", "pip"]) is None:
        sys.exit(
            f"{refusal}\n\npip could not get packages from its index. Check the network and pip's settings."
        )
    print(f"The pinned versions did not install on {HERE}. Looking for wheels that do.", flush=True)
    if (unpinned := resolve(needed)) is None:
        sys.exit(why_not(needed, refusal))
    held = pins_that_hold(needed, pins, unpinned)
    if dropped := [pin.partition(";")[0] for pin in pins if pin not in held]:
        print(f"Taking other versions in place of {', '.join(dropped)}.", flush=True)
    try:
        pip_install(target, held)
    except PipError as error:
        sys.exit(f"{error}\n\nThe wheels were found, but pip could not install them. Its words are above.")


def main() -> None:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    parser = argparse.ArgumentParser(description="Install graphstep from wheels alone.")
    parser.add_argument("--extra", choices=project["optional-dependencies"], help="an optional part to add")
    parser.add_argument("--wheel", help="a wheel of graphstep, to install in place of this folder")
    given = parser.parse_args()
    extra = project["optional-dependencies"].get(given.extra, [])
    lines = (ROOT / "constraints.txt").read_text("utf-8").splitlines()
    install(
        [*([given.wheel] if given.wheel else ["--editable", str(ROOT)]), *extra],
        [*project["dependencies"], *extra],
        [line for line in lines if line and not line.startswith("#")],
    )


if __name__ == "__main__":
    main()
