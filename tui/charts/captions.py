"""What a reader must be told beside a benchmark's figures, in sentences for the terminal and for paper."""

from collections.abc import Mapping, Sequence
from typing import Any

from algorithms.bench import theory
from algorithms.bench.records import Run
from algorithms.registry import STEPPERS
from algorithms.text import counted, printable
from tui.charts.contenders import Contender, are_paired, contenders, sides
from tui.terminal.units import short

_OF_MACHINE = "host", "processor", "gpu", "cores", "system"
_OPTIONAL = "scipy", "igraph", "networkit", "networkx", "graphblas", "cupy"


def describe(run: Run) -> str:
    threads = run.parameters.get("threads")
    parts = [
        "UNFINISHED" if run.unfinished else "",
        f"{run.started[:16].replace('T', ' ')} UTC",
        ", ".join(str(run.machine[key]) for key in _OF_MACHINE[:3] if key in run.machine),
        ("up to " if threads > 1 else "") + counted(threads, "thread") if isinstance(threads, int) else "",
    ]
    return printable(" · ".join(filter(None, parts)))


def machine(about: Mapping[str, Any], versions: Mapping[str, str]) -> str:
    cores, memory = about.get("cores"), about.get("memory_bytes")
    parts = [
        *(about.get(key) for key in _OF_MACHINE[:3]),
        counted(cores, "core") if isinstance(cores, int) else "",
        f"{short(memory)}B of memory" if isinstance(memory, int) and 0 < memory < 1e18 else "",
        about.get("system"),
    ]
    hardware = ", ".join(str(part) for part in parts if part) or "not recorded"
    software = ", ".join(f"{name} {version}" for name, version in versions.items()) or "not recorded"
    return printable(f"Machine: {hardware}. Versions: {software}.")


def _versions_used(run: Run) -> dict[str, str]:
    """Return the versions of the libraries that took part. A run records every one that is installed."""
    names = {m.contender.partition("-")[0] for m in run.measurements if m.timed}
    idle = [library for library in _OPTIONAL if library not in names]
    return {name: version for name, version in run.versions.items() if not any(word in name for word in idle)}


def provenance(runs: Sequence[Run]) -> list[str]:
    """Return when and on what machine each run was made. If that is the same for two runs, it is said once."""
    made = [
        f"Run on {printable(run.started[:10])}. {machine(run.machine, _versions_used(run))}" for run in runs
    ]
    if len(set(made)) == 1:
        return made[:1]
    return [f"{side}: {text}" for side, text in zip(sides(runs), made, strict=True)]


def differences(runs: Sequence[Run]) -> dict[str, str]:
    """Return what two overlaid runs do not share, and how. What either did not record is no difference."""
    if len(runs) != 2:
        return {}
    a, b = runs

    def unlike(ours: Mapping[str, Any], theirs: Mapping[str, Any], keys: Sequence[str]) -> str:
        shared = (key for key in keys if key in ours and key in theirs and ours[key] != theirs[key])
        return "; ".join(f"{key} {ours[key]} against {theirs[key]}" for key in shared)

    found = {
        "algorithms": f"{a.suite} against {b.suite}" if a.suite != b.suite and not are_paired(runs) else "",
        "machines": unlike(a.machine, b.machine, _OF_MACHINE),
        "versions": unlike(a.versions, b.versions, list(a.versions)),
        "graphs": _other_graphs(runs),
    }
    return {kind: printable(how) for kind, how in found.items() if how}


def _other_graphs(runs: Sequence[Run]) -> str:
    ours, theirs = (
        {m.spec or (m.workload, m.vertices, m.edges) for m in run.measurements if m.edges or m.vertices}
        for run in runs
    )
    # The sides of a comparison take turns, and generators are compared by making graphs in two ways.
    generates = runs[0].suite in STEPPERS and not STEPPERS[runs[0].suite].takes_graph
    expected = are_paired(runs) and (ours <= theirs or theirs <= ours or generates)
    if ours == theirs or expected:
        return ""
    return f"{len(ours & theirs) or 'none'} of {len(ours | theirs)} in both"


def warning(runs: Sequence[Run]) -> str:
    """Return a warning of unfinished or unlike runs, short enough to stand over a chart."""
    said = [
        f"{side} is unfinished."
        for side, run in zip(sides(runs), runs, strict=True)
        if side and run.unfinished
    ]
    if len(said) == 2 and are_paired(runs):
        said = []  # A comparison under way, whose heading says so.
    if kinds := list(differences(runs)):
        said.append(f"Different {', '.join(kinds[:-1])}{' and ' if len(kinds) > 1 else ''}{kinds[-1]}.")
    return " ".join(said)


def cautions(runs: Sequence[Run]) -> list[str]:
    said = [
        f"{side or 'This run'} is unfinished: it was cancelled or killed, or was still going."
        for side, run in zip(sides(runs), runs, strict=True)
        if run.unfinished
    ]
    if len(runs) == 2 and not all(run.versions for run in runs):
        said.append("The versions may differ: they were not recorded for both runs.")
    return said + [f"The {kind} differ: {how}." for kind, how in differences(runs).items()]


def untimed(runs: Sequence[Run]) -> list[str]:
    """Return sentences that name every row with no time to show, grouped by contender and reason."""
    reasons: dict[tuple[str, str, str], list[str]] = {}
    totals = {}
    for each in contenders(runs):
        totals[each.name] = len(each.measurements)
        for m in each.measurements:
            if not m.counts:
                reasons.setdefault((each.name, m.status, m.note), []).append(m.workload)
    return [
        printable(
            f"No time for {name} on {'any graph' if len(graphs) == totals[name] > 1 else '; '.join(graphs)}: "
            f"{status}{f' ({note})' if note else ''}."
        )
        for (name, status, note), graphs in reasons.items()
    ]


def about_the_gpu(runs: Sequence[Run]) -> list[str]:
    """Return the notes of the GPU's timed rows as sentences, such as why it is slow."""
    rows = (m for run in runs for m in run.measurements if m.is_on_gpu and m.counts and m.note)
    return [printable(f"On the GPU, {note}.") for note in dict.fromkeys(m.note for m in rows)]


def slope_of(contender: Contender) -> theory.Slope | None:
    if contender.has_fewer_threads:
        return None
    return theory.slope(contender.run, contender.measurements[0].contender)


def slopes(runs: Sequence[Run]) -> list[str]:
    """Return a heading and a line for each contender that has a fitted slope, or nothing if none has."""
    lines, poor = [], False
    for each in contenders(runs):
        if slope := slope_of(each):
            (first, _), (last, _) = slope.fitted.ends
            poor = poor or not slope.fitted.steady
            expected = "no theory to compare"
            if slope.expected is not None:
                expected = f"theory {slope.expected:.2f}, from O({slope.bound})"
            lines.append(
                f"{each.name}: {'~' if not slope.fitted.steady else ''}{slope.fitted.slope:z.2f} "
                f"over {short(first)}–{short(last)} {printable(each.run.unit)}; {expected}."
            )
    heading = "Fitted slopes of log time on log size (n vertices, m edges)"
    return [f"{heading}{'; ~ is a poor fit' if poor else ''}:", *lines] if lines else []
