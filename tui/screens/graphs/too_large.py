"""What to do with a graph too large to step through."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from textual.app import ComposeResult
from textual.containers import HorizontalGroup
from textual.widgets import Button, Static

from algorithms.bench.job import Job
from algorithms.bench.workloads import Workload
from algorithms.errors import InputError
from algorithms.graph.structure import neighbourhood
from algorithms.reporting import notice
from algorithms.stepping.parameters import Parameter, resolve, whole
from algorithms.text import counted
from tui.screens.common.options import OptionsScreen
from tui.session.mode import MOST_EDGES, MOST_VERTICES, Mode
from tui.session.sources import Source


class TooLargeScreen(OptionsScreen[Source]):
    def __init__(self, mode: Mode) -> None:
        assert mode.source
        self._mode, self._source = mode, mode.source
        self.held = (mode,)  # Its file must not be saved over.
        graph = mode.source.graph
        # Around a hub, a few dozen vertices make only a star. An ordinary neighbour of one shows more.
        degrees = np.bincount(np.concatenate([graph.sources, graph.targets]), minlength=1)
        hub = degrees.argmax()
        near = np.concatenate(
            [graph.targets[graph.sources == hub], graph.sources[graph.targets == hub], [hub]]
        )
        typical = int(near[np.abs(degrees[near] - (8 if graph.directed else 5)).argmin()])
        centre = mode.given.get("source", graph.names[typical])
        self._parameters = (
            Parameter("around", "The name of the vertex at the centre.", str, centre),
            Parameter("vertices", "How many of the nearest vertices to keep.", whole(1, MOST_VERTICES), 20),
        )
        super().__init__("Too large to draw", self._parameters, {}, self._cut)

    def compose_body(self) -> ComposeResult:
        other, button = "run the whole graph at full size", "Run at full size"
        if self._mode.algorithm.script:
            other, button = "time the file on growing graphs", "Time the file"
        yield Static(
            f"{self._source.caption} is over the limit for stepping, which is {MOST_VERTICES:,} vertices and "
            f"{MOST_EDGES:,} edges. Step through a neighbourhood of it, or {other}.",
            markup=False,
            classes="about",
        )
        yield self.form
        with HorizontalGroup(classes="buttons"):
            yield Button("Step through the neighbourhood", action="screen.apply", compact=True)
            yield Button(button, action="screen.benchmark", compact=True, id="full-size")

    def _cut(self, given: Mapping[str, Any]) -> Source:
        values, graph = resolve(self._parameters, given), self._source.graph
        part = neighbourhood(graph, graph.names.find(values["around"]), values["vertices"])
        if part.edge_count > MOST_EDGES:
            raise InputError(f"those vertices have {part.edge_count:,} edges between them; keep fewer")
        if part.vertex_count < values["vertices"]:
            notice(f"the component of {values['around']} has only {counted(part.vertex_count, 'vertex')}")
        return Source(f"{self._source.name} around {values['around']}", part, whole=self._source)

    def action_benchmark(self) -> None:
        from tui.screens.measuring.bench import BenchScreen
        from tui.screens.measuring.script_timing import ScriptTimingScreen

        if self._mode.algorithm.script:
            self.app.push_screen(ScriptTimingScreen(self._mode))
        else:
            workloads = (Workload(self._source.graph, self._source.name),)
            self.app.push_screen(
                BenchScreen(Job(self._mode.name, given=self._mode.given, workloads=workloads))
            )
