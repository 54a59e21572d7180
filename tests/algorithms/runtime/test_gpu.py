"""What the cupy back end does beyond giving the right answers, which the algorithms' own tests hold it to."""

import json
import sys

import emulator
import numpy as np
import pytest
from emulator.arrays import MemoryPool, context
from helpers import GPUS, pairs

import algorithms as alg
from algorithms.bench import gpu_trials as trials
from algorithms.bench import store
from algorithms.runtime.gpu import device
from algorithms.runtime.gpu.device import Gpu
from algorithms.runtime.gpu.usage import recording_usage

emulated = pytest.mark.emulated
runtime = emulator.cupy.cuda.runtime
COMMANDS = [
    "generate rmat --scale 6 --edges 100",
    "generate rmat --scale 9 --preset graph500",
    "generate ba --method copy",
    "cliques friends --calls",
    "mst towns",
    "mst towns --algorithm prim",
    "bfs streets",
]


def raising(error):
    def function(*_):
        raise error

    return function


@pytest.mark.parametrize("backend", GPUS)
@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_gives_numbas_summary(run, command, backend):
    ours = json.loads(run(*command.split(), "--json", "--verify", "--backend", backend, "--device", 0).out)
    expected = json.loads(run(*command.split(), "--json", "--backend", "numba").out)
    assert (ours["backend"], expected["backend"]) == ("cupy", "numba")
    for key in set(expected) - {"backend", "seconds", "calls", "calls_by_variant"}:
        assert ours[key] == expected[key], key


@pytest.mark.parametrize("command", [*COMMANDS, "bench bfs", "cliques friends"])
def test_without_cupy_nothing_falls_back(run, command, monkeypatch):
    monkeypatch.setitem(sys.modules, "cupy", None)
    outcome = run(*command.split(), "--backend", "cupy")
    assert (outcome.code, outcome.out) == (2, "")
    assert "CuPy, which is not installed; install it with: " in outcome.err
    assert "cupy-cuda12x[ctk]" in outcome.err


@emulated
@pytest.mark.parametrize(
    ("driver", "status", "visible", "words"),
    [
        (0, 35, None, "no NVIDIA driver"),
        (12040, 35, None, "supports CUDA 12.4, which is too old"),
        (13000, 100, None, "shows no GPU; ask the scheduler"),
        (13000, 100, "", "CUDA_VISIBLE_DEVICES is ''"),
        (13000, 999, None, "CUDA does not start"),
    ],
)
def test_each_missing_piece_has_its_own_sentence(run, monkeypatch, driver, status, visible, words):
    monkeypatch.setattr(runtime, "getDeviceCount", raising(emulator.CUDARuntimeError(status)))
    monkeypatch.setattr(runtime, "driverGetVersion", lambda: driver)
    monkeypatch.delenv("CUDA_VISIBLE_DEVICES", raising=False)
    if visible is not None:
        monkeypatch.setenv("CUDA_VISIBLE_DEVICES", visible)
    assert words in run("mst", "no such file", "--backend", "cupy").err
    assert (run("doctor").code, words in run("doctor").out, run("doctor", "--gpu").code) == (0, True, 2)


@emulated
def test_a_missing_compiler_an_old_card_and_a_wrong_number(run, monkeypatch):
    assert "no device 2: CUDA shows 2 GPUs" in run("bfs", "towns", "--backend", "cupy", "--device", 2).err
    assert "needs the back end cupy" in run("bfs", "towns", "--device", 0).err
    old = {"name": b"V100", "major": 7, "minor": 0, "totalGlobalMem": 1}
    monkeypatch.setattr(runtime, "getDeviceProperties", lambda _: old)
    assert "no longer supports the V100" in run("bfs", "towns", "--backend", "cupy").err
    monkeypatch.setattr(emulator.cupy.cuda.nvrtc, "getVersion", raising(OSError()))
    assert "cannot find NVRTC" in run("bfs", "towns", "--backend", "cupy").err


@emulated
@pytest.mark.parametrize("command", COMMANDS)
def test_too_little_device_memory(run, command, monkeypatch):
    monkeypatch.setattr(MemoryPool, "capacity", 100)
    assert "of device memory" in run(*command.split(), "--backend", "cupy").err
    monkeypatch.setattr(Gpu, "require", lambda *_: None)
    outcome = run(*command.split(), "--backend", "cupy")
    assert (outcome.code, "ran out of memory; choose a smaller graph" in outcome.err) == (2, True)


@emulated
@pytest.mark.parametrize("command", COMMANDS)
def test_the_estimate_of_device_memory_is_enough(run, command, monkeypatch):
    estimates = []

    def require(gpu, size, what):
        estimates.append(gpu._pool.total_bytes() - gpu._pool.free_bytes() + size)

    monkeypatch.setattr(Gpu, "require", require)
    command = command.replace("towns", "road:n=900").replace("streets", "rmat:scale=9,directed")
    with recording_usage() as usage:
        assert run(*command.split(), "--backend", "cupy", "--json").code == 0
    # The clique search takes more warps where there is room for them.
    assert 0 < usage.peak_bytes <= (max(estimates) + 1000) * (10 if "cliques" in command else 1)


@emulated
def test_a_failure_of_the_device_is_one_message(run, monkeypatch):
    monkeypatch.setattr(emulator.Device, "synchronize", raising(emulator.CUDARuntimeError(700)))
    outcome = run("mst", "towns", "--backend", "cupy")
    assert (outcome.code, outcome.err.count("\n"), "doctor --gpu" in outcome.err) == (1, 1, True)


