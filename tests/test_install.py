"""scripts/install.py, with the real pip and a folder of tiny packages in place of an index."""

import json
import os
import shutil
import subprocess
import sys
import tarfile
import zipfile

import pytest
from helpers import ROOT


class Clone:
    """A project that needs `fast` and `plain`, and an index whose source packages tell if they are built."""

    def __init__(self, folder):
        self.folder, self.index = folder, folder / "index"
        for name in "index", "scripts":
            (folder / name).mkdir()
        shutil.copy(ROOT / "scripts/install.py", folder / "scripts")
        self.needs = ["fast", "plain"]
        project = f"[project]\ndependencies = {json.dumps(self.needs)}\noptional-dependencies = {{}}\n"
        (folder / "pyproject.toml").write_text(project)
        for version in "1", "2":
            self.wheel("plain", version)
        self.wheel("pip", "1")

    def wheel(self, name, version, *needs):
        path, info = self.index / f"{name}-{version}-py3-none-any.whl", f"{name}-{version}.dist-info"
        about = f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n"
        with zipfile.ZipFile(path, "w") as wheel:
            wheel.writestr(f"{info}/METADATA", about + "".join(f"Requires-Dist: {each}\n" for each in needs))
            wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
            wheel.writestr(f"{info}/RECORD", "")
        return path

    def source(self, name, version):
        (tree := self.folder / f"{name}-{version}").mkdir()
        backend = '[build-system]\nrequires = []\nbuild-backend = "backend"\nbackend-path = ["."]\n'
        (tree / "pyproject.toml").write_text(backend)
        (tree / "backend.py").write_text(f"open({str(self.folder / 'built')!r}, 'w').close()")
        with tarfile.open(self.index / f"{tree.name}.tar.gz", "w:gz") as archive:
            archive.add(tree, tree.name)

    def install(self, *pins):
        """Returns the exit code, all that was said, and the dependencies that were installed."""
        (self.folder / "constraints.txt").write_text("\n".join(["# The pins.", *pins]))
        usual = {name: value for name, value in os.environ.items() if not name.startswith("PIP_")}
        settings = {
            "CONFIG_FILE": os.devnull,
            "NO_INDEX": "1",
            "FIND_LINKS": self.index,
            "TARGET": "installed",
        }
        done = subprocess.run(
            [sys.executable, "scripts/install.py", "--wheel", self.wheel("ours", "1", *self.needs)],
            env=usual | {f"PIP_{name}": str(value) for name, value in settings.items()},
            cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
        )  # fmt: skip
        assert not (self.folder / "built").exists()
        installed = {path.stem for path in self.folder.glob("installed/*.dist-info")}
        return done.returncode, done.stdout, installed - {"ours-1"}


@pytest.fixture
def clone(tmp_path):
    return Clone(tmp_path)


def test_pins_that_have_wheels_hold_and_nothing_is_said(clone):
    for version in "1", "2":
        clone.wheel("fast", version)
    assert clone.install("fast==1", "plain==1") == (0, "", {"fast-1", "plain-1"})


def test_only_a_pin_without_a_wheel_gives_way(clone):
    clone.source("fast", "1")
    clone.wheel("fast", "2")
    clone.source("fast", "3")
    code, said, installed = clone.install("fast==1", "plain==1", "plain==0; sys_platform == 'other'")
    assert (code, installed) == (0, {"fast-2", "plain-1"})
    assert "in place of fast==1.\n" in said


def test_a_pin_gives_way_if_a_package_that_had_to_move_needs_that(clone):
    clone.source("fast", "1")
    clone.wheel("fast", "2", "base>=2")
    for version in "1", "2":
        clone.wheel("base", version)
    code, said, installed = clone.install("base==1", "fast==1", "plain==1")
    assert (code, installed) == (0, {"base-2", "fast-2", "plain-1"})
    assert "in place of base==1, fast==1.\n" in said


def test_a_package_with_no_wheel_at_all_is_named(clone):
    clone.source("fast", "1")
    code, said, installed = clone.install("fast==1", "plain==1")
    assert (code, installed) == (1, set())
    assert "There is no wheel for Python 3." in said
    assert "that they need: fast.\n" in said


def test_an_index_that_gives_nothing_is_not_taken_for_a_lack_of_wheels(clone):
    for wheel in clone.index.iterdir():
        wheel.unlink()
    code, said, _ = clone.install("fast==1")
    assert (code, "Check the network" in said, "no wheel" in said) == (1, True, False)
