"""The evidence for the CUDA source that a machine without a GPU can give, and for the emulator that gives it."""

import inspect
import os
import re
import subprocess
import sys
from pathlib import Path
from types import ModuleType

import emulator
import numpy as np
import pytest
from emulator.kernels import KernelFault
from helpers import ROOT

import algorithms as alg
from algorithms.runtime.gpu import launch
from algorithms.runtime.gpu.device import Gpu

PACKAGE = Path(alg.__file__).parent
FILES = sorted(str(path.relative_to(PACKAGE)) for path in PACKAGE.rglob("*.cu"))
emulated = pytest.mark.emulated


@pytest.fixture
def cupy():
    return pytest.importorskip("cupy", reason="CuPy is not installed; `make .venv/.nvrtc` adds it")


@pytest.mark.parametrize("architecture", ["sm_75", "sm_80", "sm_90", "sm_120"])
@pytest.mark.parametrize("file", FILES)
def test_every_kernel_compiles_with_nvrtc(cupy, file, architecture):
    nvrtc = cupy.cuda.nvrtc
    added_by_cupy = "-ftz=true", f"-arch={architecture}", "--device-as-default-execution-space"
    program = nvrtc.createProgram(launch.source(file), file, (), ())
    try:
        nvrtc.compileProgram(program, (*launch.options(file), *added_by_cupy))
    finally:
        assert nvrtc.getProgramLog(program).strip("\0\n") == ""
    binary = nvrtc.getCUBIN(program)
    assert launch.signatures(file)
    assert all(f".text.{name}\0".encode() in binary for name in launch.signatures(file))


def parameters(function):
    try:
        names = list(inspect.signature(function).parameters)
    except ValueError:  # Cython puts it at the head of the docstring.
        listed = re.search(r"\((.*?)\)", function.__doc__)[1]
        names = [part.split("=")[0].split()[-1] for part in listed.split(",") if part]
    return [name for name in names if name != "self"]


def test_the_stand_in_has_no_name_or_keyword_that_cupy_lacks(cupy):
    own = {"allocate", "holding", "on_host", "address", "capacity", "all", "taken"}
    compared = []

    def compare(ours, real):
        for name, member in vars(ours).items():
            if name.startswith("_") or name in own:
                continue
            theirs = getattr(real, name)
            if isinstance(member, ModuleType | type):
                compare(member, theirs)
            elif callable(member):
                assert parameters(member) == parameters(theirs)[: len(parameters(member))], name
                compared.append(name)

    compare(emulator.cupy, cupy)
    assert {
        "full",
        "set",
        "sort",
        "alloc_pinned_memory",
        "get_function",
        "getDeviceProperties",
        "free_all_blocks",
    } <= set(compared)
    cupy.RawModule(
        code=launch.source(FILES[0]), options=launch.options(FILES[0])
    )  # It compiles only when first used.


@emulated
def test_the_stand_in_refuses_what_cupy_refuses():
    gpu, host = Gpu(0), np.zeros(4, np.int32)
    with gpu.selected():
        array = gpu.upload(host)
        for misuse in (
            lambda: np.asarray(array),
            lambda: host + array,
            lambda: gpu.cupy.cumsum(host),
            lambda: array.set(np.zeros(4)),
            lambda: array.__setitem__(slice(None), host),
            lambda: gpu.cupy.cumsum(array, include_initial=True),
        ):
            with pytest.raises(TypeError):
                misuse()
        with pytest.raises(AttributeError):
            gpu.cupy.insert(array, 0, 0)
    with Gpu(1).selected(), pytest.raises(ValueError, match="on device 0"):
        array.get()


def plant(monkeypatch, right, wrong):
    shipped = launch.source

    def altered(file):
        return shipped(file).replace(right, wrong)

    for file in FILES:  # So that the caches hold the shipped text.
        launch.signatures(file)
    assert any(right in shipped(file) for file in FILES)
    monkeypatch.setattr(launch, "source", altered)


@emulated
def test_the_emulator_catches_a_removed_atomic(monkeypatch):
    if len(os.sched_getaffinity(0)) < 2:
        pytest.skip("a race needs two cores")
    edges = 300_000

    def counted():
        gpu = Gpu(0)
        with gpu.selected():
            ends, counts = gpu.full(edges, 0, np.int32), gpu.full(1, 0, np.int64)
            gpu.launch("runtime/gpu/adjacency.cu", "count_ends", edges, ends, ends, edges, False, counts)
            return gpu.read(counts)[0]

    assert {counted() for _ in range(20)} == {edges}
    plant(
        monkeypatch, "(i64)atomicAdd((u64*)total, (u64)amount)", "(*(volatile i64*)total += amount) - amount"
    )
    assert any(counted() < edges for _ in range(5000))


@emulated
def test_the_emulator_catches_a_lane_that_leaves_its_warp(monkeypatch):
    plant(monkeypatch, "__ballot_sync(WHOLE_WARP, k < stop)", "k < stop")
    with pytest.raises(KernelFault, match="not every thread reaches"):
        alg.breadth_first_tree(alg.generate_graph("road"), backend="cupy")


def under_sanitizers(*arguments, **variables):
    libraries = [
        subprocess.run(["g++", f"-print-file-name={name}"], capture_output=True, text=True).stdout.strip()
        for name in ("libasan.so", "libubsan.so", "libstdc++.so")
    ]
    if not all(map(os.path.isabs, libraries)):
        pytest.skip("g++ has no sanitizers here")
    options = "detect_leaks=0:quarantine_size_mb=4:malloc_context_size=0"
    return subprocess.run(
        [sys.executable, "-m", "pytest", "-qsx", "-m", "emulated", *arguments],
        cwd=ROOT,
        env={**os.environ, "LD_PRELOAD": " ".join(libraries), "ASAN_OPTIONS": options, **variables},
        capture_output=True,
        text=True,
    )


@emulated
@pytest.mark.sanitized
def test_the_algorithms_tests_pass_under_asan_and_ubsan():
    names = "rmat", "barabasi", "cliques", "forest", "bfs", "answers", "boruvka_keys", "gpu_walks", "on_gpu"
    files = (next((ROOT / "tests" / "algorithms").rglob(f"test_{name}.py")) for name in names)
    outcome = under_sanitizers("-n", "2", *files)
    assert (outcome.returncode, " passed" in outcome.stdout) == (0, True), outcome.stdout + outcome.stderr


@emulated
@pytest.mark.sanitized
def test_the_sanitizers_catch_a_planted_overrun(monkeypatch):
    if os.environ.get("PLANT_AN_OVERRUN"):
        plant(monkeypatch, "FOR_EACH(i, count) sources[i]", "FOR_EACH(i, count + 1) sources[i]")
        alg.generate_barabasi_albert(method="copy", backend="cupy")
    else:
        outcome = under_sanitizers(__file__, "-k", "planted_overrun", PLANT_AN_OVERRUN="1")
        assert "heap-buffer-overflow" in outcome.stderr


@emulated
def test_the_emulator_catches_a_barrier_among_blocks_in_an_ordinary_launch(monkeypatch):
    monkeypatch.setattr(Gpu, "launch_together", lambda gpu, *arguments: gpu.launch(*arguments) or True)
    with pytest.raises(KernelFault, match="outside a cooperative launch"):
        alg.breadth_first_tree(alg.generate_graph("road:n=2k"), backend="cupy")
