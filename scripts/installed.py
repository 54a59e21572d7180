"""Use an installed graphstep from another folder: `python scripts/installed.py COMMAND`, or `make wheel`."""

import json
import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from terminals import terminal, wait_for


def main(command: str) -> None:
    def run(*arguments: str) -> str:
        return subprocess.check_output([command, *arguments], text=True)

    for arguments, text in (([], b"Merge by cheapest edges"), (["lesson", "prim"], b"waterworks")):
        with terminal([command, *arguments]) as screen:
            wait_for(screen, text)
    for line in run("lesson", "--list").splitlines():
        run("lesson", line.split()[0], "--check")
    run("record", "bfs", "-o", "run.html")
    run("trace", "kruskal")
    (timed,) = json.loads(run("bench", "bfs", "--graph", "towns", "--runs", "1", "--json"))["runs"]
    if {measurement["status"] for measurement in timed["measurements"]} != {"verified"}:
        sys.exit(f"the benchmark was not verified: {timed}")
    print(
        f"{run('--version').strip()} runs the app, its lessons, an example file, a recording and a benchmark"
    )


if __name__ == "__main__":
    installed = str(Path(sys.argv[1]).absolute())
    with TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ.update({f"XDG_{kind}_HOME": folder for kind in ("DATA", "CACHE", "CONFIG")})
        main(installed)
