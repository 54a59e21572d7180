"""Type the README's first command in a terminal, and wait for the home screen: `python scripts/first_run.py`."""

import sys

from terminals import terminal, wait_for

if __name__ == "__main__":
    with terminal(["make", "run", f"PYTHON={sys.executable}"]) as screen:
        wait_for(screen, b"Merge by cheapest edges", 900)
    print("make run installs graphstep and opens the app")
