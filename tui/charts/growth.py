"""How times grow with the graph, as a chart, a table and plain words."""

from collections.abc import Mapping, Sequence

from rich.text import Text

from algorithms.bench.growth import FEWEST_EDGES, FEWEST_SIZES, SHORTEST, Fit, fit
from algorithms.bench.records import Measurement
from algorithms.scripting.sweep import SIZES
from algorithms.text import printable
from tui.charts.looks import of_contenders
from tui.charts.plot import Axis, Series, plot
from tui.terminal.palette import colour
from tui.terminal.text import shortened
from tui.terminal.units import duration, short

Curves = Mapping[str, Sequence[Measurement]]
"""Each contender's measurements, from its smallest size up. The user's own contender is first."""

TABLE_WIDTH, WIDE_TABLE_WIDTH = 21, 31
_LONGEST_NAME = 20
_NAMED_SLOPES = (
    (0.85, 1.15, "linear"),
    (1.15, 1.45, "near linear"),
    (1.65, 1.8, "near quadratic"),
    (1.8, 2.3, "quadratic"),
    (2.75, 3.3, "cubic"),
)


def _name(contender: str) -> str:
    return shortened(printable(contender), _LONGEST_NAME)


def _rounded_slope(line: Fit) -> float:
    return round(line.slope, 1) + 0.0  # Never -0.0.


def chart(curves: Curves, width: int, height: int) -> Text:
    """Return a chart with a mark for each size, and the fitted line through those that it was fitted on."""
    series = []
    for contender, (ink, marks, _) in of_contenders(curves).items():
        curve = curves[contender]
        series.append(
            Series(_name(contender), ink, marks[0], [(m.edges, m.seconds) for m in curve], joined=False)
        )
        if line := fit(curve):
            series.append(Series("", ink, "", line.ends))
    x, y = Axis("edges", short, (SIZES[0], SIZES[-1])), Axis("time, 1 thread", duration, (1e-4, 1))
    return plot(series, x, y, width, height)


def table(curve: Sequence[Measurement], width: int, height: int) -> Text:
    """Return a table of the largest sizes that fit, each with how many times as long it took as the one before."""
    wide = width >= WIDE_TABLE_WIDTH

    def row(vertices: str, edges: str, time: str, ratio: str, style: str) -> Text:
        return Text((f"{vertices:>10}" if wide else "") + f"{edges:>6}{time:>8}{ratio:>6}", style)

    rows = [
        row(
            short(m.vertices),
            short(m.edges),
            duration(m.seconds),
            f"×{_ratio_text(m.seconds / curve[i - 1].seconds)}" if i else "",
            colour("text"),
        )
        for i, m in enumerate(curve)
    ]
    heading = row("vertices", "edges", "time", "grew", f"bold {colour('muted')}")
    return Text("\n", no_wrap=True).join([heading, *rows[max(0, len(rows) - height + 1) :]])


def _ratio_text(ratio: float) -> str:
    return f"{ratio:.1f}" if ratio < 9.95 else short(ratio)


def in_words(curve: Sequence[Measurement], finished: bool) -> str:
    """Describe the curve's slope, or say why it has none."""
    if line := fit(curve):
        slope = _rounded_slope(line)
        if not line.steady:
            return f"slope about {slope:.1f}, but its times do not lie on a straight line"
        if slope < 0.3:
            return f"slope {slope:.1f}: its time hardly grows; does it return early?"
        name = next((f" ({name})" for low, high, name in _NAMED_SLOPES if low <= slope < high), "")
        return f"slope {slope:.1f}: twice the edges takes {short(2**slope)} times as long{name}"
    if not finished:
        return "no slope yet"
    if curve and curve[-1].edges == SIZES[-1]:
        return "too quick for a slope; does it return early on these graphs?"
    return f"too few sizes for a slope, which needs {FEWEST_SIZES} over {FEWEST_EDGES} edges and {duration(SHORTEST)}"


def verdicts(curves: Curves, under_way: str) -> list[Text]:
    """Return a line about each contender's slope. `under_way` is the one that may yet get more points."""
    lines: list[Text] = []
    for contender, (ink, marks, _) in of_contenders(curves).items():
        words = in_words(curves[contender], contender != under_way)
        lines.append(
            Text(f"{marks[0]} {_name(contender)}, {words}", f"{'bold ' if not lines else ''}{colour(ink)}")
        )
    return lines


def comparison(curves: Curves) -> str:
    """Return a sentence with each contender's time on the largest graph that all have reached, or ""."""
    times = {name: {m.edges: m.seconds for m in curve} for name, curve in curves.items()}
    if len(times) < 2 or not (common := set.intersection(*map(set, times.values()))):
        return ""
    edges = max(common)
    each = ", ".join(f"{_name(name)} {duration(seconds[edges])}" for name, seconds in times.items())
    return f"On {edges:,} edges: {each}."
