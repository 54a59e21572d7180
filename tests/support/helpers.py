import asyncio
import re
import sys
import time
from dataclasses import replace
from pathlib import Path

import networkx as nx
import numpy as np
import psutil
import pytest

from algorithms import Graph
from tui.app import GraphstepApp
from tui.screens.watching.player import PlayerScreen

COMMAND = [sys.executable, "-m", "tui"]
ROOT = Path(__file__).resolve().parents[2]
REAL_GRAPHS = ROOT.parent / "shared" / "graphs"
GPUS = [
    pytest.param("cupy", id="emulated", marks=pytest.mark.emulated),
    pytest.param("cupy", id="gpu", marks=pytest.mark.gpu),
]
COMPILED = ["numba", *GPUS]
BACKENDS = ["python", *COMPILED]


def random_graph(seed, most_vertices=24):
    """With loops, repeats, lone vertices, ties, and zero and negative weights."""
    rng = np.random.default_rng(seed)
    n = int(rng.integers(1, most_vertices + 1))
    m = int(rng.integers(0, 1 + n * rng.choice([1, 3, n])))
    weights = [None, rng.integers(-2, 3, m), rng.normal(size=m), 1 + 1e-15 * rng.integers(0, 4, m)][seed % 4]
    return Graph.from_edges(rng.integers(0, n, m), rng.integers(0, n, m), weights, n, directed=seed % 3 == 0)


def pairs(graph):
    return list(zip(graph.sources.tolist(), graph.targets.tolist(), strict=True))


def named_edges(graph):
    """The edges by name, with their weights, in an order that depends on nothing else."""
    names, rows = graph.names[:], zip(pairs(graph), graph.weights.tolist(), strict=True)
    order = tuple if graph.directed else sorted
    return sorted((*order((names[u], names[v])), weight) for (u, v), weight in rows)


def linked(graph):
    """The simple NetworkX graph in which cliques are looked for."""
    arcs = set(pairs(graph))
    result = nx.empty_graph(graph.vertex_count)
    result.add_edges_from((u, v) for u, v in arcs if u != v and (not graph.directed or (v, u) in arcs))
    return result


def survivors(processes):
    """Those that still run, once they have had 20 seconds to end."""

    def runs(process):
        try:
            return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    deadline = time.monotonic() + 20
    while (alive := list(filter(runs, processes))) and time.monotonic() < deadline:
        time.sleep(0.05)
    return alive


def with_mistake(mode, mistaken=True):
    return replace(mode, algorithm=mode.algorithm.mistaken()) if mistaken else mode


def playing(mode, *arguments):
    """The app, opening in the player."""
    return GraphstepApp(lambda: PlayerScreen(mode, *arguments))


def screen_of(app):
    """Every cell on the screen, with its style."""
    return [list(strip.simplify()) for strip in app.screen._compositor.render_strips()]


def text_of(app):
    return "\n".join("".join(segment.text for segment in line) for line in screen_of(app))


async def until(pilot, condition, seconds=120):
    async with asyncio.timeout(seconds):
        while not condition():
            await pilot.pause(0.02)
    await pilot.pause()


async def settled(pilot):
    """Wait until a script has run, and the steps have been counted."""
    await until(pilot, lambda: not re.search("running…|seeking|/…", text_of(pilot.app)))


async def click_on(pilot, text):
    lines = text_of(pilot.app).splitlines()
    y = max(y for y, line in enumerate(lines) if text in line)
    await pilot.click(offset=(lines[y].index(text), y))
    await pilot.pause()
