"""The options of a mode: its algorithm's parameters, and its graph's direction and seed."""

from collections.abc import Mapping
from typing import Any

from algorithms.stepping.parameters import SEED, Parameter, switch
from tui.screens.common.options import OptionsScreen
from tui.session.mode import Mode

_DIRECTION = Parameter("directed", "Read each edge as an arc from its first vertex to its second.", switch)


def mode_options(mode: Mode) -> OptionsScreen[Mode] | None:
    """Return the dialog that changes the mode's options, or None if there is nothing to set."""
    source, parameters, given = mode.source, mode.algorithm.parameters, mode.given
    if source and mode.algorithm.uses_direction:
        parameters, given = (*parameters, _DIRECTION), {**given, "directed": source.graph.directed}
    if source and source.spec and source.is_random:
        parameters, given = (*parameters, SEED), {**given, "seed": source.spec.seed}

    def build(values: Mapping[str, Any]) -> Mode:
        if source is None:
            return mode.changed(values, None)
        chosen = source.with_direction(bool(values["directed"])) if "directed" in values else source
        if "seed" in values:
            chosen = chosen.with_seed(values["seed"])
        return mode.changed({p.name: values.get(p.name) for p in mode.algorithm.parameters}, chosen)

    return OptionsScreen(f"{mode.narration.title} options", parameters, given, build) if parameters else None
