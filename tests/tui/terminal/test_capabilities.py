"""Which locales get ASCII. Python changes the locale as it starts, so each case needs a process of its own."""

import subprocess
import sys

import pytest
from helpers import ROOT


@pytest.mark.parametrize("has_proc", [True, False])
@pytest.mark.parametrize("utf8_mode", ["0", "1"])  # It is on by default from Python 3.15.
@pytest.mark.parametrize(
    ("settings", "lacks"),
    [
        ({}, False),
        ({"LANG": "C"}, True),
        ({"LANG": "C", "LC_CTYPE": "C.UTF-8"}, False),
        ({"LANG": "C.UTF-8", "LC_CTYPE": "C"}, True),
        ({"LC_ALL": "C", "LC_CTYPE": "C.UTF-8"}, True),
    ],
)
def test_the_locale_that_the_user_set_decides(settings, lacks, utf8_mode, has_proc):
    program = f"""
from pathlib import Path
from tui.terminal import capabilities
if not {has_proc}:
    capabilities.Path = lambda _: Path("absent")
print(capabilities.lacks_unicode())
"""
    environment = {**settings, "PYTHONUTF8": utf8_mode}
    assert (
        subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, env=environment, text=True)
        == f"{lacks}\n"
    )
