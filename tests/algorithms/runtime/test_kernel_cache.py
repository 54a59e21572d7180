"""Compiled kernels on disk: never stale, never a reason to fail, and announced when they are missing."""

import importlib
import os
import subprocess
import sys
import tomllib

import pytest
from helpers import ROOT

from algorithms.reporting import progress, progress_to
from algorithms.runtime import compiling
from algorithms.runtime.compiling import COMPILING, COMPILING_EACH_RUN, only_compiling_reported
from algorithms.runtime.cpu import compatibility
from algorithms.runtime.threads import in_parallel

SOURCES = {
    "toy_plain": "ADDED = 1\nFACTOR = 2\nUNRELATED = 0\n",
    "toy_helpers": """
from typing import NamedTuple
import numpy as np
from numba.extending import intrinsic
import toy_plain
from algorithms.runtime.cpu import inline, kernel
TABLE = np.array([0, 100])
class Pair(NamedTuple):
    low: int; high: int
@intrinsic
def combine(_, a, b):
    return a(a, b), lambda _c, builder, _s, args: builder.add(*args)
@inline
def scaled(x, offset=0):
    return x * toy_plain.FACTOR + offset
@kernel
def inner(x):
    return combine(scaled(x), TABLE[1]) + 1000
""",
    "toy": """
from algorithms.runtime.cpu import kernel
from toy_helpers import Pair, inner
from toy_plain import ADDED
@kernel
def outer(pair):
    return inner(pair.low) + ADDED
@kernel
def twice(x):
    return 2 * x
""",
}


@pytest.fixture
def fresh(tmp_path, monkeypatch):
    """Import the toy kernels as a new process would."""

    def forget():
        for name in SOURCES:
            sys.modules.pop(name, None)

    def fresh():
        forget()
        importlib.invalidate_caches()
        return importlib.import_module("toy")

    for name, text in SOURCES.items():
        (tmp_path / f"{name}.py").write_text(text)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr(compiling, "private_temporary_folder", lambda: None)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    yield fresh
    forget()


def outcome(toy):
    """The answer, and whether it came from the cache."""
    return toy.outer(toy.Pair(low=5, high=7)), bool(toy.outer.stats.cache_hits)


def entries(tmp_path):
    return sorted((tmp_path / "cache").glob("*/*"))


def start(tmp_path, program, **environment):
    return subprocess.Popen(
        [sys.executable, "-B", "-c", f"import sys; sys.path.append({str(tmp_path)!r}); import toy\n{program}"],
        env=os.environ | {"TMPDIR": str(tmp_path)} | environment, stdout=subprocess.PIPE, text=True,
    )  # fmt: skip


@pytest.mark.parametrize(
    ("module", "old", "new", "expected"),
    [
        ("toy_plain", "ADDED = 1", "ADDED = 2", (1112, False)),
        ("toy_plain", "FACTOR = 2", "FACTOR = 3", (1116, False)),
        ("toy_helpers", "x * toy", "x + toy", (1108, False)),
        ("toy_helpers", "offset=0", "offset=4", (1115, False)),
        ("toy_helpers", "+ 1000", "+ 2000", (2111, False)),
        ("toy_helpers", "[0, 100]", "[0, 200]", (1211, False)),
        ("toy_helpers", "builder.add", "builder.sub", (911, False)),
        ("toy_helpers", "low: int; high: int", "high: int; low: int", (1111, False)),
        ("toy_plain", "UNRELATED = 0", "UNRELATED = 1", (1111, True)),
        ("toy", "@kernel", "# A comment.\n@kernel", (1111, True)),
    ],
)
def test_a_kernel_is_compiled_again_just_when_something_that_it_uses_changes(
    fresh, tmp_path, module, old, new, expected
):
    assert outcome(fresh()) == (1111, False)
    (tmp_path / f"{module}.py").write_text(SOURCES[module].replace(old, new))
    assert outcome(fresh()) == expected


def test_stale_entries_do_not_pile_up(fresh, tmp_path):
    outcome(fresh())
    before = entries(tmp_path)
    leftovers = [before[0].with_name(name) for name in ("old-1.py311.nbi", "old-1.nbc", "killed.nbc.part")]
    other = before[0].with_name("toy.pyc")
    for path in *leftovers, other, *before:
        path.touch()
        os.utime(path, (0, 0))
    (tmp_path / "toy_plain.py").write_text("ADDED = 2\nFACTOR = 2\n")
    outcome(fresh())
    assert entries(tmp_path) == sorted([*before, other])


@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[:500], lambda data: data[:400] + b"\xcc" * 200 + data[600:]],
    ids=["empty", "cut short", "overwritten"],
)
def test_a_damaged_entry_is_replaced(fresh, tmp_path, damage):
    fresh().twice(1)
    (entry,) = entries(tmp_path)
    entry.write_bytes(damage(entry.read_bytes()))
    entry.with_suffix(".nbi").touch()
    for hits in 0, 1:
        twice = fresh().twice
        assert (twice(4), len(twice.stats.cache_hits)) == (8, hits)


def test_a_cache_that_cannot_be_written_is_done_without(fresh, tmp_path):
    (tmp_path / "cache").touch()  # A file where a folder should be stops root too.
    assert outcome(fresh()) == (1111, False)


@pytest.mark.skipif(sys.platform == "win32", reason="it has no limit on the size of files")
def test_a_full_disk_is_done_without_and_left_clean(fresh, tmp_path):
    program = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (99, 99)); print(toy.twice(4))"
    assert start(tmp_path, program).communicate()[0] == "8\n"
    assert (tmp_path / "cache").is_dir()
    assert entries(tmp_path) == []