@pytest.mark.parametrize(
    ("command", "alternative"),
    [
        ("ba", "--method copy"),
        ("ba --method roulette", "--method copy"),
        ("rmat --collisions backtrack", "--collisions redraw"),
        ("delaunay", "rmat and ba do"),
    ],
)
def test_what_has_no_gpu_form_names_what_has(run, command, alternative):
    outcome = run("generate", *command.split(), "--backend", "cupy")
    assert (outcome.code, "no GPU form" in outcome.err, alternative in outcome.err) == (2, True, True)


@pytest.mark.parametrize("backend", GPUS)
@pytest.mark.parametrize(
    "given", [{"density": 1}, {"collisions": "keep", "probabilities": "49.9,.1,.1,49.9"}]
)
def test_a_tail_on_the_cpu_is_announced(backend, given):
    given = {**given, "scramble": True}
    with pytest.warns(alg.Notice, match="drawn on the CPU"):
        assert pairs(alg.generate_rmat(**given, backend=backend)) == pairs(alg.generate_rmat(**given))


@emulated
def test_the_chosen_device_is_used_and_its_memory_released(monkeypatch):
    used, launch, graph = set(), device.launch, alg.generate_graph("moon-moser:n=18")
    monkeypatch.setattr(device, "launch", lambda *a, **k: (used.add(context.device), launch(*a, **k)))
    runtime.setDevice(0)  # As a caller who uses that GPU would have.
    gpus, make = [], Gpu.__init__  # Holding on to them keeps their pools from simply being collected.
    monkeypatch.setattr(Gpu, "__init__", lambda self, *a: (make(self, *a), gpus.append(self))[0])
    for function in alg.count_cliques, alg.minimum_spanning_forest, alg.breadth_first_tree:
        function(graph, backend="cupy", device=1)
    listing = alg.find_cliques(graph, backend="cupy", device=1)
    next(listing)
    assert (context.device, gpus[-1]._pool.total_bytes() > 0) == (0, True)
    listing.close()
    assert (used, [gpu._pool.total_bytes() for gpu in gpus]) == ({1}, [0] * 4)


@pytest.mark.parametrize("backend", GPUS)
def test_the_launch_helper_checks_every_argument(backend):
    gpu = Gpu(0)
    with gpu.selected():
        sources, wide = gpu.full(8, 0, np.int32), gpu.full(1, 0, np.int64)
        for arguments, fault in [
            ((8, sources), "takes 4 arguments, not 3"),
            ((2, 8, np.zeros(8, np.int32)), "sources must be an array on the device"),
            ((2, 1, wide), "sources must be of int32, not int64"),
            ((2, 4, sources[::2]), "sources must be contiguous"),
            ((2, 8.0, sources), "count must be a number of int64, not float"),
            ((2, wide, sources), "count must be a number"),
            ((2, 2**63, sources), "count must be within int64"),
        ]:
            with pytest.raises(TypeError, match=fault):
                gpu.launch("barabasi/kernels.cu", "newer_ends", 8, 1, *arguments)


@pytest.mark.parametrize("backend", GPUS)
@pytest.mark.parametrize(
    ("suite", "graph"),
    [
        ("rmat", "rmat:scale=7,edges=99"),
        ("roll", "ba:method=copy"),
        *((s, "towns") for s in ("cliques", "prim", "bfs")),
    ],
)
def test_a_benchmark_keeps_kernels_and_transfers_apart(run, backend, suite, graph):
    """Only that the parts are recorded: an emulated time means nothing."""
    outcome = run("bench", suite, "--graph", graph, "--backend", backend, "--runs", 1)
    m, resident = store.past_runs()[0].measurements
    assert (outcome.code, m.contender, m.status, "transfers" in outcome.out) == (0, "cupy", "verified", True)
    assert (
        0
        < min(m.kernel_seconds, m.transfer_seconds)
        < m.kernel_seconds + m.transfer_seconds
        <= m.seconds + 1e-9
    )
    assert (resident.contender, resident.status, resident.runs) == ("cupy resident", "verified", 1)
    assert min(m.peak_bytes, resident.peak_bytes) > 0
    assert ("only one of its multiprocessors" in " ".join(outcome.out.split())) == (suite == "prim")


@emulated
def test_a_benchmark_shows_what_the_gpu_refuses_or_gets_wrong(run, monkeypatch):
    assert (
        "refused; the method roll is sequential"
        in run("bench", "roll", "--graph", "ba", "--backends", "all").out
    )
    monkeypatch.setattr("algorithms.spanning.boruvka.gpu.spanning_edges", lambda *_: np.arange(2))
    assert run("bench", "boruvka", "--graph", "towns", "--backend", "cupy").code == 1


@emulated
def test_doctor_tries_every_form_and_reports_a_wrong_one(run, monkeypatch):
    def small(spec):
        name, _, rest = spec.partition(":")
        return ",".join([f"{name}:n=64", *rest.split(",")[1:]])

    monkeypatch.setattr(trials, "CASES", [(form, answer, small(spec)) for form, answer, spec in trials.CASES])
    monkeypatch.setattr(trials, "_fault_in_own_process", trials._fault)  # test_gpu_trials.py has processes.
    outcome = run("doctor", "--gpu")
    assert (outcome.code, outcome.out.count("agrees"), emulator.NAME in outcome.out) == (0, 14, True)
    monkeypatch.setattr("algorithms.spanning.prim.gpu.spanning_edges", lambda *_: np.arange(2))
    outcome = run("doctor", "--gpu")
    assert (outcome.code, outcome.out.count("FAILED"), "FAILED  Prim" in outcome.out) == (1, 1, True)


@pytest.mark.gpu
def test_doctor_passes_on_this_gpu(run):
    assert run("doctor", "--gpu").code == 0
