"""A preset as a mode."""

from algorithms.examples import examples
from lessons.engine.presets import Preset
from tui.session.algorithm import Algorithm
from tui.session.mode import Mode
from tui.session.sources import example, open_source


def mode_of(algorithm: Algorithm | str, preset: Preset) -> Mode:
    """Return the preset's mode. A file that happens to have an example's name does not take its place."""
    if not preset.graph:
        return Mode.of(algorithm, preset.options)
    source = example(preset.graph) if preset.graph in examples() else open_source(preset.graph)
    return Mode.of(algorithm, preset.options, source)