def test_two_processes_fill_one_cache_at_once(fresh, tmp_path):
    program = "print(toy.twice({}), toy.outer(toy.Pair(5, 7)))"
    both = [start(tmp_path, program.format(x), PYTHONHASHSEED=seed) for x, seed in ((4, "1"), (0.25, "2"))]
    assert [process.communicate()[0] for process in both] == ["8 1111\n", "0.5 1111\n"]
    toy = fresh()
    assert (toy.twice(4), toy.twice(0.25), len(toy.twice.stats.cache_hits)) == (8, 0.5, 2)
    assert outcome(toy) == (1111, True)


def test_a_miss_is_reported_once_even_from_another_thread_and_a_hit_is_not(fresh):
    heard = []
    for _ in "miss", "hit":
        toy = fresh()
        with progress_to(lambda *news: heard.append(news)), only_compiling_reported():
            progress("reading", 0.5)
            in_parallel(lambda work: work(), [int, lambda toy=toy: outcome(toy)])
        assert heard == [(COMPILING, None), (COMPILING, 1)]


def test_the_report_ends_when_compiling_fails(fresh):
    from numba import TypingError

    heard = []
    with progress_to(lambda *news: heard.append(news)), pytest.raises(TypingError):
        fresh().twice(None)
    assert heard == [(COMPILING, None), (COMPILING, 1)]


OTHER_NUMBAS = {
    "newer": ("numba.__version__ = '0.99.0'", "not been tested with Numba 0.99.0"),
    "module gone": (
        "del numba.core.caching; sys.modules['numba.core.caching'] = None",
        "another cache interface",
    ),
    "other arguments": (
        "numba.core.caching.NullCache.load_overload = lambda self, sig, context, more=0: None",
        "load_overload takes other arguments",
    ),
    "method gone": ("del numba.core.compiler.CompileResult._rebuild", "_rebuild"),
}


@pytest.mark.parametrize(("change", "reason"), OTHER_NUMBAS.values(), ids=OTHER_NUMBAS)
def test_on_another_numba_kernels_are_compiled_afresh_and_doctor_says_why(fresh, tmp_path, change, reason):
    outcome(fresh())
    before = {path: path.read_bytes() for path in entries(tmp_path)}
    program = f"""
import sys, numba
numba.njit(lambda: 0)()  # Numba loads the rest of itself before anything is taken away.
{change}
sys.path.append({str(tmp_path)!r})
import toy, tui.cli
from algorithms.reporting import progress_to
with progress_to(lambda task, share: share or print(task)):
    print(toy.outer(toy.Pair(5, 7)), len(toy.outer.stats.cache_hits))
sys.argv[1:] = ["doctor"]
tui.cli.main()
"""
    task, answer, *doctor = subprocess.check_output([sys.executable, "-Bc", program], text=True).splitlines()
    assert (task, answer) == (COMPILING_EACH_RUN, "1111 0")
    assert {path: path.read_bytes() for path in entries(tmp_path)} == before
    (row,) = (line for line in doctor if line.startswith("kernel cache  off, since "))
    assert reason in row
    assert ("install a tested one" in row) == ("0.99" in change)


def test_kernels_compile_on_a_numba_without_its_events(fresh, tmp_path):
    program = f"""
import sys, numba
numba.njit(lambda: 0)()
del numba.core.event
sys.modules['numba.core.event'] = None
sys.path.append({str(tmp_path)!r})
import toy
print(toy.twice(4))
"""
    assert subprocess.check_output([sys.executable, "-Bc", program], text=True) == "8\n"


@pytest.mark.parametrize(
    ("version", "tested"),
    [("0.60.0", False), ("0.61.0", True), ("0.68.7", True), ("0.68.0rc1", False), ("1.62.0", False)],
)
def test_only_final_releases_in_the_range_count_as_tested(version, tested, monkeypatch):
    monkeypatch.setattr("numba.__version__", version)
    assert compatibility.is_tested() == tested


def test_the_tested_numbas_begin_with_the_oldest_that_can_be_installed():
    needed = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    assert "numba>={}.{}".format(*compatibility.OLDEST_TESTED) in needed


def test_doctor_tries_the_cache(fresh, run, monkeypatch):
    assert "kernel cache  working" in run("doctor").out
    monkeypatch.setattr("numba.core.compiler.CompileResult._rebuild", lambda context: None)
    assert "kernel cache  not working" in run("doctor").out


def test_doctor_reports_a_numba_that_cannot_be_imported():
    program = "import sys, tui.cli; sys.modules['numba'] = None; sys.argv[1:] = ['doctor']; tui.cli.main()"
    assert "Numba cannot be imported" in subprocess.check_output([sys.executable, "-c", program], text=True)


def test_no_kernel_of_ours_has_a_key_that_differs_between_processes():
    program = """
import importlib, pathlib, algorithms
from numba.extending import is_jitted
from algorithms.runtime.cpu.fingerprint import fingerprint
root = pathlib.Path(algorithms.__file__).parent
for file in sorted(root.rglob("*.py")):
    if b"\\n@kernel" in file.read_bytes() or b"\\n@parallel" in file.read_bytes():
        module = importlib.import_module(".".join(file.relative_to(root.parent).with_suffix("").parts))
        kernels = {name: getattr(each, "kernel", each) for name, each in vars(module).items() if callable(each)}
        print(*(f"{name}:{fingerprint(each)}" for name, each in kernels.items() if is_jitted(each)))
"""
    first, second = (
        subprocess.check_output([sys.executable, "-c", program], env=os.environ | {"PYTHONHASHSEED": seed})
        for seed in "12"
    )
    assert len(first.split()) > 40
    assert first.split() == second.split()
