"""The command that installs a missing extra."""

import sys
import tomllib

import pytest
from helpers import ROOT

from algorithms import extras
from algorithms.bench import machine
from algorithms.extras import install_command


@pytest.fixture
def prefix(tmp_path, monkeypatch):
    (folder := tmp_path / "graphstep").mkdir()
    monkeypatch.setattr(sys, "prefix", str(folder))
    monkeypatch.setattr(sys, "executable", "/my env/python")
    monkeypatch.setattr(sys, "platform", "linux")
    return folder


def test_the_packages_are_those_of_the_extras():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert {name: project["optional-dependencies"][name] for name in extras.PACKAGES} == extras.PACKAGES


@pytest.mark.parametrize(
    ("file", "has_pip", "start"),
    [
        ("pyvenv.cfg", True, "'/my env/python' -m pip install"),
        ("pyvenv.cfg", False, "uv pip install --python '/my env/python'"),
        ("pipx_metadata.json", True, "pipx inject graphstep"),
        ("other", False, "'/my env/python' -m ensurepip && '/my env/python' -m pip install"),
    ],
)
def test_the_command_suits_the_installer(file, has_pip, start, prefix, monkeypatch):
    (prefix / file).write_text("home = /usr/bin\nuv = 0.9.0\n")
    monkeypatch.setattr(extras, "find_spec", lambda _: has_pip)
    assert install_command("cuda12") == f"{start} 'cupy-cuda12x[ctk]>=14'"
    assert install_command("igraph") == f"{start} 'igraph>=1'"
    assert install_command("networkx") == f"{start} networkx"


def test_what_is_replaced_goes_first(prefix):
    (prefix / "pipx_metadata.json").touch()
    assert (
        install_command("new", replacing="old") == "pipx uninject graphstep old && pipx inject graphstep new"
    )


def test_each_windows_shell_gets_its_own_quoting(prefix, monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(sys, "executable", r"C:\Users\Ada L\python.exe")
    monkeypatch.setattr(extras, "find_spec", lambda _: True)
    expected = r'"C:\Users\Ada L\python.exe" -m pip install "cupy-cuda13x[ctk]>=14"'
    monkeypatch.setenv("PROMPT", "$P$G")
    assert install_command("cuda13") == expected
    monkeypatch.delenv("PROMPT")
    assert install_command("cuda13") == f"& {expected}"


def test_doctor_says_how_to_install_missing_peers(run, monkeypatch):
    monkeypatch.setattr(machine, "installed_versions", lambda: {"scipy": "1.17"})
    assert install_command("peers") in run("doctor").out
