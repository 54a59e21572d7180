import gc
import io
import shutil
import sys
from functools import cache
from typing import NamedTuple

import emulator
import pytest
from browser import chromium
from helpers import REAL_GRAPHS

import algorithms as alg
from algorithms.reporting import notices_to
from algorithms.runtime.gpu.discovery import require_card
from tui.cli import main
from tui.terminal.capabilities import TERMINAL
from tui.terminal.palette import use_theme


def pytest_addoption(parser):
    parser.addoption("--update-snapshots", action="store_true", help="keep the pictures as they now are")


def pytest_collection_finish():
    """As the command does. Otherwise the collector scans every imported library again and again."""
    gc.freeze()
    gc.set_threshold(10_000, 20, 20)


@pytest.fixture(autouse=True)
def own_folders(tmp_path_factory, monkeypatch):
    """No test may touch the user's settings, saved runs or cached workloads."""
    home = tmp_path_factory.mktemp("home")
    for kind in "DATA", "CACHE", "CONFIG":
        monkeypatch.setenv(f"XDG_{kind}_HOME", str(home / kind.lower()))
    monkeypatch.setenv("TEXTUAL_ANIMATIONS", "none")  # The tests of motion take this away.
    use_theme("dark")
    monkeypatch.setattr(TERMINAL, "ascii", False)
    monkeypatch.setattr(TERMINAL, "colours", 1 << 24)


@pytest.fixture(autouse=True)
def device(request, monkeypatch):
    """For a test marked `gpu`, a real one; for one marked `emulated`, the stand-in."""
    if request.node.get_closest_marker("gpu") and why_no_gpu():
        pytest.skip(why_no_gpu())
    if request.node.get_closest_marker("emulated"):
        if sys.platform != "linux" or not shutil.which("g++"):
            pytest.skip("the emulator needs Linux and g++")
        monkeypatch.setitem(sys.modules, "cupy", emulator.cupy)
        # Small limits make small graphs stride, pause and take several batches.
        for name, value in {
            "runtime.gpu.launch._MOST_BLOCKS": 6,
            "rmat.gpu._BATCH": 100,
            "runtime.gpu.frontier._EFFORT": 50,
            "spanning.boruvka.gpu._HOPS": 4,
            "cliques.gpu_order._PATIENCE": 5,
            "cliques.gpu._MOST_WARPS": 10,
            "cliques.gpu._EFFORT": 300,
            "cliques.gpu._BUFFER": 200,
        }.items():
            monkeypatch.setattr(f"algorithms.{name}", value)


@pytest.fixture(autouse=True)
def optional_backend(request):
    """The extra `test` leaves python-graphblas out on a Python for which it has no wheels."""
    if hasattr(request.node, "callspec") and request.node.callspec.params.get("backend") == "graphblas":
        pytest.importorskip("graphblas")


@cache
def why_no_gpu():
    try:
        require_card(0)
    except alg.InputError as error:
        return str(error)
    return ""


@pytest.fixture
def real_graphs():
    if not REAL_GRAPHS.is_dir():
        pytest.skip("the real graph files are not in ../shared/graphs")
    return REAL_GRAPHS


@pytest.fixture
def notices():
    heard = []
    with notices_to(heard.append):
        yield heard


@pytest.fixture
def read(tmp_path, notices):
    """Read text or bytes as a file of that name."""

    def read(content, name="graph", **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return alg.read_graph(tmp_path / name, **options)

    return read


class Outcome(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def run(capfd, monkeypatch):
    """Run the graphstep command in this process."""

    def run(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "argv", ["graphstep", *map(str, arguments)])
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        with pytest.raises(SystemExit) as stop:
            main()
        return Outcome(stop.value.code, *capfd.readouterr())

    return run


def pytest_make_parametrize_id(val, argname):
    """Archives hold the time of their making, and parallel workers must agree on every test's name."""
    return argname if isinstance(val, bytes) else None


@pytest.fixture(scope="module")
def started_browser(tmp_path_factory):
    with chromium(tmp_path_factory.mktemp("chromium")) as browser:
        yield browser


@pytest.fixture
def browser(started_browser):
    """Chromium with no emulated media. The test fails if a page reports an error."""
    started_browser.errors.clear()
    started_browser.call("Emulation.setEmulatedMedia", media="", features=[])
    yield started_browser
    started_browser.value("0")  # Any last complaint comes before this answer.
    assert started_browser.errors == []
