"""The shape of the source tree. The order of its folders is held by import-linter, in pyproject.toml."""

import pytest
from helpers import ROOT


@pytest.mark.parametrize("root", ["algorithms", "lessons", "tui", "tests"])
def test_a_root_has_at_most_six_loose_modules(root):
    loose = sorted(path.name for path in (ROOT / root).glob("*.py"))
    assert 0 < len(loose) <= 6, loose
