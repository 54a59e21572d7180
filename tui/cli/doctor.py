"""The `doctor` command."""

import os
import shutil
import sys

import click

from algorithms.bench import cache, machine, store
from algorithms.errors import InputError, VerificationError
from algorithms.extras import install_command
from algorithms.runtime.backends import DEVICE
from algorithms.runtime.gpu import discovery
from algorithms.runtime.graphblas import require_graphblas
from algorithms.runtime.memory import free_memory, gigabytes
from algorithms.text import counted, printable
from tui.cli import options, progress
from tui.cli.running import print_rows
from tui.terminal.capabilities import SMALLEST, TERMINAL, colours_of

_PEERS = "scipy", "igraph", "networkit", "networkx", "python-graphblas"
_GRAPHBLAS_LEFT_OUT = sys.version_info >= (3, 14)
"""Whether the extra `peers` omits GraphBLAS, as it does for Pythons that have no wheels of SuiteSparse."""


@click.command()
@click.option("--gpu", is_flag=True, help="Run every GPU form against Numba; exit 1 if one differs.")
@options.flags([DEVICE])
def doctor(gpu: bool, device: str | None) -> None:
    index, about, versions = (
        DEVICE.value(device) or 0,
        machine.describe_machine(),
        machine.installed_versions(),
    )
    offered = [name for name in _PEERS if name != "python-graphblas" or not _GRAPHBLAS_LEFT_OUT]
    advice = (
        ""
        if all(name in versions for name in offered)
        else f"; install them with: {install_command('peers')}"
    )
    peers = [f"{name} {versions.pop(name, 'missing')}" for name in _PEERS]
    algebra = _graphblas(versions.pop("suitesparse-graphblas", "of an unknown version"))
    print_rows(
        {
            "terminal": _terminal(),
            "system": about["system"],
            "processor": f"{about['processor']}, {counted(about['cores'], 'core')} available",
            "memory": f"{gigabytes(free_memory())} free of {gigabytes(about['memory_bytes'])}",
            "versions": ", ".join(f"{name} {number}" for name, number in versions.items()),
            "kernel cache": _kernel_cache(),
            "peers": ", ".join(peers) + advice,
            "graphblas": algebra,
            **_gpus(index),
            "saved runs": store.folder(),
            "workloads": cache.folder(),
        }
    )
    if gpu:
        _try_every_form(index)


def _terminal() -> str:
    from rich.console import Console

    kind = f"TERM={os.environ.get('TERM', '')}, {sys.stdout.encoding}"
    if not sys.stdout.isatty():
        return f"none on standard output; {kind}"
    console, (columns, rows) = Console(), shutil.get_terminal_size()
    colours = colours_of(console.color_system)
    depth = {0: "no colour", 1 << 24: "truecolor"}.get(colours, f"{colours} colours")
    if TERMINAL.ascii:
        depth += ", ASCII"
    short = (
        "; the app wants {} by {}".format(*SMALLEST) if columns < SMALLEST[0] or rows < SMALLEST[1] else ""
    )
    return f"{columns} by {rows}, {depth}, {kind}{short}"


def _kernel_cache() -> str:
    try:
        from algorithms.runtime.cpu import compatibility, trial
    except Exception as error:
        return f"none, since Numba cannot be imported ({error}); only --backend python will work"
    if reason := compatibility.why_no_cache():
        state = f"off, since {reason}"
    elif trial.cache_works():
        return "working"
    else:
        state = "not working, since a kernel could not be saved and loaded again"
    tested = "numba>={}.{},<{}.{}".format(*compatibility.OLDEST_TESTED, *compatibility.FIRST_UNTESTED)
    advice = "" if compatibility.is_tested() else f"; install a tested one with: {install_command(tested)}"
    return f"{state}; each run compiles its kernels anew, which takes some seconds{advice}"


def _graphblas(version: str) -> str:
    try:
        threaded = require_graphblas().ss.about["openmp"]
    except InputError as error:
        return str(error) + (" (it may have no wheels for this Python)" if _GRAPHBLAS_LEFT_OUT else "")
    threads = "" if threaded else "; it was built without OpenMP, so it uses one thread"
    return f"ready for mst and bfs, on SuiteSparse:GraphBLAS {version}{threads}"


def _gpus(index: int) -> dict[str, str]:
    rows = {name: repr(os.environ[name]) for name in ["CUDA_VISIBLE_DEVICES"] if name in os.environ}
    try:
        for i, card in enumerate(discovery.cards()):
            capability = "{}.{}".format(*card.capability)
            rows[f"GPU {i}"] = f"{card.name}, compute capability {capability}, {gigabytes(card.memory_bytes)}"
        discovery.require_card(index)
    except InputError as error:
        return {**rows, "GPU": str(error)}
    cuda = discovery.load_cupy().cuda
    driver, runtime = map(
        discovery.dotted, (cuda.runtime.driverGetVersion(), cuda.runtime.runtimeGetVersion())
    )
    return {
        **rows,
        "CUDA": "driver {}, runtime {}, NVRTC {}.{}".format(driver, runtime, *cuda.nvrtc.getVersion()),
    }


def _try_every_form(index: int) -> None:
    from algorithms.bench.gpu_trials import trials

    print(f"\nEvery GPU form against Numba, on the {printable(discovery.require_card(index).name)}:")
    failed = 0
    for trial in trials(index):
        progress.clear()
        print(f"{'FAILED' if trial.fault else 'agrees'}  {trial.form:<31}{trial.spec}", flush=True)
        for line in trial.fault.splitlines():
            print(f"        {printable(line)}")
        failed += bool(trial.fault)
    if failed:
        raise VerificationError(f"{counted(failed, 'form')} failed; please put this output in a bug report")
