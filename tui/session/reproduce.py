"""The `show` command that opens a given screen, and the flags for it."""

from typing import Any

from algorithms.experiments.study import Subject
from algorithms.formats.options import READING
from algorithms.stepping.parameters import Parameter, as_text, number, resolve, switch, whole
from algorithms.text import printable
from tui.figure.camera import ZOOMS, Camera
from tui.figure.picture import LAYOUTS
from tui.session.display import Display
from tui.session.mode import Mode
from tui.session.sources import Source
from tui.terminal.quoting import command_line


def _camera(text: Any) -> Camera:
    try:
        zoom, *centre = (float(number(part)) for part in str(text).split(","))
        if zoom in ZOOMS and len(centre) in (0, 2) and all(0 <= share <= 1 for share in centre):
            return Camera(zoom, (centre[0], centre[1]) if centre else None)
    except (ValueError, OverflowError):
        pass
    raise ValueError(
        f"be one of {', '.join(map(str, ZOOMS))}, perhaps followed by a centre, as in 2,0.5,0.25"
    )


STEP = Parameter("step", "The step to open at.", whole(1, 2**62), 1)
DISPLAY = (
    Parameter(
        "view", "For boruvka, prim and bfs: how to show the steps.", str, "graph", ("graph", "algebra")
    ),
    Parameter("focus", "Show only the picture and the sentence, drawn large.", switch, False),
    Parameter("zoom", "Magnify a graph; X and Y, from 0 to 1, give the centre.", _camera, metavar="Z[,X,Y]"),
    Parameter("panels", "The page of panels to show, where not all fit.", whole(1, 10**6), 1),
    Parameter(
        "layout",
        "How to place a graph's vertices. levels goes by distance from the source, and sides is for a bipartite graph.",
        str,
        "auto",
        LAYOUTS,
    ),
)


def take_display(arguments: dict[str, Any]) -> Display:
    """Remove the values of the `DISPLAY` flags from a command's arguments."""
    values = resolve(DISPLAY, {parameter.name: arguments.pop(parameter.name) for parameter in DISPLAY})
    return Display(
        values["view"] == "algebra",
        values["focus"],
        values["zoom"] or Camera(),
        values["panels"] - 1,
        values["layout"],
    )


def command_for(mode: Mode, index: int, display: Display) -> str:
    """Return the `show` command that opens at this step. The mode's graph must have an `argument`."""
    words = ["graphstep", "show", mode.name]
    words += graph_words(mode.source)
    words += [word for p in mode.algorithm.parameters for word in _flag(p, mode.given.get(p.name))]
    camera = display.camera
    zoom = ",".join(
        f"{part:.4g}" for part in (camera.zoom, *(camera.aimed((0, 0)).centre or () if camera.centre else ()))
    )
    looks = (
        "algebra" if display.algebra else "",
        display.focus,
        zoom if camera.zoom > 1 else "",
        display.page and display.page + 1,
        display.layout if display.layout != "auto" else "",
    )
    words += [word for p, value in zip(DISPLAY, looks, strict=True) for word in _flag(p, value or None)]
    return command_line([*words, "--step", str(index + 1)])


def graph_words(source: Source | None) -> list[str]:
    """Return the command-line words for a graph: its argument, and the flags that it was read with."""
    if source is None:
        return []
    return [source.argument, *(word for p in READING for word in _flag(p, source.reading.get(p.name)))]


def subject_of(source: Source) -> Subject:
    """Return the graph as an experiment takes it. One that came down a pipe is standard input to the command."""
    argument, *reading = graph_words(source)
    return Subject(printable(source.name), source.graph, command_line(["--graph", argument or "-", *reading]))


def _flag(parameter: Parameter, value: Any) -> list[str]:
    if value is None:
        return []
    if parameter.is_setting:
        return ["--set", f"{parameter.name}={as_text(value)}"]
    if not parameter.is_switch:
        return [f"--{parameter.label}", as_text(value)]
    if parameter.check(value):
        return [f"--{parameter.label}"]
    return [f"--{parameter.opposite}"] if parameter.opposite else []
