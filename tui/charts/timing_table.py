"""A benchmark's measurements as a table for the terminal, with each workload as a heading over its rows."""

from collections.abc import Sequence

from rich.cells import cell_len
from rich.text import Text

from algorithms.bench.records import Measurement, Run
from algorithms.text import printable
from tui.charts.captions import warning
from tui.charts.contenders import by_workload
from tui.terminal.palette import colour
from tui.terminal.units import duration, short

STATUS = {"verified": ("✓", "green"), "failed": ("✗ failed", "red"), "crashed": ("✗ crashed", "red")}
_NARROW = "threads", "runs", "median", "mean", "sd", "least", "greatest", "spread", "peak"
_WIDE = (*_NARROW[:-1], "a second", "build", "peak")
_OVERHANG = 4
"""How far a name may run on into the space that the count of threads leaves."""


def _figures(m: Measurement) -> dict[str, str]:
    return {
        "threads": "GPU" if m.is_on_gpu else str(m.threads or "?"),
        "runs": str(m.runs),
        "median": duration(m.seconds),
        **{name: "–" if value is None else duration(value) for name, value in m.statistics.items()},
        "spread": f"{m.spread / m.seconds:.0%}",
        "a second": short(m.size / m.seconds),
        "build": duration(m.build_seconds) if m.build_seconds > 1e-4 else "",
        "peak": "" if m.peak_bytes is None else f"{short(m.peak_bytes)}B",
    }


def table(runs: Sequence[Run], wide: bool) -> Text:
    """Return the table, within 77 columns or 107 if `wide`. A name that does not fit has a line to itself."""
    groups, gap = by_workload(runs), 2 if wide else 1
    timed = [m for run in runs for m in run.measurements if m.timed]
    figures = list(map(_figures, timed))
    widths = {
        name: gap + max([len(name), *(len(each[name]) for each in figures)])
        for name in (_WIDE if wide else _NARROW)
    }
    checks = 1 + max([5, *(len(STATUS.get(m.status, (m.status,))[0]) for m in timed)])
    longest = max((cell_len(each.name) for _, rows in groups for each, _ in rows), default=0)
    if not wide and longest + 2 > 77 - sum(widths.values()) - checks + _OVERHANG:
        del widths["spread"]  # The names matter more, since sd tells much the same.
    room = max(min(longest + 2, (107 if wide else 77) - sum(widths.values()) - checks), 2)

    def cells(values: dict[str, str]) -> str:
        return "".join(values.get(name, "").rjust(width) for name, width in widths.items())

    lines = [Text(text, f"bold {colour('orange')}") for text in [warning(runs)] if text]
    lines.append(
        Text(f"{'':{room}}{cells({name: name for name in widths})} check", f"bold {colour('muted')}")
    )
    for workload, rows in groups:
        lines.append(Text(workload, "bold"))
        for each, m in rows:
            line = Text.assemble((f"{each.mark} {each.name}", colour(each.colour)))
            if line.cell_len > room + _OVERHANG and m.timed:
                lines.append(line)
                line = Text()
            rest, end = (cells(_figures(m)).lstrip(), room + sum(widths.values())) if m.timed else ("", room)
            line.append(rest.rjust(end - line.cell_len))
            mark, ink = STATUS.get(m.status, (m.status, "muted"))
            lines.append(line.append(f" {printable(mark)}", colour(ink)))
            for part, seconds in ("kernels", m.kernel_seconds), ("transfers", m.transfer_seconds):
                if seconds > 0:
                    text = (" " * room + cells({"median": duration(seconds)})).rstrip()
                    lines.append(Text(f"    {part}" + text[len(part) + 4 :], colour("muted")))
    return Text("\n").join(lines)
